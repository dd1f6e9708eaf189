namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// One sequence on one machine: where it leaves the machine, and its last job.
[<Struct>]
type private SequenceLabel = { State: MachineState; Sum: float; Parent: int; Job: int; HasPm: bool }

/// A way to do a set of jobs: its sum over the steps, and what the makespan costs if it ends last.
[<Struct>]
type internal PartialValue = { Sum: float; Time: float; Source: int; Rest: int }

/// For each set of jobs, as a bit mask, the ways to do it that no other beats. Sets are added in ascending order.
[<Sealed>]
type internal SubsetFronts(jobCount: int) =
    let firsts = Array.zeroCreate<int> ((1 <<< jobCount) + 1)
    let mutable ways = Array.zeroCreate<PartialValue> 64
    let mutable count = 0

    // The value is Sum + max(Time, the others' time), so these two figures decide.
    static let beats (one: PartialValue) (other: PartialValue) : bool =
        one.Sum <= other.Sum && one.Sum + one.Time <= other.Sum + other.Time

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
/// jobs that are not fixed. It drops sequences that no plan below `cutoff` can hold. `others` is the sum over the other
/// machines' fixed steps.
[<Sealed>]
type internal SubsetLabels(relaxation: ShopRelaxation, index: int, others: float, cutoff: float, budget: Budget) =
    static let mostLabels = 1_000_000

    let problem, free = relaxation.Problem, relaxation.Free
    let machine = problem.Machines[index]
    let order = Dominance.ageOrder problem machine
    let mayMaintain = Objective.pmMayHelp problem machine
    let firsts = Array.zeroCreate<int> ((1 <<< free.Length) + 1)
    let fronts = SubsetFronts free.Length
    let mutable labels = Array.zeroCreate<SequenceLabel> 256
    let mutable count = 0

    let here =
        free
        |> Array.map (fun job -> relaxation.Modes[job] |> Array.filter (fun mode -> mode.Machine = index))

    /// The least that each job adds on another machine.
    let elsewhere =
        free
        |> Array.map (fun job ->
            ShopRelaxation.least relaxation.Modes[job] (fun mode ->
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
        && (not order.FearsAge || one.State.Age <= other.State.Age * slack)
        && (not order.FearsYouth || other.State.Age <= one.State.Age * slack)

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

    member private this.Extend(set: int, parent: int, job: int, from: MachineState, sum: float, hasPm: bool) : unit =
        let step = Step.job problem index job 0.0 0.0 from

        let label =
            { State = step.After
              Sum = sum + Objective.ofStep problem index step
              Parent = parent
              Job = job
              HasPm = hasPm }

        let mutable rival = firsts[set]

        if
            others + label.Sum + Objective.ofMakespan problem step.End < cutoff
            && not (Step.needsPm machine step.Work from)
        then
            while rival < count && not (this.Beats(&labels[rival], &label)) do
                if this.Beats(&label, &labels[rival]) then
                    count <- count - 1
                    labels[rival] <- labels[count]
                else
                    rival <- rival + 1

            if rival = count && not (this.IsHopeless(set, label.Sum, step.End)) then
                if count = labels.Length then
                    labels <- Array.append labels labels

                labels[count] <- label
                count <- count + 1

        budget.Spend(70.0 + 4.0 * float (rival - firsts[set]))

    /// False if the budget or the memory ran out first.
    member this.Fill() : bool =
        let struct (fixedSum, fixedEnd) = Timeline.machineParts problem index machine.Fixed

        labels[0] <-
            { State = relaxation.Starts[index]
              Sum = fixedSum
              Parent = -1
              Job = Step.Pm
              HasPm = false }

        count <- 1
        let mutable set = 0

        while set < (1 <<< free.Length) && not budget.IsOver && count < mostLabels do
            for bit in 0 .. free.Length - 1 do
                if set &&& (1 <<< bit) <> 0 && here[bit].Length > 0 then
                    for parent in firsts[set - (1 <<< bit)] .. firsts[set - (1 <<< bit) + 1] - 1 do
                        let from, sum = labels[parent].State, labels[parent].Sum
                        this.Extend(set, parent, free[bit], from, sum, false)

                        if mayMaintain && from.Age > 0.0 && not from.IsMaintained then
                            this.Extend(
                                set,
                                parent,
                                free[bit],
                                (Step.pm machine 0.0 from).After,
                                sum + machine.PmCost,
                                true
                            )

            for label in firsts[set] .. count - 1 do
                let time =
                    Objective.ofMakespan problem (if set = 0 then fixedEnd else labels[label].State.Clock)

                fronts.Offer(set, { Sum = labels[label].Sum; Time = time; Source = label; Rest = -1 })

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
                   Step.Pm
               labels[label].Job |]
