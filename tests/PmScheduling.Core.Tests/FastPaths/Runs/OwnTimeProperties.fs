module PmScheduling.Core.Tests.MakespanOwnTimeProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

let private small = inShifts { tiny with Jobs = (0, 5); Machines = (1, 3) }

[<Property(MaxTest = 200)>]
let ``in its own time a machine takes the steps that the timeline gives it`` () =
    forAll (withPlan (inShifts medium)) (fun (problem, plan) ->
        problem.Machines
        |> Array.mapi (fun index machine ->
            let own =
                { problem with
                    Machines = Array.map OwnTime.machine problem.Machines
                    Jobs =
                        problem.Jobs
                        |> Array.map (fun job -> { job with Release = OwnTime.ofClock machine job.Release }) }

            Timeline.machineValue own index plan[index]
            |> closeTo (OwnTime.ofClock machine (Timeline.machineValue problem index plan[index])))
        |> allOf)

[<Property(MaxTest = 400)>]
let ``with speeds and calendars the bounds hold, and a tiny problem is solved and proved`` () =
    forAll small (fun problem ->
        let optimum = ShopBruteForce.optimum problem
        let quick = MakespanBound.quick problem
        let outcome = MakespanSolver.solve 1.0 untimed problem ValueNone

        isValidInShop problem outcome.Plan
        .&. atMost optimum quick
        .&. atMost optimum (WholeJobBound.above untimed problem Ample quick)
        .&. closeTo optimum (Timeline.value problem outcome.Sequences)
        .&. closeTo optimum outcome.LowerBound)

[<Property(MaxTest = 300)>]
let ``with speeds and calendars the packing bound is at most the optimum`` () =
    forAll (inShifts { tiny with Jobs = (5, 10); Machines = (2, 4) } |> Gen.map onlyShifts) (fun problem ->
        let optimum = exactOptimum problem
        let range = MakespanBound.quick problem, 1.5 * optimum + 100.0

        (BinPacking.solve untimed problem (Grain.ofProblem problem) range Ample).Bound
        |> atMost optimum)

[<Property>]
let ``work that just fills a week is not held to need the weekend`` () =
    let week =
        [| for day in 0.0 .. 4.0 -> { From = 24.0 * day + 6.0; Until = 24.0 * day + 22.0 } |]

    let hours = Calendars.create (ValueSome week) [||] [||]

    forAll (Gen.zip (between 0.3 3.0) (Gen.arrayOfLength 30 (between 1.0 9.0))) (fun (speed, shares) ->
        let machine =
            { Machine.neverFailing with
                Speed = speed
                Calendar = hours
                PmCalendar = hours }

        let jobs =
            shares
            |> Array.map (fun share -> Job.create (80.0 * speed * share / Array.sum shares))

        MakespanBound.quick (Problem.create [| machine |] jobs Makespan)
        |> closeTo 118.0)
