module PmScheduling.Core.Tests.MeanSolverProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.Risky

let private small =
    countable { tiny with Jobs = (3, 5); Machines = (2, 3) } |> withRepairShapes

[<Property(MaxTest = 30)>]
let ``on tiny problems the bound is true and the plan is all but optimal`` () =
    forAll (countable { tiny with Jobs = (0, 4); Machines = (1, 2) }) (fun problem ->
        let outcome, value = MeanSolver.solve (Control.unlimited 1) problem ValueNone

        let optimum, exact =
            ExactLaw.optimum problem, ExactLaw.mean (ExactLaw.makespan problem outcome.Sequences)

        let slack = if Proof.meets outcome.LowerBound value then 0.0 else 1e-3 * optimum

        isValid problem outcome.Sequences
        .&. atMost optimum outcome.LowerBound
        .&. within slack optimum exact)

[<Property(MaxTest = 40)>]
let ``at any time limit the plan is valid, has its own value and is no worse than the warm start`` () =
    let problems =
        Gen.oneof
            [ problem medium Makespan
              countable { medium with Jobs = (200, 300); Machines = (2, 3) } ]

    forAll
        (Gen.zip (withPlan (withRepairShapes problems)) (Gen.elements [ 1; 10; 100 ]))
        (fun ((problem, start), ticks) ->
            let first, firstValue =
                MeanSolver.solve (hurried ticks) problem (ValueSome(Plan.ofSequences start))

            let _, secondValue = MeanSolver.solve (hurried 10) problem (ValueSome first.Plan)

            isValid problem first.Sequences
            .&. closeTo (meanOf problem first.Sequences) firstValue
            .&. atMost (meanOf problem start) firstValue
            .&. atMost firstValue secondValue
            .&. atMost firstValue first.LowerBound)

[<Property(MaxTest = 3)>]
let ``every stage together keeps to the time limit`` () =
    forAll (countable { medium with Machines = (2, 3) }) (fun problem ->
        let control = hurried 200
        MeanSolver.solve control problem ValueNone |> ignore
        control.Elapsed() |> atMost 1.1)

[<Property(MaxTest = 10)>]
let ``the mean is never above that of the plan for the makespan`` () =
    forAll small (fun problem ->
        let nominal = Auto.solve (Control.unlimited 1) problem ValueNone

        snd (MeanSolver.solve (Control.unlimited 1) problem ValueNone)
        |> atMost (meanOf problem nominal.Sequences))

[<Property(MaxTest = 10)>]
let ``without a time limit the threads do not change the plan, and the clock is not read`` () =
    forAll small (fun problem ->
        let on threads =
            let control =
                { Control.unlimited 5 with
                    Threads = threads
                    Elapsed = fun () -> failwith "read the clock" }

            MeanSolver.solve control problem ValueNone

        on 1 = on 4)

/// Numbers of wildly different sizes, short of the overflow that the facade refuses.
let private extreme =
    let size = Gen.elements [ 1e-9; 1e-3; 1.0; 30.0; 30.0; 1e4; 1e9; 1e15 ]
    let sizeOrZero = Gen.oneof [ size; Gen.constant 0.0 ]

    let machine =
        gen {
            let! shape = Gen.elements [ 0.1; 1.0; 2.0; 5.0 ]
            let! repairShape = Gen.elements [ ValueNone; ValueSome 0.1; ValueSome 0.4; ValueSome 1.0; ValueSome 1000.0 ]
            let! scale, pmTime, repairTime = Gen.three size
            let! age = sizeOrZero

            return
                { Machine.neverFailing with
                    Shape = shape
                    Scale = scale
                    PmTime = pmTime
                    RepairTime = repairTime
                    RepairShape = repairShape
                    Age = age }
        }

    let job =
        Gen.map2 (fun duration release -> { Job.create duration with Release = release }) size sizeOrZero

    Gen.map2
        (fun machines jobs -> Problem.create machines jobs Makespan)
        (Gen.arrayOfLength 2 machine)
        (Gen.arrayOfLength 5 job)

[<Property(MaxTest = 60)>]
let ``extreme numbers give finite figures`` () =
    forAll (withPlan extreme) (fun (problem, start) ->
        let forecast = MeanMakespan.forecast Mean.ReportStream problem start
        let simulated = (simulate 50 infinity problem start).Makespan

        let outcome, value =
            MeanSolver.solve (hurried 100) problem (ValueSome(Plan.ofSequences start))

        let figures =
            [ value
              forecast.Mean
              forecast.Low
              forecast.High
              simulated.Mean
              simulated.StandardDeviation ]

        isValid problem outcome.Sequences
        .&. (List.forall System.Double.IsFinite figures
             |> Prop.label $"%A{figures} should be finite")
        .&. atMost forecast.Mean (Timeline.value problem start))
