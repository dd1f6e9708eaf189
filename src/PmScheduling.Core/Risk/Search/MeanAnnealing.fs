namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// Simulated annealing on the mean makespan. It works on two machines at a time, against the product of the others.
[<Sealed>]
type internal MeanAnnealing(problem: Problem, grid: TimeGrid, models: MachineEndModel[], rng: Rng, budget: Budget) =
    static let movesPerPair = 24

    let certain = EndDistribution()
    let tree = ProductTree(models |> Array.map (fun model -> model.Current.Ends))
    let mutable cost = EndDistribution.mean grid tree.Product certain certain

    let prepare (model: MachineEndModel) =
        model.BoundMean()
        budget.Spend(50.0 + 4.0 * float model.Candidate.Count)

    /// Accepts the candidate of `first`, and of `second` if both changed, unless the cost would pass `limit`.
    let consider (first: MachineEndModel) (second: MachineEndModel) (both: bool) (limit: float) =
        prepare first

        if both then
            prepare second

        if
            first.Candidate.LeastMean <= limit
            && (not both || second.Candidate.LeastMean <= limit)
        then
            let partner =
                if both then second.Candidate.Ends
                elif first.Index = second.Index then certain
                else second.Current.Ends

            first.Sketch()

            if both then
                second.Sketch()

            let mutable price =
                EndDistribution.mean grid tree.Product first.Candidate.Ends partner

            if price <= limit && first.Refine() then
                price <- EndDistribution.mean grid tree.Product first.Candidate.Ends partner

            if price <= limit && both && second.Refine() then
                price <- EndDistribution.mean grid tree.Product first.Candidate.Ends partner

            budget.Spend(if both then 220.0 else 130.0)

            if price <= limit then
                cost <- price
                first.Accept()

                if both then
                    second.Accept()

    let takeOut (model: MachineEndModel) = tree.Set(model.Index, certain)

    let putBack (model: MachineEndModel) =
        tree.Set(model.Index, model.Current.Ends)

    /// The mean makespan as the grid sees it.
    member _.Cost = cost

    member _.Sequences: Sequences = models |> Array.map (fun model -> model.ToSequence())

    /// Tries some moves on one random pair of machines, and returns the work of choosing them.
    member _.TryPair(temperature: float) : float =
        let index = rng.Next models.Length

        let one, two =
            models[index], models[(index + 1 + rng.Next(models.Length - 1)) % models.Length]

        takeOut one
        takeOut two

        for move in 1..movesPerPair do
            let first = if move % 2 = 0 then one else two
            let second = if move % 2 = 0 then two else one
            let both = models.Length > 1 && rng.Next 10 < 7

            if
                (if both then
                     TailMoves.between rng problem.Jobs first second
                 else
                     TailMoves.within rng first)
            then
                consider first second both (cost + Annealing.allowance rng temperature)

        putBack one
        putBack two
        30.0 * float movesPerPair + 120.0 * Math.Log2(float models.Length)

    /// Removes the machine's PMs that gain nothing.
    member _.DropIdlePms(model: MachineEndModel) : unit =
        takeOut model

        for at in model.Current.Count - 1 .. -1 .. 0 do
            if at < model.Current.Count && model.Current.Steps[at] = Step.Pm then
                TailMoves.copy model
                TailMoves.remove model.Candidate at 1
                consider model model false (cost * (1.0 + 1e-13))

        putBack model

[<RequireQualifiedAccess>]
module internal MeanAnnealing =
    /// The steps at the end of each machine that the search may change.
    [<Literal>]
    let Window = 80

    /// The last temperature, as a share of the first.
    [<Literal>]
    let private ColdShare = 0.004

    let private modelOf
        (problem: Problem)
        (grid: TimeGrid)
        (budget: Budget)
        (index: int, sequence: int[])
        : MachineEndModel =
        let model = MachineEndModel(problem, index, sequence, Window, grid, budget)
        model.BoundMean()
        model.Sketch()
        model.Refine() |> ignore
        model.Accept()
        model

    /// Cools from `heat` over the given work, or over the control's time if that is shorter.
    /// Gives the plan and its cost on the grid, or none if it was stopped before it could begin.
    let run
        (control: Control)
        (rng: Rng)
        (problem: Problem)
        (start: Sequences, grid: TimeGrid)
        (heat: float, work: float)
        : Incumbent<Sequences> voption =
        let untilStopped (items: 'T[]) =
            items |> Seq.takeWhile (fun _ -> not (control.ShouldStop()))

        // The rest of the time is for dropping idle PMs.
        let budget = Budget(Control.stage 0.98 control, work)

        let models =
            Array.indexed start
            |> untilStopped
            |> Seq.map (modelOf problem grid budget)
            |> Seq.toArray

        if models.Length < start.Length then
            ValueNone
        else
            let search = MeanAnnealing(problem, grid, models, rng, budget)

            // The last twentieth cools to zero, so that the plan held at the end is a local optimum.
            Annealing.cool budget (fun () -> false) (fun progress ->
                let quench = min 1.0 (20.0 * (1.0 - progress))
                search.TryPair(quench * Annealing.temperature heat (heat * ColdShare) progress))

            untilStopped models |> Seq.iter search.DropIdlePms
            ValueSome { Plan = search.Sequences; Value = search.Cost }
