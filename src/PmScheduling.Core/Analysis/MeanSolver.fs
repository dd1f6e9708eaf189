/// Minimises the mean of an objective under random failures. It first plans for the objective itself, with a safety
/// margin on the repair times. The general search then goes on from the plan with the least mean, on a sample.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanSolver

open PmScheduling.Core

module private Tuning =
    /// The safety margin on the repairs, in standard deviations.
    let margin = 0.5

    /// The share of the time that is left, and of the usual work, for the plan with that margin. A fast path makes good
    /// use of it, and the longer the list, the less the sampled search can do.
    let carefulShare (problem: Problem) : float =
        min
            0.7
            ((if Features.isCoupled problem then 0.08 else 0.24)
             + float problem.Jobs.Length / 4000.0)

    /// The share for the first plan, which has no margin and may give a bound.
    let firstShare = 0.04

    /// The sampled search gets this multiple of the usual work, which is too little for a short list.
    let effort (jobCount: int) : float =
        System.Math.Clamp(120.0 / float jobCount, 1.0, 4.0)

    /// The time kept for the last comparisons and the value, in multiples of the time that one value took.
    let valuings = 1.6

/// The best plan found on draws of its own. It was picked for its luck on them too, so it must be valued afresh.
let private explore (control: Control) (problem: Problem) (start: Plan) : Plan =
    let plain = MeanScorer.create problem start
    let value = (Scorer.rate plain start).Score.Value

    let ties =
        if problem.Objective = Makespan then
            Terms.none
        else
            Auto.upkeepTies plain.Shop value

    let scorer = { plain with Goal = { plain.Goal with Ties = ties } }

    let share, careful =
        Tuning.carefulShare problem, Scorer.ofProblem (MeanScorer.withMargin Tuning.margin problem start)

    let found =
        Portfolio.search share (Control.stage share control) careful (ValueSome start)

    let first = Scorer.better (Scorer.rate scorer start) (Scorer.rate scorer found.Plan)

    TurnOrder.settle
        problem
        (Portfolio.search (Tuning.effort problem.Jobs.Length) control scorer (ValueSome first.Plan)).Plan

let private search (control: Control) (problem: Problem) (initial: Plan voption) : Outcome * float =
    let valued (plan: Plan) : Incumbent<Plan> =
        { Plan = plan; Value = Mean.value problem plan }

    // Neither a planned value nor one on another stream may be reported as a value of this objective.
    let quiet = Control.quiet control

    let planned =
        Portfolio.search Tuning.firstShare (Control.stage Tuning.firstShare quiet) (Scorer.ofProblem problem) initial

    let bound =
        max (MeanBound.quick problem) (if MeanRelaxations.isConvex problem then planned.LowerBound else 0.0)

    let began = Control.now control
    let starts = ValueOption.toList initial @ [ planned.Plan ] |> List.distinct
    let start = starts |> List.map valued |> List.reduce Incumbent.better

    let searching =
        Control.keepBack (Tuning.valuings * (Control.now control - began) / float starts.Length) quiet

    if not (Timeline.hasRoom problem planned.Plan) then
        planned, Mean.Unknown
    else
        let from = if start.Value < Mean.Unknown then start.Plan else planned.Plan

        if start.Value < Mean.Unknown then
            control.Report start.Value bound

        // On a tie the searched plan wins, since it has seen to the upkeep.
        let best =
            if searching.ShouldStop() then
                start
            else
                Incumbent.better (valued (explore searching problem from)) start

        { Plan = best.Plan; LowerBound = bound; Interrupted = searching.ShouldStop() }, best.Value

/// True if every plan's mean is its planned value: nothing fails, or one machine only has to end soon.
let private isCertain (problem: Problem) : bool =
    (Mean.terms problem).WearLeft = 0.0
    && (problem.Jobs.Length = 0
        || not (Array.exists Wear.losesTime problem.Machines)
        || Features.cover (set [ Feature.Makespan ]) problem)

/// Gives the outcome with its `Mean.value`, which is never above that of `initial`.
let solve (control: Control) (problem: Problem) (initial: Plan voption) : Outcome * float =
    if isCertain problem || problem.Jobs.Length = 0 then
        let outcome = Auto.solve control problem initial
        outcome, Mean.value problem outcome.Plan
    else
        search control problem initial
