namespace PmScheduling.Core.Workforce

/// An array with an undo log.
[<Sealed>]
type internal UndoableArray<'T>(items: 'T[]) =
    let saved = Array.copy items
    let changed = Array.zeroCreate<int> items.Length
    let isChanged = Array.zeroCreate<bool> items.Length
    let mutable count = 0

    member _.Items: 'T[] = items

    /// How many items have changed since `Keep` or `Undo`.
    member _.Count: int = count

    /// The index of a changed item.
    member _.Changed(position: int) : int = changed[position]

    /// What an item was at `Keep` or `Undo`, if it has changed since.
    member _.Before(index: int) : 'T = saved[index]

    member _.Touch(index: int) : unit =
        if not isChanged[index] then
            isChanged[index] <- true
            saved[index] <- items[index]
            changed[count] <- index
            count <- count + 1

    member this.Set(index: int, item: 'T) : unit =
        this.Touch index
        items[index] <- item

    member _.Keep() : unit =
        for position in 0 .. count - 1 do
            isChanged[changed[position]] <- false

        count <- 0

    member this.Undo() : unit =
        for position in 0 .. count - 1 do
            items[changed[position]] <- saved[changed[position]]

        this.Keep()
