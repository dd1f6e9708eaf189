namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// The state before a slot, with the clock and with sums over the earlier steps.
[<Struct>]
type internal Prefix = { State: PrefixState; Clock: float; LateWeight: float; Idle: float }

/// One machine of a window, with incremental pricing from prefix states. All machines share `steps` and `prefixes`,
/// and this one owns `room` + 1 slots from `first` on. A move is drafted as a head that stays, followed by ranges of
/// slots from any machine.
[<Sealed>]
type internal MachineSchedule
    (
        model: SearchModel,
        window: MachineWindow,
        stepper: OpenTimeStep,
        steps: int[],
        prefixes: Prefix[],
        first: int,
        room: int
    ) =
    let jobs = stepper.Jobs
    let origin = stepper.Begin window.Start
    let finishBefore = model.Hours[window.Index].OpenTime window.Finish
    let keepsLengths = stepper.KeepsLengths
    let ageHarms = stepper.AgeHarms

    // With pauses, a small shift earlier can gain a whole weekend.
    let isConvex =
        model.Hours[window.Index].Calendar.IsAlwaysOpen
        || jobs |> Array.forall (fun job -> job.Weight = 0.0 && not job.IsUnbroken)

    let isLinear =
        isConvex
        && jobs
           |> Array.forall (fun job -> job.Release <= origin.Time && (job.Weight = 0.0 || job.Due <= origin.Time))

    let ranges = Array.zeroCreate<int> 8
    let staged = Array.zeroCreate<int> room
    let mutable finishPrice = FinishPrice.none
    let mutable endMatters = window.Suffix.IsSome
    let mutable last = first
    let mutable cost = 0.0
    let mutable kept = first
    let mutable rangeEnds = 0
    let mutable drafted = 0
    let mutable stagedCount = 0
    let mutable isExact = true
    let mutable work = 0

    member _.Index: int = window.Index
    member _.Jobs: MachineJob[] = jobs
    member _.TakesPms: bool = stepper.TakesPms
    member val Changeovers: Changeovers = model.Problem.Machines[window.Index].Changeovers
    member _.First: int = first

    /// The slot after the last step.
    member _.Last: int = last

    /// The steps' own cost, with that of the suffix and of the finish.
    member _.Cost: float = cost

    member _.StepsCost: float = prefixes[last].State.Cost
    member _.Finish: float = if last > first then prefixes[last].Clock else window.Finish
    member _.DraftFits: bool = drafted <= room

    /// False if the last `Price` was only a lower bound.
    member _.IsExact: bool = isExact

    /// The work since the last call.
    member _.TakeWork() : float =
        let taken = work
        work <- 0
        float taken

    /// Begins a draft that keeps the steps before `slot`.
    member _.Keep(slot: int) : unit =
        kept <- slot
        rangeEnds <- 0
        drafted <- slot - first

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Append(start: int, stop: int) : unit =
        ranges[rangeEnds] <- start
        ranges[rangeEnds + 1] <- stop
        rangeEnds <- rangeEnds + (if stop > start then 2 else 0)
        drafted <- drafted + stop - start

    member private _.EndCost(time: float, age: float, hazard: float, family: int, flags: int) : float =
        match window.Suffix with
        | None ->
            FinishPrice.cost finishPrice (time - origin.Time) (if flags >= Pending.FirstJob then finishBefore else time)
        | Some suffix ->
            let struct (start, spent) = stepper.Enter(suffix, time, age, hazard, family)
            let finish = Double.MaxNative(start + suffix.Length, suffix.Floor)

            spent
            + SuffixCost.at suffix start
            + FinishPrice.cost finishPrice (start - origin.Time) finish

    /// The part of a shift in time that outlasts the idle time in a range.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.PassedOn(near: inref<Prefix>, far: inref<Prefix>, shift: float) : float =
        let idle = far.Idle - near.Idle
        if idle > 0.0 then Double.MaxNative(0.0, shift - idle) else shift

    /// The tangent to the cost of a range that starts at `time`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.Tangent(near: inref<Prefix>, far: inref<Prefix>, time: float) : float =
        let shift = time - near.State.Time
        let least = Double.MinNative(shift, this.PassedOn(&near, &far, shift))
        far.State.Cost - near.State.Cost + least * (far.LateWeight - near.LateWeight)

    /// The cost of the draft. Once the machine meets a range of its own steps in their old state, they only shift in
    /// time. Unless `exact` is set, the tangent then bounds their cost from below without a walk, as it does in the
    /// last range if the machine is older. A walk gives up, and returns infinity, once it is more than `slack` above that bound.
    member this.Price(exact: bool, slack: float) : float =
        let mutable state = prefixes[kept].State
        let mutable effort = 12
        let mutable range = 0
        isExact <- true

        while range < rangeEnds do
            let mutable slot = ranges[range]
            let stop = ranges[range + 1]
            let isOwn = keepsLengths && slot >= first && slot < last && stop - slot > 1
            let mutable stepUntil = stop
            range <- range + 2
            let mayBeOlder = ageHarms && not exact && range = rangeEnds

            while slot < stepUntil do
                if isOwn then
                    let old = &prefixes[slot].State

                    if state.Family = old.Family && state.Flags = old.Flags then
                        if Math.Abs(state.Age - old.Age) <= 1e-13 * old.Age then
                            stepUntil <- slot
                        elif mayBeOlder && state.Age > old.Age && (isConvex || state.Time >= old.Time) then
                            stepUntil <- slot
                            isExact <- false

                if slot < stepUntil then
                    stepper.Advance(&state, steps[slot])
                    slot <- slot + 1
                    effort <- effort + 7

            if slot < stop then
                let far = &prefixes[stop]
                let isEarlier = state.Time < prefixes[slot].State.Time
                let hasTangent = isConvex || not isEarlier

                if
                    isLinear
                    || (isEarlier
                        && range = rangeEnds
                        && not endMatters
                        && far.LateWeight = prefixes[slot].LateWeight)
                then
                    ()
                elif hasTangent && not exact then
                    isExact <- false
                else
                    let ceiling =
                        if hasTangent then
                            state.Cost + this.Tangent(&prefixes[slot], &far, state.Time) + slack
                        else
                            infinity

                    while slot < stop && state.Time <> prefixes[slot].State.Time do
                        let old = &prefixes[slot + 1].State
                        stepper.Run(&state, &jobs[steps[slot]], old.Lead, old.Span, old.Spent)
                        slot <- slot + 1
                        effort <- effort + 3

                        if
                            slot &&& 7 = 0
                            && state.Cost + this.Tangent(&prefixes[slot], &far, state.Time) > ceiling
                        then
                            state.Cost <- infinity
                            slot <- stop
                            range <- rangeEnds

                let near = &prefixes[slot]
                state.Cost <- state.Cost + this.Tangent(&near, &far, state.Time)
                state.Time <- far.State.Time + this.PassedOn(&near, &far, state.Time - near.State.Time)
                state.Age <- far.State.Age
                state.Hazard <- far.State.Hazard
                state.Family <- far.State.Family
                state.Flags <- far.State.Flags
                effort <- effort + 5

        work <- work + effort

        if endMatters then
            state.Cost
            + this.EndCost(state.Time, state.Age, state.Hazard, state.Family, state.Flags)
        else
            state.Cost

    /// Copies the draft aside. Every machine of a move must be staged before any is committed.
    member _.Stage() : unit =
        stagedCount <- 0

        for range in 0 .. rangeEnds / 2 - 1 do
            for slot in ranges[2 * range] .. ranges[2 * range + 1] - 1 do
                staged[stagedCount] <- steps[slot]
                stagedCount <- stagedCount + 1

    member private this.Total() : float =
        let state = &prefixes[last].State

        state.Cost
        + this.EndCost(state.Time, state.Age, state.Hazard, state.Family, state.Flags)

    /// Makes the staged steps the machine's own, without the PMs that do nothing.
    member this.Commit() : unit =
        let mutable state = prefixes[kept].State
        let mutable lateWeight = prefixes[kept].LateWeight
        let mutable idle = prefixes[kept].Idle
        let mutable slot = kept

        for index in 0 .. stagedCount - 1 do
            let step = staged[index]

            if
                step <> 0
                || (stepper.TakesPms
                    && state.Age > 0.0
                    && state.Flags &&& (Pending.Pm ||| Pending.NoPm) = 0)
            then
                stepper.Advance(&state, step)
                lateWeight <- lateWeight + (if state.Time >= jobs[step].Due then jobs[step].Weight else 0.0)
                idle <- idle + state.Wait
                steps[slot] <- step
                slot <- slot + 1

                prefixes[slot] <-
                    { State = state
                      Clock = stepper.Clock(state.Time, state.Floor)
                      LateWeight = lateWeight
                      Idle = idle }

        last <- if slot > first && steps[slot - 1] = 0 then slot - 1 else slot
        cost <- this.Total()
        work <- work + 30 + 10 * stagedCount

    /// Replaces all the steps.
    member this.Load(loaded: int[]) : unit =
        prefixes[first] <- { State = origin; Clock = window.Start.Clock; LateWeight = 0.0; Idle = 0.0 }
        loaded.CopyTo(staged, 0)
        kept <- first
        stagedCount <- loaded.Length
        this.Commit()

    member this.SetFinishPrice(price: FinishPrice) : unit =
        finishPrice <- FinishPrice.onMachine model window.Index price
        endMatters <- window.Suffix.IsSome || not (FinishPrice.isNone price)
        cost <- this.Total()
