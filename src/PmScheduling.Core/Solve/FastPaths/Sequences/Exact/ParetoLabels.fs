namespace PmScheduling.Core.Sequenced

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open PmScheduling.Core

/// A partial plan in a linked list. `Trail` names its last step, and `Next` is -1 at the end of the list.
[<Struct>]
type internal SubsetLabel = { At: IdealState; Trail: int; mutable Next: int }

/// For each set of placed jobs, as a bit mask, the partial plans that no other beats.
[<Sealed>]
type internal ParetoLabels() =
    let ranks = Dictionary<uint64, int>()
    let sets = ResizeArray<uint64>()
    let heads = ResizeArray<int>()
    let mutable partials = Array.zeroCreate<SubsetLabel> 64
    let mutable used = 0
    let mutable ageCost = 0.0
    let mutable comparisons = 0L

    member _.Count: int = sets.Count
    member _.Size: int = used
    member _.Comparisons: int64 = comparisons
    member _.SetAt(rank: int) : uint64 = sets[rank]
    member _.HeadAt(rank: int) : int = heads[rank]
    member _.LabelAt(index: int) : SubsetLabel = partials[index]

    /// Empties the table for use on `machine`, where age may slow work down, speed it up, or do neither.
    member _.Reset(machine: Machine) : unit =
        ranks.Clear()
        sets.Clear()
        heads.Clear()
        used <- 0
        ageCost <- if Wear.losesTime machine then float (Math.Sign(machine.Shape - 1.0)) else 0.0

    /// Adds a partial plan unless another beats it, and drops those that it beats.
    /// A unit of delay adds between `least` and `most` to the cost of the jobs that are left.
    member _.Offer(set: uint64, least: float, most: float, at: IdealState, trail: int) : bool =
        let mutable isKnown = false
        // An odd factor keeps keys distinct, and spreads them better than the default hash does.
        let slot =
            &CollectionsMarshal.GetValueRefOrAddDefault(ranks, set * 0x9E3779B97F4A7C15UL, &isKnown)

        if not isKnown then
            slot <- sets.Count
            sets.Add set
            heads.Add -1

        let rank = slot
        // The same jobs in another order give the same age but for rounding.
        let noise = 1e-14 * at.Age
        let mutable index = heads[rank]
        let mutable previous = -1
        let mutable isBeaten = false

        while index >= 0 && not isBeaten do
            let rival = &partials[index]
            let older = ageCost * (at.Age - rival.At.Age)
            comparisons <- comparisons + 1L

            if older >= -noise && IdealState.beats least most rival.At at then
                isBeaten <- true
            elif not (older <= noise && IdealState.beats least most at rival.At) then
                previous <- index
            elif previous < 0 then
                heads[rank] <- rival.Next
            else
                partials[previous].Next <- rival.Next

            index <- rival.Next

        if not isBeaten then
            if used = partials.Length then
                partials <- Array.append partials partials

            partials[used] <- { At = at; Trail = trail; Next = heads[rank] }
            heads[rank] <- used
            used <- used + 1

        not isBeaten
