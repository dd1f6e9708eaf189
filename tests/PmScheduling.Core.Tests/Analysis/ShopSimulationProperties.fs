module PmScheduling.Core.Tests.ShopSimulationProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.Risky
open PmScheduling.Core.Tests.ShopGenerators

let private play trials problem plan =
    (TrialSimulation.run (Control.unlimited 1) problem plan trials infinity).Value

let private withRepairs repairs (problem: Problem) =
    { problem with
        Crews = problem.Crews |> Array.map (fun crew -> { crew with Repairs = repairs }) }

let private mapMachines change (problem: Problem) =
    { problem with Machines = Array.map change problem.Machines }

/// Plans as a solver returns them, with each copy and fitter named.
let private settled problems =
    withShopPlan problems
    |> Gen.map (fun (problem, plan) -> problem, TurnOrder.settle problem plan)

let private anyShop = shop everything [ Makespan ] (0, 25) (1, 5)

[<Property(MaxTest = 1000)>]
let ``a trial without failures has the planned times, by list and by events`` () =
    forAll (settled (Gen.map2 withRepairs (Gen.elements [ false; true ]) anyShop)) (fun (wearing, plan) ->
        let problem =
            wearing |> mapMachines (fun machine -> { machine with Scale = infinity })

        let playback = Playback.create problem plan
        let byEvents = Trial playback
        byEvents.Restart(1, 0)
        EventPlayer(playback, byEvents).Play()
        let timed = Timeline.ofPlan problem plan

        let byMachine (trial: Trial) =
            Array.zip playback.Turns trial.Ends
            |> Seq.sortBy (fst >> _.Turn.Asset)
            |> Seq.map snd
            |> Seq.toArray

        let planned = timed |> Array.concat |> Array.map _.End
        let simulated = play 3 problem plan

        (byMachine (Player(playback).Play(1, 0)) = planned |> Prop.label "by list")
        .&. (byMachine byEvents = planned |> Prop.label "by events")
        .&. closeTo (Timeline.makespan timed) simulated.Makespan.Mean
        .&. closeTo (Timeline.planValue { problem with Objective = TotalTardiness } plan) simulated.MeanTardiness
        .&. closeTo
                (Timeline.planValue { problem with Objective = TotalCost } plan)
                (simulated.Cost |> ValueOption.fold (fun _ cost -> cost.Percentiles.P90) 0.0))

[<Property(MaxTest = 200)>]
let ``where no breakdown need wait, events and the list give the same trial`` () =
    let ample (problem: Problem) =
        { problem with
            Crews = [| { Size = problem.Machines.Length; Repairs = false } |] }
        |> mapMachines (fun machine ->
            { machine with
                Crew = 0
                Scale = 2.0 * machine.Scale
                RepairShape = ValueSome 1.5 })

    let problems =
        shop (everything.Remove Feature.CrewCalendars) [ Makespan ] (1, 15) (1, 4)
        |> Gen.map ample

    forAll (Gen.zip (settled problems) (Gen.choose (0, 1000))) (fun ((problem, plan), number) ->
        let ends repairs =
            Player(Playback.create (withRepairs repairs problem) plan).Play(1, number).Ends

        Array.map2 (within 1e-6) (ends false) (ends true) |> allOf)

[<Property(MaxTest = 200)>]
let ``a breakdown that waits for a fitter ends no job sooner, and every job ends`` () =
    let features = everything.Remove Feature.CrewCalendars

    forAll
        (Gen.zip (settled (shop features [ Makespan ] (1, 12) (2, 5))) (Gen.choose (0, 1000)))
        (fun ((problem, plan), number) ->
            let playback = Playback.create (withRepairs true problem) plan
            let unhindered = Player(Playback.create problem plan).Play(1, number).Ends

            playback.Turns
            |> Array.exists (fun turn -> turn.Planned.Failures > Repairs.MostDrawn)
            .|. allOf (
                Array.map2
                    (fun waiting free -> atMost (waiting + 1e-6) free)
                    (Player(playback).Play(1, number).Ends)
                    unhindered
            ))

