namespace PmScheduling.Core.General

open System.Collections.Generic
open PmScheduling.Core

/// The jobs whose inputs have all been planned, in the order in which they can start. Ties go to the first job.
[<Sealed>]
type internal Arrivals(state: ShopState, successors: int[][]) =
    let jobs = state.Shop.Problem.Jobs
    let unmet = jobs |> Array.map _.After.Length
    let isPlanned = Array.zeroCreate<bool> jobs.Length
    let times = Array.zeroCreate<float> jobs.Length
    let queue = PriorityQueue<int, struct (float * int)>()

    let announce (job: int) : unit =
        times[job] <- max jobs[job].Release (state.InputsReady job)
        queue.Enqueue(job, struct (times[job], job))

    do
        for job in 0 .. jobs.Length - 1 do
            if unmet[job] = 0 then
                announce job

    member _.IsEmpty: bool = queue.Count = 0

    /// When the next job arrives, or infinity.
    member _.NextTime: float = if queue.Count > 0 then times[queue.Peek()] else infinity

    member _.Next() : int = queue.Dequeue()
    member _.TimeOf(job: int) : float = times[job]
    member _.HasInputs(job: int) : bool = unmet[job] = 0
    member _.IsPlanned(job: int) : bool = isPlanned[job]

    /// To be called once the shop has committed the job.
    member _.Planned(job: int) : unit =
        isPlanned[job] <- true

        for next in successors[job] do
            unmet[next] <- unmet[next] - 1

            if unmet[next] = 0 then
                announce next
