namespace PmScheduling.Core.Sequenced

open System
open System.Collections.Generic
open PmScheduling.Core

/// All the linearised machines as one, which works as fast as those that are ready put together.
[<Sealed>]
type internal PooledMachine(machines: LinearisedMachine[]) =
    let sorted = machines |> Array.sortBy _.Ready
    let times = sorted |> Array.map _.Ready
    let speeds = Array.zeroCreate<float> sorted.Length
    let loads = Array.zeroCreate<float> sorted.Length

    let segment (starts: float[]) (at: float) =
        BinarySearch.first 1 starts.Length (fun index -> starts[index] > at) - 1

    do
        speeds[0] <- 1.0 / sorted[0].Rate

        for index in 1 .. sorted.Length - 1 do
            speeds[index] <- speeds[index - 1] + 1.0 / sorted[index].Rate
            loads[index] <- loads[index - 1] + speeds[index - 1] * (times[index] - times[index - 1])

    /// The most work that can be done by `time`.
    member _.LoadBy(time: float) : float =
        let index = segment times time
        Math.Max(0.0, loads[index] + speeds[index] * (time - times[index]))

    member _.TimeOf(load: float) : float =
        let index = segment loads load
        times[index] + (load - loads[index]) / speeds[index]

    /// At most the mean time at which the work from `first` to `last` is done, as `TimeOf` is concave.
    member this.MeanTime(first: float, last: float) : float =
        0.5 * (this.TimeOf first + this.TimeOf last)