[<Property(MaxTest = 30)>]
let ``trial by trial, the ideal shop follows its exact law`` () =
    forAll (withPlan (countable tiny)) (fun (ideal, sequences) ->
        let problem =
            ideal |> mapMachines (fun machine -> { machine with RepairCost = 7.0 })

        let trials, law = 10_000, ExactLaw.makespan problem sequences
        let simulated = play trials problem (Plan.ofSequences sequences)

        let jobs =
            sequences |> Seq.mapi (ExactLaw.jobEnds problem) |> Seq.concat |> Seq.toArray

        let failures = jobs |> Array.sumBy _.Failures
        let error spread = 5.0 * spread / sqrt (float trials)

        let tardiness (job: ExactLaw.JobLaw) =
            job.End
            |> Array.map (fun (time, chance) ->
                problem.Jobs[job.Job].Weight * max 0.0 (time - problem.Jobs[job.Job].Due), chance)

        let lateSlack =
            error (Array.sumBy (tardiness >> ExactLaw.deviation) jobs)
            + 30.0 * unseen trials problem

        let meanTardiness = Array.sumBy (tardiness >> ExactLaw.mean) jobs

        within (error (ExactLaw.deviation law) + unseen trials problem) (ExactLaw.mean law) simulated.Makespan.Mean
        .&. within (7.0 * (error (sqrt failures) + 5.0 / float trials)) (7.0 * failures) simulated.Cost.Value.Mean
        .&. within lateSlack meanTardiness simulated.MeanTardiness
        .&. within lateSlack meanTardiness (simulate trials infinity problem sequences).MeanTardiness)

[<Property(MaxTest = 40)>]
let ``batches and integration agree with single trials on all that they support`` () =
    forAll (withShopPlan (shop Exposure.supports [ Makespan ] (1, 12) (1, 3))) (fun (problem, plan) ->
        let single, batch =
            (play 4000 problem plan).Makespan, (simulate 4000 infinity problem plan.Sequences).Makespan

        let slack = 5.0 * standardError single + unseen 4000 problem

        within (1.5 * slack) single.Mean batch.Mean
        .&. within slack single.Mean (Mean.value problem plan))

[<Property(MaxTest = 20)>]
let ``the threads do not change a shop's figures`` () =
    forAll (settled (Gen.map (withRepairs true) anyShop)) (fun (problem, plan) ->
        let on threads =
            Simulation.run { Control.unlimited 7 with Threads = threads } problem plan 200 100.0

        on 1 = on 3)

/// The M/M/c/N/N queue: the mean wait of a breakdown, and the fitters' utilisation.
let private machineRepairQueue (machines: int) (fitters: int) (uptime: float) (repair: float) =
    let weights =
        [ 1..machines ]
        |> List.scan
            (fun weight down ->
                weight * float (machines - down + 1) / uptime * repair
                / float (min down fitters))
            1.0

    let mean figure =
        (weights
         |> List.mapi (fun down weight -> weight * float (figure down))
         |> List.sum)
        / List.sum weights

    let breakdowns = mean (fun down -> machines - down) / uptime
    mean (fun down -> max 0 (down - fitters)) / breakdowns, mean (min fitters) / float fitters

[<Theory>]
[<InlineData(4, 1, 2.0)>]
[<InlineData(6, 2, 5.0)>]
[<InlineData(8, 3, 4.0)>]
[<InlineData(3, 3, 4.0)>]
let ``breakdowns queue as in the exact machine-repair model`` (machines: int, fitters: int, repair: float) =
    let machine =
        { Machine.neverFailing with
            Scale = 10.0
            RepairTime = repair
            RepairShape = ValueSome 1.0
            Crew = 0 }

    let problem =
        { Problem.create (Array.create machines machine) (Array.create machines (Job.create 4e5)) Makespan with
            Crews = [| { Size = fitters; Repairs = true } |] }

    let wait, utilisation = machineRepairQueue machines fitters 10.0 repair

    let crew =
        (play 2 problem (Plan.ofSequences (Array.init machines Array.singleton))).Crews[0]

    Assert.Equal(wait, crew.MeanWait, 0.03 * wait)
    Assert.Equal(utilisation, crew.Utilisation, 0.015)

[<Fact>]
let ``a breakdown waits for the crew's hours, and goes ahead of a PM that was due first`` () =
    let hours = Calendars.create ValueNone [||] [| { From = 0.0; Until = 10.0 } |]

    let serviced =
        { Machine.neverFailing with PmTime = 3.0; PmCalendar = hours; Crew = 0 }

    let problem =
        { Problem.create
              [| serviced; { serviced with Scale = 1.0; RepairTime = 5.0 } |]
              [| Job.create 1.0; Job.create 1.0 |]
              Makespan with
            Crews = [| { Size = 1; Repairs = true } |] }

    let turn machine item =
        { Turn.Asset = machine; Places = [||] }, item

    let player =
        Player(Playback.create problem (Plan.ofTurns 2 [| turn 0 Item.Pm; turn 0 0; turn 1 1 |]))

    let withFailures count =
        Seq.initInfinite (fun number -> player.Play(1, number))
        |> Seq.find (fun trial -> trial.Failures[1].Count = count)

    Assert.Equal<float>([| 13.0; 14.0; 1.0 |], (withFailures 0.0).Ends)
    Assert.Equal<float>([| 18.0; 19.0 |], (withFailures 1.0).Ends[..1])
    Assert.InRange((withFailures 1.0).Ends[2], 15.0, 16.0)
