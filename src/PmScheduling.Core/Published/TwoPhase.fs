/// The construction heuristic of Delgado et al. (2018).
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.TwoPhase

open System
open PmScheduling.Core

/// The second phase can creep down by tiny gains on a large problem; this much work ends it.
[<Literal>]
let private RefillWork = 2e8

/// The durations p′, which share out the total maintenance time TTM(Np*).
let private inflated (problem: Problem) : Job[] =
    let wearing = problem.Machines |> Array.filter Wear.losesTime
    let durations = problem.Jobs |> Array.map _.Duration |> Array.sortDescending

    if wearing.Length = 0 || Array.sum durations = 0.0 then
        problem.Jobs
    else
        let worst =
            { Machine.neverFailing with
                Shape = wearing |> Array.map _.Shape |> Array.max
                Scale = wearing |> Array.map _.Scale |> Array.min
                PmTime = wearing |> Array.averageBy _.PmTime
                RepairTime = wearing |> Array.averageBy _.RepairTime }

        let loads = Array.scan (+) 0.0 durations

        let maintenance (perRun: int) =
            float durations.Length / float perRun
            * (worst.PmTime + Quantities.repairs worst 0.0 loads[perRun])

        let mutable perRun = 1

        while perRun < durations.Length && maintenance (perRun + 1) < maintenance perRun do
            perRun <- perRun + 1

        // η cancels from the shares, and the longest duration in its place cannot overflow.
        let weight (duration: float) =
            Math.Pow(duration / durations[0], worst.Shape)

        let perWeight = maintenance perRun / Array.sumBy weight durations

        problem.Jobs
        |> Array.map (fun job -> { job with Duration = job.Duration + perWeight * weight job.Duration })

/// Ĉmin: the LPT makespan of p′ without failures or releases. It is an estimate, not a bound.
let estimate (problem: Problem) : float =
    let bare =
        { problem with
            Machines = problem.Machines |> Array.map (fun _ -> Machine.neverFailing)
            Jobs = inflated problem |> Array.map (fun job -> Job.create job.Duration) }

    Timeline.value bare ((Separate.listSchedule bare (Order.longestFirst bare.Jobs)).Sequences())

/// Steps 7 to 9: fills one machine after another with the longest jobs that end before `limit` (LS).
let private refill (budget: Budget) (problem: Problem) (longestFirst: int[]) (limit: float) : Sequences option =
    let trial = PartialPlan problem
    let plan = PartialPlan problem
    let mutable left = longestFirst

    for machine in 0 .. problem.Machines.Length - 1 do
        if not budget.IsOver then
            Heuristic.spend budget (left.Length + 1)
            let fitting = ResizeArray<int>()
            let others = ResizeArray<int>()

            for job in left do
                if trial.Completion(machine, job) < limit then
                    trial.Place(machine, job)
                    fitting.Add job
                else
                    others.Add job

            RjLpt.inRounds problem.Jobs (fitting.ToArray()) (fun () -> plan.FreeAt machine) (fun _ job ->
                plan.Place(machine, job))

            left <- others.ToArray()

    if left.Length = 0 then Some(plan.Sequences()) else None

let solve (control: Control) (rho: float) (problem: Problem) : Outcome =
    let first = Hc.solve control 0.0 problem
    let budget = Budget(control, Work.unlessTimed control RefillWork)
    let longestFirst = Order.longestFirst problem.Jobs
    let mutable best = first.Sequences
    let mutable makespan = Timeline.value problem best
    let mutable goesOn = not first.Interrupted && makespan > rho * estimate problem

    while goesOn do
        control.Report makespan 0.0

        match refill budget problem longestFirst makespan with
        | Some plan when Timeline.value problem plan < makespan * (1.0 - Proof.Tolerance) ->
            best <- plan
            makespan <- Timeline.value problem plan
        | Some _
        | None -> goesOn <- false

    { Heuristic.outcome budget best with
        Interrupted = first.Interrupted || budget.Interrupted }
