/// Maximises a concave function by the projected subgradient method, with momentum and steps that shrink geometrically.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.SubgradientAscent

open System
open PmScheduling.Core

/// Projects a slice on the sequences that never rise and are never negative, by pooling adjacent violators.
let projectFalling (point: float[]) (first: int) (count: int) : unit =
    let means, widths = Array.zeroCreate<float> count, Array.zeroCreate<int> count
    let mutable top = -1

    for index in first .. first + count - 1 do
        top <- top + 1
        means[top] <- point[index]
        widths[top] <- 1

        while top > 0 && means[top - 1] < means[top] do
            let width = widths[top - 1] + widths[top]

            means[top - 1] <-
                (means[top - 1] * float widths[top - 1] + means[top] * float widths[top])
                / float width

            widths[top - 1] <- width
            top <- top - 1

    let mutable next = first

    for pool in 0..top do
        Array.Fill(point, Math.Max(0.0, means[pool]), next, widths[pool])
        next <- next + widths[pool]

/// Projects a slice on the amounts that are never negative and sum to `total`.
let projectOnSimplex (total: float) (point: float[]) (first: int) (count: int) : unit =
    let sorted = Array.sub point first count
    Array.Sort sorted
    let mutable sum = -total
    let mutable cut = -infinity

    for taken in 1..count do
        sum <- sum + sorted[count - taken]
        cut <- Math.Max(cut, sum / float taken)

    for index in first .. first + count - 1 do
        point[index] <- Math.Clamp(point[index] - cut, 0.0, total)

/// The highest value found from `start`. `evaluate` gives the value at a point and fills in a subgradient, and
/// `project` makes a point feasible. `scale` is the likely size of a coordinate, and no value above `ceiling` is of use.
let maximise
    (budget: Budget)
    (scale: float)
    (ceiling: float)
    (project: float[] -> unit)
    (evaluate: float[] -> float[] -> float)
    (start: float[])
    : float =
    let point = Array.copy start

    let direction, slope =
        Array.zeroCreate<float> start.Length, Array.zeroCreate<float> start.Length

    let mutable best = -infinity
    let mutable rounds = 0.0

    while best < ceiling && rounds < BoundTuning.ascentRounds && not budget.IsOver do
        best <- max best (evaluate point slope)
        let length = sqrt (slope |> Array.averageBy (fun each -> each * each))
        let progress = max budget.Progress (rounds / BoundTuning.ascentRounds)
        let step = scale * Annealing.temperature 1.0 BoundTuning.ascentFall progress

        for index in 0 .. point.Length - 1 do
            direction[index] <-
                direction[index]
                + BoundTuning.ascentNewestShare
                  * (slope[index] / max 1e-300 length - direction[index])

            point[index] <- point[index] + step * direction[index]

        project point
        rounds <- rounds + 1.0

    best
