namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

[<Struct>]
type internal JobOutcome = { MeanEnd: float; Ends: Percentiles; LateChance: float }

[<Struct>]
type internal MachineOutcome =
    {
        MeanEnd: float
        /// The mean number of failures.
        Failures: float
        /// The mean time under repair.
        Downtime: float
        LastChance: float
    }

[<NoEquality; NoComparison>]
type internal Simulated = { Makespan: Tally; Jobs: JobOutcome[]; Machines: MachineOutcome[] }

/// One thread's arrays, with one value for each run of a batch.
[<Sealed>]
type internal Batch(size: int) =
    let latest: float[] = Array.zeroCreate size
    let last: int[] = Array.zeroCreate size

    // Machines that tie for last place draw lots, in a way that does not depend on which was offered first.
    let lot (run: int) (machine: int) = Rng(run, machine).NextBits()

    member val Clocks: float[] = Array.zeroCreate size
    member val Scratch: float[] = Array.zeroCreate size

    /// The latest end so far.
    member _.Latest = latest

    /// The machine with the latest end so far, or -1.
    member _.Last = last

    member _.Clear() : unit =
        Array.Fill(latest, 0.0)
        Array.Fill(last, -1)

    member _.Offer(run: int, machine: int, finish: float) : unit =
        if
            finish > latest[run]
            || (finish = latest[run]
                && machine >= 0
                && (last[run] < 0 || lot run machine > lot run last[run]))
        then
            latest[run] <- finish
            last[run] <- machine

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.OfferClocks(machine: int, runs: int) : unit =
        let clocks = this.Clocks

        for run in 0 .. runs - 1 do
            if clocks[run] >= latest[run] then
                this.Offer(run, machine, clocks[run])

