namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// One thread's arrays, with one value for each trial of a batch.
[<Sealed>]
type internal Batch(size: int) =
    let latest: float[] = Array.zeroCreate size
    let last: int[] = Array.zeroCreate size

    member val Clocks: float[] = Array.zeroCreate size
    member val Scratch: float[] = Array.zeroCreate size

    /// The latest end so far.
    member _.Latest = latest

    /// The machine with the latest end so far, or -1.
    member _.Last = last

    member _.Clear() : unit =
        Array.Fill(latest, 0.0)
        Array.Fill(last, -1)

    member _.Offer(trial: int, machine: int, finish: float) : unit =
        if
            finish > latest[trial]
            || (finish = latest[trial]
                && machine >= 0
                && TrialSums.winsTie trial machine last[trial])
        then
            latest[trial] <- finish
            last[trial] <- machine

    member this.OfferClocks(machine: int, trials: int) : unit =
        let clocks = this.Clocks

        for trial in 0 .. trials - 1 do
            if clocks[trial] >= latest[trial] then
                this.Offer(trial, machine, clocks[trial])

/// Vectorised Monte Carlo simulation, machine by machine. A whole batch of trials takes each step together, and each
/// machine has its own random stream in each batch, so the threads cannot change the result.
[<RequireQualifiedAccess>]
module internal BatchSimulation =
    let supports: Features = Exposure.supports

    /// The trials in a batch. The first batch gives the jobs' percentiles.
    [<Literal>]
    let BatchTrials = 16_384

    let private timelines (problem: Problem) (sequences: Sequences) : TimedStep[][] =
        Array.mapi (Timeline.steps problem) sequences
        |> Array.map (fun steps ->
            let lastJob = steps |> Array.tryFindIndexBack (fun step -> step.Item <> Item.Pm)
            Array.truncate (defaultArg lastJob -1 + 1) steps)

    /// About how many nanoseconds one trial takes.
    let work (problem: Problem) (sequences: Sequences) : float =
        Array.zip problem.Machines (timelines problem sequences)
        |> Array.sumBy (fun (machine, steps) ->
            let law = RepairLaw.ofMachine machine
            steps |> Array.sumBy (fun step -> 5.0 + Repairs.work law step.Failures))

    /// Plays one machine's steps in one batch, and leaves its ends in the batch's clocks.
    let private play
        (control: Control)
        (problem: Problem)
        (sums: TrialSums, ends: Percentiles[])
        (batch: Batch, number: int, trials: int)
        (index: int, steps: TimedStep[])
        : unit =
        let machine, clocks = problem.Machines[index], batch.Clocks
        let law = RepairLaw.ofMachine machine
        let source = RngSource(Rng(int (Rng(control.Seed, number).NextBits()), index))
        Array.Fill(clocks, machine.Ready)

        for step in steps |> Seq.takeWhile (fun _ -> not (control.ShouldStop())) do
            if step.Item = Item.Pm then
                Trials.advance 0.0 machine.PmTime clocks trials
            else
                let item, job = step.Item, problem.Jobs[step.Item]

                if step.Setup > 0.0 then
                    Trials.advance 0.0 step.Setup clocks trials

                Trials.advance job.Release step.Work clocks trials
                let unrepaired = Trials.sumFrom step.End clocks trials
                sums.Failures[index] <- sums.Failures[index] + Repairs.add source law step.Failures clocks trials
                let delay = Trials.sumFrom step.End clocks trials
                sums.Downtime[index] <- sums.Downtime[index] + (delay - unrepaired)
                sums.Delay[item] <- sums.Delay[item] + delay

                if job.Due < infinity then
                    let struct (late, tardiness) = Trials.above job.Due clocks trials
                    sums.Late[item] <- sums.Late[item] + late
                    sums.Tardiness[item] <- sums.Tardiness[item] + tardiness

                if number = 0 then
                    Array.Copy(clocks, batch.Scratch, trials)
                    ends[item] <- Trials.percentiles batch.Scratch trials

        batch.OfferClocks(index, trials)

    /// Brings every thread's latest ends into the first batch, and counts which machines ended last.
    let private gather (batches: Batch[]) (trials: int) (lastCounts: float[]) : unit =
        let first = batches[0]

        for trial in 0 .. trials - 1 do
            for other in 1 .. batches.Length - 1 do
                first.Offer(trial, batches[other].Last[trial], batches[other].Latest[trial])

            if first.Last[trial] >= 0 then
                lastCounts[first.Last[trial]] <- lastCounts[first.Last[trial]] + 1.0

    /// None if the control stopped it. `trials` is 1 or more.
    let run
        (control: Control)
        (problem: Problem)
        (sequences: Sequences)
        (trials: int)
        (deadline: float)
        : Simulated voption =
        Features.require "The simulation in batches" supports problem
        let plan = timelines problem sequences

        let used =
            plan |> Array.indexed |> Array.filter (fun (_, steps) -> steps.Length > 0)

        let tally = Tally(Timeline.makespan plan, deadline)

        let workers = Math.Clamp(used.Length, 1, control.Threads)
        let batches = Array.init workers (fun _ -> Batch(min trials BatchTrials))
        let wave: float[] = Array.zeroCreate (min trials Tally.Wave)

        let sums, ends = TrialSums.create problem, Array.zeroCreate problem.Jobs.Length
        let mutable finished = 0

        while finished < trials && not (control.ShouldStop()) do
            let number, size, offset =
                finished / BatchTrials, min BatchTrials (trials - finished), finished % Tally.Wave

            Control.forEach control workers (fun worker ->
                batches[worker].Clear()

                for turn in worker..workers .. used.Length - 1 do
                    play control problem (sums, ends) (batches[worker], number, size) used[turn])

            gather batches size sums.Last
            Array.Copy(batches[0].Latest, 0, wave, offset, size)
            finished <- finished + size

            if offset + size = Tally.Wave || finished = trials then
                tally.Add(wave, offset + size)

        if control.ShouldStop() then
            ValueNone
        else
            ValueSome(TrialSums.summarise problem plan ends (tally.ToSpread()) sums)
