/// A first makespan plan in about n log n time: list scheduling shares out the jobs, and PMs then cut them into runs.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.ListScheduling

open System
open PmScheduling.Core

/// Up to this many (job, machine) pairs, every machine is priced for every job.
[<Literal>]
let private FullScanPairs = 50_000L

/// Estimates a job's length in a machine's own time, with its share of repairs and PMs, before the runs are known.
[<Sealed>]
type private Estimate(given: Machine[], horizon: float) =
    let machines = Array.map OwnTime.machine given
    let fits = given |> Array.map (fun machine -> OwnTime.capacity machine horizon)

    let paces =
        fits
        |> Array.mapi (fun index fit ->
            if fit.Load > 0.0 then
                (OwnTime.atMost given[index] horizon - machines[index].Ready) / fit.Load
            else
                1.0)

    member _.Time(machine: int, duration: float) : float =
        if duration <= fits[machine].EndAge || not (Wear.pmSavesTime machines[machine]) then
            duration * paces[machine]
        else
            max (duration * paces[machine]) (machines[machine].PmTime + Wear.span machines[machine] 0.0 duration)

let private assign (problem: Problem) (horizon: float) : ResizeArray<int>[] =
    let jobs = problem.Jobs
    let machines = problem.Machines
    let count = machines.Length
    let estimate = Estimate(machines, horizon)
    let assigned = Array.init count (fun _ -> ResizeArray<int>())
    let clocks = machines |> Array.map _.Ready

    let ownTimes =
        machines |> Array.map (fun machine -> OwnTime.ofClock machine machine.Ready)

    let typical = Problem.totalLoad problem / float (max 1 jobs.Length)

    // Machines queue by when they would end a typical job, so that a hopeless machine comes last.
    let lead = Array.init count (fun machine -> estimate.Time(machine, typical))

    let leadEnd (machine: int) =
        OwnTime.finish machines[machine] (ownTimes[machine] + lead[machine])

    let queue = TournamentTree(Array.init count leadEnd)

    let ownEndOn (job: int) (machine: int) =
        max ownTimes[machine] (OwnTime.ofClock machines[machine] jobs[job].Release)
        + estimate.Time(machine, jobs[job].Duration)

    let endOn (job: int) (machine: int) =
        OwnTime.finish machines[machine] (ownEndOn job machine)

    let everyMachine =
        if int64 jobs.Length * int64 count <= FullScanPairs then
            Array.init count id
        else
            [||]

    let place (job: int) =
        let choices =
            if jobs[job].Allowed.Length > 0 then jobs[job].Allowed else everyMachine

        let mutable chosen = if choices.Length > 0 then choices[0] else queue.Winner
        let mutable soonest = endOn job chosen

        for machine in choices do
            if
                clocks[machine] + jobs[job].Duration / machines[machine].Speed < soonest
                && endOn job machine < soonest
            then
                chosen <- machine
                soonest <- endOn job machine

        assigned[chosen].Add job
        clocks[chosen] <- soonest
        ownTimes[chosen] <- ownEndOn job chosen
        queue.Set(chosen, leadEnd chosen)

    // Of the released jobs, those that are tied to some machines go first, and then the longest.
    let longest = jobs |> Array.fold (fun most job -> max most job.Duration) 0.0
    let byUrgency = Array.init jobs.Length id

    let urgencies =
        jobs
        |> Array.map (fun job -> job.Duration + (if job.Allowed.Length > 0 then longest else 0.0))

    Array.Sort(urgencies, byUrgency)
    let arrivals = Array.init jobs.Length id
    let releases = byUrgency |> Array.map (fun job -> jobs[job].Release)

    if Problem.hasReleases problem then
        Array.Sort(releases, arrivals)

    let waiting = RankSet jobs.Length
    let mutable arrived = 0

    for placed in 0 .. jobs.Length - 1 do
        if arrived < jobs.Length then
            let now =
                max clocks[queue.Winner] (if placed = arrived then releases[arrived] else 0.0)

            while arrived < jobs.Length && releases[arrived] <= now do
                waiting.Add arrivals[arrived]
                arrived <- arrived + 1

        let rank = waiting.AtOrBelow(jobs.Length - 1)
        waiting.Remove rank
        place byUrgency[rank]

    assigned

/// Keeps the jobs' order, and places up to `count` PMs so that the runs end at about the same age.
let private withPms (jobs: Job[]) (machine: Machine) (count: int) (order: int[]) : int[] =
    let sequence = ResizeArray<int>(order.Length + min count order.Length)
    let mutable left = order |> Array.sumBy (fun job -> jobs[job].Duration)
    let mutable age = (OwnTime.machine machine).Age
    let mutable pms = min count order.Length

    for job in order do
        let duration = jobs[job].Duration

        if pms > 0 && age > 0.0 && age + 0.5 * duration > (age + left) / float (pms + 1) then
            sequence.Add Item.Pm
            pms <- pms - 1
            age <- 0.0

        sequence.Add job
        age <- age + duration
        left <- left - duration

    sequence.ToArray()

/// `horizon` is the preemptive horizon, which sets each machine's pace and its number of PMs.
let build (problem: Problem) (horizon: float) : Sequences =
    (problem.Machines, assign problem horizon)
    ||> Array.map2 (fun machine assigned ->
        let count =
            if Wear.pmSavesTime machine then
                (OwnTime.capacity machine horizon).PmCount
            else
                0

        withPms problem.Jobs machine count (assigned.ToArray()))
