namespace PmScheduling.Core.Coupled

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A timed list of steps, with checkpoints from which to time an edit of it. Jobs come after those that they follow.
[<Sealed>]
type internal StepList(shop: CoupledShop) =
    let problem = shop.Problem
    let machineCount = problem.Machines.Length
    let capacity = 2 * problem.Jobs.Length + machineCount + 1
    let timer = ListTimer(shop, capacity)
    let steps = Array.zeroCreate<ListStep> capacity
    let machineAt = Array.zeroCreate<int> capacity
    let positions = Array.create problem.Jobs.Length -1

    // A checkpoint costs about as much to copy as the steps between two of them cost to replay.
    let spacing = 8 + (5 * machineCount + Array.last shop.FirstPlace) / 16
    let checkpoints = ResizeArray [ Checkpoint shop ]
    let last = Checkpoint shop
    let mutable count = 0
    let mutable trialFrom = 0
    let mutable work = 0.0

    member _.Capacity: int = capacity
    member _.Count: int = count
    member _.Steps: ListStep[] = steps

    /// Each job's position.
    member _.Positions: int[] = positions

    /// The shop after the last step.
    member _.Last: Checkpoint = last

    /// The shop after the last step of a trial.
    member _.TrialLast: Checkpoint = timer.Front

    /// The work done so far, in the unit of `Budget`.
    member _.Work: float = work

    member _.ToArray() : ListStep[] = Array.sub steps 0 count

    /// The machine's last step before `position`, or -1.
    member _.Previous(machine: int, position: int) : int =
        MemoryExtensions.LastIndexOf(ReadOnlySpan(machineAt, 0, position), machine)

    /// The machine's first step after `position`, or `Count`.
    member _.Next(machine: int, position: int) : int =
        let offset =
            MemoryExtensions.IndexOf(ReadOnlySpan(machineAt, position + 1, count - position - 1), machine)

        if offset < 0 then count else position + 1 + offset

    /// About the first position whose step starts at `time` or later: the list is only nearly in order of starts.
    member _.PositionAt(time: float) : int =
        BinarySearch.first 0 count (fun position -> steps[position].Start >= time)

    /// Makes the last trial the list.
    member _.Accept() : unit =
        count <- trialFrom + timer.Count
        Array.Copy(timer.Written, 0, steps, trialFrom, timer.Count)
        last.CopyFrom checkpoints[trialFrom / spacing]

        for block in trialFrom / spacing .. count / spacing do
            if block = checkpoints.Count then
                checkpoints.Add(Checkpoint shop)

            checkpoints[block].CopyFrom last

            for position in block * spacing .. min count ((block + 1) * spacing) - 1 do
                let step = &steps[position]
                last.Commit(&step, CoupledShop.needs shop step.Item step.Machine)
                machineAt[position] <- step.Machine

                if step.Item <> Step.Pm then
                    positions[step.Item] <- position

        work <- work + 12.0 * float timer.Count

    /// Forgets the last trial.
    member _.Reject() : unit =
        for index in 0 .. timer.Count - 1 do
            let item = timer.Written[index].Item

            if item <> Step.Pm then
                timer.Ends[item] <- steps[positions[item]].After.Clock

    /// `given` must be a valid list.
    member this.Load(given: ListStep[]) : unit =
        timer.Restart checkpoints[0]
        trialFrom <- 0

        for position in 0 .. given.Length - 1 do
            timer.Append &given[position] |> ignore

        work <- work + 40.0 * float given.Length
        this.Accept()

    /// Puts the steps in order of their starts, which changes no machine's sequence.
    member this.Sort() : unit =
        let starts = Array.init count (fun position -> steps[position].Start)
        let order = if count > 1000 then RadixSort.ascending starts else Array.init count id

        // Insertion sort is the quicker on a short list that is nearly in order.
        for position in 1 .. count - 1 do
            let moved = order[position]
            let mutable place = position

            while place > 0 && starts[order[place - 1]] > starts[moved] do
                order[place] <- order[place - 1]
                place <- place - 1

            order[place] <- moved

        this.Load(order |> Array.map (fun position -> steps[position]))

    /// A low guess of what a trial will add to the score, from how it stands at a checkpoint: the cost so far, and
    /// the machines' mean delay in open time at the price of the late jobs to come and of the makespan.
    member private _.Forecast(old: Checkpoint, timePrice: float) : float =
        let mutable delay = 0.0

        for machine in 0 .. machineCount - 1 do
            let now, before = timer.Front.States[machine].Clock, old.States[machine].Clock

            if now <> before then
                let calendar = problem.Machines[machine].Calendar
                let change = calendar.OpenTime now - calendar.OpenTime before
                delay <- delay + (if change > 0.0 then 0.8 * change else change)

        work <- work + 10.0 * float machineCount

        timer.Front.Cost - old.Cost
        + delay * (timePrice + last.Pressure - old.Pressure) / float machineCount

    /// Times the edited list, to be accepted or rejected next. False if it is not valid, or looks like adding more
    /// than `allowance`. `timePrice` is that of the makespan.
    member this.Try(edit: ListEdit, allowance: float, timePrice: float) : bool =
        let struct (first, until) = edit.Arrange count
        let front = timer.Front
        let mutable isAlive = true
        let mutable position = first
        let mutable next = 0
        timer.Restart checkpoints[first / spacing]
        trialFrom <- first

        for kept in first - first % spacing .. first - 1 do
            front.Commit(&steps[kept], CoupledShop.needs shop steps[kept].Item steps[kept].Machine)

        while isAlive && position <= until do
            let reached = if position = until then Double.MaxValue else float position

            if next < edit.Count && edit.Changes[next].Key < reached then
                let change = edit.Changes[next]
                next <- next + 1

                if change.Source >= 0 && steps[change.Source].Machine = change.Machine then
                    isAlive <- timer.Append &steps[change.Source]
                else
                    let item = if change.Source < 0 then Step.Pm else steps[change.Source].Item
                    let moved = ListStep.untimed problem item change.Machine
                    isAlive <- timer.Append &moved
            else
                isAlive <- position = count || edit.Moves position || timer.Append &steps[position]
                position <- position + 1

        let mutable check = (position + machineCount / 2) / spacing + 1

        while isAlive && position < count do
            if position = check * spacing then
                isAlive <- this.Forecast(checkpoints[check], timePrice) <= allowance
                check <- check + 1
            else
                isAlive <- timer.Append &steps[position]
                position <- position + 1

        for machine in 0 .. front.Begun.Length - 1 do
            isAlive <-
                isAlive
                && front.Begun[machine]
                   >= min last.Begun[machine] problem.Machines[machine].Fixed.Length

        work <- work + 150.0 + 6.0 * float spacing + 40.0 * float timer.Count
        isAlive
