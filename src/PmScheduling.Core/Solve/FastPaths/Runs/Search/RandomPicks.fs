/// Picks jobs and runs of a plan at random, each in constant time.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.RandomPicks

open System
open PmScheduling.Core

/// The furthest that a list is walked to pick a member.
[<Literal>]
let private Reach = 24

/// The job after `job` in its run, going round.
let inline beside (plan: RunPlan) (job: int) : int =
    if plan.NextJob[job] = RunPlan.Nil then
        plan.Runs[plan.RunOf[job]].Head
    else
        plan.NextJob[job]

/// One of the first runs of a machine, by reservoir sampling; empty only if the machine has no jobs.
let runOn (plan: RunPlan) (rng: Rng) (machine: int) : int =
    let mutable chosen = machine
    let mutable run = machine
    let mutable seen = 0

    while run <> RunPlan.Nil && seen < Reach do
        if plan.Runs[run].Count > 0 then
            seen <- seen + 1

            if seen = 1 || rng.Next seen = 0 then
                chosen <- run

        run <- plan.NextRun[run]

    plan.Ticks <- plan.Ticks + int64 (seen >>> 1)
    chosen

let jobIn (plan: RunPlan) (rng: Rng) (run: int) : int =
    let mutable job = plan.Runs[run].Head

    for _ in 1 .. rng.Next(Math.Min(plan.Runs[run].Count, Reach)) do
        job <- plan.NextJob[job]

    job

/// Any job, or, when few machines are late, most often one of theirs.
let inline job (plan: RunPlan) (cost: SoftMakespan) (rng: Rng) : int =
    if
        cost.LateCount > 0
        && Tuning.Moves.fewLate * cost.LateCount < plan.Machines.Length
        && rng.Next Tuning.Moves.anyJobOdds > 0
    then
        let run = runOn plan rng cost.Late[rng.Next cost.LateCount]

        if plan.Runs[run].Count > 0 then
            jobIn plan rng run
        else
            rng.Next plan.RunOf.Length
    else
        rng.Next plan.RunOf.Length

/// A run that `job` may join. Picking by machine now and then reaches machines that have no jobs.
let runFor (plan: RunPlan) (rng: Rng) (job: int) : int =
    if plan.Restricted && plan.Problem.Jobs[job].Allowed.Length > 0 then
        let allowed = plan.Problem.Jobs[job].Allowed
        runOn plan rng allowed[rng.Next allowed.Length]
    elif rng.Next Tuning.Moves.byMachineOdds = 0 then
        runOn plan rng (rng.Next plan.Machines.Length)
    else
        plan.RunOf[rng.Next plan.RunOf.Length]
