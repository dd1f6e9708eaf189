module PmScheduling.Core.Tests.ShopBoundProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private control = Control.unlimited 0

let private quick problem =
    ShopBound.quick (Terms.ofProblem problem) problem

let private boundsAtMost optimum (problem, plan) =
    let dearer = Standings.after (ShopBound.tighten 2e6) control problem plan
    atMost optimum (quick problem) .&. atMost optimum dearer.LowerBound

let private boundsAreTrue (problem, plan) =
    boundsAtMost (Standings.proved problem plan).Leader.Score.Value (problem, plan)

[<Property(MaxTest = 120)>]
let ``no bound is above brute force's optimum`` () =
    forAll (withShopPlan (shop everything allObjectives (0, 4) (1, 3))) (fun (problem, plan) ->
        boundsAtMost (ShopBruteForce.optimum problem) (problem, plan))

[<Property(MaxTest = 250)>]
let ``no bound is above the exact stage's optimum`` () =
    forAll (withShopPlan (shop everything allObjectives (5, 7) (1, 3))) boundsAreTrue

[<Property(MaxTest = 80)>]
let ``no bound is above the optimum of one machine with many PMs`` () =
    let features = lines - set [ Feature.Releases; Feature.Unbroken ]
    forAll (withShopPlan (shop features allObjectives (8, 9) (1, 1))) boundsAreTrue

[<Property(MaxTest = 500)>]
let ``a wear line is below what any sequence loses`` () =
    let features = set [ Feature.MaxAge; Feature.ImperfectPm; Feature.Speeds ]

    forAll (withShopPlan (shop features [ Makespan ] (1, 30) (1, 1))) (fun (problem, plan) ->
        let machine = problem.Machines[0]
        let steps = Timeline.steps problem 0 plan.Sequences[0]
        let work = steps |> Array.sumBy _.Work

        let outlook =
            { Longest = steps |> Array.map _.Work |> Array.max
              Total = work
              Expected = work }

        let line =
            WearLine.below machine.PmTime machine.RepairTime machine (Step.start machine) outlook

        atMost ((Array.last steps).End - machine.Ready - work) (line.Rate * work - line.Rebate))

[<Property(MaxTest = 300)>]
let ``Jackson's schedule ends with the worst set of holds`` () =
    let hold =
        Gen.arrayOfLength 3 (Generators.between 0.0 20.0)
        |> Gen.map (fun times -> ({ Head = times[0]; Length = times[1]; Tail = times[2] }: ResourceLoad.Hold))

    forAll (Gen.arrayOfLength 6 hold) (fun holds ->
        let ofSet set =
            let chosen =
                [ for bit in 0..5 do
                      if set &&& (1 <<< bit) <> 0 then
                          holds[bit] ]

            List.min (List.map (fun (each: ResourceLoad.Hold) -> each.Head) chosen)
            + List.sumBy (fun (each: ResourceLoad.Hold) -> each.Length) chosen
            + List.min (List.map (fun (each: ResourceLoad.Hold) -> each.Tail) chosen)

        closeTo (List.max (List.map ofSet [ 1..63 ])) (ResourceLoad.jackson 1 holds))

[<Property(MaxTest = 3)>]
let ``where the ideal machine stands in, the bound is still above nothing and below a plan`` () =
    forAll (shop everything [ Makespan; TotalCompletion; TotalCost ] (16_000, 16_000) (40, 40)) (fun problem ->
        let bound = quick problem

        atMost (Timeline.planValue problem (Dispatch.usual problem)) bound
        .&. (bound > 0.0))

/// Each job gets one machine and follows the job before it in its order of three, and two of three tools.
let private asJobShop (withTools: bool) (problem: Problem) =
    let routed index (job: Job) =
        let draw = int (100.0 * job.Duration + job.Weight) + index

        { job with
            Allowed = [| draw % problem.Machines.Length |]
            After = if index % 3 = 0 then [||] else [| index - 1 |]
            Tools =
                if withTools then
                    Array.removeAt (draw / 3 % 3) [| 0; 1; 2 |] |> Array.truncate (1 + index % 2)
                else
                    [||] }

    { problem with
        Jobs = Array.mapi routed problem.Jobs
        Tools = [| 1; 1; 1 |]
        Machines =
            problem.Machines
            |> Array.map (fun each -> { each with Shape = 1.0; Scale = infinity; RepairTime = 0.0 }) }

[<Property(MaxTest = 300)>]
let ``edge finding and cliques leave a job shop's optimum standing`` (withTools: bool) =
    let features = set [ Feature.Releases; Feature.Setups; Feature.Calendars ]
    forAll (withShopPlan (shop features [ Makespan ] (6, 9) (3, 3) |> Gen.map (asJobShop withTools))) boundsAreTrue

[<Property(MaxTest = 30)>]
let ``a bound that is stopped before its first round is still a number`` () =
    let stopped = { control with ShouldStop = fun () -> true }

    let whole =
        shop (set [ Feature.Releases ]) [ TotalCompletion; TotalTardiness ] (20, 30) (1, 2)
        |> Gen.map Generators.withoutWear

    forAll (withShopPlan whole) (fun (problem, plan) ->
        (Standings.after (ShopBound.tighten 1e8) stopped problem plan).LowerBound
        |> atMost (Timeline.planValue problem plan))
