namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A job in its place, with the changeover before it.
[<Struct>]
type internal Placed = { Job: int; Family: int; Changeover: float }

/// The jobs of one machine of a `LoadShop`, in order.
[<Sealed>]
type internal MachineLoad(price: LoadPrice, families: int[]) =
    let changeovers = price.Changeovers
    let lengths = price.Lengths

    // A place without a job follows the last.
    let order =
        Array.create lengths.Length { Job = 0; Family = Family.Absent; Changeover = 0.0 }

    let saved = Array.copy order
    let mutable count = 0
    let mutable load = 0.0
    let mutable savedCount = 0
    let mutable savedLoad = 0.0

    member _.Count: int = count
    member _.Price: LoadPrice = price
    member _.Order: int[] = Array.init count (fun place -> order[place].Job)
    member _.Finish: float = price.Finish((count = 0), load)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.CostWith(added: float) : float = price.Of(load + added)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.FamilyBefore(place: int) : int =
        if place > 0 then order[place - 1].Family else price.FirstFamily

    /// The place other than `skipped` where the job adds the least changeover, and that time. The place is -1 unless it adds less than `most`.
    member this.CheapestPlace(job: int, skipped: int, most: float) : struct (int * float) =
        let family = families[job]
        let mutable least = most
        let mutable chosen = -1

        for place in 0..count do
            // The times from a family lie together in memory, and rule out most places.
            let next = &order[place]
            let leaving = changeovers.Time(family, next.Family) - next.Changeover

            if leaving < least then
                let detour = leaving + changeovers.Time(this.FamilyBefore place, family)

                if detour < least && place <> skipped then
                    least <- detour
                    chosen <- place

        struct (chosen, least)

    /// Sets the changeover at `place` from the job that is now before it.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.Join(place: int) : unit =
        let next = order[place]
        let changeover = changeovers.Time(this.FamilyBefore place, next.Family)
        load <- load + (changeover - next.Changeover)
        order[place] <- { next with Changeover = changeover }

    member this.Insert(place: int, job: int) : unit =
        count <- count + 1
        order.AsSpan(place, count - place).CopyTo(order.AsSpan(place + 1))
        order[place] <- { Job = job; Family = families[job]; Changeover = 0.0 }
        load <- load + lengths[job]
        this.Join place
        this.Join(place + 1)

    /// Takes out `length` jobs from `place` on, and writes them to `taken` from `first` on.
    member this.Remove(place: int, length: int, taken: int[], first: int) : unit =
        for rank in 0 .. length - 1 do
            let gone = &order[place + rank]
            load <- load - (lengths[gone.Job] + gone.Changeover)
            taken[first + rank] <- gone.Job

        count <- count - length
        order.AsSpan(place + length, count + 1 - place).CopyTo(order.AsSpan place)
        this.Join place

    member _.Save() : unit =
        order.AsSpan(0, count + 1).CopyTo(saved.AsSpan())
        savedCount <- count
        savedLoad <- load

    member _.Restore() : unit =
        saved.AsSpan(0, savedCount + 1).CopyTo(order.AsSpan())
        count <- savedCount
        load <- savedLoad
