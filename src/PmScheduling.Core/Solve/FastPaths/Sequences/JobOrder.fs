/// Orders of jobs.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.JobOrder

open PmScheduling.Core

/// The jobs from the least key to the greatest.
let inline by ([<InlineIfLambda>] key: WeightedJob -> float) (jobs: WeightedJob[]) : WeightedJob[] =
    let keys = Array.zeroCreate<float> jobs.Length
    let sorted = Array.zeroCreate<WeightedJob> jobs.Length

    for index in 0 .. jobs.Length - 1 do
        keys[index] <- key jobs[index]

    let order = RadixSort.ascending keys

    for index in 0 .. jobs.Length - 1 do
        sorted[index] <- jobs[order[index]]

    sorted

/// Weight for each unit of duration. Smith's rule (WSPT) takes the densest job first.
let inline density (job: WeightedJob) : float =
    if job.Duration > 0.0 then job.Weight / job.Duration else infinity
