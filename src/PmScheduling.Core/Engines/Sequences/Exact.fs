/// The exact stage: proves a plan optimal, finds a better one that is, or at least lifts the bound.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sums.Exact

open System
open PmScheduling.Core

/// A set of jobs is one machine word.
[<Literal>]
let MostJobs = 64

/// Up to this many jobs the search is likely to finish even where the prices prune little.
[<Literal>]
let SureJobs = 16

/// The best plan and the best bound after about `work`. There must be between 1 and `MostJobs` jobs.
/// A search below a cutoff that finds nothing proves the cutoff a bound, and a low cutoff is much cheaper,
/// so larger problems close the gap by parts.
let solve
    (shouldStop: unit -> bool)
    (instance: Instance)
    (prices: TimePrices)
    (work: float)
    (held: Candidate, bound: float)
    : Candidate * float =
    let mutable parts =
        if instance.Jobs.Length <= SureJobs then [ 1.0 ] else [ 0.1; 0.25; 0.5; 1.0 ]

    let mutable best = held
    let mutable proved = bound
    let mutable left = work

    while not parts.IsEmpty do
        let aim =
            Instance.roundUp instance (held.Value - (1.0 - parts.Head) * (held.Value - bound))

        let search =
            SubsetSearch(instance, prices, (if instance.IsWhole then aim - 0.99 else aim))

        if search.Run(shouldStop, left) then
            match search.Best |> ValueOption.map (Candidate.create instance) with
            | ValueSome found when found.Value < aim ->
                best <- found
                proved <- found.Value
                parts <- []
            | _ ->
                proved <- Math.Max(proved, aim)
                left <- left - search.Work
                parts <- parts.Tail
        else
            parts <- []

    best, proved
