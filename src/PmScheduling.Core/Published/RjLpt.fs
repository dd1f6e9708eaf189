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

/// Steps 3 and 4: the job goes to a machine that is free, or to the first to be so. Out of time, it does not choose.
let private place (budget: Budget) (plan: PartialPlan) (now: float) (job: int) : unit =
    Heuristic.spend budget plan.Problem.Machines.Length

    plan.Place(
        (if budget.Interrupted then
             plan.FirstFree
         else
             plan.BestFor(job, max now plan.EarliestFree)),
        job
    )

let dispatch (budget: Budget) (plan: PartialPlan) (chosen: int[]) : unit =
    inRounds plan.Problem.Jobs chosen (fun () -> plan.EarliestFree) (place budget plan)

/// With `oneJobPerMachine`, a round ends when the free machines have a job each, and step 5 keeps the rest of JA for
/// the next round, where they meet the jobs released since.
let solve (control: Control) (oneJobPerMachine: bool) (problem: Problem) : Outcome =
    let budget = Budget(control, infinity)
    let plan = PartialPlan problem

    if oneJobPerMachine then
        Order.asReleased
            problem.Jobs
            (Order.longestFirst problem.Jobs)
            (fun () -> plan.EarliestFree)
            (place budget plan)
    else
        dispatch budget plan (Array.init problem.Jobs.Length id)

    Heuristic.outcome budget (plan.Sequences())
