/// Minimal-perturbation rescheduling: of the plans that are good enough, the one nearest to an old plan.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Calm

/// How many prices of a move are tried.
[<Literal>]
let private Prices = 5

/// Up to this many jobs, searches agree on the best value to well within a tolerance.
[<Literal>]
let private FewJobs = 20

let private withMoveCost (price: float) (old: Sequences) (costs: Problem) : Problem =
    { costs with
        Penalties =
            { Penalties.none with
                Homes = Plan.homes costs.Jobs.Length old
                MoveCost = price } }

/// True where two free searches end much further apart than a tolerance. A lucky one would then upset the whole shop.
let mustSearchNearby (problem: Problem) (tolerance: float) : bool =
    problem.Objective = TotalTardiness
    && problem.Jobs.Length > FewJobs
    && tolerance > 0.0

/// The best plan near `kept`, where each moved job must gain the share `tolerance` of the value. The price falls with the
/// value, so it is set afresh for each of a few searches.
let nearby (control: Control) (problem: Problem) (old: Sequences) (tolerance: float) (kept: Plan) : Plan =
    let costs = Objective.asCost problem

    let search (held: Plan) (share: float, effort: float) =
        match Timeline.planValue problem held with
        | 0.0 -> held
        | value ->
            control.Report value 0.0
            let priced = withMoveCost (tolerance * value) old costs
            (ShopSolver.solveWith effort (Control.quiet (Control.stage share control)) priced (ValueSome held)).Plan

    List.fold search kept [ 0.15, 0.1; 0.35, 0.25; 1.0, 0.5 ]

/// Lagrangian search: has the engines minimise the value plus a price for each moved job, and bisects on that price.
let private byPrices
    (control: Control)
    (problem: Problem)
    (old: Sequences)
    (limit: float)
    (kept: CalmPlan)
    (start: CalmPlan)
    : CalmPlan =
    let costs = Objective.asCost problem
    let mutable best = start
    let mutable low, high = 0.0, infinity

    // At first, a price at which the old plan and the best one are about even.
    let mutable price =
        (kept.Rank.Value - start.Rank.Value) / float (1 + start.Rank.Disturbance.Moved)

    for round in 0 .. Prices - 1 do
        if
            best.Rank.Disturbance.Moved > kept.Rank.Disturbance.Moved
            && not (control.ShouldStop())
        then
            let priced = withMoveCost price old costs

            let warm =
                [ best; kept ] |> List.map _.Plan |> List.minBy (Timeline.planValue priced)

            let stage = Control.stage (1.0 / float (Prices - round)) control

            let found =
                CalmSearch.rate problem old (ShopSolver.solveWith 0.15 stage priced (ValueSome warm)).Plan

            if found.Rank.Value <= limit then
                best <- CalmSearch.calmer best found
                low <- price
            else
                high <- price

            price <-
                if high = infinity then 4.0 * low
                elif low = 0.0 then high / 4.0
                else sqrt (low * high)

    best

/// The calmest plan found whose value is at most `limit`. `kept` is the old plan as `Adaptation` leaves it, and `best`
/// is within the limit.
let choose (control: Control) (problem: Problem) (old: Sequences) (limit: float) (kept: Plan) (best: Plan) : Plan =
    let quiet = Control.quiet control
    let rng = Rng(control.Seed, 7)
    let work = min 2.5e8 (2e4 * float problem.Jobs.Length ** 3.0 + 1e6)
    let rated = CalmSearch.rate problem old kept

    let anneal (share: float) (start: CalmPlan) (held: CalmPlan) =
        CalmSearch.run (Control.stage share quiet) rng problem old (limit, work) start.Plan
        |> List.fold CalmSearch.calmer held

    let isUnchanged =
        rated.Rank.Disturbance = { Moved = 0; Reordered = 0; PmChanges = 0 }
        && not (Array.contains -1 (Plan.homes problem.Jobs.Length old))

    if problem.Jobs.Length = 0 || (isUnchanged && rated.Rank.Value <= limit) then
        kept
    elif rated.Rank.Value <= limit then
        (anneal 1.0 rated rated).Plan
    else
        let repaired = anneal 0.25 rated (CalmSearch.rate problem old best)
        let priced = byPrices (Control.stage 0.7 quiet) problem old limit rated repaired
        (anneal 1.0 priced priced).Plan
