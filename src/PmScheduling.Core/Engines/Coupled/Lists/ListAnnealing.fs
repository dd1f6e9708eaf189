/// Population annealing on a list of steps, for every feature and objective.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Coupled.ListAnnealing

open System
open PmScheduling.Core

/// The climate of a cooling, by its number, as it goes from 0 to 1. `scale` is the unit of temperature.
let private climates (shop: CoupledShop) (number: int) (work: float) : float -> float -> ListClimate =
    let size = float shop.Problem.Jobs.Length

    // The first cooling suits a start that is good already. None melts more than it has the work to set again.
    let heat =
        if number = 0 then 0.2
        elif number % 3 = 0 then 4.0
        else 1.0

    let hot = 0.6 * min heat (sqrt (work / (400.0 * size * size * size)))

    // A cost of time jumps at a weekend, which no single move shows. Haste at first can take a plan to the near side.
    let haste =
        if shop.Problem.Objective = TotalCost && number % 2 = 1 then 5.0 else 1.0

    fun scale progress ->
        { Temperature = scale * Annealing.temperature hot (min 0.04 (0.25 * hot)) progress
          Softness = shop.MeanLength * Annealing.temperature 0.5 0.05 progress
          Haste = Annealing.temperature haste 1.0 (min 1.0 (1.5 * progress)) }

/// One cooling of a few replicas from the best plan, in stages. After each, one that lags goes on from the leader.
let private cool
    (shop: CoupledShop)
    (rng: Rng)
    (number: int)
    (budget: Budget)
    (bracket: Bracket<Plan>)
    : Bracket<Plan> =
    let problem, control = shop.Problem, budget.Control
    let size = float problem.Jobs.Length
    let climateAt = climates shop number budget.Left
    let stage = Math.Clamp(budget.Left / 60.0, 2e4 + 1e3 * size, 1e8 + 1e3 * size)
    let start = ListStep.ofPlan problem bracket.Best.Plan

    let replicas =
        Array.init (Restarts.chains control 2) (fun _ -> ListAnnealer(shop, Rng(int (rng.NextBits()), 0)))

    let mutable held = bracket
    Control.forEach control replicas.Length (fun index -> replicas[index].Load start)

    Annealing.cool budget (fun () -> Bracket.isClosed held) (fun progress ->
        let climate = climateAt replicas[0].Scale progress
        Control.forEach control replicas.Length (fun index -> replicas[index].Hold(climate, Budget(control, stage)))
        let leader = replicas |> Array.minBy _.Score(climate)

        for replica in replicas do
            if replica.Score climate > leader.Score climate + 3.0 * climate.Temperature then
                replica.Load leader.Current

        let best = replicas |> Array.map _.Best |> Array.reduce Incumbent.better

        if not (Proof.meets best.Value held.Best.Value) then
            held <- Bracket.withPlan (Incumbent.ofPlan problem (ListStep.toPlan problem best.Plan)) held
            Bracket.report control held

        stage)

    held

/// A short cooling, and then full ones that grow longer, each from the best plan so far.
let improve (shop: CoupledShop) (budget: Budget) (bracket: Bracket<Plan>) : Bracket<Plan> =
    let size, control = float shop.Problem.Jobs.Length, budget.Control
    let rng = Rng(control.Seed, 13)

    let length (number: int) =
        if number = 0 then
            min (1e3 * size * size) 1e8
        else
            3e3 * size * size * size * 1.2 ** float (min number 30)

    let round (number: int) (work: float) (held: Bracket<Plan>) =
        let staged = Control.stage (min 1.0 (work / max 1.0 budget.Left)) control
        cool shop rng number (Budget(staged, Work.unlessTimed control work)) held

    Restarts.inRounds budget length Bracket.isClosed round bracket
