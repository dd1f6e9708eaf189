module PmScheduling.Core.Tests.PreemptiveProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.Generators

[<Property(MaxTest = 300)>]
let ``the preemptive horizon is at most the optimum`` () =
    forAll (problem tiny Makespan) (fun problem ->
        Preemptive.horizon problem.Machines (Problem.totalLoad problem)
        |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 300)>]
let ``the capacities at the preemptive horizon sum to the load`` () =
    forAll (problem medium Makespan) (fun problem ->
        let load = Problem.totalLoad problem
        let horizon = Preemptive.horizon problem.Machines load

        problem.Machines
        |> Array.sumBy (fun machine -> (Preemptive.capacity machine horizon).Load)
        |> closeTo load)

[<Property(MaxTest = 300)>]
let ``no PM count fits more work than the chosen one`` () =
    forAll (Gen.zip (machine tiny) (between 0.0 1500.0)) (fun (machine, horizon) ->
        [ 0..100 ]
        |> List.map (fun count -> (Preemptive.capacityWith machine horizon count).Load)
        |> List.max
        |> atMost (Preemptive.capacity machine horizon).Load)
