namespace PmScheduling.Core.Risk

open System
open System.Numerics

[<Struct>]
type internal Percentiles = { P50: float; P90: float; P95: float }

/// Arithmetic on the first `count` values of an array, one value for each trial: one play of a plan.
[<RequireQualifiedAccess>]
module internal Trials =
    /// Each clock becomes max(clock, release) + duration.
    let advance (release: float) (duration: float) (clocks: float[]) (count: int) : unit =
        let whole = count - count % Vector<float>.Count
        let releases, durations = Vector<float> release, Vector<float> duration
        let mutable at = 0

        while at < whole do
            (Vector.MaxNative(Vector<float>(clocks, at), releases) + durations).CopyTo(clocks, at)
            at <- at + Vector<float>.Count

        for rest in whole .. count - 1 do
            clocks[rest] <- max clocks[rest] release + duration

    /// Σ (value − origin). Counting from a nearby origin keeps the mean of equal values exact.
    let sumFrom (origin: float) (values: float[]) (count: int) : float =
        let whole = count - count % Vector<float>.Count
        let origins = Vector<float> origin
        let mutable sums = Vector<float>.Zero
        let mutable at = 0

        while at < whole do
            sums <- sums + (Vector<float>(values, at) - origins)
            at <- at + Vector<float>.Count

        let mutable sum = Vector.Sum sums

        for rest in whole .. count - 1 do
            sum <- sum + (values[rest] - origin)

        sum

    /// How many values are above `limit`, and by how much in all.
    let above (limit: float) (values: float[]) (count: int) : struct (float * float) =
        let whole = count - count % Vector<float>.Count
        let mutable counts = Vector<int64>.Zero
        let mutable sums = Vector<float>.Zero
        let mutable at = 0

        while at < whole do
            let excess =
                Vector.MaxNative(Vector<float>(values, at) - Vector<float> limit, Vector<float>.Zero)

            counts <- counts - Vector.GreaterThan(excess, Vector<float>.Zero)
            sums <- sums + excess
            at <- at + Vector<float>.Count

        let mutable number = float (Vector.Sum counts)
        let mutable sum = Vector.Sum sums

        for rest in whole .. count - 1 do
            if values[rest] > limit then
                number <- number + 1.0
                sum <- sum + (values[rest] - limit)

        struct (number, sum)

    /// Moves the values below `pivot` to the front of first .. last, and returns where the rest begin.
    /// It has no branch to mispredict, which makes it several times as fast as Math.NET's selection.
    let private partition (values: float[]) (first: int) (last: int) (pivot: float) : int =
        let mutable split = first

        for at in first..last do
            let value = values[at]
            values[at] <- values[split]
            values[split] <- value
            split <- split + Convert.ToInt32(value < pivot)

        split

    /// Quickselect: puts the value of the given rank in its sorted place, with none larger before it.
    [<TailCall>]
    let rec private select (values: float[]) (first: int) (last: int) (rank: int) : float =
        let low, middle, high = values[first], values[(first + last) / 2], values[last]
        let pivot = max (min low high) (min (max low high) middle)
        let split = partition values first last pivot

        if rank < split then
            select values first (split - 1) rank
        elif split > first then
            select values split last rank
        else
            // The pivot is the least value, and many trials may share it.
            let beyond = partition values first last (Math.BitIncrement pivot)
            if rank < beyond then pivot else select values beyond last rank

    let private rankOf (share: float) (count: int) : int =
        max 0 (int (ceil (share * float count - 1e-7)) - 1)

    /// The least value that `share` of the values do not exceed. It reorders them.
    let quantile (share: float) (values: float[]) (count: int) : float =
        select values 0 (count - 1) (rankOf share count)

    /// Reorders the values.
    let percentiles (values: float[]) (count: int) : Percentiles =
        let median = quantile 0.5 values count
        let p90 = select values (rankOf 0.5 count) (count - 1) (rankOf 0.9 count)

        { P50 = median
          P90 = p90
          P95 = select values (rankOf 0.9 count) (count - 1) (rankOf 0.95 count) }
