namespace PmScheduling.Core.General

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A weighted sum of terms for some of the jobs: over their steps, and with the makespan if they end last.
[<Struct>]
type internal PartialSum = { OfSteps: float; Whole: float }

[<RequireQualifiedAccess>]
module internal PartialSum =
    let zero: PartialSum = { OfSteps = 0.0; Whole = 0.0 }

    /// The sums of two machines, of which either may end last.
    let inline join (one: PartialSum) (other: PartialSum) : PartialSum =
        { OfSteps = one.OfSteps + other.OfSteps
          Whole = Double.MaxNative(one.Whole + other.OfSteps, one.OfSteps + other.Whole) }

    let inline isNoWorse (one: PartialSum) (other: PartialSum) : bool =
        one.OfSteps <= other.OfSteps && one.Whole <= other.Whole

/// One sequence on one machine: where it leaves the machine, its steps' parts of the goal, and its last job.
[<Struct>]
type private SequenceLabel =
    { State: MachineState
      Sum: float
      Limited: float
      Parent: int
      Job: int
      HasPm: bool }

/// A way to do a set of jobs.
[<Struct>]
type internal PartialValue = { Value: PartialSum; Limited: PartialSum; Source: int; Rest: int }

/// What is asked of machines that do not wait for one another. Each problem's total cost is one part of a goal.
[<NoEquality; NoComparison>]
type internal SubsetGoal =
    {
        Relaxation: ShopRelaxation
        /// Only a plan whose value is below this is of use.
        Cutoff: float
        Limited: Problem
        Limit: float
    }

/// For each set of jobs, as a bit mask, the ways to do it that no other beats. Sets are added in ascending order.
[<Sealed>]
type internal SubsetFronts(jobCount: int) =
    let firsts = Array.zeroCreate<int> ((1 <<< jobCount) + 1)
    let mutable ways = Array.zeroCreate<PartialValue> 64
    let mutable count = 0

    static let beats (one: PartialValue) (other: PartialValue) : bool =
        PartialSum.isNoWorse one.Value other.Value
        && PartialSum.isNoWorse one.Limited other.Limited

    /// A set's ways are those from its first up to the next set's first.
    member _.Firsts: int[] = firsts

    member _.Ways: PartialValue[] = ways

    member _.Offer(set: int, way: PartialValue) : unit =
        let mutable index = firsts[set]

        while index < count && not (beats ways[index] way) do
            if beats way ways[index] then
                count <- count - 1
                ways[index] <- ways[count]
            else
                index <- index + 1

        if index = count then
            if count = ways.Length then
                ways <- Array.append ways ways

            ways[count] <- way
            count <- count + 1

    member _.Close(set: int) : unit = firsts[set + 1] <- count

