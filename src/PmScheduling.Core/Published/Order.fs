/// Stable orders of job indices, so that ties fall as the input lists them.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Order

open System.Linq
open PmScheduling.Core

let by (key: int -> float) (indices: int[]) : int[] = indices.OrderBy(key).ToArray()

let all (key: Job -> float) (jobs: Job[]) : int[] =
    Array.init jobs.Length id |> by (fun index -> key jobs[index])

/// SPT.
let shortestFirst (jobs: Job[]) : int[] = all (fun job -> job.Duration) jobs

/// LPT.
let longestFirst (jobs: Job[]) : int[] = all (fun job -> -job.Duration) jobs
