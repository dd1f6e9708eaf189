namespace PmScheduling.Core.Published

open System
open System.Collections.Generic
open PmScheduling.Core

/// Meet in the middle: a depth-first search over the large items meets a table of the small ones' sums, and the two
/// grow in turn.
[<Sealed>]
type private SumSearch(budget: Budget, sizes: int64[], limit: int64, slack: int64) =
    let largestTable = 2_000_000
    let count = sizes.Length
    let before = Array.scan (+) 0L sizes
    let negated = Array.map (~-) sizes
    let table = SumTable(sizes, limit)
    let taken = Stack<int>()
    let mutable below, belowItems = 0L, Array.empty<int>
    let mutable above, aboveItems = Int64.MaxValue, Array.empty<int>
    let mutable nodesLeft = 0L

    let improves (sum: int64) = sum > below && sum < above

    let record (sum: int64) (added: int seq) =
        let items = Seq.append taken added |> Seq.toArray

        if sum <= limit then
            below <- sum
            belowItems <- items
        else
            above <- sum
            aboveItems <- items

    let offerRange (sum: int64) (first: int) (length: int) =
        let total = sum + before[first + length] - before[first]

        if improves total then
            record total (Seq.init length ((+) first))

    let offerTable (sum: int64) =
        let floor = table.Floor(limit - sum)

        for position in floor .. min (floor + 1) (table.Length - 1) do
            if improves (sum + table.Sum position) then
                record (sum + table.Sum position) (table.Items position)

    /// The first position from `first` on at which an ascending array reaches `value`.
    let reaching (ascending: int64[]) (first: int) (value: int64) =
        BinarySearch.first first ascending.Length (fun position -> ascending[position] >= value)

    let isSettled () =
        (limit - below <= slack && above - limit - 1L <= slack) || budget.IsOver

    /// Tries the items from `first` on, on top of those taken. The search leaves `reserve` for the table to fill.
    let rec extend (reserve: int64) (sum: int64) (first: int) =
        let room = limit - sum
        let most = count - reaching before first (before[count] - room)
        let stop = if most > 1 then table.First else count
        let mutable item = reaching negated first (reserve - room)
        nodesLeft <- nodesLeft - 1L
        Heuristic.spend budget 4
        offerRange sum first 0

        // Of the items that overshoot alone, and of the sets of more than `most`, the smallest overshoot least.
        if item > first then
            offerRange sum (item - 1) 1

        if first + most < count then
            offerRange sum (count - most - 1) (most + 1)

        if most > 1 then
            offerTable sum

        while item < stop && nodesLeft > 0L && not (isSettled ()) do
            let length = min most (count - item)

            if before[item + length] - before[item] <= room then
                // The largest that are left all fit, so no other choice from here comes nearer.
                offerRange sum item length
                item <- stop
            else
                if item = first || sizes[item] <> sizes[item - 1] then
                    taken.Push item
                    extend reserve (sum + sizes[item]) (item + 1)
                    taken.Pop() |> ignore

                item <- item + 1

    /// True if the search came to its end within `nodes`.
    let search (nodes: int64) (reserve: int64) =
        nodesLeft <- nodes
        extend reserve 0L 0
        nodesLeft > 0L

    member _.Run() : int[] * int[] =
        let mutable nodes = 100L
        offerRange 0L 0 count

        while not (search nodes 0L || isSettled ()) do
            nodes <- 2L * nodes
            let mutable merged = 0L

            while merged < 30L * nodes
                  && table.First > 0
                  && table.Length < largestTable
                  && not budget.IsOver do
                table.Grow()
                merged <- merged + int64 table.Length
                Heuristic.spend budget (table.Length / 8)

            // A near fit is likeliest where the table's sums are dense, so look there first.
            for share in [ 4; 100 ] do
                search (nodes / 2L) (table.Sum(table.Length / share)) |> ignore

        belowItems, aboveItems

[<RequireQualifiedAccess>]
module internal NearestSums =
    /// The subsets whose sums are nearest to `limit`: the largest at or below it, and the smallest above it. A side is
    /// settled once it is within `slack` of its ideal. Sizes are positive and descending, and sum to more than `limit`.
    let find (budget: Budget) (sizes: int64[]) (limit: int64) (slack: int64) : int[] * int[] =
        SumSearch(budget, sizes, limit, slack).Run()