/// Dynamic programming over subsets, with labels and dominance: the best sequences of one machine for each set of the
/// jobs that are not fixed. It drops sequences that no plan that meets the goal can hold. `others` is the value of the
/// other machines' fixed steps.
[<Sealed>]
type internal SubsetLabels(goal: SubsetGoal, index: int, others: float, budget: Budget) =
    static let mostLabels = 1_000_000

    let relaxation, cutoff, limited = goal.Relaxation, goal.Cutoff, goal.Limited
    let problem, free = relaxation.Problem, relaxation.Free
    let machine = problem.Machines[index]

    let meter =
        { machine.Meter with
            RepairCost = machine.RepairCost + limited.Machines[index].RepairCost }

    let order = Dominance.ageOrder (Terms.ofProblem problem) meter

    let mayMaintain =
        Terms.taskMayHelp (Terms.ofProblem problem) { Machine.pm index machine with Meter = meter }

    let firsts = Array.zeroCreate<int> ((1 <<< free.Length) + 1)
    let fronts = SubsetFronts free.Length
    let mutable labels = Array.zeroCreate<SequenceLabel> 256
    let mutable count = 0

    let here =
        free
        |> Array.map (fun job -> relaxation.Cases[job] |> Array.filter (fun mode -> mode.Machine = index))

    /// The least that each job adds on another machine.
    let elsewhere =
        free
        |> Array.map (fun job ->
            ShopRelaxation.least relaxation.Cases[job] (fun mode ->
                if mode.Machine = index then
                    infinity
                else
                    ShopRelaxation.spending relaxation mode
                    + ShopRelaxation.lateCost relaxation job (ShopRelaxation.soonestEnd relaxation job mode)))

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Beats(one: inref<SequenceLabel>, other: inref<SequenceLabel>) : bool =
        let slack = 1.0 + Dominance.Rounding

        Dominance.familyKey machine one.State.Family = Dominance.familyKey machine other.State.Family
        && one.State.Clock <= other.State.Clock * slack
        && one.Sum <= other.Sum * slack
        && one.Limited <= other.Limited * slack
        && (not order.OlderCanLose || one.State.Age <= other.State.Age * slack)
        && (not order.YoungerCanLose || other.State.Age <= one.State.Age * slack)

    /// Each job outside the set comes later on this machine, or runs on another.
    member private _.IsHopeless(set: int, sum: float, clock: float) : bool =
        let mutable total = others + sum
        let mutable finish = clock

        for bit in 0 .. free.Length - 1 do
            if set &&& (1 <<< bit) = 0 then
                let mutable least = elsewhere[bit]

                for mode in here[bit] do
                    let late =
                        ShopRelaxation.lateCost relaxation free[bit] (clock + mode.Setup + mode.Length)

                    finish <- if least = infinity then finish + mode.Setup + mode.Length else finish
                    least <- Double.MinNative(least, ShopRelaxation.spending relaxation mode + late)

                total <- total + least

        total + Objective.ofMakespan problem finish >= cutoff

    /// The label that takes one more step. Nothing if that finds no room.
    member private _.After(from: SequenceLabel, item: int) : SequenceLabel voption =
        let step = Step.next problem index item from.State
        let calendar = if Item.isJob item then machine.Calendar else machine.PmCalendar

        if step.End >= Calendar.End && not calendar.IsAlwaysOpen then
            ValueNone
        else
            ValueSome
                { from with
                    State = step.After
                    Sum = from.Sum + Objective.ofStep problem index step
                    Limited =
                        if goal.Limit < infinity then
                            from.Limited + Objective.ofStep limited index step
                        else
                            0.0 }

    member private this.Offer(set: int, label: SequenceLabel) : unit =
        let finish = label.State.Clock
        let mutable rival = firsts[set]

        if
            others + label.Sum + Objective.ofMakespan problem finish < cutoff
            && label.Limited + Objective.ofMakespan limited finish <= goal.Limit
        then
            while rival < count && not (this.Beats(&labels[rival], &label)) do
                if this.Beats(&label, &labels[rival]) then
                    count <- count - 1
                    labels[rival] <- labels[count]
                else
                    rival <- rival + 1

            if rival = count && not (this.IsHopeless(set, label.Sum, finish)) then
                if count = labels.Length then
                    labels <- Array.append labels labels

                labels[count] <- label
                count <- count + 1

        budget.Spend(70.0 + 4.0 * float (rival - firsts[set]))

    /// Offers the job after a label, without a PM before it and with one.
    member private this.Extend(set: int, parent: int, job: int) : unit =
        let from = { labels[parent] with Parent = parent; Job = job; HasPm = false }

        let offerAfter (before: SequenceLabel) =
            match this.After(before, job) with
            | ValueSome label -> this.Offer(set, label)
            | ValueNone -> ()

        if not (Step.needsPm machine (Problem.work problem job index) from.State) then
            offerAfter from

        if mayMaintain && from.State.Age > 0.0 && not from.State.IsMaintained then
            match this.After({ from with HasPm = true }, Item.Pm) with
            | ValueSome maintained -> offerAfter maintained
            | ValueNone -> ()

    /// False if the budget or the memory ran out first.
    member this.Fill() : bool =
        let struct (fixedSum, fixedEnd) = Timeline.machineParts problem index machine.Fixed
        let struct (fixedLimited, _) = Timeline.machineParts limited index machine.Fixed

        labels[0] <-
            { State = relaxation.Starts[index]
              Sum = fixedSum
              Limited = fixedLimited
              Parent = -1
              Job = Item.Pm
              HasPm = false }

        count <- 1
        let mutable set = 0

        while set < (1 <<< free.Length) && not budget.IsOver && count < mostLabels do
            for bit in 0 .. free.Length - 1 do
                if set &&& (1 <<< bit) <> 0 && here[bit].Length > 0 then
                    for parent in firsts[set - (1 <<< bit)] .. firsts[set - (1 <<< bit) + 1] - 1 do
                        this.Extend(set, parent, free[bit])

            for label in firsts[set] .. count - 1 do
                let finish = if set = 0 then fixedEnd else labels[label].State.Clock

                let sumOf (priced: Problem) (ofSteps: float) =
                    { OfSteps = ofSteps; Whole = ofSteps + Objective.ofMakespan priced finish }

                fronts.Offer(
                    set,
                    { Value = sumOf problem labels[label].Sum
                      Limited = sumOf limited labels[label].Limited
                      Source = label
                      Rest = -1 }
                )

            fronts.Close set
            set <- set + 1
            firsts[set] <- count
            budget.Spend(3.0 * float free.Length)

        set = (1 <<< free.Length)

    /// Each way's `Source` is a label.
    member _.Fronts: SubsetFronts = fronts

    /// The steps of a label, without the fixed ones.
    member this.Steps(label: int) : int[] =
        if label = 0 then
            [||]
        else
            [| yield! this.Steps labels[label].Parent
               if labels[label].HasPm then
                   Item.Pm
               labels[label].Job |]
