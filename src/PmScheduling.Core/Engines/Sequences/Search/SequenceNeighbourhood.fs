namespace PmScheduling.Core.SequenceEngine

open System
open System.Numerics
open System.Runtime.CompilerServices
open PmScheduling.Core

/// The tracks of one window, and the moves between them: draw one, price it, and perhaps apply it.
[<Sealed>]
type internal SequenceNeighbourhood
    (instance: SequenceInstance, stretches: MachineWindow[], finishWeight: float, rng: Rng) =
    let room = 2 * (stretches |> Array.maxBy _.Items.Length).Items.Length + 16

    // Slot 0 holds a PM for the moves that add one.
    let steps = Array.create (1 + stretches.Length * (room + 1)) (WeightedJob.pm ())
    let marks = Array.zeroCreate<PrefixState> steps.Length

    let tracks =
        stretches
        |> Array.mapi (fun rank stretch ->
            let track =
                MachineSchedule(stretch, steps, marks, 1 + rank * (room + 1), room, finishWeight, instance.Opening)

            track.Load(instance, stretch.Items)
            track)

    let isLinear = SequenceInstance.isLinear instance
    let hasPms = tracks |> Array.exists _.TakesPms

    let mustCheck =
        instance.IsRestricted || (hasPms && not (tracks |> Array.forall _.TakesPms))

    // The tracks that the drafted move changes; the same one twice for a move within a track.
    let mutable one = 0
    let mutable other = 0

    member _.Tracks: MachineSchedule[] = tracks
    member _.Steps: WeightedJob[] = steps

    /// 1 .. about `limit`, with each doubling of the distance as likely as the last.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Distance(limit: int) : int =
        let bits = rng.NextBits()

        let doublings =
            int (((bits &&& 0xFFFFUL) * uint64 (BitOperations.Log2(uint32 limit) + 2)) >>> 16)

        1 + (int (bits >>> 32) &&& ((1 <<< doublings) - 1))

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.MayTake(track: MachineSchedule, start: int, stop: int) : bool =
        let mutable slot = start

        while slot < stop
              && (if steps[slot].Item = Step.Pm then
                      track.TakesPms
                  else
                      Job.mayRunOn track.Index instance.Problem.Jobs[steps[slot].Item]) do
            slot <- slot + 1

        slot = stop

    /// Adds a PM at `slot`, or drops or shifts the next one.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftPm(track: MachineSchedule, slot: int, bits: int) : bool =
        let mutable at = slot

        while bits &&& 3 <> 0 && at < track.Last && steps[at].Item <> Step.Pm do
            at <- at + 1

        if bits &&& 3 = 0 || at = track.Last then
            track.Keep slot
            track.Append(0, 1)
            track.Append(slot, track.Last)
            track.TakesPms && steps[slot].Item <> Step.Pm && marks[slot].Age > 0.0
        elif bits &&& 3 = 1 then
            track.Keep at
            track.Append(at + 1, track.Last)
            true
        else
            let distance = this.Distance(1 + at - slot)

            if bits &&& 3 = 2 then
                this.DraftExchange(track, at, 1, at + 1 + distance, 0)
            else
                this.DraftExchange(track, at - distance, 0, at, 1)

    /// Exchanges two blocks of one track. With one of them empty, that moves the other.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.DraftExchange
        (track: MachineSchedule, early: int, earlyCount: int, late: int, lateCount: int)
        : bool =
        track.Keep early
        track.Append(late, late + lateCount)
        track.Append(early + earlyCount, late)
        track.Append(early, early + earlyCount)
        track.Append(late + lateCount, track.Last)
        early >= track.First && late + lateCount <= track.Last

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftWithin(track: MachineSchedule, slot: int, bits: int) : bool =
        let distance = this.Distance(track.Last - track.First)
        let size = if bits &&& 0x18 = 0 then 2 + ((bits >>> 5) &&& 1) else 1

        match bits &&& 7 with
        | 0
        | 1 -> this.DraftExchange(track, slot, size, slot + size + distance, 0)
        | 2
        | 3 -> this.DraftExchange(track, slot - distance, 0, slot, size)
        | 4 -> this.DraftExchange(track, slot, size, slot + size + distance - 1, 1 + ((bits >>> 6) &&& 1))
        | _ -> this.DraftExchange(track, slot, 1, slot + distance, size)

    /// Takes `count` steps out at `slot`, and puts the range `start` .. `stop` in, `offset` steps from there.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.DraftReplace
        (track: MachineSchedule, slot: int, count: int, offset: int, start: int, stop: int)
        : unit =
        if offset < 0 then
            let at = Math.Max(track.First, slot + offset)
            track.Keep at
            track.Append(start, stop)
            track.Append(at, slot)
            track.Append(slot + count, track.Last)
        else
            let at = Math.Min(track.Last, slot + count + offset)
            track.Keep slot
            track.Append(slot + count, at)
            track.Append(start, stop)
            track.Append(at, track.Last)

    /// Exchanges blocks, or whole tails, that run at about the same time on two tracks.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftBetween(source: MachineSchedule, slot: int, target: MachineSchedule, bits: int) : bool =
        let step = &steps[slot]

        // Some moves aim for the job's last start that is on time, or for its release.
        let time =
            if bits &&& 0x3000 = 0 && not isLinear && step.Item <> Step.Pm then
                Double.MaxNative(step.Release, step.Due - step.Duration)
            else
                marks[slot].Clock

        let mutable at =
            target.First
            + (slot - source.First) * (target.Last - target.First)
              / (source.Last - source.First)

        while at < target.Last && marks[at].Clock < time do
            at <- at + 1

        while at > target.First && marks[at].Clock > time do
            at <- at - 1

        let kind = bits &&& 15

        let distance =
            if bits &&& 0x30 = 0 then
                this.Distance(1 + target.Last - target.First)
            else
                (bits >>> 6) &&& 1

        at <- Math.Clamp((if bits &&& 0xB0 = 0x80 then at - distance else at + distance), target.First, target.Last)

        let mutable given = 1
        let mutable taken = if kind < 3 then 0 else 1

        if kind = 15 then
            given <- room
            taken <- room
        elif kind = 14 then
            given <- this.Distance(source.Last - slot)
            taken <- given + ((bits >>> 8) &&& 1)
        elif kind >= 11 then
            given <- 1 + ((bits >>> 8) &&& 1) + ((bits >>> 9) &&& 1)
            taken <- (bits >>> 10) &&& 3

        given <- Math.Min(given, source.Last - slot)
        taken <- Math.Min(taken, target.Last - at)

        // Some swaps put each job where the other's machine was busy at its own old time, or near there.
        let isLoose = kind >= 8 && kind < 11

        let offset =
            if distance > 1 then
                (if bits &&& 0x80 = 0 then distance else -distance)
            else
                ((bits >>> 8) &&& 3) - 2

        let back = if distance > 1 then -offset else ((bits >>> 10) &&& 3) - 1
        this.DraftReplace(source, slot, given, (if isLoose then offset else 0), at, at + taken)
        this.DraftReplace(target, at, taken, (if isLoose then back else 0), slot, slot + given)

        target.DraftFits
        && (not mustCheck
            || (this.MayTake(target, slot, slot + given) && this.MayTake(source, at, at + taken)))

    /// Drafts a random move, with each choice made by its own few bits of one draw. False if the draw was not a legal one.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Draw() : bool =
        let bits = rng.NextBits()
        one <- int (((bits &&& 0xFFFFUL) * uint64 tracks.Length) >>> 16)
        other <- one
        let track = tracks[one]

        let slot =
            track.First
            + int ((((bits >>> 16) &&& 0xFFFFUL) * uint64 (track.Last - track.First)) >>> 16)

        let kind = int (bits >>> 32) &&& 15
        let details = int (bits >>> 36) &&& 0x3FFF

        let isLegal =
            if track.Last = track.First then
                false
            elif kind = 0 && hasPms then
                this.DraftPm(track, slot, details)
            elif kind < 6 || tracks.Length = 1 then
                this.DraftWithin(track, slot, details)
            else
                let drawn = int (((bits >>> 50) * uint64 (tracks.Length - 1)) >>> 14)
                other <- if drawn >= one then drawn + 1 else drawn
                this.DraftBetween(track, slot, tracks[other], details)

        isLegal && track.DraftFits

    /// What the drafted move adds to the cost. Where that is above `limit`, the result is only some value above `limit`.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Change(limit: float) : float =
        let first = tracks[one]
        let second = tracks[other]
        let mutable firstChange = first.Price(false, infinity) - first.Cost

        let mutable secondChange =
            if one = other then 0.0 else second.Price(false, infinity) - second.Cost

        if not isLinear && firstChange + secondChange <= limit then
            firstChange <- first.Price(true, limit - firstChange - secondChange) - first.Cost

            if one <> other && firstChange + secondChange <= limit then
                secondChange <- second.Price(true, limit - firstChange - secondChange) - second.Cost

        firstChange + secondChange

    /// Applies the drafted move, and returns what it added to the cost.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Apply() : float =
        let first = tracks[one]
        let second = tracks[other]
        let before = first.Cost + second.Cost
        first.Stage()

        if one <> other then
            second.Stage()
            second.Commit()

        first.Commit()
        (first.Cost + second.Cost - before) * (if one = other then 0.5 else 1.0)
