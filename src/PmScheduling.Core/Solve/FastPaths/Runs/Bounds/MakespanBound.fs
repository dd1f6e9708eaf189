/// The makespan bounds that take about n log n time, together.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MakespanBound

open PmScheduling.Core

/// `preemptive` is the preemptive horizon of all the work, and `grain` the problem's `Grain`.
let above (problem: Problem) (preemptive: float) (grain: float) : float =
    if problem.Jobs.Length = 0 then
        0.0
    else
        max preemptive (LoadBounds.singleJob problem)
        |> (if Problem.restrictsMachines problem then LoadBounds.confined problem else id)
        |> Grain.roundUp problem.Machines grain

let quick (problem: Problem) : float =
    above problem (OwnTime.horizon problem.Machines (Problem.totalLoad problem)) (Grain.ofProblem problem)
