/// Monte Carlo simulation of any plan, trial by trial. A trial's number seeds its draws, and sums are kept in a
/// fixed number of shares, so the threads cannot change the result.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.TrialSimulation

open System
open PmScheduling.Core

let supports: Features =
    Exposure.supports
    + Features.coupling
    + set
        [ Feature.Calendars
          Feature.CrewCalendars
          Feature.Unbroken
          Feature.LimitedRoom ]

/// The most job ends that are kept for percentiles.
[<Literal>]
let private MostEndsKept = 8_000_000

let hasCosts (problem: Problem) : bool =
    problem.TimeCost > 0.0
    || problem.Jobs |> Array.exists (fun job -> job.LateCost > 0.0)
    || problem.Machines
       |> Array.exists (fun each -> each.PmCost + each.RepairCost + each.SetupCost + each.RunCost > 0.0)

/// Adds a trial to the sums and to the jobs' `ends`, and gives the part of its cost that chance decides.
let private record (playback: Playback) (sums: TrialSums) (ends: float[][]) (number: int) (trial: Trial) : float =
    let problem = playback.Problem
    let mutable cost = problem.TimeCost * trial.Makespan
    let mutable last = -1

    for index in 0 .. playback.Turns.Length - 1 do
        let turn = &playback.Turns[index]
        let item, finish = turn.Planned.Item, trial.Ends[index]

        if Item.isJob item then
            let late = finish - problem.Jobs[item].Due
            sums.Delay[item] <- sums.Delay[item] + (finish - turn.Planned.End)

            if number < ends[item].Length then
                ends[item][number] <- finish

            if late > 0.0 then
                sums.Late[item] <- sums.Late[item] + 1.0
                sums.Tardiness[item] <- sums.Tardiness[item] + late
                cost <- cost + problem.Jobs[item].LateCost * late

            if finish = trial.Makespan && TrialSums.winsTie number turn.Turn.Asset last then
                last <- turn.Turn.Asset

    for machine in 0 .. problem.Machines.Length - 1 do
        let failures = trial.Failures[machine]
        sums.Failures[machine] <- sums.Failures[machine] + failures.Count
        sums.Downtime[machine] <- sums.Downtime[machine] + failures.Downtime
        sums.Waits[machine] <- sums.Waits[machine] + trial.Waits[machine]
        cost <- cost + problem.Machines[machine].RepairCost * failures.Count

    if last >= 0 then
        sums.Last[last] <- sums.Last[last] + 1.0

    cost

/// The hours in which the crew may work on any of its machines, as far as `horizon`.
let private hoursOf (machines: Machine[]) (horizon: float) : Calendar =
    match machines |> Array.map _.PmCalendar |> Array.distinct with
    | [| only |] -> only
    | several ->
        // Stretches are listed one by one, so past about a century the crew counts as always there.
        let listed = min horizon 1e6

        let stretches =
            [| for each in several do
                   yield! each.Stretches(0.0, listed) |]

        Calendars.create (ValueSome [||]) (Array.append stretches [| { From = listed; Until = Calendar.End } |]) [||]

let private crewOutcome
    (playback: Playback)
    (sums: TrialSums)
    (makespans: float[])
    (trials: float)
    (number: int)
    (crew: Crew)
    : CrewOutcome =
    let machines = playback.Problem.Machines

    let served =
        Array.init machines.Length id
        |> Array.filter (fun index -> machines[index].Crew = number)

    let repaired =
        served
        |> Array.filter (fun index -> Playback.queuesForRepair playback.Problem machines[index])

    let pms =
        [| for turn in playback.Turns do
               if turn.Planned.Item = Item.Pm && machines[turn.Turn.Asset].Crew = number then
                   machines[turn.Turn.Asset].PmTime |]

    let mean (figures: float[]) (over: int[]) =
        Array.sumBy (Array.get figures) over / trials

    let calendar = hoursOf (Array.map (Array.get machines) served) (Array.max makespans)

    let hours =
        if served.Length = 0 then 0.0 else Array.averageBy calendar.OpenTime makespans

    let busy, calls =
        Array.sum pms + mean sums.Downtime repaired, float pms.Length + mean sums.Failures repaired

    { Hours = hours
      Utilisation = if hours > 0.0 then min 1.0 (busy / (float crew.Size * hours)) else 0.0
      MeanWait = if calls > 0.0 then mean sums.Waits served / calls else 0.0 }

/// None if the control stopped it. `trials` is 1 or more.
let run (control: Control) (problem: Problem) (plan: Plan) (trials: int) (deadline: float) : Simulated voption =
    Features.require "The simulation" supports problem
    let playback, planned = Playback.create problem plan, Timeline.ofPlan problem plan
    let shares = if problem.Jobs.Length > 20_000 then 4 else 16
    let sums = Array.init shares (fun _ -> TrialSums.create problem)

    let kept =
        min trials (Math.Clamp(MostEndsKept / max 1 problem.Jobs.Length, 20, BatchSimulation.BatchTrials))

    let ends = problem.Jobs |> Array.map (fun _ -> Array.zeroCreate<float> kept)

    let makespans, costs =
        Array.zeroCreate (min trials Tally.Wave), Array.zeroCreate (min trials Tally.Wave)

    let tally = Tally(Timeline.makespan planned, deadline)

    let costTally =
        Tally(Timeline.planValue { problem with Objective = TotalCost } plan, infinity)

    let certainCost =
        playback.Turns
        |> Array.sumBy (fun turn ->
            Objective.spending problem.Machines[turn.Turn.Asset] { turn.Planned with Failures = 0.0 })

    let play (first: int) (size: int) (share: int) =
        let player, beyond = Player playback, (share + 1) * size / shares
        let mutable at = share * size / shares

        while at < beyond && not (control.ShouldStop()) do
            let trial = player.Play(control.Seed, first + at)
            makespans[at] <- trial.Makespan
            costs[at] <- certainCost + record playback sums[share] ends (first + at) trial
            at <- at + 1

    let mutable finished = 0

    while finished < trials && not (control.ShouldStop()) do
        let size = min Tally.Wave (trials - finished)
        Control.forEach control shares (play finished size)
        tally.Add(makespans, size)
        costTally.Add(costs, size)
        finished <- finished + size

    if control.ShouldStop() then
        ValueNone
    else
        let total = Array.reduce TrialSums.add sums
        let percentiles = ends |> Array.map (fun own -> Trials.percentiles own kept)

        ValueSome
            { TrialSums.summarise problem planned percentiles (tally.ToSpread()) total with
                Cost = if hasCosts problem then ValueSome(costTally.ToSpread()) else ValueNone
                Crews = Array.mapi (crewOutcome playback total makespans (float trials)) problem.Crews }
