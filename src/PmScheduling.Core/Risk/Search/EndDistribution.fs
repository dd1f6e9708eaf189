namespace PmScheduling.Core.Risk

open System
open System.Numerics

/// The cells of time over which the search integrates.
type internal TimeGrid = { Start: float; Step: float }

/// The law of the latest end of some machines, on a grid.
[<Sealed>]
type internal EndDistribution() =
    static member Cells = 64

    /// P(end ≤ t), averaged over each cell. Below `Floor` it means nothing.
    member val Chance: float[] = Array.create EndDistribution.Cells 1.0

    /// The end if nothing fails. It is kept apart from the grid, which would blur its large chance.
    member val Floor = 0.0 with get, set

    /// The mean time by which the ends overrun the grid.
    member val Overrun = 0.0 with get, set

[<RequireQualifiedAccess>]
module internal EndDistribution =
    /// A grid over the forecast's range, with room for the plan to improve.
    let gridFor (forecast: Forecast) : TimeGrid =
        let range = max (forecast.High - forecast.Low) (1e-4 * forecast.Mean)

        { Start = forecast.Low - 0.15 * range
          Step = 1.15 * range / float EndDistribution.Cells }

    /// Independent machines: the chances multiply.
    let combine (first: EndDistribution) (second: EndDistribution) (target: EndDistribution) : unit =
        let mutable at = 0

        while at < EndDistribution.Cells do
            (Vector<float>(first.Chance, at) * Vector<float>(second.Chance, at)).CopyTo(target.Chance, at)
            at <- at + Vector<float>.Count

        target.Floor <- Math.Max(first.Floor, second.Floor)
        target.Overrun <- first.Overrun + second.Overrun

    /// The mean of the latest of three: floor + ∫ P(end > t) dt from the floor on.
    let mean (grid: TimeGrid) (first: EndDistribution) (second: EndDistribution) (third: EndDistribution) : float =
        let floor = Math.Max(first.Floor, Math.Max(second.Floor, third.Floor))

        let from =
            Math.Clamp((floor - grid.Start) / grid.Step, 0.0, float EndDistribution.Cells)

        let one, two, three = first.Chance, second.Chance, third.Chance
        let mutable at = EndDistribution.Cells
        let mutable sums = Vector<float>.Zero

        while float (at - Vector<float>.Count) >= from do
            at <- at - Vector<float>.Count

            sums <-
                sums
                + Vector<float>(one, at) * Vector<float>(two, at) * Vector<float>(three, at)

        let mutable sum = Vector.Sum sums

        for cell in int from .. at - 1 do
            sum <-
                sum
                + Math.Min(1.0, float (cell + 1) - from) * one[cell] * two[cell] * three[cell]

        Math.Max(floor, grid.Start + grid.Step * (float EndDistribution.Cells - sum))
        + (first.Overrun + second.Overrun + third.Overrun)

/// The machines' distributions in a segment tree of products, so that the product of all but two takes log m steps.
[<Sealed>]
type internal ProductTree(leaves: EndDistribution[]) =
    let count = leaves.Length
    let nodes = Array.append (Array.init count (fun _ -> EndDistribution())) leaves

    let multiply (node: int) =
        EndDistribution.combine nodes[2 * node] nodes[2 * node + 1] nodes[node]

    do
        for node in count - 1 .. -1 .. 1 do
            multiply node

    member _.Product = nodes[1]

    member _.Set(leaf: int, ends: EndDistribution) : unit =
        nodes[count + leaf] <- ends
        let mutable node = (count + leaf) / 2

        while node >= 1 do
            multiply node
            node <- node / 2
