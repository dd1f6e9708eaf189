/// Converts between sequences and layouts.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.LayoutPlans

open System

let private startState (machine: Machine) : MachineRuns =
    let isNew = Wear.pmSavesTime machine && machine.Age = 0.0
    let origin = if isNew then machine.Ready - machine.PmTime else machine.Ready

    { Busy = origin
      End = 0.0
      JobCount = 0
      Origin = origin
      Worn = Wear.hazard machine machine.Age
      HasOpeningRun = not isNew
      TakesPm = Wear.pmSavesTime machine }

/// The jobs from the last released to the first, so that each goes to the front of its run.
let private latestFirst (layout: Layout) : int[] =
    let order = Array.init layout.Releases.Length id

    if layout.HasReleases then
        Array.Sort(Array.map (~-) layout.Releases, order)

    order

let private openRuns (layout: Layout) (machine: int) (sequence: int[]) : unit =
    let state = layout.Machines[machine]
    let mutable run = machine
    let mutable pmDue = not state.HasOpeningRun

    for item in sequence do
        if item = Step.Pm then
            pmDue <- state.TakesPm
        else
            if pmDue then
                run <- Layout.openRun layout run

            pmDue <- false
            layout.RunOf[item] <- run
            layout.Runs[run].Count <- layout.Runs[run].Count + 1
            layout.Runs[run].Load <- layout.Runs[run].Load + layout.Durations[item]

let private settle (layout: Layout) (machine: int) : unit =
    let state = &layout.Machines[machine]
    let mutable run = machine

    while run <> Layout.Nil do
        Layout.weigh layout run &layout.Runs[run] layout.Runs[run].Load
        Layout.settleFloor layout run
        state.Busy <- state.Busy + layout.Runs[run].Time
        state.JobCount <- state.JobCount + layout.Runs[run].Count
        run <- layout.NextRun[run]

    Layout.settleTails layout machine
    state.End <- if state.JobCount = 0 then 0.0 else Layout.walkEnd layout machine

/// No machine ends later in the layout than in `sequences`.
let toLayout (problem: Problem) (sequences: Sequences) : Layout =
    let jobCount = problem.Jobs.Length
    let machineCount = problem.Machines.Length

    // Every job may have a run to itself while a move holds one more open.
    let slots = machineCount + jobCount + 1

    let layout =
        { Problem = problem
          Durations = problem.Jobs |> Array.map (fun job -> job.Duration)
          Releases = problem.Jobs |> Array.map (fun job -> job.Release)
          HasReleases = Problem.hasReleases problem
          Restricted = Problem.restrictsMachines problem
          Machines = Array.map startState problem.Machines
          Runs = Array.zeroCreate slots
          NextRun = Array.init slots (fun run -> if run < machineCount then Layout.Nil else run + 1)
          RunOf = Array.zeroCreate jobCount
          NextJob = Array.zeroCreate jobCount
          PreviousJob = Array.zeroCreate jobCount
          FreeRun = machineCount
          Changes = 0L
          Work = 0L }

    for machine in 0 .. machineCount - 1 do
        layout.Runs[machine] <- Layout.emptyRun machine Layout.Nil 0.0
        openRuns layout machine sequences[machine]

    for job in latestFirst layout do
        Layout.link layout job layout.RunOf[job]

    for machine in 0 .. machineCount - 1 do
        settle layout machine

    layout

/// The plan that copies of a layout's `RunOf` and `NextRun` describe.
let toSequences (layout: Layout) (runOf: int[]) (nextRun: int[]) : Sequences =
    let heads = Array.create nextRun.Length Layout.Nil
    let nextJob = Array.zeroCreate<int> runOf.Length

    for job in latestFirst layout do
        nextJob[job] <- heads[runOf[job]]
        heads[runOf[job]] <- job

    let steps = ResizeArray<int>()

    Array.init layout.Machines.Length (fun machine ->
        steps.Clear()
        let mutable run = machine

        while run <> Layout.Nil do
            if run <> machine && (steps.Count > 0 || layout.Machines[machine].HasOpeningRun) then
                steps.Add Step.Pm

            let mutable job = heads[run]

            while job <> Layout.Nil do
                steps.Add job
                job <- nextJob[job]

            run <- nextRun[run]

        steps.ToArray())
