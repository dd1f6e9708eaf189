/// The makespan bounds that take about n log n time, together.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MakespanBound

open PmScheduling.Core

let private packing (problem: Problem) (grain: float) (known: float) : float =
    let ascending = problem.Jobs |> Array.map (fun job -> job.Duration)
    System.Array.Sort ascending
    let count = problem.Machines.Length

    let start =
        max
            (problem.Machines
             |> Array.fold (fun soonest machine -> min soonest machine.Ready) infinity)
            (problem.Jobs |> Array.fold (fun soonest job -> min soonest job.Release) infinity)

    let counted =
        max known (start + PackingBounds.byCount ascending count) |> Grain.roundUp grain

    // A hair over the bound, so that rounding in a sum of durations cannot refute a capacity that just fits.
    match PackingBounds.bySize ascending count ((counted - start) + 1e-9 * counted) with
    | Some refuted -> start + refuted |> Grain.roundUp grain
    | None -> counted

/// `preemptive` is the preemptive horizon of all the work, and `grain` the problem's `Grain`.
let above (problem: Problem) (preemptive: float) (grain: float) : float =
    if problem.Jobs.Length = 0 then
        0.0
    else
        max preemptive (LoadBounds.singleJob problem)
        |> (if Problem.hasReleases problem then LoadBounds.released problem else id)
        |> (if Problem.restrictsMachines problem then LoadBounds.confined problem else id)
        |> packing problem grain

let quick (problem: Problem) : float =
    above problem (Preemptive.horizon problem.Machines (Problem.totalLoad problem)) (Grain.ofProblem problem)
