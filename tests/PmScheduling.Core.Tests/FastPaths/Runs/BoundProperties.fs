module PmScheduling.Core.Tests.MakespanBoundProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

let private wholeJobs problem =
    WholeJobBound.above untimed problem Ample (OwnTime.horizon problem.Machines (Problem.totalLoad problem))

[<Property(MaxTest = 500)>]
let ``the quick bound is at most the optimum`` () =
    forAll (anyKind tiny) (fun problem -> MakespanBound.quick problem |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 300)>]
let ``the whole-job bound is at most the optimum`` () =
    forAll (anyKind { tiny with Jobs = (1, 6) }) (fun problem ->
        wholeJobs problem |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 150)>]
let ``the bounds hold on problems too large for brute force`` () =
    forAll (supported { tiny with Jobs = (8, 11); Machines = (1, 5) }) (fun problem ->
        max (MakespanBound.quick problem) (wholeJobs problem)
        |> atMost (exactOptimum problem))

[<Property(MaxTest = 8)>]
let ``the whole-job bound holds where it must round the lengths down`` () =
    forAll (problem { plain with Jobs = (80, 120); Machines = (2, 5) } Makespan) (fun problem ->
        let plan = (MakespanSolver.solve 0.01 untimed problem ValueNone).Sequences

        WholeJobBound.above untimed problem 5e7 1.0
        |> atMost (Timeline.value problem plan))

[<Property>]
let ``the whole-job bound sees that long jobs cannot be split by a PM`` () =
    forAll (Gen.zip wearingMachine (Gen.choose (2, 9))) (fun (machine, count) ->
        let jobs = Array.create count (Job.create (2.0 * Wear.bestInterval machine))
        let problem = Problem.create [| machine |] jobs Makespan
        0.9999 * exactOptimum problem |> atMost (wholeJobs problem))

[<Property>]
let ``rescaling the time unit rescales the bound`` () =
    let wearing = problem { medium with EdgeCases = false } Makespan

    forAll (Gen.zip wearing (between 0.01 3600.0)) (fun (problem, factor) ->
        MakespanBound.quick (rescale factor problem) / factor
        |> closeTo (MakespanBound.quick problem))

[<Property>]
let ``without wear the bound is a whole number, and rescales too`` () =
    forAll (Gen.zip (packing medium) (Gen.elements [ 0.25; 60.0 ])) (fun (problem, factor) ->
        let bound = MakespanBound.quick problem

        closeTo (round bound) bound
        .&. closeTo bound (MakespanBound.quick (rescale factor problem) / factor))
