namespace PmScheduling.Core

/// A local search that is quicker than the general one on the problems that it is for. It minimises the problem's own
/// objective, and knows no other goal.
[<NoEquality; NoComparison>]
type internal FastSearch =
    {
        Supports: Features
        /// For a problem that it supports: false if it would be the wrong tool.
        Suits: Problem -> bool
        /// Takes a multiple of its usual work. The bracket's plan gets no worse.
        Improve: float -> Problem -> Control -> Bracket<Plan> -> Bracket<Plan>
    }

/// A whole solver for some problems, with first plans, bounds and proofs of its own.
[<NoEquality; NoComparison>]
type internal FastSolver =
    {
        Supports: Features
        Suits: Problem -> bool
        /// A true lower bound that takes about n log n time.
        QuickBound: Problem -> float
        /// Takes a multiple of its usual work and a warm start, and is never worse than that start.
        Solve: float -> Control -> Problem -> Sequences voption -> Outcome
    }
