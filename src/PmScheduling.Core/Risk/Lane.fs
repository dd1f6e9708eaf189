namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// A version of the steps at the end of one machine's sequence, with what pricing found out about it.
[<Sealed>]
type internal Draft(capacity: int) =
    member val Steps: int[] = Array.zeroCreate capacity
    member val Count = 0 with get, set
    member val Curve = Curve()

    /// A lower bound on the machine's mean end.
    member val LeastMean = 0.0 with get, set

/// One machine in the search. Only its last `window` steps may change, so a move costs the same on any size of plan.
[<Sealed>]
type internal Lane(problem: Problem, index: int, sequence: int[], window: int, grid: Grid) =
    let jobs, machine = problem.Jobs, problem.Machines[index]

    let frozen =
        let cut = max 0 (sequence.Length - window)
        sequence[.. Array.LastIndexOf(Array.map ((<>) Step.Pm) sequence[.. cut - 1], true)]

    let past = Exposure.ofSequence jobs machine frozen
    let law = past.Law
    let pastStretch = Exposure.critical law past.Stretches past.Stretches.Length
    let startClock = if frozen.Length = 0 then machine.Ready else past.End

    let startAge =
        frozen
        |> Array.fold (fun age item -> if item = Step.Pm then 0.0 else age + jobs[item].Duration) machine.Age

    let pmCanPay = Wear.pmSavesTime machine
    let many = problem.Machines.Length > 50

    let table =
        DelayTable(law, grid, (if many then 0.1 else 0.025), max 4 (8000 / problem.Machines.Length))

    let capacity =
        min (2 * jobs.Length) (2 * (sequence.Length - frozen.Length) + (if many then 8 else window))
        + 8

    let stretches: Stretch[] = Array.zeroCreate (capacity + 2)
    let mutable stretchCount = 0
    let mutable critical = pastStretch

    // Most runs of a draft are unchanged, so their powers are remembered: age, load and failures in each slot.
    let slots = if many then 16 else 256
    let memory = Array.create (3 * slots) -1.0

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let failuresOf (age: float) (load: float) =
        let hash =
            (BitConverter.DoubleToUInt64Bits(load + 0.618 * age) * 0x9E3779B97F4A7C15UL)
            >>> 40

        let at = 3 * (int hash &&& (slots - 1))

        if memory[at] <> age || memory[at + 1] <> load then
            memory[at] <- age
            memory[at + 1] <- load
            memory[at + 2] <- if law.Mean > 0.0 then Math.Max(0.0, Wear.failures machine age load) else 0.0

        memory[at + 2]

    /// The first stretch whose failures can still matter.
    let firstRelevant (finish: float) =
        let mutable first = stretchCount - 1
        let mutable room = Math.Max(0.0, grid.Start - finish)
        let mutable total = 0.0

        for at in stretchCount - 1 .. -1 .. 0 do
            total <- total + stretches[at].Failures

            if
                total * law.Mean + 3.0 * RepairLaw.spread law total + 2.0 * law.Rms > room
                && stretches[at].Failures > 0.0
            then
                first <- at

            room <- room + stretches[at].Idle

        first

    member val Current = Draft(capacity, Count = sequence.Length - frozen.Length) with get, set
    member val Trial = Draft capacity with get, set
    member _.Index = index
    member _.Table = table

    /// Loads the sequence's own steps as the trial.
    member this.Reset() : unit =
        this.Trial.Count <- sequence.Length - frozen.Length
        Array.Copy(sequence, frozen.Length, this.Trial.Steps, 0, this.Trial.Count)

    member this.Accept() : unit =
        let former = this.Current
        this.Current <- this.Trial
        this.Trial <- former

    member this.ToSequence() : int[] =
        Array.append frozen this.Current.Steps[.. this.Current.Count - 1]

    /// Drops the trial's pointless PMs and puts each run in release order. With failures tied to the machine's
    /// age, that order ends the run soonest whatever fails.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Tidy() : unit =
        let steps = this.Trial.Steps
        let mutable kept = 0
        let mutable runStart = 0

        for at in 0 .. this.Trial.Count - 1 do
            let item = steps[at]

            if item <> Step.Pm then
                let release = jobs[item].Release
                let mutable place = kept

                while place > runStart && jobs[steps[place - 1]].Release > release do
                    steps[place] <- steps[place - 1]
                    place <- place - 1

                steps[place] <- item
                kept <- kept + 1
            elif pmCanPay && (kept > runStart || (kept = 0 && startAge > 0.0)) then
                steps[kept] <- Step.Pm
                kept <- kept + 1
                runStart <- kept

        this.Trial.Count <- if kept > 0 && kept = runStart then kept - 1 else kept

    /// Finds the trial's stretches, its floor and its least mean. The frozen steps count as their critical stretch.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Walk() : unit =
        let draft, steps = this.Trial, this.Trial.Steps
        let mutable clock = startClock
        let mutable age = startAge
        let mutable load = 0.0
        let mutable idle = 0.0
        let mutable failures = pastStretch.Failures
        let mutable count = 0

        if pastStretch.Idle > 0.0 then
            stretches[0] <- { Idle = 0.0; Failures = failures }
            count <- 1
            idle <- pastStretch.Idle
            failures <- 0.0

        for at in 0 .. draft.Count - 1 do
            if steps[at] = Step.Pm then
                failures <- failures + failuresOf age load
                clock <- clock + machine.PmTime
                age <- 0.0
                load <- 0.0
            else
                let job = &jobs[steps[at]]

                if job.Release > clock then
                    stretches[count] <- { Idle = idle; Failures = failures + failuresOf age load }
                    count <- count + 1
                    idle <- job.Release - clock
                    clock <- job.Release
                    age <- age + load
                    load <- 0.0
                    failures <- 0.0

                clock <- clock + job.Duration
                load <- load + job.Duration

        stretches[count] <- { Idle = idle; Failures = failures + failuresOf age load }
        stretchCount <- count + 1
        critical <- Exposure.critical law stretches stretchCount
        draft.Curve.Floor <- if draft.Count = 0 then past.End else clock
        draft.LeastMean <- draft.Curve.Floor - critical.Idle + critical.Failures * law.Mean

    /// Draws the trial's curve from its critical stretch alone, which is quick and never too late.
    member this.Sketch() : unit =
        table.Draw(this.Trial.Curve, this.Trial.Curve.Floor - critical.Idle, critical.Failures)

    /// Redraws the sketch from all stretches that matter. False if the sketch was already right.
    member this.Refine() : bool =
        let curve = this.Trial.Curve
        let first = firstRelevant curve.Floor

        if first < stretchCount - 1 then
            table.Draw(curve, curve.Floor, stretches, first, stretchCount - 1)

        first < stretchCount - 1
