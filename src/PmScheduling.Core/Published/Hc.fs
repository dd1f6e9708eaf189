/// The constructive heuristic HC of Díaz et al. (2019), section 2.3.1.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Hc

open System.Collections.Generic
open PmScheduling.Core

/// Step 4: of the jobs P that are released before `long`, in release order, the set S that goes ahead of it.
let private goingAhead (budget: Budget) (omega: float) (plan: PartialPlan) (long: Job) (earlier: int[]) : int[] =
    let jobs = plan.Problem.Jobs
    let trial = plan.Trial()
    let meanDuration = earlier |> Array.averageBy (fun job -> jobs[job].Duration)

    [| for job in earlier do
           if long.Release > trial.EarliestFree && not budget.Interrupted then
               let start = max jobs[job].Release trial.EarliestFree
               let outweighs = long.Duration / meanDuration / (long.Release - start) <= omega

               if outweighs || start + jobs[job].Duration <= long.Release then
                   Heuristic.spend budget plan.Problem.Machines.Length
                   let machine = trial.BestFor(job, infinity)

                   if outweighs || trial.Completion(machine, job) <= long.Release then
                       trial.Place(machine, job)
                       yield job |]

/// Steps 1 to 6. With ω = 0 this is the first phase of Delgado et al. (2018).
let construct (budget: Budget) (omega: float) (problem: Problem) : Sequences =
    let jobs = problem.Jobs
    let plan = PartialPlan problem
    let byRelease = Order.all (fun job -> job.Release) jobs
    let ranks = Array.init jobs.Length id |> Array.permute (Array.get byRelease)
    // The jobs not yet placed, by their ranks in release order.
    let waiting = SortedSet<int> ranks
    let inReleaseOrder = waiting |> Seq.map (Array.get byRelease)

    let dispatch (chosen: int[]) =
        RjLpt.dispatch budget plan chosen
        chosen |> Array.iter (fun job -> waiting.Remove ranks[job] |> ignore)

    for long in Order.longestFirst jobs do
        if not budget.Interrupted && waiting.Remove ranks[long] then
            let release = jobs[long].Release

            if release > plan.EarliestFree then
                let earlier =
                    inReleaseOrder
                    |> Seq.takeWhile (fun job -> jobs[job].Release < release)
                    |> Seq.toArray

                Heuristic.spend budget earlier.Length

                if earlier.Length > 0 then
                    dispatch (goingAhead budget omega plan jobs[long] earlier)

            Heuristic.spend budget problem.Machines.Length
            plan.Place(plan.BestFor(long, infinity), long)

    dispatch (Seq.toArray inReleaseOrder)
    plan.Sequences()

let solve (control: Control) (omega: float) (problem: Problem) : Outcome =
    let budget = Budget(control, infinity)
    Heuristic.outcome budget (construct budget omega problem)
