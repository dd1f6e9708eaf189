module PmScheduling.Core.Tests.MakespanExactProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

[<Property(MaxTest = 400)>]
let ``the exact stage finds the optimum`` () =
    forAll (Gen.zip (anyKind tiny) (Gen.elements [ 1e-6; 1e9 ])) (fun (problem, room) ->
        let optimum = BruteForce.optimum problem

        match ExactMakespan.solve (Budget(untimed, Ample)) problem (optimum * (1.0 + 1e-9) + room) with
        | ExactMakespan.Optimal plan -> isValid problem plan .&. closeTo optimum (Timeline.value problem plan)
        | other -> false |> Prop.label $"{other}")

[<Property(MaxTest = 200)>]
let ``the exact stage finds nothing below the optimum`` () =
    forAll (anyKind { tiny with Jobs = (1, 6) }) (fun problem ->
        (ExactMakespan.solve (Budget(untimed, Ample)) problem (BruteForce.optimum problem * (1.0 - 1e-8)))
            .IsNoneBelowLimit)

[<Property(MaxTest = 30)>]
let ``an exact stage that runs out of steps claims nothing`` () =
    forAll (problem { plain with Jobs = (12, 14); Machines = (2, 4) } Makespan) (fun problem ->
        (ExactMakespan.solve (Budget(untimed, 1000.0)) problem 1e9).IsGaveUp)
