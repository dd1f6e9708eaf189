/// Minimal-perturbation rescheduling: of the plans that are good enough, the one nearest to an old plan.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.LeastChange

open PmScheduling.Core.General
open PmScheduling.Core.Risk

module private Tuning =
    /// Up to this many jobs, searches agree on the best value to well within a tolerance.
    let fewJobs = 20

    /// The searches near the old plan: each one's share of the time that is left, and of the usual work.
    let nearbySearches = [ 0.15, 0.1; 0.35, 0.25; 1.0, 0.5 ]

    /// The share of the usual work for the search for the least change.
    let effort = 0.6

    /// Its shares for annealing from the old plan, for annealing from the best so far, and for a quench.
    let shares = [ 0.4; 0.4; 0.2 ]

    /// The share of the time for that search, where one for the upkeep may have to follow.
    let firstShare = 0.75

    /// Beside one moved job: a job one place out of its order, a changed PM, and a plan's whole lateness or value.
    let shuffle, pmChange, lateness, value = 0.08, 0.02, 1e-2, 1e-4

    /// Beside one moved job, the upkeep that a typical task costs.
    let upkeep = 1.5

    /// A plan that stays keeps its jobs late as well, so ending early counts so many times as much as in a new plan.
    let earliness = 10.0

    /// A plan's upkeep is poor if another's is lower by this share.
    let poorUpkeep = 0.03

    /// Where the objective leaves upkeep aside, a gain below this share of a typical task is not worth a search.
    let leastGain = 0.25

    /// A mean is reported from other draws than it is searched on, so the search uses only this share of a tolerance.
    let sampledTolerance = 0.6

let private moves: Terms = { Terms.none with Terms.Moves = 1.0 }

/// Scores by the problem's objective or by its mean, and counts changes from the old plan. `kept` must fit the calendars.
let scorerFor (isMean: bool) (problem: Problem) (old: Sequences) (kept: Plan) : Scorer =
    let scorer =
        if isMean && problem.Jobs.Length > 0 then
            MeanScorer.create problem kept
        else
            Scorer.ofProblem problem

    let anchor = Some(Anchor.ofSequences problem.Jobs.Length old)

    { scorer with
        Shop = { scorer.Shop with Anchor = anchor; Upkeep = Upkeep.rates problem } }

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
let mustSearchNearby (scorer: Scorer) (tolerance: float) : bool =
    let problem = scorer.Shop.Problem

    (problem.Objective = TotalTardiness
     || (problem.Objective = TotalCost && scorer.Risk.IsSome))
    && problem.Jobs.Length > Tuning.fewJobs
    && tolerance > 0.0

/// The best plan near `kept`, where each moved job must gain the share `tolerance` of the value. Of a cost, the part
/// that every plan has is left out of that. The price falls with the value, so it is set afresh for each of a few searches.
let nearby (control: Control) (scorer: Scorer) (tolerance: float) (kept: Plan) : Plan =
    let unavoidable =
        ShopBound.quick { Terms.none with Terms.Spending = scorer.Goal.Value.Spending } scorer.Shop.Problem

    let search (held: Plan) (share: float, effort: float) =
        match (Scorer.rate scorer held).Score.Value with
        | 0.0 -> held
        | value ->
            if scorer.Risk.IsNone then
                control.Report value 0.0

            let price = tolerance * max 0.0 (value - unavoidable)

            let priced =
                { scorer with Goal = Goal.minimise (Terms.plus price moves scorer.Goal.Value) }

            (Portfolio.search effort (Control.quiet (Control.stage share control)) priced (ValueSome held)).Plan

    List.fold search kept Tuning.nearbySearches

/// The fewest moved jobs within the limit. The makespan does not mind where a rush order goes, but its customer does,
/// so there lateness breaks ties too.
let private goalFor (scorer: Scorer) (limit: float) (mindsUpkeep: bool) : Goal =
    let problem, objective = scorer.Shop.Problem, scorer.Goal.Value
    let mostLate = limit * (problem.Jobs |> Array.sumBy _.Weight)

    let per (weight: float) (whole: float) =
        if whole > 0.0 then weight / whole else 0.0

    let ties =
        { Terms.none with
            Terms.Shuffles = Tuning.shuffle
            PmChanges = Tuning.pmChange
            Tardiness = if problem.Objective = Makespan then per Tuning.lateness mostLate else 0.0 }
        |> Terms.plus (per Tuning.value limit) objective
        |> Terms.plus
            (if mindsUpkeep then
                 per Tuning.upkeep (Upkeep.typicalTask scorer.Shop.Upkeep)
             else
                 0.0)
            (Auto.upkeepAndEarliness Tuning.earliness scorer.Shop)

    { Goal.within objective limit (Goal.minimise moves) with Ties = ties }

/// The plan with the least change that is found, among those whose value is within the share `tolerance` of that of
/// `best`. `kept` is the old plan as `Adaptation` and `withRoom` leave it.
let choose (control: Control) (scorer: Scorer) (tolerance: float) (kept: Plan) (best: Plan) : Plan =
    let problem, totals = scorer.Shop.Problem, Timeline.totals scorer.Shop kept

    let allowed =
        if scorer.Risk.IsSome then Tuning.sampledTolerance * tolerance else tolerance

    let limit = (Scorer.rate scorer best).Score.Value * (1.0 + allowed)

    let upkeepOf (plan: Plan) =
        let own = Timeline.totals scorer.Shop plan
        own.Maintenance + own.WearLeft

    let typicalTask = Upkeep.typicalTask scorer.Shop.Upkeep

    let isPoorBeside (other: float) (upkeep: float) =
        upkeep > (1.0 + Tuning.poorUpkeep) * other

    let stands =
        (Scorer.rate { scorer with Goal = goalFor scorer limit false } kept).Score.Violation = 0.0
        && totals.Moves + totals.Shuffles + totals.PmChanges = 0.0
        && scorer.Shop.Anchor
           |> Option.forall (fun anchor -> not (Array.contains -1 anchor.Homes))

    // Coolings from the start work towards the limit, and those from the best plan towards the old one.
    let search (mindsUpkeep: bool) (own: Control) (start: Plan) =
        let nearest = { scorer with Goal = goalFor scorer limit mindsUpkeep }

        let searches =
            [ GeneralSolver.annealingFrom (Scorer.rate nearest start)
              GeneralSolver.annealing
              GeneralSolver.quench ]

        let standing, _ =
            GeneralSolver.solve
                (GeneralSolver.inTurn (List.zip Tuning.shares searches))
                Tuning.effort
                (Control.quiet own)
                nearest
                [ start; best ]

        standing.Leader.Plan

    let mended (start: Plan) =
        let found = search true control start

        if stands && not (isPoorBeside (upkeepOf found) (upkeepOf kept)) then
            kept
        else
            found

    if typicalTask = 0.0 then
        if stands then kept else search false control kept
    elif problem.Objective = TotalTardiness || scorer.Goal.Value.WearLeft > 0.0 then
        mended kept
    else
        // The other objectives do not see to the upkeep, so it counts only once it has fallen behind the best plan's.
        let nearest =
            if stands then
                kept
            else
                search false (Control.stage Tuning.firstShare control) kept

        let least, upkeep = upkeepOf best, upkeepOf nearest

        if isPoorBeside least upkeep && upkeep - least > Tuning.leastGain * typicalTask then
            mended nearest
        else
            nearest
