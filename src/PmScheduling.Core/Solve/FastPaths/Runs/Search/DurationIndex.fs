namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// A bucket index of the jobs in order of duration, for finding a partner of about the right length in O(1).
[<Sealed>]
type internal DurationIndex(durations: float[]) =
    let ascending = Array.copy durations
    let jobs = Array.init durations.Length id
    do Array.Sort(ascending, jobs)
    let buckets = 2 * jobs.Length
    let perUnit = float buckets / Math.Max(Array.last ascending, 1e-200)

    // The first rank in each of `buckets` equal ranges of duration.
    let starts = Array.create (buckets + 2) jobs.Length

    do
        for rank in jobs.Length - 1 .. -1 .. 0 do
            starts[int (ascending[rank] * perUnit)] <- rank

        for bucket in buckets .. -1 .. 0 do
            starts[bucket] <- Math.Min(starts[bucket], starts[bucket + 1])

    /// The job at a rank; a rank past either end gives the job at that end.
    member _.JobAt(rank: int) : int =
        jobs[Math.Clamp(rank, 0, jobs.Length - 1)]

    /// The first rank whose job is at least `duration` long.
    member _.RankFrom(duration: float) : int =
        let bucket =
            int (Double.MinNative(Double.MaxNative(duration * perUnit, 0.0), float buckets))

        BinarySearch.first starts[bucket] starts[bucket + 1] (fun rank -> ascending[rank] >= duration)
