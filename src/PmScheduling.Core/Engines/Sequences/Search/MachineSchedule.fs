namespace PmScheduling.Core.SequenceEngine

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// One machine's part of a window: the steps that a search may change, and what comes before and after them.
[<NoEquality; NoComparison>]
type internal MachineWindow =
    {
        Index: int
        /// The machine, with the ready time and age at which the stretch begins.
        Machine: Machine
        Items: int[]
        Sequel: SuffixCost
    }

[<RequireQualifiedAccess>]
module internal MachineWindow =
    /// The window that holds all of a plan.
    let whole (instance: SequenceInstance) (plan: Sequences) : MachineWindow[] =
        plan
        |> Array.mapi (fun index items ->
            { Index = index
              Machine = instance.Problem.Machines[index]
              Items = items
              Sequel = SuffixCost.none })

/// Where a track stands before one of its steps. `LateWeight` and `Idle` are sums over the earlier steps.
[<Struct>]
type internal PrefixState =
    {
        Clock: float
        Age: float
        Repairs: float
        Cost: float
        LateWeight: float
        Idle: float
        /// The length of the step before.
        Span: float
    }

/// A stretch under search. All tracks of a window share `steps` and `marks`, and this one owns `room` + 1 slots
/// from `first` on. A move is drafted as a head that stays, followed by ranges of slots from any track.
/// The finish time f of the machine costs `finishWeight` · (f − `opening`)².
[<Sealed>]
type internal MachineSchedule
    (
        stretch: MachineWindow,
        steps: WeightedJob[],
        marks: PrefixState[],
        first: int,
        room: int,
        finishWeight: float,
        opening: float
    ) =
    let curve = HazardTable stretch.Machine
    let sequel = stretch.Sequel
    let pmTime = stretch.Machine.PmTime
    let takesPms = Wear.pmSavesTime stretch.Machine
    let ranges = Array.zeroCreate<int> 8
    let staged = Array.zeroCreate<WeightedJob> room
    let mutable last = first
    let mutable cost = 0.0
    let mutable kept = first
    let mutable rangeEnds = 0
    let mutable drafted = 0
    let mutable stagedCount = 0
    let mutable work = 0L

    member _.Index: int = stretch.Index
    member _.TakesPms: bool = takesPms
    member _.First: int = first

    /// The slot after the last step.
    member _.Last: int = last

    member _.Cost: float = cost

    /// Roughly the nanoseconds spent so far, counted and not timed.
    member _.Work: int64 = work

    member _.DraftFits: bool = drafted <= room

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

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.SequelCost(clock: float, age: float, repairs: float) : float =
        let start =
            if curve.Varies && sequel.RunLoad > 0.0 then
                clock + curve.Repairs(age + sequel.RunLoad) - repairs - sequel.RunRepairs
            else
                clock

        let finish = Double.MaxNative(start + sequel.Length, sequel.Floor) - opening
        let knots = sequel.Knots

        if knots.Length = 0 then
            finishWeight * finish * finish
        else
            let place = (start - sequel.FirstKnot) * sequel.KnotsPerTime

            let knot =
                int (Double.MinNative(Double.MaxNative(place, 0.0), float (knots.Length - 2)))

            finishWeight * finish * finish
            + knots[knot]
            + (place - float knot) * (knots[knot + 1] - knots[knot])

    /// The cost of the draft. A range of this track's own steps that starts at its old age only shifts in time.
    /// Its cost is convex in the shift, so unless `exact` is set, the tangent gives a lower bound without a walk.
    /// A walk gives up, and returns infinity, once it is more than `slack` above that bound.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Price(exact: bool, slack: float) : float =
        let mutable clock = marks[kept].Clock
        let mutable age = marks[kept].Age
        let mutable repairs = marks[kept].Repairs
        let mutable total = marks[kept].Cost
        let mutable effort = 12
        let mutable range = 0

        // The part of a shift in time that outlasts the idle time in a range.
        let inline passedOn (slot: int) (stop: int) (start: float) =
            let shift = start - marks[slot].Clock
            let idle = marks[stop].Idle - marks[slot].Idle
            if idle > 0.0 then Double.MaxNative(0.0, shift - idle) else shift

        let inline shiftedCost (slot: int) (stop: int) (start: float) =
            let near = &marks[slot]
            let far = &marks[stop]
            let shift = Double.MinNative(start - near.Clock, passedOn slot stop start)
            far.Cost - near.Cost + shift * (far.LateWeight - near.LateWeight)

        while range < rangeEnds do
            let mutable slot = ranges[range]
            let stop = ranges[range + 1]
            let isOwn = slot >= first && slot < last && stop - slot > 1
            range <- range + 2

            while slot < stop && not (isOwn && Math.Abs(age - marks[slot].Age) <= 1e-13 * age) do
                let step = &steps[slot]

                if step.Item = Step.Pm then
                    clock <- if age > 0.0 then clock + pmTime else clock
                    age <- 0.0
                    repairs <- 0.0
                elif curve.Varies then
                    age <- age + step.Duration
                    let after = curve.Repairs age
                    clock <- Double.MaxNative(clock, step.Release) + (step.Duration + (after - repairs))
                    repairs <- after
                else
                    clock <- Double.MaxNative(clock, step.Release) + step.Duration * curve.Rate

                total <- total + step.Weight * Double.MaxNative(0.0, clock - step.Due)
                slot <- slot + 1
                effort <- effort + 5

            if slot < stop then
                if exact then
                    let ceiling = total + shiftedCost slot stop clock + slack

                    while slot < stop && clock <> marks[slot].Clock do
                        let step = &steps[slot]
                        slot <- slot + 1
                        clock <- Double.MaxNative(clock, step.Release) + marks[slot].Span
                        total <- total + step.Weight * Double.MaxNative(0.0, clock - step.Due)
                        effort <- effort + 2

                        if slot &&& 7 = 0 && total + shiftedCost slot stop clock > ceiling then
                            total <- infinity
                            slot <- stop
                            range <- rangeEnds

                total <- total + shiftedCost slot stop clock
                clock <- marks[stop].Clock + passedOn slot stop clock
                age <- marks[stop].Age
                repairs <- marks[stop].Repairs
                effort <- effort + 5

        work <- work + int64 effort

        if sequel.Knots.Length = 0 && finishWeight = 0.0 then
            total
        else
            total + this.SequelCost(clock, age, repairs)

    /// Copies the draft aside, without PMs that end the sequence. Every track of a move must be staged
    /// before any is committed.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Stage() : unit =
        let mutable count = 0

        for range in 0 .. rangeEnds / 2 - 1 do
            for slot in ranges[2 * range] .. ranges[2 * range + 1] - 1 do
                staged[count] <- steps[slot]
                count <- count + 1

        if sequel.Knots.Length = 0 then
            while count > 0 && staged[count - 1].Item = Step.Pm do
                count <- count - 1

            if count = 0 && kept > first && steps[kept - 1].Item = Step.Pm then
                kept <- kept - 1

        stagedCount <- count

    /// Makes the staged steps the track's own. A PM that would meet a new machine is left out, as in `Price`.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Commit() : unit =
        let mutable clock = marks[kept].Clock
        let mutable age = marks[kept].Age
        let mutable repairs = marks[kept].Repairs
        let mutable total = marks[kept].Cost
        let mutable lateWeight = marks[kept].LateWeight
        let mutable idle = marks[kept].Idle
        let mutable slot = kept

        for index in 0 .. stagedCount - 1 do
            let step = staged[index]

            if step.Item <> Step.Pm || age > 0.0 then
                let mutable span = step.Duration * curve.Rate

                if step.Item = Step.Pm then
                    span <- pmTime
                    age <- 0.0
                    repairs <- 0.0
                elif curve.Varies then
                    age <- age + step.Duration
                    let after = curve.Repairs age
                    span <- step.Duration + (after - repairs)
                    repairs <- after

                let start = Double.MaxNative(clock, step.Release)
                idle <- idle + (start - clock)
                clock <- start + span
                total <- total + WeightedJob.cost step clock
                lateWeight <- lateWeight + (if clock >= step.Due then step.Weight else 0.0)
                steps[slot] <- step
                slot <- slot + 1
                let mark = &marks[slot]

                mark <-
                    { Clock = clock
                      Age = age
                      Repairs = repairs
                      Cost = total
                      LateWeight = lateWeight
                      Idle = idle
                      Span = span }

        last <- slot
        cost <- total + this.SequelCost(clock, age, repairs)
        work <- work + int64 (30 + 6 * stagedCount)

    /// Replaces all the steps.
    member this.Load(instance: SequenceInstance, items: int[]) : unit =
        let age = if curve.Varies then stretch.Machine.Age else 0.0

        marks[first] <-
            { marks[first] with
                Clock = stretch.Machine.Ready
                Age = age
                Repairs = curve.Repairs age }

        for index in 0 .. items.Length - 1 do
            staged[index] <- SequenceInstance.jobOf instance items[index]

        kept <- first
        stagedCount <- items.Length
        this.Commit()
