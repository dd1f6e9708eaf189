module PmScheduling.Core.Tests.MakespanSolverProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

let private quickly control problem initial =
    MakespanSolver.solve 0.002 control problem initial

let private descendingEnds problem plan =
    Array.mapi (Timeline.machineValue problem) plan |> Array.sortDescending

[<Property(MaxTest = 400)>]
let ``a tiny problem is solved and proved`` () =
    forAll (anyKind tiny) (fun problem ->
        let outcome = MakespanSolver.solve 1.0 untimed problem ValueNone
        let optimum = BruteForce.optimum problem

        isValid problem outcome.Sequences
        .&. closeTo optimum (Timeline.value problem outcome.Sequences)
        .&. closeTo optimum outcome.LowerBound)

[<Property(MaxTest = 300)>]
let ``among optimal plans the next latest machine is pulled in, and so on down`` () =
    forAll (anyKind tiny) (fun problem ->
        let ends =
            descendingEnds problem (MakespanSolver.solve 1.0 untimed problem ValueNone).Sequences

        BruteForce.assignments problem
        |> List.map (List.sortDescending >> List.toArray)
        |> List.forall (fun other -> not (Tidying.precedes other ends)))

[<Property(MaxTest = 150)>]
let ``the search alone comes within a thousandth of the optimum`` () =
    forAll (supported { tiny with Jobs = (8, 11); EdgeCases = false }) (fun problem ->
        let horizon = OwnTime.horizon problem.Machines (Problem.totalLoad problem)
        let instance = MakespanInstance.create problem horizon
        let goal = 1.001 * exactOptimum problem

        let start =
            { Best = Incumbent.ofSequences problem (ListScheduling.build problem horizon)
              Bound = goal }

        (IteratedAnnealing.improve (Rng(1, 0)) instance (0.0, 2e8) untimed start).Best.Value
        |> atMost goal)

[<Property(MaxTest = 60)>]
let ``tidying by search keeps the plan valid and never makes it less tidy`` () =
    forAll (withPlan (supported medium)) (fun (problem, plan) ->
        let instance = MakespanInstance.create problem (Timeline.value problem plan)
        let tidied = Tidying.run untimed (Rng(1, 0)) instance 5e6 plan

        isValid problem tidied
        && not (Tidying.precedes (Timeline.machineValues problem plan) (Timeline.machineValues problem tidied)))

[<Property(MaxTest = 150)>]
let ``a larger problem gets a valid plan, a bound below it, and no doubled or last PM`` () =
    forAll (supported medium) (fun problem ->
        let outcome = quickly untimed problem ValueNone

        let pmsGain (sequence: int[]) =
            Array.append sequence [| Item.Pm |]
            |> Array.pairwise
            |> Array.forall ((<>) (Item.Pm, Item.Pm))

        isValid problem outcome.Sequences
        .&. Array.forall pmsGain outcome.Sequences
        .&. atMost (Timeline.value problem outcome.Sequences) outcome.LowerBound)

[<Property(MaxTest = 60)>]
let ``the result is never worse than a warm start, not even by rounding`` () =
    forAll (supported medium) (fun problem ->
        let warm = (quickly (Control.unlimited 7) problem ValueNone).Sequences

        Timeline.value problem (quickly untimed problem (ValueSome warm)).Sequences
        <= Timeline.value problem warm)

[<Property(MaxTest = 16)>]
let ``one seed gives one plan on any number of threads`` () =
    let large =
        { medium with Jobs = (500, 600); Machines = (16, 20); AllowedMachines = false }

    forAll (Gen.frequency [ 3, supported medium; 1, problem large Makespan ]) (fun problem ->
        let outcome = quickly untimed problem ValueNone

        isValid problem outcome.Sequences
        && outcome = quickly { untimed with Threads = 3 } problem ValueNone)

[<Property(MaxTest = 150)>]
let ``stopping at any moment leaves a valid plan and a true bound`` () =
    forAll (Gen.zip (supported { tiny with Jobs = (7, 11) }) (Gen.choose (0, 150))) (fun (problem, looks) ->
        let clock = ref 0

        let control =
            { untimed with
                TimeLimit = ValueSome(float looks)
                Elapsed = fun () -> float clock.Value
                ShouldStop =
                    fun () ->
                        clock.Value <- clock.Value + 1
                        clock.Value >= looks }

        let outcome = MakespanSolver.solve 1.0 control problem ValueNone

        isValid problem outcome.Sequences
        .&. atMost (exactOptimum problem) outcome.LowerBound)

[<Property(MaxTest = 200)>]
let ``with far more machines than jobs a problem is solved and proved`` () =
    forAll (supported { tiny with Jobs = (1, 4); Machines = (9, 30) }) (fun problem ->
        let outcome = MakespanSolver.solve 1.0 untimed problem ValueNone
        let optimum = exactOptimum problem

        isValid problem outcome.Sequences
        .&. closeTo optimum (Timeline.value problem outcome.Sequences)
        .&. closeTo optimum outcome.LowerBound)
