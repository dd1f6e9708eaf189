/// Priority rules for dispatching. Each gives a key for every job, and the least key goes first.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.Priorities

open PmScheduling.Core

/// Folds `inherited` into each job's own figure, from the last operations back to the first.
let private backwards (problem: Problem) (own: float[]) (inherited: int -> int -> float -> float -> float) : float[] =
    let figures = Array.copy own

    for job in Array.rev (Precedence.order problem.Jobs) do
        for before in problem.Jobs[job].After do
            figures[before] <- inherited before job figures[before] figures[job]

    figures

/// The longest chain of work that each job begins.
let private workRemaining (problem: Problem) (work: float[]) : float[] =
    backwards problem work (fun before job held later -> max held (work[before] + problem.Jobs[job].Lag + later))

/// Most work remaining (MWKR), which for single jobs is longest first. Where changeovers cost time, a family's jobs
/// go together.
let mostWorkRemaining (problem: Problem) : float[] =
    let remaining = workRemaining problem (Problem.shortestWork problem)

    if
        problem.Machines |> Array.forall _.Changeovers.IsFree
        || problem.Jobs |> Array.exists (fun job -> job.After.Length > 0)
    then
        remaining |> Array.map (~-)
    else
        let batches =
            Array.init remaining.Length id
            |> Array.groupBy (fun job -> problem.Jobs[job].Family)
            |> Array.sortBy (fun (family, jobs) -> -(jobs |> Array.sumBy (Array.get remaining)), family)

        let ranks = Array.zeroCreate<float> remaining.Length

        batches
        |> Seq.collect (snd >> Seq.sortBy (fun job -> -remaining[job]))
        |> Seq.iteri (fun rank job -> ranks[job] <- float rank)

        ranks

/// Earliest operation due date: an operation is due when it must end for those after it to be on time.
let earliestDue (problem: Problem) : float[] =
    let work = Problem.shortestWork problem

    backwards problem (problem.Jobs |> Array.map _.Due) (fun _ job held later ->
        min held (later - work[job] - problem.Jobs[job].Lag))

/// Smith's rule (WSPT), on the work that is left of an order and the weight that waits for it.
let leastWorkForWeight (problem: Problem) : float[] =
    let weights =
        backwards problem (problem.Jobs |> Array.map _.Weight) (fun _ _ held later -> max held later)

    Array.map2
        (fun work weight -> if weight > 0.0 then work / weight else infinity)
        (workRemaining problem (Problem.shortestWork problem))
        weights

/// The usual rule for the problem's objective.
let usual (problem: Problem) : float[] =
    match problem.Objective with
    | TotalCompletion -> leastWorkForWeight problem
    | TotalTardiness -> earliestDue problem
    | TotalCost when problem.Jobs |> Array.exists (fun job -> job.LateCost > 0.0) -> earliestDue problem
    | TotalCost
    | Makespan -> mostWorkRemaining problem
