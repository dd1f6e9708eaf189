/// Converts between sequences and run plans.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.RunPlans

open System
open PmScheduling.Core

let private startState (machine: Machine) : MachineRuns =
    let isNew = Wear.pmSavesTime machine && machine.Age = 0.0
    let origin = if isNew then machine.Ready - machine.PmTime else machine.Ready

    { Busy = origin
      End = 0.0
      JobCount = 0
      Origin = origin
      InitialHazard = Wear.hazard machine machine.Age
      HasOpeningRun = not isNew
      TakesPm = Wear.pmSavesTime machine }

/// The jobs from the last released to the first, so that each goes to the front of its run.
let private latestFirst (plan: RunPlan) : int[] =
    let order = Array.init plan.Releases.Length id

    if plan.HasReleases then
        Array.Sort(Array.map (~-) plan.Releases, order)

    order

let private openRuns (plan: RunPlan) (machine: int) (sequence: int[]) : unit =
    let state = plan.Machines[machine]
    let mutable run = machine
    let mutable pmDue = not state.HasOpeningRun

    for item in sequence do
        if item = Item.Pm then
            pmDue <- state.TakesPm
        else
            if pmDue then
                run <- RunPlan.openRun plan run

            pmDue <- false
            plan.RunOf[item] <- run
            plan.Runs[run].Count <- plan.Runs[run].Count + 1
            plan.Runs[run].Load <- plan.Runs[run].Load + plan.Durations[item]

let private settle (plan: RunPlan) (machine: int) : unit =
    let state = &plan.Machines[machine]
    let mutable run = machine

    while run <> RunPlan.Nil do
        RunPlan.setLoad plan run &plan.Runs[run] plan.Runs[run].Load
        RunPlan.settleFloor plan run
        state.Busy <- state.Busy + plan.Runs[run].Time
        state.JobCount <- state.JobCount + plan.Runs[run].Count
        run <- plan.NextRun[run]

    RunPlan.settleTails plan machine
    state.End <- if state.JobCount = 0 then 0.0 else RunPlan.walkEnd plan machine

/// No machine ends later in the result than in `sequences`.
let ofSequences (problem: Problem) (sequences: Sequences) : RunPlan =
    let jobCount = problem.Jobs.Length
    let machineCount = problem.Machines.Length

    // Every job may have a run to itself while a move holds one more open.
    let slots = machineCount + jobCount + 1

    let own = Array.map OwnTime.machine problem.Machines

    let plan =
        { Problem = problem
          Own = own
          IsClockTime = Array.forall OwnTime.isClockTime problem.Machines
          Durations = problem.Jobs |> Array.map (fun job -> job.Duration)
          Releases = problem.Jobs |> Array.map (fun job -> job.Release)
          HasReleases = Problem.hasReleases problem
          Restricted = Problem.restrictsMachines problem
          Machines = Array.map startState own
          Runs = Array.zeroCreate slots
          NextRun = Array.init slots (fun run -> if run < machineCount then RunPlan.Nil else run + 1)
          RunOf = Array.zeroCreate jobCount
          NextJob = Array.zeroCreate jobCount
          PreviousJob = Array.zeroCreate jobCount
          FreeRun = machineCount
          Ticks = 0L }

    for machine in 0 .. machineCount - 1 do
        plan.Runs[machine] <- RunPlan.emptyRun machine RunPlan.Nil 0.0
        openRuns plan machine sequences[machine]

    for job in latestFirst plan do
        RunPlan.link plan job plan.RunOf[job]

    for machine in 0 .. machineCount - 1 do
        settle plan machine

    plan

/// The plan that copies of `RunOf` and `NextRun` describe.
let toSequences (plan: RunPlan) (runOf: int[]) (nextRun: int[]) : Sequences =
    let heads = Array.create nextRun.Length RunPlan.Nil
    let nextJob = Array.zeroCreate<int> runOf.Length

    for job in latestFirst plan do
        nextJob[job] <- heads[runOf[job]]
        heads[runOf[job]] <- job

    let steps = ResizeArray<int>()

    Array.init plan.Machines.Length (fun machine ->
        steps.Clear()
        let mutable run = machine

        while run <> RunPlan.Nil do
            if run <> machine && (steps.Count > 0 || plan.Machines[machine].HasOpeningRun) then
                steps.Add Item.Pm

            let mutable job = heads[run]

            while job <> RunPlan.Nil do
                steps.Add job
                job <- nextJob[job]

            run <- nextRun[run]

        steps.ToArray())
