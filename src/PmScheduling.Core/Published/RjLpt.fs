/// The rj-LPT dispatch rule of Delgado et al. (2018) and Díaz et al. (2019).
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.RjLpt

open PmScheduling.Core

/// Steps 1, 2 and 5. Each round takes the jobs JA released by t₀, which is the later of `free ()` and the earliest
/// release left, and calls `place t₀ job` on them, longest first.
let inRounds (jobs: Job[]) (chosen: int[]) (free: unit -> float) (place: float -> int -> unit) : unit =
    let arrivals = chosen |> Order.by (fun job -> jobs[job].Release)
    let mutable next = 0

    while next < arrivals.Length do
        let first = next
        let now = max jobs[arrivals[first]].Release (free ())

        while next < arrivals.Length && jobs[arrivals[next]].Release <= now do
            next <- next + 1

        for job in arrivals[first .. next - 1] |> Order.by (fun job -> -jobs[job].Duration) do
            place now job

/// Steps 3 and 4: each job goes to a machine that is free, or to the first to be so. Out of time, it does not choose.
let dispatch (budget: Budget) (plan: PartialPlan) (chosen: int[]) : unit =
    inRounds plan.Problem.Jobs chosen (fun () -> plan.EarliestFree) (fun now job ->
        Heuristic.spend budget plan.Problem.Machines.Length

        if budget.Interrupted then
            plan.Place(plan.FirstFree, job)
        else
            plan.Place(plan.BestFor(job, max now plan.EarliestFree), job))

let solve (control: Control) (problem: Problem) : Outcome =
    let budget = Budget(control, infinity)
    let plan = PartialPlan problem
    dispatch budget plan (Array.init problem.Jobs.Length id)
    Heuristic.outcome budget (plan.Sequences())