/// Plays a plan many times under random failures. A whole batch of runs takes each step together, and each
/// machine has its own random stream in each batch, so the threads cannot change the result.
[<RequireQualifiedAccess>]
module internal Simulation =
    /// The runs in a batch. The first batch gives the jobs' percentiles.
    [<Literal>]
    let BatchRuns = 16_384

    /// The runs whose makespans are held at once.
    [<Literal>]
    let WaveRuns = 1_048_576

    /// Sums over the runs. Ends count from the timeline's.
    [<NoEquality; NoComparison>]
    type private Totals =
        { JobDelay: float[]
          JobLate: int[]
          JobEnds: Percentiles[]
          Failures: float[]
          Downtime: float[]
          Last: int[] }

    let private timelines (problem: Problem) (sequences: Sequences) : TimedStep[][] =
        Array.mapi (Timeline.steps problem) sequences
        |> Array.map (fun steps ->
            let lastJob = steps |> Array.tryFindIndexBack (fun step -> step.Item <> Step.Pm)
            Array.truncate (defaultArg lastJob -1 + 1) steps)

    /// About how many nanoseconds one run takes.
    let work (problem: Problem) (sequences: Sequences) : float =
        let total = ref 0.0

        for machine, sequence in Array.zip problem.Machines sequences do
            let law = RepairLaw.ofMachine machine

            Timeline.walkFrom { problem with Machines = [| machine |] } 0 (Step.start machine) sequence (fun step ->
                total.Value <- total.Value + 5.0 + Repairs.work law step.Failures)

        total.Value

    /// Plays one machine's steps in one batch, and leaves its ends in the batch's clocks.
    let private play
        (control: Control)
        (problem: Problem)
        (totals: Totals)
        (batch: Batch, number: int, runs: int)
        (index: int, steps: TimedStep[])
        : unit =
        let machine, clocks = problem.Machines[index], batch.Clocks
        let law = RepairLaw.ofMachine machine
        let source = RngSource(Rng(int (Rng(control.Seed, number).NextBits()), index))
        Array.Fill(clocks, machine.Ready)

        for step in steps |> Seq.takeWhile (fun _ -> not (control.ShouldStop())) do
            if step.Item = Step.Pm then
                Sample.advance 0.0 machine.PmTime clocks runs
            else
                let item, job = step.Item, problem.Jobs[step.Item]
                Sample.advance job.Release job.Duration clocks runs
                let unbroken = Sample.sumFrom step.End clocks runs
                totals.Failures[index] <- totals.Failures[index] + Repairs.add source law step.Failures clocks runs
                let delay = Sample.sumFrom step.End clocks runs
                totals.Downtime[index] <- totals.Downtime[index] + (delay - unbroken)
                totals.JobDelay[item] <- totals.JobDelay[item] + delay

                if job.Due < infinity then
                    totals.JobLate[item] <- totals.JobLate[item] + Sample.countAbove job.Due clocks runs

                if number = 0 then
                    Array.Copy(clocks, batch.Scratch, runs)
                    totals.JobEnds[item] <- Sample.percentiles batch.Scratch runs

        batch.OfferClocks(index, runs)

    /// Brings every thread's latest ends into the first batch, and counts which machines ended last.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private gather (batches: Batch[]) (runs: int) (lastCounts: int[]) : unit =
        let first = batches[0]

        for run in 0 .. runs - 1 do
            for other in 1 .. batches.Length - 1 do
                first.Offer(run, batches[other].Last[run], batches[other].Latest[run])

            if first.Last[run] >= 0 then
                lastCounts[first.Last[run]] <- lastCounts[first.Last[run]] + 1

    let private summarise (plan: TimedStep[][]) (totals: Totals) (tally: Tally) : Simulated =
        let runs = float tally.Runs
        let jobs: JobOutcome[] = Array.zeroCreate totals.JobDelay.Length

        for step in Seq.concat plan do
            if step.Item <> Step.Pm then
                jobs[step.Item] <-
                    { MeanEnd = step.End + totals.JobDelay[step.Item] / runs
                      Ends = totals.JobEnds[step.Item]
                      LateChance = float totals.JobLate[step.Item] / runs }

        let machine (index: int) (steps: TimedStep[]) =
            { MeanEnd = if steps.Length = 0 then 0.0 else jobs[(Array.last steps).Item].MeanEnd
              Failures = totals.Failures[index] / runs
              Downtime = totals.Downtime[index] / runs
              LastChance = float totals.Last[index] / runs }

        { Makespan = tally; Jobs = jobs; Machines = Array.mapi machine plan }

    /// None if the control stopped it. `runs` is 1 or more.
    let run
        (control: Control)
        (problem: Problem)
        (sequences: Sequences)
        (runs: int)
        (deadline: float)
        : Simulated voption =
        let plan = timelines problem sequences

        let used =
            plan |> Array.indexed |> Array.filter (fun (_, steps) -> steps.Length > 0)

        let tally =
            Tally(Timeline.value { problem with Objective = Makespan } sequences, deadline)

        let workers = Math.Clamp(used.Length, 1, control.Threads)
        let batches = Array.init workers (fun _ -> Batch(min runs BatchRuns))
        let wave: float[] = Array.zeroCreate (min runs WaveRuns)

        let totals =
            { JobDelay = Array.zeroCreate problem.Jobs.Length
              JobLate = Array.zeroCreate problem.Jobs.Length
              JobEnds = Array.zeroCreate problem.Jobs.Length
              Failures = Array.zeroCreate plan.Length
              Downtime = Array.zeroCreate plan.Length
              Last = Array.zeroCreate plan.Length }

        let mutable finished = 0

        while finished < runs && not (control.ShouldStop()) do
            let number, size, offset =
                finished / BatchRuns, min BatchRuns (runs - finished), finished % WaveRuns

            Control.forEach control workers (fun worker ->
                batches[worker].Clear()

                for turn in worker..workers .. used.Length - 1 do
                    play control problem totals (batches[worker], number, size) used[turn])

            gather batches size totals.Last
            Array.Copy(batches[0].Latest, 0, wave, offset, size)
            finished <- finished + size

            if offset + size = WaveRuns || finished = runs then
                tally.Add(wave, offset + size)

        if control.ShouldStop() then
            ValueNone
        else
            ValueSome(summarise plan totals tally)
