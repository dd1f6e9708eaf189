/// A start for the annealing: an evolution strategy on the settings of a dispatching rule. Every trial is a whole new plan,
/// so it changes the order of orders and batches, which small moves on a list hardly can. As the budget runs out, a
/// growing head of the best list is kept and only the rest is dispatched again: a rolling horizon.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.RuleSearch

open System
open PmScheduling.Core
open PmScheduling.Core.General

module Tuning = RuleTuning.Search

/// The plan's steps in order of their starts, up to the last fixed one.
let opening (shop: Shop) (plan: Plan) : ListStep[] =
    if Features.has Feature.Fixed shop.Problem then
        let list = StepList shop
        list.Load(ListStep.ofPlan shop.Problem plan)
        list.Sort()

        let unbegun =
            Array.init shop.AssetCount (fun asset -> (Shop.fixedOf shop asset).Length)

        let mutable count = 0

        for position in 0 .. list.Count - 1 do
            let machine = list.Steps[position].Asset
            count <- if unbegun[machine] > 0 then position + 1 else count
            unbegun[machine] <- unbegun[machine] - 1

        Array.sub list.Steps 0 count
    else
        [||]

[<RequireQualifiedAccess>]
type private Mutation =
    /// A few of the weights are scaled.
    | Weights
    | Patience
    /// A job, with its order or its family, becomes more urgent or less.
    | Bias

/// Settings, and the list that they were last used to finish.
[<NoEquality; NoComparison>]
type private Dispatched = { Settings: RuleSettings; Steps: ListStep[] }

/// The job with all those that it follows or that follow it, or at times with all of its family.
let private companions (index: ShopIndex) (rng: Rng) (job: int) : int seq =
    let jobs = index.Problem.Jobs

    let chain (neighbours: int -> int[]) =
        job
        |> Seq.unfold (fun at ->
            match neighbours at with
            | [||] -> None
            | some -> some[rng.Next some.Length] |> fun next -> Some(next, next))

    if index.Relatives[job].Length > 1 && rng.Next 2 = 0 then
        index.Relatives[job]
    else
        Seq.concat
            [ Seq.singleton job
              chain (fun at -> jobs[at].After)
              chain (Array.get index.Successors) ]

let private mutate (index: ShopIndex) (rng: Rng) (mutation: Mutation) (settings: RuleSettings) : RuleSettings =
    let noise () = rng.NextFloat() - rng.NextFloat()

    let scaled (reach: float) (values: float[]) =
        let surely = rng.Next values.Length

        values
        |> Array.mapi (fun rank value ->
            if rank = surely || rng.Next Tuning.scaledOneIn = 0 then
                value * exp (reach * noise ())
            else
                value)

    match mutation with
    | Mutation.Weights ->
        { settings with
            Weights =
                scaled Tuning.weightReach settings.Weights
                |> Array.map (max (1.0 / Tuning.weightRange) >> min Tuning.weightRange) }
    | Mutation.Patience -> { settings with Patience = scaled Tuning.patienceReach settings.Patience }
    | Mutation.Bias ->
        let biases = Array.copy settings.Biases

        for _ in 0 .. rng.Next(2 + biases.Length / Tuning.jobsPerBias) do
            let change = Tuning.biasReach * noise ()

            for job in companions index rng (rng.Next biases.Length) do
                biases[job] <- biases[job] + change

        { settings with Biases = biases }

let improve (scorer: Scorer) (index: ShopIndex) (budget: Budget) (standing: Standing) : Standing =
    let shop, jobCount, control = scorer.Shop, index.Problem.Jobs.Length, budget.Control
    let rng = Rng(control.Seed, 15)

    let queues, ruleOf =
        JobQueues.create index, DispatchRule.family scorer index standing.Leader.Plan

    let first = opening shop standing.Leader.Plan

    let round =
        Math.Clamp(budget.Left / Tuning.rounds, Tuning.leastRoundWork, Tuning.mostRoundWork)

    let chains = Restarts.chains control 2

    let samples =
        Array.init chains (fun _ -> scorer.Risk |> Option.map (fun model -> model.Sample()))

    let mutations =
        MoveTable
            [ Mutation.Weights, Tuning.ofWeights jobCount
              Mutation.Patience, Tuning.ofPatience
              Mutation.Bias, Tuning.ofBias ]

    let scoreOf (chain: int) (own: Budget) (steps: ListStep[]) (planned: Terms) : Score =
        let mutable totals = planned

        for draws in Option.toList samples[chain] do
            let before = draws.Work
            totals.Risk <- draws.Load(ReadOnlySpan steps, &planned)
            own.Spend(draws.Work - before)

        Goal.score scorer.Goal &totals

    // A (1 + 1) strategy for one round. It gives the work that it took too.
    let climb (from: Scored<Dispatched>) (progress: float) (chain: int) (rng: Rng) : Scored<Dispatched> * float =
        let own = Budget(control, round)

        let kept =
            int (
                float from.Plan.Steps.Length * (progress - Tuning.headFrom)
                / (Tuning.headUntil - Tuning.headFrom)
            )

        let head = if kept > first.Length then Array.take kept from.Plan.Steps else first
        let mutable parent = from

        while not own.IsOver do
            let mutation =
                if progress < Tuning.weightsOnly then Mutation.Weights else mutations.Draw rng

            let settings =
                if parent.Plan.Steps.Length = 0 then
                    parent.Plan.Settings
                else
                    mutate index rng mutation parent.Plan.Settings

            match RuleDispatcher(shop, index, queues, ruleOf settings).Run(head, own) with
            | ValueSome(steps, totals) ->
                parent <-
                    Scorer.better
                        { Plan = { Settings = settings; Steps = steps }
                          Score = scoreOf chain own steps totals }
                        parent
            | ValueNone -> ()

        parent, own.Spent

    let mutable parent =
        { Plan = { Settings = DispatchRule.usual scorer; Steps = [||] }
          Score = Score.worst }

    let mutable held = standing

    let withParent (best: Scored<Dispatched>) =
        Standing.withPlan (Scorer.rate scorer (ListStep.toPlan shop best.Plan.Steps))

    // Where most jobs have machines of their own, each waits in its own queue and one trial takes quadratic time.
    let isTooSlow =
        4.0
        * float jobCount
        * (queues.Served |> Array.averageBy (Array.length >> float)) > budget.Left

    Annealing.cool budget (fun () -> isTooSlow || Standing.isClosed held) (fun progress ->
        let from = parent

        let climbs =
            Restarts.fork control rng chains (climb from progress)
            |> Array.collect ValueOption.toArray

        parent <- climbs |> Array.fold (fun best (other, _) -> Scorer.better other best) from

        if
            scorer.Risk.IsNone
            && Score.beats parent.Score from.Score
            && Score.beats parent.Score held.Leader.Score
        then
            held <- withParent parent held
            Standing.report control held

        climbs |> Array.fold (fun most (_, work) -> max most work) round)

    if scorer.Risk.IsSome && parent.Plan.Steps.Length > 0 then
        withParent parent held
    else
        held
