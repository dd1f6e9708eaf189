/// The baseline of the thesis (4.7.1 and 6.4): plan the jobs as if nothing failed, then add PMs by age.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Separate

open PmScheduling.Core
open PmScheduling.Core.General

let private priority (problem: Problem) : int[] =
    match problem.Objective with
    | TotalCost
    | TotalTardiness -> Order.all (fun job -> job.Due) problem.Jobs
    | Makespan when problem.Machines.Length > 1 -> Order.longestFirst problem.Jobs
    | Makespan -> Order.shortestFirst problem.Jobs
    | TotalCompletion ->
        Order.all (fun job -> if job.Weight > 0.0 then job.Duration / job.Weight else infinity) problem.Jobs

/// List scheduling on machines that never fail: each job goes to the first free machine that may run it.
let listSchedule (problem: Problem) (order: int[]) : PartialPlan =
    let perfect =
        problem.Machines
        |> Array.map (fun machine -> { Machine.neverFailing with Ready = machine.Ready })

    let plan = PartialPlan { problem with Machines = perfect }

    Order.asReleased problem.Jobs order (fun () -> plan.EarliestFree) (fun _ job ->
        match problem.Jobs[job].Allowed with
        | [||] -> plan.Place(plan.FirstFree, job)
        | allowed -> plan.Place(Array.minBy plan.FreeAt allowed, job))

    plan

/// The plant's work between PMs, or else the best interval.
let private intervalOf (machine: Machine) : float =
    if Wear.canFail machine || machine.MaxAge < infinity then
        machine.PmInterval |> ValueOption.defaultValue (Wear.bestInterval machine)
    else
        infinity

/// A PM at the first gap after the age reaches the interval.
let private addPms (jobs: Job[]) (machine: Machine) (sequence: int[]) : int[] =
    let interval = intervalOf machine
    let steps = ResizeArray<int> sequence.Length
    let mutable age = machine.Age

    for job in sequence do
        if age >= interval && age > 0.0 then
            steps.Add Item.Pm
            age <- 0.0

        steps.Add job
        age <- age + jobs[job].Duration

    steps.ToArray()

/// What the thesis's own rule covers. Any other problem is dispatched with its shifts, set-ups and routings in view.
let private published: Features =
    Features.idealShop
    + set [ Feature.Makespan; Feature.TotalCompletion; Feature.TotalTardiness ]

let solve (problem: Problem) : Outcome =
    let plan =
        if Features.cover published problem then
            let plan = listSchedule problem (priority problem)
            Plan.ofSequences (Array.map2 (addPms problem.Jobs) problem.Machines (plan.Sequences()))
        else
            Array.append (Array.map intervalOf problem.Machines) (Array.map Dispatch.bestInterval problem.Tasks)
            |> Dispatch.plan problem (Priorities.usual problem)
            |> TurnOrder.settle problem

    { Plan = plan; LowerBound = 0.0; Interrupted = false }
