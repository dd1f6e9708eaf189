namespace PmScheduling.Core.General

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// One step leaves its position, goes to a new one, or both.
[<Struct; NoEquality; NoComparison>]
type internal StepChange =
    {
        /// Its position, or -1 for a new task.
        Source: int
        /// Where it goes, as a fraction between two positions. Infinite for a task that is taken out.
        Key: float
        Item: int
        Asset: int
    }

/// A few changes to a list, which together are one move.
[<Sealed>]
type internal ListEdit(capacity: int) =
    static let mostChanges = 48

    let changes = Array.zeroCreate<StepChange> mostChanges
    let changeAt = Array.create capacity -1
    let mutable count = 0

    /// Keys this far apart keep all the changes of an edit between two positions.
    static member inline Tight: float = 1.0 / 256.0

    member _.Changes: StepChange[] = changes
    member _.Count: int = count
    member _.IsFull: bool = count = changes.Length

    member _.Moves(position: int) : bool = changeAt[position] >= 0

    /// Where the step at `position` will stand.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.KeyOf(position: int) : float =
        if changeAt[position] < 0 then
            float position
        else
            changes[changeAt[position]].Key

    member _.Clear() : unit =
        for index in 0 .. count - 1 do
            if changes[index].Source >= 0 then
                changeAt[changes[index].Source] <- -1

        count <- 0

    /// Does nothing if the edit is full, or changes that step already.
    member this.Put(source: int, key: float, item: int, asset: int) : unit =
        if not this.IsFull && (source < 0 || changeAt[source] < 0) then
            changes[count] <- { Source = source; Key = key; Item = item; Asset = asset }

            if source >= 0 then
                changeAt[source] <- count

            count <- count + 1

    /// Sorts the changes by key, and gives the positions that they span in a list of `length` steps, the last excluded.
    member _.Arrange(length: int) : struct (int * int) =
        let mutable first = length
        let mutable until = 0

        for index in 0 .. count - 1 do
            let change = changes[index]
            let mutable place = index

            while place > 0 && changes[place - 1].Key > change.Key do
                changes[place] <- changes[place - 1]
                place <- place - 1

            changes[place] <- change

            if change.Source >= 0 then
                first <- min first change.Source
                until <- max until (change.Source + 1)

            if change.Key < infinity then
                let before = Math.Clamp(int (Math.Floor change.Key) + 1, 0, length)
                first <- min first before
                until <- max until before

        for index in 0 .. count - 1 do
            if changes[index].Source >= 0 then
                changeAt[changes[index].Source] <- index

        struct (first, until)
