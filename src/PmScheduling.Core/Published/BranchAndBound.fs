/// The exact method of the thesis, 5.3.5.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.BranchAndBound

open PmScheduling.Core

/// The work that ends the search when there is no time limit.
[<Literal>]
let private UsualWork = 6e8

/// The bound at node 0: the preemptive optimum.
let rootBound (problem: Problem) : float =
    Preemptive.horizon problem.Machines (Problem.totalLoad problem)

/// Improves on any valid plan. A finished search proves its result; another has the root's bound.
let solveFrom (control: Control) (problem: Problem) (start: Sequences) : Outcome =
    let budget = Budget(control, Work.unlessTimed control UsualWork)
    let root = rootBound problem
    let best = AssignmentTree.improve budget problem root start
    let proved = Timeline.value problem best * (1.0 - 2.0 * Sequencing.Gain)

    { Heuristic.outcome budget best with
        LowerBound = if budget.IsOver then root else max root proved }

/// The first upper bound comes from the approximation method.
let solve (control: Control) (problem: Problem) : Outcome =
    let first = FirstFit.solve control true problem

    if first.Interrupted then
        { first with LowerBound = rootBound problem }
    else
        solveFrom control problem first.Sequences
