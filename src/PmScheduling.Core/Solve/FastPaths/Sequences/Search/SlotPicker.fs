namespace PmScheduling.Core.Sequenced

open System
open System.Numerics
open System.Runtime.CompilerServices
open PmScheduling.Core

/// The biased random choices that moves are made of: distances, blocks, machines and places.
[<Sealed>]
type internal SlotPicker(model: SearchModel, schedule: WindowSchedule, rng: Rng) =
    let machines, steps, prefixes = schedule.Machines, schedule.Steps, schedule.Prefixes
    let isRestricted = model.Flexibility < 1.0
    let isTimeless = not (model.HasWeights || model.HasReleases)

    // The machines that may run each job, those that suit it best first. A PM may go anywhere.
    let choices =
        let all = Array.init machines.Length id

        let typical =
            machines
            |> Array.map (fun machine ->
                let works =
                    if model.HasDurations then
                        machine.Jobs |> Array.map _.Work |> Array.filter Double.IsFinite
                    else
                        [| 1.0 |]

                Array.average works + 1e-300)

        Array.init machines[0].Jobs.Length (fun step ->
            let allowed =
                if isRestricted then
                    all |> Array.filter (fun rank -> machines[rank].Jobs[step].Work < infinity)
                else
                    all

            if model.HasDurations then
                allowed
                |> Array.sortBy (fun rank -> machines[rank].Jobs[step].Work / typical[rank], rank)
            else
                allowed)

    let mutable work = 0

    /// True if it does not matter when a job runs.
    member _.IsTimeless: bool = isTimeless

    /// The work since the last call.
    member _.TakeWork() : float =
        let taken = work
        work <- 0
        float taken

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Chance(percent: int) : bool = rng.Next 100 < percent

    /// 1 .. about `limit`, with each doubling of the distance as likely as the last.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Distance(limit: int) : int =
        let bits = rng.NextBits()

        let doublings =
            int (((bits &&& 0xFFFFUL) * uint64 (BitOperations.Log2(uint32 limit) + 2)) >>> 16)

        1 + (int (bits >>> 32) &&& ((1 <<< doublings) - 1))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.MayTake(machine: MachineSchedule, start: int, count: int) : bool =
        let mutable slot = if isRestricted then start else start + count

        while slot < start + count && machine.Jobs[steps[slot]].Work < infinity do
            slot <- slot + 1

        slot = start + count

    /// The first slot and the length of the batch around `slot`, or of that step alone.
    member this.BlockAt(machine: MachineSchedule, slot: int) : struct (int * int) =
        let family = prefixes[slot + 1].State.Family
        let mutable start = slot
        let mutable stop = slot + 1

        if this.Chance Tuning.Moves.wholeBatch then
            while start > machine.First
                  && prefixes[start].State.Family = family
                  && stop - start < 16 do
                start <- start - 1

            while stop < machine.Last
                  && prefixes[stop + 1].State.Family = family
                  && stop - start < 32 do
                stop <- stop + 1

        struct (start, stop - start)

    /// The slot in `low` .. `high` before which the block at `start` adds the least changeover, once `count` steps have
    /// gone from `slot`.
    member _.CheapestPlace
        (machine: MachineSchedule, low: int, high: int, slot: int, count: int, start: int, added: int)
        : int =
        let changeovers = machine.Changeovers
        let head = prefixes[start + 1].State.Family
        let tail = prefixes[start + added].State.Family
        let stop = Math.Min(high, machine.Last)
        let tie = if rng.Next 2 = 0 then 1e-9 else -1e-9
        let mutable at = Math.Max(low, machine.First)
        let mutable chosen = at
        let mutable least = infinity
        work <- work + 10 + 4 * (stop - at)

        while at <= stop do
            let next = if at = slot then slot + count else at
            let before = prefixes[at].State.Family

            let after =
                if next < machine.Last then prefixes[next + 1].State.Family else Family.Absent

            let rise =
                changeovers.Time(before, head) + changeovers.Time(tail, after)
                - changeovers.Time(before, after)

            if rise < least + tie then
                least <- rise
                chosen <- at

            at <- next + 1

        chosen

    /// A slot of `receiver` for the step at `slot`: mostly one at about its time, and sometimes one where it is on time.
    member this.Counterpart(giver: MachineSchedule, slot: int, receiver: MachineSchedule) : int =
        let length = receiver.Last - receiver.First

        if isTimeless then
            let mutable at = receiver.First + rng.Next(length + 1)

            let inline loss (place: int) =
                giver.Jobs[steps[place]].Work - receiver.Jobs[steps[place]].Work

            // Of a few jobs, the one that loses least by changing machines.
            for _ in 1 .. (if model.HasDurations && length > 0 then 3 else 0) do
                let rival = receiver.First + rng.Next length

                if at = receiver.Last || loss rival < loss at then
                    at <- rival

            at
        else
            let job = &giver.Jobs[steps[slot]]

            let time =
                if model.HasSlack && job.Weight > 0.0 && this.Chance Tuning.Moves.onTime then
                    Double.MaxNative(
                        job.ReleaseClock,
                        job.DueClock
                        - (prefixes[slot + 1].Clock
                           - Double.MaxNative(prefixes[slot].Clock, job.ReleaseClock))
                    )
                else
                    prefixes[slot].Clock

            let mutable at =
                receiver.First + (slot - giver.First) * length / (giver.Last - giver.First)

            while at < receiver.Last && prefixes[at].Clock < time do
                at <- at + 1

            while at > receiver.First && prefixes[at].Clock > time do
                at <- at - 1

            let offset =
                if this.Chance Tuning.Moves.far then
                    this.Distance(1 + length) * (2 * rng.Next 2 - 1)
                else
                    rng.Next 2

            Math.Clamp(at + offset, receiver.First, receiver.Last)

    /// A machine that may run the step, and is not `own` unless no other may. Where work differs, mostly a quick one.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.OtherMachine(step: int, own: int) : int =
        let allowed = choices[step]
        let last = allowed.Length - 1

        let rank =
            if model.HasDurations then
                Math.Min(last, this.Distance(allowed.Length / 2 + 1) - 1)
            else
                rng.Next last

        if allowed[rank] <> own then allowed[rank]
        elif model.HasDurations then allowed[(rank + 1) % allowed.Length]
        else allowed[last]
