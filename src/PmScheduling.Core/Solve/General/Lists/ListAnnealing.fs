/// The general local search: population annealing on a list of steps, for every feature and every scorer.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ListAnnealing

open System
open PmScheduling.Core
open PmScheduling.Core.General

module Cooling = ListTuning.Cooling

/// The course of one cooling. Its temperatures are in units of `ListAnnealer.Scale`.
type private Course = { Hot: float; Cold: float; Boost: float; IsStrict: bool }

/// The course of a cooling by its number, if it has `work`.
let private courseOf (scorer: Scorer) (number: int) (work: float) : Course =
    let problem = scorer.Shop.Problem

    let heat =
        if number = 0 then Cooling.firstHeat
        elif number % 3 = 0 then Cooling.reheat
        else 1.0

    let ofHot, ofCold =
        if scorer.Risk.IsNone then 1.0, 1.0
        elif Features.isCoupled problem then ListTuning.Sampled.coupledHeat
        elif problem.Objective = Makespan then ListTuning.Sampled.makespanHeat
        else ListTuning.Sampled.linesHeat

    let hot =
        ofHot
        * Cooling.hot
        * min heat (sqrt (work / (Cooling.fullHeatWork * float problem.Jobs.Length ** 3.0)))

    { Hot = hot
      Cold = min (ofCold * Cooling.cold) (Cooling.leastFall * hot)
      Boost =
        if scorer.Goal.Value.Spending > 0.0 && number % 2 = 1 then
            Cooling.makespanBoost
        else
            1.0
      IsStrict = number % 2 = 0 }

/// One cooling of a few replicas from `start`, in stages. After each, one that lags goes on from the leader.
let private cool
    (scorer: Scorer, index: ShopIndex)
    (rng: Rng)
    (course: Course)
    (budget: Budget)
    (start: Scored<Plan>)
    (standing: Standing)
    : Standing =
    let control, steps = budget.Control, ListStep.ofPlan index.Problem start.Plan

    let stageAt (scale: float) (progress: float) =
        { Temperature = scale * Annealing.temperature course.Hot course.Cold progress
          Softness = index.MeanLength * Annealing.temperature Cooling.wide Cooling.narrow progress
          MakespanFactor = Annealing.temperature course.Boost 1.0 (min 1.0 (progress / Cooling.boostShare))
          IsStrict = course.IsStrict && start.Score.Violation = 0.0 }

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
        renewAt <- if renews then progress + ListTuning.Sampled.renewal else renewAt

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

/// A short cooling, and then full ones that grow longer. Each starts from `start`, or else from the best plan so far.
let improve
    (start: Scored<Plan> option)
    (scorer: Scorer)
    (index: ShopIndex)
    (budget: Budget)
    (standing: Standing)
    : Standing =
    let size, control = float index.Problem.Jobs.Length, budget.Control
    let rng = Rng(control.Seed, 13)

    let length (number: int) =
        if number = 0 then
            min (Cooling.firstWork * size * size) Cooling.mostFirstWork
        else
            Cooling.fullWork * size * size * size * Cooling.growth ** float (min number 30)

    let round (number: int) (work: float) (held: Standing) =
        let staged = Control.stage (min 1.0 (work / max 1.0 budget.Left)) control
        let own = Budget(staged, Work.unlessTimed control work)
        cool (scorer, index) rng (courseOf scorer number own.Left) own (defaultArg start held.Leader) held

    Restarts.inRounds budget length Standing.isClosed round standing

/// One cooling from where the others end to nearly nothing. It gathers the gains that are too small for them to feel,
/// such as ties.
let quench (scorer: Scorer) (index: ShopIndex) (budget: Budget) (standing: Standing) : Standing =
    let hot = (courseOf scorer 1 budget.Left).Cold

    let fall =
        if scorer.Risk.IsSome then ListTuning.Sampled.quenchFall else Cooling.quenchFall

    cool
        (scorer, index)
        (Rng(budget.Control.Seed, 18))
        { Hot = hot; Cold = fall * hot; Boost = 1.0; IsStrict = true }
        budget
        standing.Leader
        standing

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
