/// Stable orders of job indices, so that ties fall as the input lists them.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Order

open System.Collections.Generic
open System.Linq
open PmScheduling.Core

let by (key: int -> float) (indices: int[]) : int[] = indices.OrderBy(key).ToArray()

let all (key: Job -> float) (jobs: Job[]) : int[] =
    Array.init jobs.Length id |> by (fun index -> key jobs[index])

/// SPT.
let shortestFirst (jobs: Job[]) : int[] = all (fun job -> job.Duration) jobs

/// LPT.
let longestFirst (jobs: Job[]) : int[] = all (fun job -> -job.Duration) jobs

/// Hands each job of `order` to `place`, with the time: always the first in that order of those released by `free ()`,
/// or by the next release if none is waiting.
let asReleased (jobs: Job[]) (order: int[]) (free: unit -> float) (place: float -> int -> unit) : unit =
    let release (rank: int) = jobs[order[rank]].Release

    if order |> Array.forall (fun job -> jobs[job].Release = 0.0) then
        order |> Array.iter (fun job -> place (free ()) job)
    else
        let arrivals = Array.init order.Length id |> by release
        let waiting = PriorityQueue<int, int>()
        let mutable next = 0
        let mutable now = 0.0

        for _ in order do
            now <- max now (free ())

            if waiting.Count = 0 then
                now <- max now (release arrivals[next])

            while next < arrivals.Length && release arrivals[next] <= now do
                waiting.Enqueue(order[arrivals[next]], arrivals[next])
                next <- next + 1

            place now (waiting.Dequeue())
