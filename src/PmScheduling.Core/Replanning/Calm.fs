/// Minimal-perturbation rescheduling: of the plans that are good enough, the one nearest to an old plan.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Calm

/// How many prices of a move are tried.
[<Literal>]
let private Prices = 5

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
    let homes = Plan.homes problem.Jobs.Length old
    let mutable best = start
    let mutable low, high = 0.0, infinity

    // At first, a price at which the old plan and the best one are about even.
    let mutable price =
        (kept.Rank.Value - start.Rank.Value) / float (1 + start.Rank.Disturbance.Moved)

    for round in 0 .. Prices - 1 do
        if best.Rank.Disturbance.Moved > kept.Rank.Disturbance.Moved && not (control.ShouldStop()) then
            let priced =
                { costs with
                    Penalties = { Penalties.none with Homes = homes; MoveCost = price } }

            let warm =
                [ best; kept ]
                |> List.map _.Plan
                |> List.minBy (Timeline.planValue priced)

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
