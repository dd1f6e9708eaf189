module PmScheduling.Core.Tests.SumSolverProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.SumProblems

/// A control whose clock moves on each time that it is asked whether to stop.
let private stoppingAfter (looks: int) =
    let seen = ref 0

    { Control.unlimited 1 with
        TimeLimit = ValueSome(1e-4 * float looks)
        Elapsed = fun () -> 1e-4 * float seen.Value
        ShouldStop = fun () -> System.Threading.Interlocked.Increment seen > looks }

[<Property(MaxTest = 250)>]
let ``a tiny problem is solved and proved`` () =
    forAll (sumProblem tiny) (fun problem ->
        let outcome = solve problem
        let optimum = BruteForce.optimum problem

        isValid problem outcome.Sequences
        .&. closeTo optimum (valueOf problem outcome)
        .&. closeTo optimum outcome.LowerBound
        .&. not outcome.Interrupted)

[<Property(MaxTest = 60)>]
let ``no bound that is reported passes the final value`` () =
    forAll anySize (fun problem ->
        let reports = ResizeArray [ infinity, 0.0 ]

        let listening =
            { Control.unlimited 1 with
                Report = fun value bound -> reports.Add(value, bound) }

        let outcome = solveWith listening problem ValueNone
        let value = valueOf problem outcome

        isValid problem outcome.Sequences
        .&. atMost value (reports |> Seq.map snd |> Seq.max)
        .&. atMost (reports |> Seq.map fst |> Seq.min) value
        .&. atMost outcome.LowerBound (SumSolver.quickBound problem))

[<Property(MaxTest = 20)>]
let ``one seed gives one outcome on any number of threads`` () =
    forAll (Gen.oneof [ sumProblem medium; sumProblem large ]) (fun problem ->
        solveWith { Control.unlimited 1 with Threads = 3 } problem ValueNone = solve problem)

[<Property(MaxTest = 60)>]
let ``the result is never worse than a warm start, wherever it is stopped`` () =
    forAll (Gen.zip anySize (Gen.choose (0, 60))) (fun (problem, looks) ->
        let warm = solve problem
        let outcome = solveWith (stoppingAfter looks) problem (ValueSome warm.Sequences)

        isValid problem outcome.Sequences
        .&. (valueOf problem outcome <= valueOf problem warm))

[<Property(MaxTest = 60)>]
let ``a warm start with needless PMs gives a valid plan that is no worse`` () =
    forAll (withPlan anySize) (fun (problem, plan) ->
        let padded =
            plan
            |> Array.map (fun steps -> Array.concat [ [| Item.Pm; Item.Pm |]; steps; [| Item.Pm |] ])

        let outcome = solveWith (Control.unlimited 1) problem (ValueSome padded)

        isValid problem outcome.Sequences
        .&. (valueOf problem outcome <= Timeline.value problem padded))

[<Property(MaxTest = 150)>]
let ``a stopped run has a true bound, and says that it was stopped unless it has a proof`` () =
    forAll (Gen.zip (sumProblem few) (Gen.choose (0, 150))) (fun (problem, looks) ->
        let outcome = solveWith (stoppingAfter looks) problem ValueNone

        isValid problem outcome.Sequences
        .&. atMost (BruteForce.optimum problem) outcome.LowerBound
        .&. (outcome.Interrupted || Proof.meets outcome.LowerBound (valueOf problem outcome)))

[<Property(MaxTest = 60)>]
let ``rescaling time rescales the value and the bound`` () =
    forAll
        (Gen.zip (sumProblem { tiny with Jobs = (1, 9) }) (Gen.elements [ 1.0 / 60.0; 3600.0 ]))
        (fun (problem, factor) ->
            let scaled = rescale factor problem

            let solveFully each =
                solveAt 1.0 (Control.unlimited 1) each ValueNone

            let before, after = solveFully problem, solveFully scaled

            closeTo (valueOf problem before) (valueOf scaled after / factor)
            .&. closeTo before.LowerBound (after.LowerBound / factor))

[<Property(MaxTest = 60)>]
let ``every PM lowers the value or ends its machine sooner`` () =
    forAll anySize (fun problem ->
        let plan = (solve problem).Sequences

        let gains machine position =
            let without = Array.removeAt position plan[machine]

            [ problem; { problem with Objective = Makespan } ]
            |> List.exists (fun each ->
                Timeline.machineValue each machine plan[machine] < Timeline.machineValue each machine without)

        plan
        |> Array.indexed
        |> Array.forall (fun (machine, steps) ->
            steps
            |> Array.indexed
            |> Array.forall (fun (position, item) -> item <> Item.Pm || gains machine position)))

[<Fact>]
let ``where no job can be late, the machines finish together`` () =
    let problem =
        Problem.create
            (Array.create 2 Machine.neverFailing)
            ([| 2.0; 2.0; 2.0; 3.0; 3.0 |]
             |> Array.map (fun length -> { Job.create length with Due = 100.0 }))
            TotalTardiness

    Assert.Equal<float>([| 6.0; 6.0 |], finishes problem (solve problem).Sequences)

[<Fact>]
let ``a search that meets its bound does not wait for the time limit`` () =
    let problem =
        Problem.create
            (Array.create 3 Machine.neverFailing)
            (Array.init 50 (fun index -> Job.create (float (1 + index * 7 % 23))))
            TotalCompletion

    let control = stoppingAfter 100_000
    Assert.False (solveWith control problem ValueNone).Interrupted
    Assert.InRange(control.Elapsed(), 0.0, 0.1 * control.TimeLimit.Value)

[<Property(MaxTest = 4)>]
let ``many jobs, or many more machines than jobs, give a valid plan and a bound below it`` () =
    let wide = { tiny with Jobs = (5, 30); Machines = (300, 400) }

    let long =
        { tiny with Jobs = (11_000, 12_000); Machines = (1, 20); EdgeCases = false }

    forAll (Gen.zip (sumProblem wide) (sumProblem long)) (fun (first, second) ->
        let holds problem =
            let outcome = solveAt 0.0625 (Control.unlimited 1) problem ValueNone

            isValid problem outcome.Sequences
            .&. atMost (valueOf problem outcome) (SumSolver.quickBound problem)

        holds first .&. holds second)
