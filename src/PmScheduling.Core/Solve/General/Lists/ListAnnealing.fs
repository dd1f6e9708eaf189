/// The general local search: population annealing on a list of steps, for every feature and every scorer.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ListAnnealing

open System
open PmScheduling.Core
open PmScheduling.Core.General

module Cooling = ListTuning.Cooling

/// A cooling's stages, by its number, as it goes from 0 to 1. `scale` is the unit of temperature.
let private stagesOf
    (scorer: Scorer)
    (index: ShopIndex)
    (number: int)
    (work: float)
    (isStrict: bool)
    : float -> float -> CoolingStage =
    let size = float index.Problem.Jobs.Length

    let heat =
        if number = 0 then Cooling.firstHeat
        elif number % 3 = 0 then Cooling.reheat
        else 1.0

    let hot =
        Lab.heat
        * Cooling.hot
        * min heat (sqrt (work / (Cooling.fullHeatWork * size * size * size)))

    let boost =
        if scorer.Goal.Value.Spending > 0.0 && number % 2 = 1 then
            Cooling.makespanBoost
        else
            1.0

    fun scale progress ->
        { Temperature =
            scale
            * Annealing.temperature hot (min (Lab.cold * Cooling.cold) (Cooling.leastFall * hot)) progress
          Softness = index.MeanLength * Annealing.temperature Cooling.wide Cooling.narrow progress
          MakespanFactor = Annealing.temperature boost 1.0 (min 1.0 (progress / Cooling.boostShare))
          IsStrict = isStrict }

/// One cooling of a few replicas from `start`, in stages. After each, one that lags goes on from the leader.
let private cool
    (scorer: Scorer, index: ShopIndex)
    (rng: Rng)
    (number: int)
    (budget: Budget)
    (start: Scored<Plan>)
    (standing: Standing)
    : Standing =
    let control, steps = budget.Control, ListStep.ofPlan index.Problem start.Plan

    let stageAt =
        stagesOf scorer index number budget.Left (start.Score.Violation = 0.0 && number % 2 = 0)

    let stageWork =
        Math.Clamp(budget.Left / Cooling.stages, Cooling.leastStageWork, Cooling.mostStageWork)
        + Cooling.stageWorkPerJob * float steps.Length

    let replicas =
        Array.init (Restarts.chains control 2) (fun _ -> ListAnnealer(scorer, index, Rng(int (rng.NextBits()), 0)))

    let withBest (held: Standing) =
        let best = replicas |> Array.map _.Best |> Array.reduce Scorer.better

        if scorer.Risk.IsSome || Score.beats best.Score held.Leader.Score then
            Standing.withPlan (Scorer.rate scorer (ListStep.toPlan scorer.Shop best.Plan)) held
        else
            held

    let mutable held = standing
    let mutable renewAt = 0.0
    Control.forEach control replicas.Length (fun each -> replicas[each].Load steps)

    Annealing.cool budget (fun () -> Standing.isClosed held) (fun progress ->
        let stage, seed = stageAt replicas[0].Scale progress, int (rng.NextBits())
        let renews = progress >= renewAt
        renewAt <- if renews then progress + Lab.renew else renewAt

        Control.forEach control replicas.Length (fun each ->
            if renews then
                replicas[each].Renew seed

            replicas[each].Hold(stage, Budget(control, stageWork)))

        let leader = replicas |> Array.minBy _.Energy

        for replica in replicas do
            if replica.Energy > leader.Energy + Cooling.mostLag * stage.Temperature then
                replica.Load leader.Current

        // A score on a sample is too hopeful to trust, and the true one too dear to ask for at every stage.
        if scorer.Risk.IsNone then
            held <- withBest held
            Standing.report control held

        stageWork)

    withBest held

/// A short cooling, and then full ones that grow longer. Each starts from the best plan so far, or in its turn from
/// one of the `others`.
let improveFrom
    (others: Scored<Plan> list)
    (scorer: Scorer)
    (index: ShopIndex)
    (budget: Budget)
    (standing: Standing)
    : Standing =
    let size, control = float index.Problem.Jobs.Length, budget.Control
    let rng = Rng(control.Seed, 13)
    let dearness = if scorer.Risk.IsSome then Lab.dear else 1.0

    let length (number: int) =
        if number = 0 then
            min (Cooling.firstWork * size * size) Cooling.mostFirstWork
        else
            dearness
            * Cooling.fullWork
            * size
            * size
            * size
            * Cooling.growth ** float (min number 30)

    let round (number: int) (work: float) (held: Standing) =
        let staged = Control.stage (min 1.0 (work / max 1.0 budget.Left)) control
        let starts = others @ [ held.Leader ]
        let start = starts[number % starts.Length]
        cool (scorer, index) rng number (Budget(staged, Work.unlessTimed control work)) start held

    Restarts.inRounds budget length Standing.isClosed round standing

let improve (scorer: Scorer) (index: ShopIndex) (budget: Budget) (standing: Standing) : Standing =
    improveFrom [] scorer index budget standing

/// The plan without the tasks that gain it nothing, as far as the budget reaches.
let withoutIdleTasks (scorer: Scorer) (index: ShopIndex) (budget: Budget) (plan: Plan) : Plan =
    let annealer = ListAnnealer(scorer, index, Rng(budget.Control.Seed, 16))
    annealer.Load(ListStep.ofPlan index.Problem plan)
    annealer.DropIdleTasks budget
    let steps = annealer.Current

    if steps.Length < Array.sumBy Array.length plan.Sequences then
        ListStep.toPlan scorer.Shop steps
    else
        plan
