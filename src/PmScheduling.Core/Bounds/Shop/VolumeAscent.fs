/// Maximises a concave function by the volume algorithm of Barahona and Anbil: a subgradient method that steps from
/// the best point so far, along a running mean of the subgradients.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.VolumeAscent

open System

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

/// The highest value found from `start`. `evaluate` gives the value at a point and fills in a subgradient, `project`
/// makes a point feasible, and no value above `ceiling` is of use.
let maximise
    (budget: Budget)
    (ceiling: float)
    (project: float[] -> unit)
    (evaluate: float[] -> float[] -> float)
    (start: float[])
    : float =
    let centre, point = Array.copy start, Array.copy start

    let direction, slope =
        Array.zeroCreate<float> start.Length, Array.zeroCreate<float> start.Length

    let mutable best = evaluate centre direction

    let mutable step =
        0.1 * (ceiling - best)
        / max 1e-300 (direction |> Array.sumBy (fun each -> each * each))

    let smallest = 1e-4 * step
    let mutable misses = 0

    while best < ceiling && step > smallest && not budget.IsOver do
        for index in 0 .. point.Length - 1 do
            point[index] <- centre[index] + step * direction[index]

        project point
        let value = evaluate point slope
        let blend = Annealing.temperature 0.15 0.03 budget.Progress

        for index in 0 .. point.Length - 1 do
            direction[index] <- direction[index] + blend * (slope[index] - direction[index])

        if value > best + 1e-9 * abs best then
            best <- value
            Array.blit point 0 centre 0 point.Length
            step <- 1.3 * step
            misses <- 0
        else
            misses <- misses + 1
            step <- if misses % 10 = 0 then 0.66 * step else step

    best
