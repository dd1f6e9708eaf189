namespace PmScheduling.Core.Published

open System
open PmScheduling.Core

/// Every distinct sum of the items from `First` on, ascending, up to the first that exceeds `limit`.
/// It starts with no item, and takes them in from the end of `sizes`.
[<Sealed>]
type internal SumTable(sizes: int64[], limit: int64) =
    let mutable first = sizes.Length
    let mutable length = 1
    let mutable sums = [| 0L |]
    // The item whose arrival made each sum. The rest of that sum was in the table before.
    let mutable makers = [| -1 |]
    let mutable spareSums = Array.empty<int64>
    let mutable spareMakers = Array.empty<int>

    member _.First: int = first
    member _.Length: int = length
    member _.Sum(position: int) : int64 = sums[position]

    /// The position of the largest sum that is at most `room`.
    member _.Floor(room: int64) : int =
        BinarySearch.first 0 length (fun position -> sums[position] > room) - 1

    member this.Items(position: int) : int list =
        if position = 0 then
            []
        else
            makers[position]
            :: this.Items(this.Floor(sums[position] - sizes[makers[position]]))

    /// Merges the sums without the next item with those that have it.
    member _.Grow() : unit =
        if spareSums.Length < 2 * length then
            spareSums <- GC.AllocateUninitializedArray(3 * length)
            spareMakers <- GC.AllocateUninitializedArray(3 * length)

        first <- first - 1
        let size, oldSums, oldMakers = sizes[first], sums, makers
        let newSums, newMakers = spareSums, spareMakers
        let mutable without = 0
        let mutable within = 0
        let mutable count = 0
        let mutable last = 0L

        while within < length && last <= limit do
            let raised = oldSums[within] + size

            if without < length && oldSums[without] <= raised then
                last <- oldSums[without]
                newMakers[count] <- oldMakers[without]
                without <- without + 1
            else
                last <- raised
                newMakers[count] <- first

            if last = raised then
                within <- within + 1

            newSums[count] <- last
            count <- count + 1

        sums <- newSums
        makers <- newMakers
        spareSums <- oldSums
        spareMakers <- oldMakers
        length <- count
