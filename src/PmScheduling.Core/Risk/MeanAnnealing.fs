namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// Simulated annealing on the mean makespan. It works on two lanes at a time, against the product of the others.
[<Sealed>]
type internal MeanAnnealing(problem: Problem, grid: Grid, lanes: Lane[], rng: Rng) =
    static let movesPerPair = 24

    let certain = Curve()
    let tree = CurveTree(lanes |> Array.map (fun lane -> lane.Current.Curve))
    let mutable cost = Curve.mean grid tree.Product certain certain
    let mutable work = 0.0

    let prepare (lane: Lane) =
        lane.Tidy()
        lane.Walk()
        work <- work + 50.0 + 4.0 * float lane.Trial.Count

    /// Accepts the trial of `first`, and of `second` if both changed, unless the cost would pass `limit`.
    /// Each step of the pricing is dearer than the last, and can only raise the price.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let consider (first: Lane) (second: Lane) (both: bool) (limit: float) =
        prepare first

        if both then
            prepare second

        if first.Trial.LeastMean <= limit && (not both || second.Trial.LeastMean <= limit) then
            let partner =
                if both then second.Trial.Curve
                elif first.Index = second.Index then certain
                else second.Current.Curve

            first.Sketch()

            if both then
                second.Sketch()

            let mutable price = Curve.mean grid tree.Product first.Trial.Curve partner

            if price <= limit && first.Refine() then
                price <- Curve.mean grid tree.Product first.Trial.Curve partner

            if price <= limit && both && second.Refine() then
                price <- Curve.mean grid tree.Product first.Trial.Curve partner

            work <-
                work
                + (if both then 220.0 else 130.0)
                + first.Table.TakeWork()
                + second.Table.TakeWork()

            if price <= limit then
                cost <- price
                first.Accept()

                if both then
                    second.Accept()

    let takeOut (lane: Lane) = tree.Set(lane.Index, certain)

    let putBack (lane: Lane) =
        tree.Set(lane.Index, lane.Current.Curve)

    /// The mean makespan as the grid sees it.
    member _.Cost = cost

    /// About how many nanoseconds the moves have taken.
    member _.Work = work

    member _.Sequences: Sequences = lanes |> Array.map (fun lane -> lane.ToSequence())

    /// Tries some moves on one random pair of machines.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Step(temperature: float) : unit =
        let index = rng.Next lanes.Length

        let one, two =
            lanes[index], lanes[(index + 1 + rng.Next(lanes.Length - 1)) % lanes.Length]

        takeOut one
        takeOut two
        work <- work + 30.0 * float movesPerPair + 120.0 * Math.Log2(float lanes.Length)

        for move in 1..movesPerPair do
            let first = if move % 2 = 0 then one else two
            let second = if move % 2 = 0 then two else one
            let both = lanes.Length > 1 && rng.Next 10 < 7

            if
                (if both then
                     LaneMoves.between rng problem.Jobs first second
                 else
                     LaneMoves.within rng first)
            then
                consider first second both (cost - temperature * Math.Log(1.0 - rng.NextFloat()))

        putBack one
        putBack two

    /// Removes the lane's PMs that gain nothing.
    member _.DropIdlePms(lane: Lane) : unit =
        takeOut lane

        for at in lane.Current.Count - 1 .. -1 .. 0 do
            if at < lane.Current.Count && lane.Current.Steps[at] = Step.Pm then
                LaneMoves.copy lane
                LaneMoves.remove lane.Trial at 1
                consider lane lane false (cost * (1.0 + 1e-13))

        putBack lane

[<RequireQualifiedAccess>]
module internal MeanAnnealing =
    /// The steps at the end of each machine that the search may change.
    [<Literal>]
    let Window = 80

    /// The last temperature, as a share of the first.
    [<Literal>]
    let private Cooling = 0.004

    let private openLane (problem: Problem) (grid: Grid) (index: int, sequence: int[]) : Lane =
        let lane = Lane(problem, index, sequence, Window, grid)
        lane.Reset()
        lane.Tidy()
        lane.Walk()
        lane.Sketch()
        lane.Refine() |> ignore
        lane.Accept()
        lane

    let private cool (control: Control) (search: MeanAnnealing) (heat: float) (work: float) : unit =
        let began = Control.now control
        let mutable progress = 0.0

        while progress < 1.0 && not (control.ShouldStop()) do
            let temperature = heat * Cooling ** progress * min 1.0 (20.0 * (1.0 - progress))

            for _ in 1..4 do
                search.Step temperature

            progress <-
                match control.TimeLimit with
                | ValueSome limit -> max (search.Work / work) ((control.Elapsed() - began) / (0.98 * (limit - began)))
                | ValueNone -> search.Work / work

    /// Cools from `heat` over the given work, or over the control's time if that is shorter.
    /// Gives the plan and its cost on the grid, or none if it was stopped before it could begin.
    let run
        (control: Control)
        (rng: Rng)
        (problem: Problem)
        (start: Sequences, grid: Grid)
        (heat: float, work: float)
        : (Sequences * float) option =
        let untilStopped (items: 'T[]) =
            items |> Seq.takeWhile (fun _ -> not (control.ShouldStop()))

        let lanes =
            Array.indexed start
            |> untilStopped
            |> Seq.map (openLane problem grid)
            |> Seq.toArray

        if lanes.Length < start.Length then
            None
        else
            let search = MeanAnnealing(problem, grid, lanes, rng)
            cool control search heat work
            untilStopped lanes |> Seq.iter search.DropIdlePms
            Some(search.Sequences, search.Cost)
