namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// Where a meter stands.
[<Struct; RequireQualifiedAccess>]
type internal Reading =
    {
        Age: float
        /// H(Age).
        Hazard: float
        /// True if no job has advanced it since its task.
        IsFresh: bool
    }

[<Struct>]
type private AssetState =
    {
        mutable State: MachineState
        /// The end of its last job.
        mutable Finish: float
        mutable StepCount: int
        /// The anchor's rank of its last job that is at home.
        mutable Rank: int
    }

/// A whole shop while steps are appended to it: its assets, meters and resources, and the totals of the steps so far.
/// It is a buffer for one thread, and never part of a result. To keep copies cheap they share `ends`, the end of each
/// job as last committed, so only the ends of a copy's own jobs mean anything to it.
[<Sealed>]
type internal ShopState(shop: Shop, ends: float[]) =
    let problem = shop.Problem
    let machines, jobs, firstPlace = problem.Machines, problem.Jobs, shop.FirstPlace

    let assets =
        Array.init shop.AssetCount (fun asset ->
            { State = Step.start (if asset < machines.Length then machines[asset] else Machine.neverFailing)
              Finish = 0.0
              StepCount = 0
              Rank = 0 })

    // A machine's own meter is in its state, where the step function reads it.
    let readings =
        problem.Tasks
        |> Array.map (fun { Meter = meter } ->
            ({ Age = meter.Age; Hazard = Meter.hazard meter meter.Age; IsFresh = false }: Reading))

    let places = Array.zeroCreate<float> (Array.last firstPlace)
    let upkeep = shop.Upkeep

    let mutable totals =
        { Terms.none with Terms.WearLeft = Array.sumBy Upkeep.wearAtStart upkeep }

    /// The least overrun that a step is charged, since times as late as `Calendar.End` round coarsely.
    static let leastOverrun = 1e-3

    new(shop: Shop) = ShopState(shop, Array.create shop.Problem.Jobs.Length nan)

    member _.Shop: Shop = shop
    member _.Ends: float[] = ends
    member _.Totals: inref<Terms> = &totals
    member private _.Assets: AssetState[] = assets
    member private _.Readings: Reading[] = readings

    /// When each place is free: see `Shop.FirstPlace`.
    member _.Places: float[] = places

    member _.State(asset: int) : inref<MachineState> = &assets[asset].State

    /// The end of the machine's last job, or 0.
    member _.Finish(machine: int) : float = assets[machine].Finish

    member _.StepCount(asset: int) : int = assets[asset].StepCount

    /// True if the asset's next step is one of its fixed ones.
    member _.IsFixed(asset: int) : bool =
        assets[asset].StepCount < (Shop.fixedOf shop asset).Length

    member _.Reading(task: int) : Reading =
        if task < machines.Length then
            let state = &assets[task].State
            { Reading.Age = state.Age; Hazard = state.Hazard; IsFresh = state.IsMaintained }
        else
            readings[task - machines.Length]

    member _.CopyFrom(other: ShopState) : unit =
        ReadOnlySpan(other.Assets).CopyTo(Span assets)

        if readings.Length > 0 then
            ReadOnlySpan(other.Readings).CopyTo(Span readings)

        ReadOnlySpan(other.Places).CopyTo(Span places)
        totals <- other.Totals

    member this.Copy() : ShopState =
        let copy = ShopState(shop, ends)
        copy.CopyFrom this
        copy

    /// The place that a step takes for its demand of this rank: the one `chosen`, or else the first to be free.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.PlaceFor(resource: int, chosen: int[], rank: int) : int =
        let mutable first = firstPlace[resource]

        if chosen.Length > 0 then
            first + chosen[rank]
        else
            for place in first + 1 .. firstPlace[resource + 1] - 1 do
                if places[place] < places[first] then
                    first <- place

            first

    /// When the step can take all that it holds in one phase.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Free(demands: Demand[], chosen: int[], phase: Phase) : float =
        let mutable free = 0.0

        for rank in 0 .. demands.Length - 1 do
            if demands[rank].Phase = phase then
                free <- Double.MaxNative(free, places[this.PlaceFor(demands[rank].Resource, chosen, rank)])

        free

    /// When the job's lag has passed since the last job that it follows. Those must all have been committed.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.InputsReady(job: int) : float =
        let own = &jobs[job]
        let mutable ready = 0.0

        for before in own.After do
            ready <- Double.MaxNative(ready, ends[before] + own.Lag)

        ready

    /// A task that must come before the job, or -1.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Overdue(machine: int, job: int, work: float) : int =
        let mutable found =
            if Step.needsPm machines[machine] work assets[machine].State then
                machine
            else
                -1

        if readings.Length > 0 && found < 0 then
            found <- this.FurtherOverdue(machine, job, work)

        if found >= 0 && this.IsFixed machine then -1 else found

    member private this.FurtherOverdue(machine: int, job: int, work: float) : int =
        let found = ref -1

        Shop.iterFurtherMeters shop machine job (fun task ->
            let reading = this.Reading task

            if Meter.isOverdue shop.Tasks[task].Meter.MaxAge reading.Age reading.IsFresh work then
                found.Value <- task)

        found.Value

    /// False if the task would only repeat itself, or service what is new.
    member this.HasUseFor(task: int) : bool =
        let reading = this.Reading task
        not reading.IsFresh && (reading.Age > 0.0 || shop.Tasks[task].Covers.Length > 0)

    /// Counts a meter's failures, and the change in its wear from where it stands to this age and hazard.
    member private this.ChargeWear(task: int, failures: float, age: float, hazard: float) : unit =
        let rates, before = upkeep[task], this.Reading task
        totals.Maintenance <- totals.Maintenance + rates.FailurePrice * failures

        totals.WearLeft <-
            totals.WearLeft
            + (Upkeep.wearLeft rates age hazard
               - Upkeep.wearLeft rates before.Age before.Hazard)

    /// The time that a job loses to the repairs of its further meters. `commits` also advances and charges them.
    member private this.FurtherRepairs(machine: int, job: int, work: float, commits: bool) : float =
        let lost = ref 0.0

        Shop.iterFurtherMeters shop machine job (fun task ->
            let meter, before = shop.Tasks[task].Meter, readings[task - machines.Length]
            let hazard = Meter.hazard meter (before.Age + work)
            let failures = Meter.failuresBetween meter before.Age work before.Hazard hazard
            lost.Value <- lost.Value + meter.RepairTime * failures

            if commits && upkeep.Length > 0 then
                this.ChargeWear(task, failures, before.Age + work, hazard)

            if commits then
                readings[task - machines.Length] <-
                    { Reading.Age = before.Age + work; Hazard = hazard; IsFresh = false }

                totals.Spending <- totals.Spending + meter.RepairCost * failures)

        lost.Value

    /// The task's step if it came next, on an asset that stands at `state`.
    member this.TryTask(asset: int, item: int, chosen: int[], state: MachineState) : TimedStep =
        let task = Shop.taskOf shop asset item
        let free = this.Free(shop.TaskDemands[task], chosen, Phase.Throughout)
        Step.task problem shop.Tasks[task] item free state

    /// The job's step if it came next, on a machine that stands at `state`. `known` is any state of that machine: if
    /// the job ends at the same age, its hazard saves a power.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.TryJob
        (index: int, job: int, work: float, chosen: int[], state: inref<MachineState>, known: inref<MachineState>)
        : TimedStep =
        let machine, demands = machines[index], shop.JobDemands[index][job]
        let knownAge, knownHazard = known.Age, known.Hazard
        let mutable free = this.Free(demands, chosen, Phase.Throughout)
        let mutable ready = this.InputsReady job

        if demands.Length > 0 && demands[demands.Length - 1].Phase <> Phase.Throughout then
            ready <- Double.MaxNative(ready, this.Free(demands, chosen, Phase.Run))

            if Step.setupOf machine &jobs[job] state.Family > 0.0 then
                free <- Double.MaxNative(free, this.Free(demands, chosen, Phase.SetUp))

        let further =
            if readings.Length > 0 then
                this.FurtherRepairs(index, job, work, false)
            else
                0.0

        Step.jobWith
            (fun age -> if age = knownAge then knownHazard else Wear.hazard machine age)
            (fun failures -> machine.RepairTime * failures + further)
            machine
            jobs
            job
            work
            free
            ready
            state

    /// The step as it would run if it came next, on an asset that stands at `state`.
    member this.Try(turn: Turn, item: int, state: MachineState) : TimedStep =
        if Item.isJob item then
            this.TryJob(turn.Asset, item, Problem.work problem item turn.Asset, turn.Places, &state, &state)
        else
            this.TryTask(turn.Asset, item, turn.Places, state)

    member private this.ChargeTask(asset: int, item: int) : unit =
        let number = Shop.taskOf shop asset item
        let task = shop.Tasks[number]
        totals.Spending <- totals.Spending + task.Cost
        totals.BusyTime <- totals.BusyTime + task.Duration

        if upkeep.Length > 0 then
            totals.Maintenance <- totals.Maintenance + upkeep[number].TaskPrice

        for rank in -1 .. task.Covers.Length - 1 do
            let reset = if rank < 0 then number else Shop.taskOf shop asset task.Covers[rank]

            if reset >= machines.Length then
                let age = this.Reading(reset).Age * (1.0 - shop.Tasks[reset].Effect)
                let hazard = Meter.hazard shop.Tasks[reset].Meter age

                if upkeep.Length > 0 then
                    this.ChargeWear(reset, 0.0, age, hazard)

                readings[reset - machines.Length] <- { Age = age; Hazard = hazard; IsFresh = true }

    member private _.ChargeStraying(anchor: Anchor, machine: int, job: int) : unit =
        let asset = &assets[machine]

        if anchor.Homes[job] = machine then
            totals.Shuffles <- totals.Shuffles + float (max 0 (asset.Rank - anchor.Ranks[job]))

            totals.PmChanges <-
                totals.PmChanges
                + (if asset.State.IsMaintained = anchor.FollowsPm[job] then 0.0 else 1.0)

            asset.Rank <- anchor.Ranks[job]
        elif anchor.Homes[job] >= 0 then
            totals.Moves <- totals.Moves + 1.0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.ChargeJob(index: int, step: inref<TimedStep>) : unit =
        let machine, finish = machines[index], step.End
        let job = &jobs[step.Item]
        let late = Double.MaxNative(0.0, finish - job.Due)

        let further =
            if readings.Length > 0 then
                this.FurtherRepairs(index, step.Item, step.Work, true)
            else
                0.0

        ends[step.Item] <- finish
        assets[index].Finish <- finish
        totals.Makespan <- Double.MaxNative(totals.Makespan, finish)
        totals.Completion <- totals.Completion + job.Weight * finish
        totals.Tardiness <- totals.Tardiness + job.Weight * late
        totals.LateCost <- totals.LateCost + job.LateCost * late
        totals.Spending <- totals.Spending + Objective.spending machine step
        totals.SetupTime <- totals.SetupTime + step.Setup

        totals.BusyTime <-
            totals.BusyTime
            + (step.Setup + step.Work + machine.RepairTime * step.Failures + further)

        totals.Ends <- totals.Ends + finish

        match shop.Anchor with
        | Some anchor -> this.ChargeStraying(anchor, index, step.Item)
        | None -> ()

    /// Makes a timed step the asset's next.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Commit(asset: int, chosen: int[], step: inref<TimedStep>) : unit =
        let demands = Shop.demands shop asset step.Item

        if Item.isJob step.Item then
            this.ChargeJob(asset, &step)
        else
            this.ChargeTask(asset, step.Item)

        for rank in 0 .. demands.Length - 1 do
            if demands[rank].Phase <> Phase.SetUp || step.Setup > 0.0 then
                places[this.PlaceFor(demands[rank].Resource, chosen, rank)] <-
                    (Step.held demands[rank].Phase &step).Until

        if
            step.End >= Calendar.End
            && not (Shop.calendarOf shop asset step.Item).IsAlwaysOpen
        then
            totals.Overrun <-
                totals.Overrun
                + Math.Max(leastOverrun, step.End - Math.Max(step.Taken, Calendar.End))

        if upkeep.Length > 0 && asset < machines.Length then
            this.ChargeWear(asset, step.Failures, step.After.Age, step.After.Hazard)

        assets[asset].State <- step.After
        assets[asset].StepCount <- assets[asset].StepCount + 1

    member this.Append(turn: Turn, item: int) : TimedStep =
        let step = this.Try(turn, item, assets[turn.Asset].State)
        this.Commit(turn.Asset, turn.Places, &step)
        step
