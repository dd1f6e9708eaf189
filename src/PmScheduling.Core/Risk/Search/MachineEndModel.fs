namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// A version of the steps at the end of one machine's sequence, with what pricing found out about it.
[<Sealed>]
type internal SequenceTail(capacity: int) =
    member val Steps: int[] = Array.zeroCreate capacity
    member val Count = 0 with get, set
    member val Ends = EndDistribution()

    /// A lower bound on the machine's mean end.
    member val LeastMean = 0.0 with get, set

/// The distribution of one machine's end, under changes to its last `window` steps, so that a move costs the same on
/// any size of plan. A candidate is priced in three steps, each dearer than the last and never lower: `BoundMean`,
/// `Sketch` and `Refine`.
[<Sealed>]
type internal MachineEndModel
    (problem: Problem, index: int, sequence: int[], window: int, grid: TimeGrid, budget: Budget) =
    let jobs, machine = problem.Jobs, problem.Machines[index]

    let frozen =
        let cut = max 0 (sequence.Length - window)
        sequence[.. Array.LastIndexOf(Array.map ((<>) Step.Pm) sequence[.. cut - 1], true)]

    let past = Exposure.ofSequence problem index frozen
    let law = past.Law
    let pastPeriod = Exposure.critical law past.Periods past.Periods.Length
    let startClock = if frozen.Length = 0 then machine.Ready else past.End

    let startAge =
        Timeline.steps problem index frozen
        |> Array.fold (fun _ step -> step.EndAge) machine.Age

    let pmSavesTime = Wear.pmSavesTime machine
    let hasManyMachines = problem.Machines.Length > 50

    let table =
        DelayTable(law, grid, (if hasManyMachines then 0.1 else 0.025), max 4 (8000 / problem.Machines.Length), budget)

    let capacity =
        min (2 * jobs.Length) (2 * (sequence.Length - frozen.Length) + (if hasManyMachines then 8 else window))
        + 8

    let periods: BusyPeriod[] = Array.zeroCreate (capacity + 2)
    let mutable periodCount = 0
    let mutable critical = pastPeriod

    // Most runs of a tail are unchanged, so their failures are memoised: age, load and failures in each slot.
    let slots = if hasManyMachines then 16 else 256
    let memory = Array.create (3 * slots) -1.0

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

    /// The first period whose failures can still matter.
    let firstRelevant (finish: float) =
        let mutable first = periodCount - 1
        let mutable room = Math.Max(0.0, grid.Start - finish)
        let mutable total = 0.0

        for at in periodCount - 1 .. -1 .. 0 do
            total <- total + periods[at].Failures

            if
                total * law.Mean + 3.0 * RepairLaw.spread law total + 2.0 * law.Rms > room
                && periods[at].Failures > 0.0
            then
                first <- at

            room <- room + periods[at].Idle

        first

    let tailOf (steps: int[]) =
        let tail = SequenceTail(capacity, Count = steps.Length)
        steps.CopyTo(tail.Steps, 0)
        tail

    member val Current = SequenceTail capacity with get, set

    /// The tail that a move writes and that is then priced. At first it is the sequence's own.
    member val Candidate = tailOf sequence[frozen.Length ..] with get, set

    member _.Index = index

    member this.Accept() : unit =
        let former = this.Current
        this.Current <- this.Candidate
        this.Candidate <- former

    member this.ToSequence() : int[] =
        Array.append frozen this.Current.Steps[.. this.Current.Count - 1]

    /// Drops the candidate's pointless PMs and puts each run in release order. With failures tied to the machine's
    /// age, that order ends the run soonest whatever fails.
    member private this.Tidy() : unit =
        let steps = this.Candidate.Steps
        let mutable kept = 0
        let mutable runStart = 0

        for at in 0 .. this.Candidate.Count - 1 do
            let item = steps[at]

            if item <> Step.Pm then
                let release = jobs[item].Release
                let mutable place = kept

                while place > runStart && jobs[steps[place - 1]].Release > release do
                    steps[place] <- steps[place - 1]
                    place <- place - 1

                steps[place] <- item
                kept <- kept + 1
            elif pmSavesTime && (kept > runStart || (kept = 0 && startAge > 0.0)) then
                steps[kept] <- Step.Pm
                kept <- kept + 1
                runStart <- kept

        this.Candidate.Count <- if kept > 0 && kept = runStart then kept - 1 else kept

    /// Tidies the candidate, and finds its busy periods, floor and least mean: `Exposure.ofSequence` with one power for
    /// each run. The frozen steps count as their critical period.
    member this.BoundMean() : unit =
        this.Tidy()
        let tail, steps = this.Candidate, this.Candidate.Steps
        let mutable clock = startClock
        let mutable age = startAge
        let mutable load = 0.0
        let mutable idle = 0.0
        let mutable failures = pastPeriod.Failures
        let mutable count = 0

        if pastPeriod.Idle > 0.0 then
            periods[0] <- { Idle = 0.0; Failures = failures }
            count <- 1
            idle <- pastPeriod.Idle
            failures <- 0.0

        for at in 0 .. tail.Count - 1 do
            if steps[at] = Step.Pm then
                failures <- failures + failuresOf age load
                clock <- clock + machine.PmTime
                age <- 0.0
                load <- 0.0
            else
                let job = &jobs[steps[at]]

                if job.Release > clock then
                    periods[count] <- { Idle = idle; Failures = failures + failuresOf age load }
                    count <- count + 1
                    idle <- job.Release - clock
                    clock <- job.Release
                    age <- age + load
                    load <- 0.0
                    failures <- 0.0

                clock <- clock + job.Duration
                load <- load + job.Duration

        periods[count] <- { Idle = idle; Failures = failures + failuresOf age load }
        periodCount <- count + 1
        critical <- Exposure.critical law periods periodCount
        tail.Ends.Floor <- if tail.Count = 0 then past.End else clock
        tail.LeastMean <- tail.Ends.Floor - critical.Idle + critical.Failures * law.Mean

    /// Writes the candidate's distribution from its critical period alone, which is quick and never too late.
    member this.Sketch() : unit =
        table.Write(this.Candidate.Ends, this.Candidate.Ends.Floor - critical.Idle, critical.Failures)

    /// Rewrites the sketch from all periods that matter. False if the sketch was already right.
    member this.Refine() : bool =
        let ends = this.Candidate.Ends
        let first = firstRelevant ends.Floor

        if first < periodCount - 1 then
            table.Write(ends, ends.Floor, periods, first, periodCount - 1)

        first < periodCount - 1
