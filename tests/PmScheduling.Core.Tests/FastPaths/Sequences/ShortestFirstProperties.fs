module PmScheduling.Core.Tests.ShortestFirstProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.SumProblems

[<Property(MaxTest = 300)>]
let ``sorting each run shortest first never adds to unweighted completion without releases`` () =
    forAll (withPlan (problem { plain with Jobs = (1, 25); ReadyTimes = true } TotalCompletion)) (fun (problem, plan) ->
        let sortRuns (sequence: int[]) =
            let runs =
                sequence
                |> Array.scan (fun run item -> if item = Item.Pm then run + 1 else run) 0
                |> Array.tail

            Array.zip runs sequence
            |> Array.sortBy (fun (run, item) -> run, (if item = Item.Pm then -1.0 else problem.Jobs[item].Duration))
            |> Array.map snd

        Timeline.value problem (Array.map sortRuns plan)
        |> atMost (Timeline.value problem plan))

[<Fact>]
let ``shortest first is not optimal across runs`` () =
    let machine =
        { Machine.neverFailing with
            Shape = 4.0
            Scale = 50.0
            PmTime = 30.0
            RepairTime = 25.0
            Age = 10.0 }

    let problem =
        Problem.create [| machine |] (Array.map Job.create [| 19.0; 26.0; 28.0; 30.0 |]) TotalCompletion

    Assert.Equal(444.25, bestWithOrder problem 0 [ 0; 1; 2; 3 ], 2)
    Assert.Equal(436.51, BruteForce.optimum problem, 2)
    Assert.Equal(436.51, valueOf problem (solve problem), 2)

let private isProvedAtOnce (problem: Problem) =
    let stopped = { Control.unlimited 1 with ShouldStop = fun () -> true }

    SumSolver.quickBound problem
    |> closeTo (valueOf problem (solveWith stopped problem ValueNone))

[<Property(MaxTest = 100)>]
let ``without wear or weights, the quick bound proves the first plan on any number of machines`` () =
    let features = { plain with Jobs = (1, 200); Machines = (1, 12); ReadyTimes = true }
    forAll (problem features TotalCompletion) (withoutWear >> isProvedAtOnce)

[<Property(MaxTest = 100)>]
let ``without wear, the quick bound proves the first plan on one machine with any weights`` () =
    let features = { plain with Jobs = (1, 200); Machines = (1, 1); Weights = true }

    forAll (problem features TotalCompletion) (fun problem ->
        isProvedAtOnce { problem with Machines = [| Machine.neverFailing |] })
