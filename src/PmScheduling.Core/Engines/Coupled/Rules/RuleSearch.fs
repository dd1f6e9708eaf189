/// A start for the annealing: an evolution strategy on the settings of a dispatching rule. Every trial is a whole new plan,
/// so it changes the order of orders and batches, which small moves on a list hardly can. As the budget runs out, a
/// growing head of the best list is kept and only the rest is dispatched again: a rolling horizon.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Coupled.RuleSearch

open System
open PmScheduling.Core

/// The plan's steps in order of their starts, up to the last fixed one.
let opening (shop: CoupledShop) (plan: Plan) : ListStep[] =
    if shop.HasFixed then
        let list = StepList shop
        list.Load(ListStep.ofPlan shop.Problem plan)
        list.Sort()
        let unbegun = shop.Problem.Machines |> Array.map _.Fixed.Length
        let mutable count = 0

        for position in 0 .. list.Count - 1 do
            let machine = list.Steps[position].Machine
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
let private companions (shop: CoupledShop) (rng: Rng) (job: int) : int seq =
    let jobs = shop.Problem.Jobs

    let chain (neighbours: int -> int[]) =
        job
        |> Seq.unfold (fun at ->
            match neighbours at with
            | [||] -> None
            | some -> some[rng.Next some.Length] |> fun next -> Some(next, next))

    if shop.Relatives[job].Length > 1 && rng.Next 2 = 0 then
        shop.Relatives[job]
    else
        Seq.concat
            [ Seq.singleton job
              chain (fun at -> jobs[at].After)
              chain (Array.get shop.Successors) ]

let private mutate (shop: CoupledShop) (rng: Rng) (mutation: Mutation) (settings: RuleSettings) : RuleSettings =
    let noise () = rng.NextFloat() - rng.NextFloat()

    let scaled (reach: float) (values: float[]) =
        let surely = rng.Next values.Length

        values
        |> Array.mapi (fun index value ->
            if index = surely || rng.Next 6 = 0 then
                value * exp (reach * noise ())
            else
                value)

    match mutation with
    | Mutation.Weights ->
        { settings with
            Weights = scaled 2.0 settings.Weights |> Array.map (max 1e-4 >> min 1e4) }
    | Mutation.Patience -> { settings with Patience = scaled 0.6 settings.Patience }
    | Mutation.Bias ->
        let biases = Array.copy settings.Biases

        for _ in 0 .. rng.Next(2 + biases.Length / 200) do
            let change = 3.0 * noise ()

            for job in companions shop rng (rng.Next biases.Length) do
                biases[job] <- biases[job] + change

        { settings with Biases = biases }

let improve (shop: CoupledShop) (budget: Budget) (bracket: Bracket<Plan>) : Bracket<Plan> =
    let problem, control = shop.Problem, budget.Control
    let rng = Rng(control.Seed, 15)

    let queues, ruleOf =
        JobQueues.create shop, DispatchRule.family shop bracket.Best.Plan

    let first = opening shop bracket.Best.Plan
    let round = Math.Clamp(budget.Left / 60.0, 1e3, 5e7)

    // Weights bear on every job, and so matter most where there are many.
    let mutations =
        MoveTable
            [ Mutation.Weights, 2.0 + 0.003 * float problem.Jobs.Length
              Mutation.Patience, 1.0
              Mutation.Bias, 6.0 ]

    // A (1 + 1) strategy for one round. It gives the work that it took too.
    let climb (from: Incumbent<Dispatched>) (progress: float) (rng: Rng) : Incumbent<Dispatched> * float =
        let own = Budget(control, round)
        let kept = int (float from.Plan.Steps.Length * (progress - 0.35) / 0.7)
        let head = if kept > first.Length then Array.take kept from.Plan.Steps else first
        let mutable parent = from

        while not own.IsOver do
            let mutation = if progress < 0.1 then Mutation.Weights else mutations.Draw rng
            let isPlain = parent.Value = infinity

            let settings =
                if isPlain then
                    parent.Plan.Settings
                else
                    mutate shop rng mutation parent.Plan.Settings

            match RuleDispatcher(shop, queues, ruleOf settings).Run(head, own) with
            | ValueSome found when found.Value <= parent.Value ->
                parent <- { Plan = { Settings = settings; Steps = found.Plan }; Value = found.Value }
            | _ -> ()

        parent, own.Spent

    let mutable parent =
        { Plan = { Settings = DispatchRule.usual shop; Steps = [||] }
          Value = infinity }

    let mutable held = bracket

    // Where most jobs have machines of their own, each waits in its own queue and one trial takes quadratic time.
    let isTooSlow =
        4.0
        * float problem.Jobs.Length
        * (queues.Served |> Array.averageBy (Array.length >> float)) > budget.Left

    Annealing.cool budget (fun () -> isTooSlow || Bracket.isClosed held) (fun progress ->
        let from = parent

        let climbs =
            Restarts.fork control rng (Restarts.chains control 2) (fun _ -> climb from progress)
            |> Array.collect ValueOption.toArray

        parent <-
            climbs
            |> Array.fold (fun best (other, _) -> if other.Value <= best.Value then other else best) from

        if parent.Value < min from.Value held.Best.Value then
            held <- Bracket.withPlan (Incumbent.ofPlan problem (ListStep.toPlan problem parent.Plan.Steps)) held
            Bracket.report control held

        climbs |> Array.fold (fun most (_, work) -> max most work) round)

    held
