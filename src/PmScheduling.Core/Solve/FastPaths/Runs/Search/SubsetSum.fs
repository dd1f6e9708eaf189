namespace PmScheduling.Core.Runs

/// All sums of a few values, kept sorted, each with the bit mask of its values.
[<Sealed>]
type internal SortedSums(most: int) =
    let mutable sums: float[] = Array.zeroCreate ((1 <<< most) + 1)
    let mutable masks: int[] = Array.zeroCreate ((1 <<< most) + 1)
    let mutable spareSums: float[] = Array.copy sums
    let mutable spareMasks: int[] = Array.copy masks

    member _.Sums: float[] = sums
    member _.Masks: int[] = masks

    /// Lists the sums of values[first .. last - 1] by repeated merging.
    member _.Fill(values: float[], first: int, last: int) : unit =
        sums[0] <- 0.0
        masks[0] <- 0

        for index in first .. last - 1 do
            let count = 1 <<< (index - first)
            let value = values[index]
            let oldSums, oldMasks, newSums, newMasks = sums, masks, spareSums, spareMasks
            let mutable without = 0
            let mutable within = 0
            oldSums[count] <- infinity

            for place in 0 .. 2 * count - 1 do
                if oldSums[without] <= oldSums[within] + value then
                    newSums[place] <- oldSums[without]
                    newMasks[place] <- oldMasks[without]
                    without <- without + 1
                else
                    newSums[place] <- oldSums[within] + value
                    newMasks[place] <- oldMasks[within] ||| (1 <<< index)
                    within <- within + 1

            sums <- newSums
            masks <- newMasks
            spareSums <- oldSums
            spareMasks <- oldMasks

/// Finds the subset of up to `most` values whose sum is nearest a target, by meeting in the middle.
[<Sealed>]
type internal SubsetSum(most: int) =
    let lower = SortedSums((most + 1) / 2)
    let upper = SortedSums((most + 1) / 2)

    member val Values: float[] = Array.zeroCreate most

    /// The bit mask of the best subset of the first `count` values, other than none of them and `barred`.
    member this.Nearest(count: int, target: float, barred: int) : int =
        let half = count / 2
        lower.Fill(this.Values, 0, half)
        upper.Fill(this.Values, half, count)
        let lowSums, highSums = lower.Sums, upper.Sums
        let mutable low = 0
        let mutable high = (1 <<< (count - half)) - 1
        let mutable best = 0
        let mutable least = infinity

        while low < (1 <<< half) && high >= 0 do
            let miss = lowSums[low] + highSums[high] - target

            if abs miss < least then
                let mask = lower.Masks[low] ||| upper.Masks[high]

                if mask <> 0 && mask <> barred then
                    least <- abs miss
                    best <- mask

            if miss < 0.0 then low <- low + 1 else high <- high - 1

        best
