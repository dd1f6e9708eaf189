namespace PmScheduling.Core.Runs

open System
open System.Numerics

/// The knapsack inside the packing program: the most valuable set of jobs for each capacity up to `top`.
/// Items are whole lengths in ascending order, and prices are whole numbers, so that its answers are exact.
[<Sealed>]
type internal KnapsackTable(lengths: int[], top: int) =
    // Row i is about the items before i. A set's longest item leaves the others at most `top` minus its length,
    // so rows get shorter, and an item over half of `top` adds nothing to the row before it.
    let rows =
        let built = Array.zeroCreate<int[]> lengths.Length

        for item in 0 .. lengths.Length - 1 do
            built[item] <-
                if item > 0 && lengths[item - 1] + lengths[item] > top then
                    built[item - 1]
                else
                    Array.zeroCreate (top - lengths[item] + 1)

        built

    let prices = Array.zeroCreate<int> lengths.Length

    /// The entries that a table for these items would hold.
    static member Cells(lengths: int[], top: int) : int64 =
        lengths
        |> Array.sumBy (fun length -> if 2 * length <= top then int64 (top - length) else 1L)

    member _.Fill(priceOf: int -> int) : unit =
        for item in 0 .. lengths.Length - 1 do
            prices[item] <- priceOf item

        for item in 1 .. lengths.Length - 1 do
            let before, row = rows[item - 1], rows[item]
            let length, price = lengths[item - 1], prices[item - 1]

            if not (obj.ReferenceEquals(before, row)) then
                Array.Copy(before, row, length)
                let mutable room = length

                while room + Vector<int>.Count <= row.Length do
                    Vector
                        .Max(Vector<int>(before, room), Vector<int>(before, room - length) + Vector<int> price)
                        .CopyTo(row, room)

                    room <- room + Vector<int>.Count

                for rest in room .. row.Length - 1 do
                    row[rest] <- Math.Max(before[rest], before[rest - length] + price)

    /// The value of the best set within `capacity` whose longest item is `item`.
    member _.Value(item: int, capacity: int) : int =
        if lengths[item] > capacity then
            0
        else
            prices[item] + rows[item][capacity - lengths[item]]

    /// The items of that set, from the longest down.
    member _.Set(item: int, capacity: int) : int[] =
        let set = ResizeArray [ item ]
        let mutable room = capacity - lengths[item]

        for later in item .. -1 .. 1 do
            if rows[later][room] > rows[later - 1][room] then
                set.Add(later - 1)
                room <- room - lengths[later - 1]

        set.ToArray()
