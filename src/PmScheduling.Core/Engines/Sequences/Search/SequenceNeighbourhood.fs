namespace PmScheduling.Core.SequenceEngine

open System
open System.Numerics
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Draws random moves, and drafts them on a window's schedule.
[<Sealed>]
type internal SequenceNeighbourhood
    (model: SearchModel, moves: MoveTable<SequenceMove>, schedule: WindowSchedule, rng: Rng) =
    let machines, steps, prefixes = schedule.Machines, schedule.Steps, schedule.Prefixes
    let isRestricted = model.Flexibility < 1.0
    let isTimeless = not (model.HasWeights || model.HasReleases)
    let critical = 20
    let batchShare = 40
    let reach = 2
    let rivals = 3
    let farShare = 25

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

    let mutable source = 0
    let mutable target = 0
    let mutable work = 0

    /// The machines that the drafted move changes; the same one twice for a move within a machine.
    member _.Source: MachineSchedule = machines[source]

    member _.Target: MachineSchedule = machines[target]

    /// A machine from which more of the moves are to start, or -1.
    member val Critical: int = -1 with get, set

    /// The work since the last call.
    member _.TakeWork() : float =
        let taken = work
        work <- 0
        float taken

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Chance(percent: int) : bool = rng.Next 100 < percent

    /// 1 .. about `limit`, with each doubling of the distance as likely as the last.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Distance(limit: int) : int =
        let bits = rng.NextBits()

        let doublings =
            int (((bits &&& 0xFFFFUL) * uint64 (BitOperations.Log2(uint32 limit) + 2)) >>> 16)

        1 + (int (bits >>> 32) &&& ((1 <<< doublings) - 1))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.MayTake(machine: MachineSchedule, start: int, count: int) : bool =
        let mutable slot = if isRestricted then start else start + count

        while slot < start + count && machine.Jobs[steps[slot]].Work < infinity do
            slot <- slot + 1

        slot = start + count

    /// The first slot and the length of the batch around `slot`, or of that step alone.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.BlockAt(machine: MachineSchedule, slot: int) : struct (int * int) =
        let family = prefixes[slot + 1].State.Family
        let mutable start = slot
        let mutable stop = slot + 1

        if this.Chance batchShare then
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
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.CheapestPlace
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

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftPm(move: SequenceMove, machine: MachineSchedule, slot: int) : bool =
        let mutable at = if move.IsAddPm then machine.Last else slot

        while at < machine.Last && steps[at] <> 0 do
            at <- at + 1

        if at = machine.Last then
            machine.TakesPms
            && steps[slot] <> 0
            && schedule.DraftReplace(machine, slot, 0, slot, 0, 1)
        elif move.IsDropPm then
            schedule.DraftReplace(machine, at, 1, at, 0, 0)
        elif this.Chance 50 then
            schedule.DraftExchange(machine, at, 1, at + 1 + this.Distance(1 + at - slot), 0)
        else
            schedule.DraftExchange(machine, at - this.Distance(1 + at - slot), 0, at, 1)

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftWithin(move: SequenceMove, machine: MachineSchedule, slot: int) : bool =
        let length = machine.Last - machine.First
        let distance = this.Distance length
        let size = Math.Max(1, rng.Next 8 - 4)

        if move.IsExchange then
            let early = Math.Max(1, rng.Next 16 - 12)
            schedule.DraftExchange(machine, slot, early, slot + early + distance - 1, size)
        elif move.IsShift then
            if this.Chance 50 then
                schedule.DraftExchange(machine, slot, size, slot + size + distance, 0)
            else
                schedule.DraftExchange(machine, slot - distance, 0, slot, size)
        else
            let struct (start, count) =
                if this.Chance 50 then
                    this.BlockAt(machine, slot)
                else
                    struct (slot, Math.Min(this.Distance(length / 4 + 1), machine.Last - slot))

            let stop = start + count

            if start = machine.First || (stop < machine.Last && this.Chance 50) then
                let high = Math.Min(machine.Last, stop + distance + reach)

                stop < machine.Last
                && schedule.DraftExchange(
                    machine,
                    start,
                    count,
                    this.CheapestPlace(machine, Math.Max(stop + 1, high - 4 * reach), high, -1, 0, start, count),
                    0
                )
            else
                let low = Math.Max(machine.First, start - distance - reach)

                schedule.DraftExchange(
                    machine,
                    this.CheapestPlace(machine, low, Math.Min(start - 1, low + 4 * reach), -1, 0, start, count),
                    0,
                    start,
                    count
                )

    /// A slot of `receiver` for the step at `slot`: mostly one at about its time, and sometimes one where it is on time.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.Counterpart(giver: MachineSchedule, slot: int, receiver: MachineSchedule) : int =
        let length = receiver.Last - receiver.First

        if isTimeless then
            let mutable at = receiver.First + rng.Next(length + 1)

            // Of a few jobs, the one that loses least by changing machines.
            for _ in 1 .. (if model.HasDurations && length > 0 then rivals else 0) do
                let rival = receiver.First + rng.Next length

                if
                    at = receiver.Last
                    || giver.Jobs[steps[rival]].Work - receiver.Jobs[steps[rival]].Work < giver.Jobs[steps[at]].Work
                                                                                          - receiver.Jobs[steps[at]]
                                                                                              .Work
                then
                    at <- rival

            at
        else
            let job = &giver.Jobs[steps[slot]]

            let time =
                if model.HasSlack && job.Weight > 0.0 && this.Chance 25 then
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
                if this.Chance farShare then
                    this.Distance(1 + length) * (2 * rng.Next 2 - 1)
                else
                    rng.Next 2

            Math.Clamp(at + offset, receiver.First, receiver.Last)

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftCheapest
        (isSwap: bool, giver: MachineSchedule, slot: int, receiver: MachineSchedule, at: int)
        : bool =
        let struct (start, given) = this.BlockAt(giver, slot)

        let struct (other, taken) =
            if isSwap && at < receiver.Last then
                this.BlockAt(receiver, at)
            else
                struct (at, 0)

        this.MayTake(receiver, start, given)
        && this.MayTake(giver, other, taken)
        && (let near = if isTimeless then 16 else reach * (1 + rng.Next 2)

            let there =
                this.CheapestPlace(receiver, other - near, other + taken + near, other, taken, start, given)

            let here =
                if taken = 0 then
                    start
                else
                    this.CheapestPlace(giver, start - near, start + given + near, start, given, other, taken)

            schedule.DraftReplace(giver, start, given, here, other, taken)
            && schedule.DraftReplace(receiver, other, taken, there, start, given))

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.DraftBetween
        (move: SequenceMove, giver: MachineSchedule, slot: int, receiver: MachineSchedule, at: int)
        : bool =
        let struct (wanted, returned) =
            match move with
            | SequenceMove.Transfer -> struct (1, 0)
            | SequenceMove.SwapBlocks -> struct (1 + rng.Next 3, rng.Next 4)
            | SequenceMove.SwapLongBlocks ->
                let count = this.Distance(giver.Last - slot)
                struct (count, count + rng.Next 2)
            | SequenceMove.SwapTails -> struct (steps.Length, steps.Length)
            | _ -> struct (1, 1)

        let given = Math.Min(wanted, giver.Last - slot)
        let taken = Math.Min(returned, receiver.Last - at)
        let mutable here = slot
        let mutable there = at

        if move.IsSwapLoosely then
            let offset =
                if this.Chance 25 then
                    this.Distance(1 + receiver.Last - receiver.First) * (2 * rng.Next 2 - 1)
                else
                    0

            here <- slot + offset + rng.Next 5 - 2
            there <- at - offset + rng.Next 5 - 1

        this.MayTake(receiver, slot, given)
        && this.MayTake(giver, at, taken)
        && schedule.DraftReplace(giver, slot, given, here, at, taken)
        && schedule.DraftReplace(receiver, at, taken, there, slot, given)

    /// Drafts a random move. False if the draw was not a legal one.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Draw() : bool =
        source <-
            if this.Critical >= 0 && this.Chance critical then
                this.Critical
            else
                rng.Next machines.Length

        target <- source
        work <- work + 35
        let machine = machines[source]
        let slot = machine.First + rng.Next(machine.Last - machine.First)
        let move = moves.Draw rng

        machine.Last > machine.First
        && match move with
           | SequenceMove.AddPm
           | SequenceMove.DropPm
           | SequenceMove.ShiftPm -> this.DraftPm(move, machine, slot)
           | SequenceMove.Shift
           | SequenceMove.Exchange
           | SequenceMove.ShiftCheapest -> this.DraftWithin(move, machine, slot)
           | _ ->
               let allowed = choices[steps[slot]]

               let rank =
                   if model.HasDurations then
                       this.Distance(allowed.Length / 2 + 1) - 1
                   else
                       rng.Next(allowed.Length - 1)

               let drawn = allowed[Math.Min(rank, allowed.Length - 1)]

               target <-
                   if drawn <> source then
                       drawn
                   else
                       allowed[if model.HasDurations then (rank + 1) % allowed.Length else allowed.Length - 1]

               let receiver = machines[target]

               if target = source then
                   this.DraftWithin(SequenceMove.Shift, machine, slot)
               elif move.IsTransferCheapest || move.IsSwapCheapest then
                   this.DraftCheapest(
                       move.IsSwapCheapest,
                       machine,
                       slot,
                       receiver,
                       this.Counterpart(machine, slot, receiver)
                   )
               else
                   this.DraftBetween(move, machine, slot, receiver, this.Counterpart(machine, slot, receiver))
