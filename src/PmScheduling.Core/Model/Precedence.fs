/// The graph of `Job.After`.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Precedence

open System.Collections.Generic

/// For each job, those that follow it directly.
let successors (jobs: Job[]) : int[][] =
    let counts = Array.zeroCreate<int> jobs.Length

    for job in jobs do
        for before in job.After do
            counts[before] <- counts[before] + 1

    let later =
        counts
        |> Array.map (fun count -> if count = 0 then [||] else Array.zeroCreate<int> count)

    for index in jobs.Length - 1 .. -1 .. 0 do
        for before in jobs[index].After do
            counts[before] <- counts[before] - 1
            later[before][counts[before]] <- index

    later

/// Kahn's topological sort. It leaves out the jobs in or behind a cycle.
let order (jobs: Job[]) : int[] =
    let later = successors jobs
    let unmet = jobs |> Array.map _.After.Length

    let sorted =
        ResizeArray<int>(seq { 0 .. jobs.Length - 1 } |> Seq.filter (fun job -> unmet[job] = 0))

    let mutable next = 0

    while next < sorted.Count do
        for job in later[sorted[next]] do
            unmet[job] <- unmet[job] - 1

            if unmet[job] = 0 then
                sorted.Add job

        next <- next + 1

    sorted.ToArray()

/// Follows `waitsFor` from `first` until it comes round, and gives the jobs of that circle.
let cycleFrom (waitsFor: int -> int) (first: int) : int[] =
    let path = ResizeArray<int>()
    let seen = HashSet<int>()
    let mutable job = first

    while seen.Add job do
        path.Add job
        job <- waitsFor job

    path.ToArray()[path.IndexOf job ..]

/// Jobs that no plan can start, each of which waits for the next and the last for the first: through `After`, or
/// behind the fixed steps of every machine that may run it. Empty if there is a plan.
let deadlock (problem: Problem) : int[] =
    let jobs = problem.Jobs
    let later = successors jobs
    let machinesOf = Problem.machinesOf problem

    let queues =
        problem.Machines |> Array.map (fun machine -> Queue(Item.jobsOf machine.Fixed))

    let homes = Plan.homes jobs.Length (problem.Machines |> Array.map _.Fixed)
    let unmet = jobs |> Array.map _.After.Length
    let isDone = Array.zeroCreate<bool> jobs.Length
    let held = problem.Machines |> Array.map (fun _ -> ResizeArray<int>())
    let candidates = Stack(seq { 0 .. jobs.Length - 1 })

    let finish (job: int) =
        isDone[job] <- true

        for next in later[job] do
            unmet[next] <- unmet[next] - 1
            candidates.Push next

    while candidates.Count > 0 do
        let job = candidates.Pop()
        let home = homes[job]

        if isDone[job] || unmet[job] > 0 then
            ()
        elif
            home < 0
            && machinesOf job |> Array.exists (fun machine -> queues[machine].Count = 0)
        then
            finish job
        elif home < 0 then
            machinesOf job |> Array.iter (fun machine -> held[machine].Add job)
        elif queues[home].Peek() = job then
            finish (queues[home].Dequeue())

            if queues[home].Count > 0 then
                candidates.Push(queues[home].Peek())
            else
                Seq.iter candidates.Push held[home]

    let waitsFor (job: int) =
        jobs[job].After
        |> Array.tryFind (fun before -> not isDone[before])
        |> Option.defaultWith (fun () -> queues[(machinesOf job)[0]].Peek())

    match Array.tryFindIndex not isDone with
    | Some stuck -> cycleFrom waitsFor stuck
    | None -> [||]
