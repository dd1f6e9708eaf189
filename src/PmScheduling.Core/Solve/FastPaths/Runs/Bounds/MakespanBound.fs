/// The makespan bounds that take about n log n time, together.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MakespanBound

open PmScheduling.Core

let private packing (problem: Problem) (grain: float) (known: float) : float =
    let ascending = problem.Jobs |> Array.map (fun job -> job.Duration)
    System.Array.Sort ascending
    let machines = problem.Machines

    let earliest =
        problem.Jobs |> Array.fold (fun soonest job -> min soonest job.Release) infinity

    let start (machine: Machine) =
        OwnTime.ofClock machine (max earliest machine.Ready)

    // Some machine holds `load`, and it may be the one that would end it soonest.
    let lift (bound: float) (load: float) =
        machines
        |> Array.map (fun machine -> OwnTime.toClock machine (start machine + load))
        |> Array.min
        |> max bound
        |> Grain.roundUp machines grain

    let counted = lift known (PackingBounds.byCount ascending machines.Length)

    // A hair over the bound, so that rounding in a sum of durations cannot refute a capacity that just fits.
    let room =
        machines
        |> Array.map (fun machine -> OwnTime.atMost machine counted * (1.0 + 1e-9) - start machine)
        |> Array.max

    PackingBounds.bySize ascending machines.Length room |> Option.fold lift counted

/// `preemptive` is the preemptive horizon of all the work, and `grain` the problem's `Grain`.
let above (problem: Problem) (preemptive: float) (grain: float) : float =
    if problem.Jobs.Length = 0 then
        0.0
    else
        max preemptive (LoadBounds.singleJob problem)
        |> (if Problem.hasReleases problem then LoadBounds.released problem else id)
        |> (if Problem.restrictsMachines problem then LoadBounds.confined problem else id)
        |> Grain.fitLoad problem grain
        |> packing problem grain

let quick (problem: Problem) : float =
    above problem (OwnTime.horizon problem.Machines (Problem.totalLoad problem)) (Grain.ofProblem problem)