/// Lower bounds on total completion and tardiness in the ideal shop, which take about n log n time.
[<RequireQualifiedAccess>]
module internal SumBounds =
    /// Pairs of a job and a machine that `alone` may look at one by one.
    [<Literal>]
    let private MostPairs = 100_000.0

    /// No plan ends the job sooner on this machine.
    let earliestEnd (instance: SequenceInstance) (index: int) (job: WeightedJob) : float =
        let machine = instance.Problem.Machines[index]

        if Wear.pmSavesTime machine then
            let start = IdealState.start machine
            let maintained = IdealState.afterPm machine start
            Math.Min((IdealState.afterJob machine job start).Clock, (IdealState.afterJob machine job maintained).Clock)
        else
            Math.Max(machine.Ready, job.Release)
            + instance.Linearised[index].Rate * job.Duration

    /// Each job as if it had the plant to itself.
    let alone (instance: SequenceInstance) : float =
        let machines = instance.Linearised.Length
        let mutable total = 0.0

        for job in instance.Jobs do
            let mutable finish = Math.Max(instance.Opening, job.Release) + job.Duration

            if float machines * float instance.Jobs.Length <= MostPairs then
                finish <- infinity

                for index in 0 .. machines - 1 do
                    if Job.mayRunOn index instance.Problem.Jobs[job.Item] then
                        finish <- Math.Min(finish, earliestEnd instance index job)

            total <- total + WeightedJob.cost job finish

        total

    /// The same problem, in which a job that forces a long run on every machine counts as that much more work.
    let private withLongRuns (instance: SequenceInstance) : SequenceInstance =
        let machines = instance.Problem.Machines

        let lengthen (job: WeightedJob) =
            let mutable least = infinity

            for index in 0 .. machines.Length - 1 do
                let linearised = instance.Linearised[index]

                least <-
                    Math.Min(
                        least,
                        LinearisedMachine.length machines[index] linearised job.Duration
                        / linearised.Rate
                    )

            { job with Duration = least }

        if
            SequenceInstance.pmCanPay instance
            && float machines.Length * float instance.Jobs.Length <= 5.0 * MostPairs
        then
            { instance with Jobs = Array.map lengthen instance.Jobs }
        else
            instance

    /// Turns a bound on Σ weight · end into one on the objective, less what rounding may have added.
    let private lessDueDates (instance: SequenceInstance) (completion: float) : float =
        let dues = instance.Jobs |> Array.sumBy (fun job -> job.Weight * job.Due)
        completion - dues - 1e-12 * (abs completion + abs dues)

    let private leastRate (instance: SequenceInstance) : float =
        (instance.Linearised |> Array.minBy _.Rate).Rate

    /// On the pooled machine, always working on the densest released job gives the least weighted sum of mean
    /// busy times, and a job ends half its length after that mean. Without wear and releases this is the bound
    /// of Eastman, Even and Isaacs, and on one machine it is the value of Smith's rule. 0 if stopped.
    let meanBusyTime (shouldStop: unit -> bool) (instance: SequenceInstance) : float =
        let pool = PooledMachine instance.Linearised
        let lead = (instance.Linearised |> Array.maxBy _.Lead).Lead
        let halfRate = 0.5 * leastRate instance

        let jobs =
            if instance.HasReleases then
                instance.Jobs |> JobOrder.by _.Release
            else
                instance.Jobs |> JobOrder.by (fun job -> -JobOrder.density job)

        let left = jobs |> Array.map _.Duration
        let waiting = PriorityQueue<int, float>()
        let mutable next = 0
        let mutable load = 0.0
        let mutable total = 0.0

        // Without releases the jobs are in order already, so each one arrives as the one before it ends.
        let arrival (index: int) (reached: float) =
            if index = jobs.Length then infinity
            elif instance.HasReleases then pool.LoadBy(jobs[index].Release - lead)
            elif waiting.Count = 0 then reached
            else infinity

        while (next < jobs.Length || waiting.Count > 0)
              && not (next % 4096 = 4095 && shouldStop ()) do
            let until = arrival next load

            if waiting.Count = 0 || until <= load then
                let job = jobs[next]
                load <- Math.Max(load, until)

                if job.Duration > 0.0 then
                    waiting.Enqueue(next, -JobOrder.density job)
                    total <- total + job.Weight * halfRate * job.Duration
                else
                    total <- total + job.Weight * Math.Max(job.Release, instance.Opening)

                next <- next + 1
            else
                let index = waiting.Peek()
                let ends = load + left[index] <= until
                let piece = if ends then left[index] else until - load
                total <- total + JobOrder.density jobs[index] * piece * pool.MeanTime(load, load + piece)
                left[index] <- left[index] - piece
                load <- if ends then load + piece else until

                if ends then
                    waiting.Dequeue() |> ignore

        if next < jobs.Length || waiting.Count > 0 then
            0.0
        else
            lessDueDates instance total

    /// On equally fast machines no k jobs have a smaller sum of ends than the first k of the shortest-first list,
    /// so the heaviest weights go with its earliest ends. Without wear, releases and weights this is the optimum.
    let positional (shouldStop: unit -> bool) (instance: SequenceInstance) : float =
        let rate = leastRate instance
        let shortest = RadixSort.ascending (instance.Jobs |> Array.map _.Duration)

        let free =
            PriorityQueue<float, float>(instance.Linearised |> Seq.map (fun each -> struct (each.Ready, each.Ready)))

        if shouldStop () then
            0.0
        else
            let heaviest =
                RadixSort.ascending (instance.Jobs |> Array.map (fun job -> -job.Weight))

            let mutable total = 0.0
            let mutable rank = 0

            while rank < shortest.Length && not (rank % 4096 = 0 && shouldStop ()) do
                let finish = free.Peek() + rate * instance.Jobs[shortest[rank]].Duration
                free.DequeueEnqueue(finish, finish) |> ignore
                total <- total + instance.Jobs[heaviest[rank]].Weight * finish
                rank <- rank + 1

            if rank < shortest.Length then 0.0 else lessDueDates instance total

    /// Tardiness is at least the lateness of each unit of work times its job's density. Cut the densities into
    /// layers: within one, all work weighs the same, and due-date order on the pooled machine is best.
    let layered (shouldStop: unit -> bool) (instance: SequenceInstance) : float =
        let pool = PooledMachine instance.Linearised

        let jobs =
            instance.Jobs
            |> Array.filter (fun job -> job.Weight > 0.0 && JobOrder.density job < infinity)
            |> JobOrder.by _.Due

        let stride = 1 + jobs.Length / 4096

        let sample =
            [| for index in 0..stride .. jobs.Length - 1 -> JobOrder.density jobs[index] |]

        let order = RadixSort.ascending sample
        let layers = min sample.Length (Math.Clamp(8_000_000 / (jobs.Length + 1), 8, 64))
        let mutable below = 0.0
        let mutable total = 0.0

        for layer in 0 .. layers - 1 do
            let level = sample[order[layer * sample.Length / layers]]

            if level > below && not (shouldStop ()) then
                let mutable load = 0.0

                for job in jobs do
                    if job.Weight >= level * job.Duration * (1.0 - 1e-14) then
                        let late = pool.MeanTime(load, load + job.Duration) * (1.0 - 1e-12) - job.Due
                        total <- total + (level - below) * job.Duration * Math.Max(0.0, late)
                        load <- load + job.Duration

                below <- level

        total

    /// The best of the bounds that there was time for.
    let best (shouldStop: unit -> bool) (instance: SequenceInstance) : float =
        let lengthened = withLongRuns instance

        [ meanBusyTime; positional ] @ (if instance.HasSlack then [ layered ] else [])
        |> List.fold
            (fun bound method -> if shouldStop () then bound else Math.Max(bound, method shouldStop lengthened))
            (alone instance)
        |> SequenceInstance.roundUp instance
