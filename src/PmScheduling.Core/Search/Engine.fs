namespace PmScheduling.Core

/// A solver behind its one door. `Solve` takes a warm start, and is never worse than it.
[<NoEquality; NoComparison>]
type internal Engine =
    {
        Supports: Features
        /// A true lower bound that takes about n log n time.
        QuickBound: Problem -> float
        Solve: Control -> Problem -> Plan voption -> Outcome
    }
