/// Minimal-perturbation rescheduling: of the plans that are good enough, the one nearest to an old plan.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.LeastChange

open PmScheduling.Core.General

module private Tuning =
    /// Up to this many jobs, searches agree on the best value to well within a tolerance.
    let fewJobs = 20

    /// The searches near the old plan: each one's share of the time that is left, and of the usual work.
    let nearbySearches = [ 0.15, 0.1; 0.35, 0.25; 1.0, 0.5 ]

    /// The share of the usual work for the search for the least change.
    let effort = 0.6

    /// Beside one moved job: a job one place out of its order, a changed PM, and a plan's whole lateness or value.
    let shuffle, pmChange, lateness, value = 0.08, 0.02, 2e-3, 1e-4

let private moves: Terms = { Terms.none with Terms.Moves = 1.0 }

let private anchored (problem: Problem) (old: Sequences) (goal: Goal) : Scorer =
    { Shop =
        { Shop.create problem with
            Anchor = Some(Anchor.ofSequences problem.Jobs.Length old) }
      Goal = goal
      Risk = None }

/// The plan if it finds room in the calendars, and otherwise the first that is found to: from the plan itself, or else
/// afresh. The outcome's bound is infinite if there is none, and otherwise 0.
let withRoom (control: Control) (problem: Problem) (plan: Plan) : Outcome =
    let quiet = Control.quiet control

    let orElse (search: unit -> Outcome) (held: Outcome) =
        if held.LowerBound = infinity || Timeline.hasRoom problem held.Plan then
            held
        else
            search ()

    let found =
        { Plan = plan; LowerBound = 0.0; Interrupted = false }
        |> orElse (fun () ->
            Portfolio.search 1.0 (Control.stage 0.5 quiet) (Scorer.create problem Goal.room) (ValueSome plan))
        |> orElse (fun () -> Portfolio.search 1.0 quiet (Scorer.ofProblem problem) ValueNone)

    if found.LowerBound = infinity then found else { found with LowerBound = 0.0 }

/// True where two free searches end much further apart than a tolerance. A lucky one would then upset the whole shop.
let mustSearchNearby (problem: Problem) (tolerance: float) : bool =
    problem.Objective = TotalTardiness
    && problem.Jobs.Length > Tuning.fewJobs
    && tolerance > 0.0

/// The best plan near `kept`, where each moved job must gain the share `tolerance` of the value. The price falls with the
/// value, so it is set afresh for each of a few searches.
let nearby (control: Control) (problem: Problem) (old: Sequences) (tolerance: float) (kept: Plan) : Plan =
    let scorer = anchored problem old (Goal.ofProblem problem)

    let search (held: Plan) (share: float, effort: float) =
        match Timeline.planValue problem held with
        | 0.0 -> held
        | value ->
            control.Report value 0.0

            let priced =
                { scorer with
                    Goal = Goal.minimise (Terms.plus (tolerance * value) moves scorer.Goal.Value) }

            (Portfolio.search effort (Control.quiet (Control.stage share control)) priced (ValueSome held)).Plan

    List.fold search kept Tuning.nearbySearches

/// The fewest moved jobs within the limit. The makespan does not mind where a rush order goes, but its customer does,
/// so there lateness breaks ties too.
let private goalFor (problem: Problem) (limit: float) : Goal =
    let objective = Terms.ofProblem problem
    let mostLate = limit * (problem.Jobs |> Array.sumBy _.Weight)

    let ties =
        { Terms.none with
            Terms.Shuffles = Tuning.shuffle
            PmChanges = Tuning.pmChange
            Tardiness =
                if problem.Objective = Makespan && mostLate > 0.0 then
                    Tuning.lateness / mostLate
                else
                    0.0 }
        |> Terms.plus (if limit > 0.0 then Tuning.value / limit else 0.0) objective

    { Goal.within objective limit (Goal.minimise moves) with Ties = ties }

/// The plan with the least change that is found, among those whose value is at most `limit`. `kept` is the old plan as
/// `Adaptation` and `withRoom` leave it, and `best` is within the limit.
let choose (control: Control) (problem: Problem) (old: Sequences) (limit: float) (kept: Plan) (best: Plan) : Plan =
    let scorer = anchored problem old (goalFor problem limit)
    let repaired, totals = Scorer.rate scorer kept, Timeline.totals scorer.Shop kept
    let hasNewJobs = Array.contains -1 (Plan.homes problem.Jobs.Length old)

    if
        repaired.Score.Violation = 0.0
        && not hasNewJobs
        && totals.Moves + totals.Shuffles + totals.PmChanges = 0.0
    then
        kept
    else
        // Coolings from the old plan work towards the limit, and those from the best plan towards the old one.
        let search = GeneralSolver.annealingFrom [ repaired ]

        let standing, _ =
            GeneralSolver.solve search Tuning.effort (Control.quiet control) scorer [ kept; best ]

        standing.Leader.Plan
