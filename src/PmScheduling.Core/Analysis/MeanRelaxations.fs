/// Problems in which no plan's value is above its mean in the real one. Their bounds hold for the mean.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.MeanRelaxations

open PmScheduling.Core

let private withoutRepairs (problem: Problem) : Problem =
    { problem with
        Machines = problem.Machines |> Array.map (fun machine -> { machine with RepairTime = 0.0 }) }

let private withoutSharing (problem: Problem) : Problem =
    { problem with
        Tools = [||]
        Crews = [||]
        Machines =
            problem.Machines
            |> Array.map (fun machine -> { machine with Crew = Machine.NoCrew })
        Jobs = problem.Jobs |> Array.map (fun job -> { job with Tools = [||] }) }

let private isAlwaysOpen (problem: Problem) : bool =
    Features.cover (Exposure.supports + Features.coupling + Features.objectives) problem

/// True if every objective is convex in the repair times, so that by Jensen's inequality its mean is at least the planned
/// one. Closed time breaks that, and so does taking the first of several copies or fitters to be free.
let isConvex (problem: Problem) : bool =
    isAlwaysOpen problem
    && problem.Tools |> Array.forall ((=) 1)
    && problem.Crews |> Array.forall (fun crew -> crew.Size = 1)

let ofProblem (problem: Problem) : Problem list =
    if isConvex problem then
        [ problem ]
    elif isAlwaysOpen problem then
        [ withoutSharing problem; withoutRepairs problem ]
    else
        [ withoutRepairs problem ]
