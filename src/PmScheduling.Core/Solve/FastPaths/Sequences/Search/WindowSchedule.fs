namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// The machines of one window, and a change to one or two of them: draft it, price it, and perhaps apply it.
[<Sealed>]
type internal WindowSchedule(model: SearchModel, windows: MachineWindow[]) =
    let room = 2 * (windows |> Array.maxBy _.Items.Length).Items.Length + 16

    let items =
        Array.append [| Item.Pm |] (windows |> Array.collect (fun window -> Item.jobsOf window.Items))

    // Slot 0 holds a PM for the moves that add one.
    let steps = Array.zeroCreate<int> (1 + windows.Length * (room + 1))
    let prefixes = Array.zeroCreate<Prefix> steps.Length

    let machines =
        windows
        |> Array.mapi (fun rank window ->
            MachineSchedule(
                model,
                window,
                OpenTimeStep(model, window.Index, items),
                steps,
                prefixes,
                1 + rank * (room + 1),
                room
            ))

    let savedSteps = Array.zeroCreate<int> steps.Length
    let savedLasts = Array.zeroCreate<int> machines.Length

    do
        let mutable numbered = 0

        for rank in 0 .. machines.Length - 1 do
            let loaded = Array.zeroCreate<int> windows[rank].Items.Length

            for place in 0 .. loaded.Length - 1 do
                if windows[rank].Items[place] <> Item.Pm then
                    numbered <- numbered + 1
                    loaded[place] <- numbered

            machines[rank].Load loaded

    member _.Machines: MachineSchedule[] = machines

    /// The step in each slot: 0 for a PM, or an index into each machine's `Jobs`.
    member _.Steps: int[] = steps

    member _.Prefixes: Prefix[] = prefixes

    /// Exchanges two blocks of one machine. With one of them empty, that moves the other. False if they do not fit.
    member _.DraftExchange(machine: MachineSchedule, early: int, earlyCount: int, late: int, lateCount: int) : bool =
        machine.Keep early
        machine.Append(late, late + lateCount)
        machine.Append(early + earlyCount, late)
        machine.Append(early, early + earlyCount)
        machine.Append(late + lateCount, machine.Last)
        early >= machine.First && late + lateCount <= machine.Last

    /// Takes `count` steps out at `slot`, and puts `added` steps from `start` in before `at`. False if they do not fit.
    member _.DraftReplace(machine: MachineSchedule, slot: int, count: int, at: int, start: int, added: int) : bool =
        if at < slot && count > 0 then
            let early = Math.Max(machine.First, at)
            machine.Keep early
            machine.Append(start, start + added)
            machine.Append(early, slot)
            machine.Append(slot + count, machine.Last)
        else
            let late =
                Math.Clamp(at, (if count > 0 then slot + count else machine.First), machine.Last)

            machine.Keep(if count > 0 then slot else late)
            machine.Append((if count > 0 then slot + count else late), late)
            machine.Append(start, start + added)
            machine.Append(late, machine.Last)

        machine.DraftFits

    /// What the drafts of two machines, or of one given twice, add to the cost. Where that is above `limit`, the result
    /// is only some value above `limit`.
    member _.Change(first: MachineSchedule, second: MachineSchedule, limit: float) : float =
        let isPair = not (Object.ReferenceEquals(first, second))
        let mutable firstChange = first.Price(false, infinity) - first.Cost

        let mutable secondChange =
            if isPair then second.Price(false, infinity) - second.Cost else 0.0

        if firstChange + secondChange <= limit then
            if isPair && not second.IsExact then
                secondChange <- second.Price(true, limit - firstChange - secondChange) - second.Cost

            if not first.IsExact && firstChange + secondChange <= limit then
                firstChange <- first.Price(true, limit - firstChange - secondChange) - first.Cost

        firstChange + secondChange

    /// Applies the drafts, and returns what they added to the cost.
    member _.Apply(first: MachineSchedule, second: MachineSchedule) : float =
        let isPair = not (Object.ReferenceEquals(first, second))
        let before = first.Cost + second.Cost
        first.Stage()

        if isPair then
            second.Stage()
            second.Commit()

        first.Commit()
        (first.Cost + second.Cost - before) * (if isPair then 1.0 else 0.5)

    /// Remembers the present steps.
    member _.Save() : unit =
        for rank in 0 .. machines.Length - 1 do
            savedLasts[rank] <- machines[rank].Last

            Array.Copy(
                steps,
                machines[rank].First,
                savedSteps,
                machines[rank].First,
                savedLasts[rank] - machines[rank].First
            )

    /// Each machine's jobs and PMs at the last `Save`, those that `MaxAge` requires among them.
    member _.Saved: int[][] =
        windows
        |> Array.mapi (fun rank window ->
            savedSteps[machines[rank].First .. savedLasts[rank] - 1]
            |> Array.map (Array.get items)
            |> SearchModel.withRequiredPms model.Problem window.Index window.Start)
