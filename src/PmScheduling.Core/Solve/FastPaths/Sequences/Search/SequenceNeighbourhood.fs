namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// Draws random moves, and drafts them on a window's schedule.
[<Sealed>]
type internal SequenceNeighbourhood
    (model: SearchModel, moves: MoveTable<SequenceMove>, schedule: WindowSchedule, rng: Rng) =
    // How far either side of a slot the cheapest place is looked for.
    let reach = 2

    let machines, steps = schedule.Machines, schedule.Steps
    let pick = SlotPicker(model, schedule, rng)

    let mutable source = 0
    let mutable target = 0

    /// The machines that the drafted move changes; the same one twice for a move within a machine.
    member _.Source: MachineSchedule = machines[source]

    member _.Target: MachineSchedule = machines[target]

    /// The work of the last `draws` draws.
    member _.TakeWork(draws: int) : float = pick.TakeWork() + 35.0 * float draws

    /// A machine from which more of the moves are to start, or -1.
    member val Critical: int = -1 with get, set

    member private _.DraftPm(move: SequenceMove, machine: MachineSchedule, slot: int) : bool =
        let mutable at = if move.IsAddPm then machine.Last else slot

        while at < machine.Last && steps[at] <> 0 do
            at <- at + 1

        if at = machine.Last then
            machine.TakesPms
            && steps[slot] <> 0
            && schedule.DraftReplace(machine, slot, 0, slot, 0, 1)
        elif move.IsDropPm then
            schedule.DraftReplace(machine, at, 1, at, 0, 0)
        elif pick.Chance 50 then
            schedule.DraftExchange(machine, at, 1, at + 1 + pick.Distance(1 + at - slot), 0)
        else
            schedule.DraftExchange(machine, at - pick.Distance(1 + at - slot), 0, at, 1)

    member private _.DraftWithin(move: SequenceMove, machine: MachineSchedule, slot: int) : bool =
        let length = machine.Last - machine.First
        let distance = pick.Distance length
        let size = Math.Max(1, rng.Next 8 - 4)

        if move.IsExchange then
            let early = Math.Max(1, rng.Next 16 - 12)
            schedule.DraftExchange(machine, slot, early, slot + early + distance - 1, size)
        elif move.IsShift then
            if pick.Chance 50 then
                schedule.DraftExchange(machine, slot, size, slot + size + distance, 0)
            else
                schedule.DraftExchange(machine, slot - distance, 0, slot, size)
        else
            let struct (start, count) =
                if pick.Chance 50 then
                    pick.BlockAt(machine, slot)
                else
                    struct (slot, Math.Min(pick.Distance(length / 4 + 1), machine.Last - slot))

            let stop = start + count

            if start = machine.First || (stop < machine.Last && pick.Chance 50) then
                let high = Math.Min(machine.Last, stop + distance + reach)

                stop < machine.Last
                && schedule.DraftExchange(
                    machine,
                    start,
                    count,
                    pick.CheapestPlace(machine, Math.Max(stop + 1, high - 4 * reach), high, -1, 0, start, count),
                    0
                )
            else
                let low = Math.Max(machine.First, start - distance - reach)

                schedule.DraftExchange(
                    machine,
                    pick.CheapestPlace(machine, low, Math.Min(start - 1, low + 4 * reach), -1, 0, start, count),
                    0,
                    start,
                    count
                )

    member private _.DraftCheapest
        (isSwap: bool, giver: MachineSchedule, slot: int, receiver: MachineSchedule, at: int)
        : bool =
        let struct (start, given) = pick.BlockAt(giver, slot)

        let struct (other, taken) =
            if isSwap && at < receiver.Last then
                pick.BlockAt(receiver, at)
            else
                struct (at, 0)

        pick.MayTake(receiver, start, given)
        && pick.MayTake(giver, other, taken)
        && (let near = if pick.IsTimeless then 16 else reach * (1 + rng.Next 2)

            let there =
                pick.CheapestPlace(receiver, other - near, other + taken + near, other, taken, start, given)

            let here =
                if taken = 0 then
                    start
                else
                    pick.CheapestPlace(giver, start - near, start + given + near, start, given, other, taken)

            schedule.DraftReplace(giver, start, given, here, other, taken)
            && schedule.DraftReplace(receiver, other, taken, there, start, given))

    member private _.DraftBetween
        (move: SequenceMove, giver: MachineSchedule, slot: int, receiver: MachineSchedule, at: int)
        : bool =
        let struct (wanted, returned) =
            match move with
            | SequenceMove.Transfer -> struct (1, 0)
            | SequenceMove.SwapBlocks -> struct (1 + rng.Next 3, rng.Next 4)
            | SequenceMove.SwapLongBlocks ->
                let count = pick.Distance(giver.Last - slot)
                struct (count, count + rng.Next 2)
            | SequenceMove.SwapTails -> struct (steps.Length, steps.Length)
            | _ -> struct (1, 1)

        // In some loose swaps the two jobs run far apart, and each keeps about its own time.
        let apart =
            if move.IsSwapLoosely && pick.Chance Tuning.Moves.far then
                pick.Distance(1 + receiver.Last - receiver.First) * (2 * rng.Next 2 - 1)
            else
                0

        let other = Math.Clamp(at + apart, receiver.First, receiver.Last)
        let given = Math.Min(wanted, giver.Last - slot)
        let taken = Math.Min(returned, receiver.Last - other)
        let here = if move.IsSwapLoosely then slot + apart + rng.Next 5 - 2 else slot
        let there = if move.IsSwapLoosely then at + rng.Next 4 - 1 else at

        pick.MayTake(receiver, slot, given)
        && pick.MayTake(giver, other, taken)
        && schedule.DraftReplace(giver, slot, given, here, other, taken)
        && schedule.DraftReplace(receiver, other, taken, there, slot, given)

    /// Drafts a random move. False if the draw was not a legal one.
    member this.Draw() : bool =
        source <-
            if this.Critical >= 0 && pick.Chance Tuning.Moves.fromLatest then
                this.Critical
            else
                rng.Next machines.Length

        target <- source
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
               target <- pick.OtherMachine(steps[slot], source)
               let receiver = machines[target]

               if target = source then
                   this.DraftWithin(SequenceMove.Shift, machine, slot)
               elif move.IsTransferCheapest || move.IsSwapCheapest then
                   this.DraftCheapest(
                       move.IsSwapCheapest,
                       machine,
                       slot,
                       receiver,
                       pick.Counterpart(machine, slot, receiver)
                   )
               else
                   this.DraftBetween(move, machine, slot, receiver, pick.Counterpart(machine, slot, receiver))
