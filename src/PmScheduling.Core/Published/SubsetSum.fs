namespace PmScheduling.Core.Published

open System
open System.Collections.Generic

/// Depth-first search for the subsets whose sums are nearest to `limit`: the largest at or below it, and the
/// smallest above it. Sizes are positive and descending. A side is settled once it is within `slack` of its ideal.
[<Sealed>]
type internal SubsetSearch(budget: Budget, sizes: int64[], limit: int64, slack: int64) =
    let count = sizes.Length
    let before = Array.scan (+) 0L sizes
    let isTaken = Array.create count false
    let taken = Stack<int>()
    // For each sum reached, the first item from which it has been extended. This makes the search a dynamic program.
    let extendedFrom = Dictionary<int64, int>()
    let mutable below, belowItems = 0L, Array.empty<int>
    let mutable above, aboveItems = Int64.MaxValue, Array.empty<int>
    let mutable nodes = 0

    // Sorted sums of two items, from an even sample on a long list. Fractional sizes rarely repeat a sum, and
    // trying all these pairs at once, at each node, is what then finds a fit quickly.
    let stride = (count + 255) / 256

    let pairs =
        lazy
            (let members =
                [| for first in 0..stride .. count - 1 do
                       for second in first + stride .. stride .. count - 1 do
                           struct (first, second) |]

             let sums = members |> Array.map (fun (struct (first, second)) -> sizes[first] + sizes[second])
             Array.Sort(sums, members)
             budget.Spend members.Length
             sums, members)

    let improves (sum: int64) = sum > below && sum < above

    let record (sum: int64) (added: int[]) =
        let items = Array.append (taken.ToArray()) added

        if sum <= limit then
            below <- sum
            belowItems <- items
        else
            above <- sum
            aboveItems <- items

    let offerRange (sum: int64) (first: int) (length: int) =
        let total = sum + before[first + length] - before[first]

        if improves total then
            record total (Array.init length ((+) first))

    let offerPairs (sum: int64) =
        let sums, members = pairs.Value
        let found = Array.BinarySearch<int64>(sums, below - sum + 1L)
        let mutable at = if found < 0 then ~~~found else found

        while at > 0 && sum + sums[at - 1] > below do
            at <- at - 1

        while at < sums.Length && sum + sums[at] < above do
            let struct (first, second) = members[at]

            if improves (sum + sums[at]) && not isTaken[first] && not isTaken[second] then
                record (sum + sums[at]) [| first; second |]

            at <- at + 1

    /// The most items, from `first` on, that fit in `room`.
    let mostThatFit (first: int) (room: int64) =
        let found = Array.BinarySearch<int64>(before, first, count + 1 - first, before[count] - room)
        count - (if found < 0 then ~~~found else found)

    let isSettled () =
        (limit - below <= slack && above - limit - 1L <= slack) || budget.IsOver

    let rec extend (sum: int64) (first: int) =
        let stop = extendedFrom.GetValueOrDefault(sum, count)
        let most = mostThatFit first (limit - sum)
        let usesPairs = nodes > 2000
        let mutable item = first
        nodes <- nodes + 1
        offerRange sum first 0

        if first < stop then
            if most > 1 && extendedFrom.Count < 2_000_000 then
                extendedFrom[sum] <- first

            // More than `most` items overshoot, and the smallest of them overshoot least.
            if first + most < count then
                offerRange sum (count - most - 1) (most + 1)

            if usesPairs then
                offerPairs sum

        while item < stop && not (isSettled ()) do
            budget.Spend 1
            let length = min most (count - item)

            if sum + before[item + length] - before[item] <= limit then
                // The largest that are left all fit, so no other choice from here comes nearer.
                offerRange sum item length
                item <- stop
            else
                let pairsCoverIt = usesPairs && stride = 1 && most <= 2

                if sum + sizes[item] > limit || pairsCoverIt then
                    offerRange sum item 1
                elif item = first || sizes[item] <> sizes[item - 1] then
                    isTaken[item] <- true
                    taken.Push item
                    extend (sum + sizes[item]) (item + 1)
                    isTaken[taken.Pop()] <- false

                item <- item + 1

    /// The items below and above. The sizes must sum to more than `limit`.
    member _.Run() : int[] * int[] =
        offerRange 0L 0 count
        extend 0L 0
        belowItems, aboveItems

/// The subset choices G and H of the thesis, 5.2.4.
[<RequireQualifiedAccess>]
module internal SubsetSum =
    /// The sizes as whole multiples of the largest unit that divides them all, to 11 digits; and that unit.
    /// The factor 9 makes minutes and seconds, written as hours, exact too.
    let private onGrid (sizes: float[]) : int64[] * float =
        let fine = Math.Pow(10.0, max -300.0 (ceil (log10 sizes[0]) - 11.0)) / 9.0
        let whole = sizes |> Array.map (fun size -> max 1L (int64 (round (size / fine))))
        let common = MathNet.Numerics.Euclid.GreatestCommonDivisor whole
        whole |> Array.map (fun size -> size / common), fine * float common

    /// G, the items with the largest sum that is at most `target`, and H, those with the smallest sum that is at least
    /// `target`, if there are any. Both are exact to a relative 1e-9. Sizes are positive and descending.
    let nearest (budget: Budget) (sizes: float[]) (target: float) : int[] * int[] option =
        let everything = Array.init sizes.Length id

        if Array.sum sizes <= target then
            everything, (if Array.sum sizes = target then Some everything else None)
        else
            let whole, unit = onGrid sizes
            let total = Array.sum whole
            let limit = min (total - 1L) (int64 (target / unit * (1.0 + 1e-14)))
            let slack = int64 (1e-9 * target / unit)
            let others (items: int[]) = Array.except items everything

            let under, over =
                if limit <= total / 2L then
                    SubsetSearch(budget, whole, limit, slack).Run()
                else
                    // It is quicker to choose the few that stay out.
                    let fewer, more = SubsetSearch(budget, whole, total - limit - 1L, slack).Run()
                    others more, others fewer

            let meetsTarget = Array.sumBy (Array.get sizes) under >= target * (1.0 - 1e-14)
            under, Some(if meetsTarget then under else over)
