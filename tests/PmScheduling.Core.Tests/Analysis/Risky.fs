/// The problems and checks that the risk properties share.
module internal PmScheduling.Core.Tests.Risky

open FsCheck
open FsCheck.FSharp
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.Generators

/// Problems whose machines fail seldom enough for `ExactLaw`, whatever the plan.
let countable features =
    let tamed load (machine: Machine) =
        let age = min machine.Age 200.0

        { machine with
            Age = age
            Scale = max machine.Scale ((age + load) / 8.0 ** (1.0 / machine.Shape)) }

    problem features Makespan
    |> Gen.map (fun each ->
        { each with
            Machines = Array.map (tamed (Problem.totalLoad each)) each.Machines })

/// Gives most machines repair times that vary.
let withRepairShapes (problems: Gen<Problem>) =
    gen {
        let! source = problems

        let shape =
            Gen.frequency [ 1, Gen.constant ValueNone; 3, Gen.map ValueSome (between 0.7 4.0) ]

        let! shapes = Gen.arrayOfLength source.Machines.Length shape

        return
            { source with
                Machines = Array.map2 (fun each law -> { each with RepairShape = law }) source.Machines shapes }
    }

let meanOf problem sequences =
    Mean.value problem (Plan.ofSequences sequences)

let simulate runs deadline problem sequences =
    (BatchSimulation.run (Control.unlimited 1) problem sequences runs deadline).Value

let standardError (spread: Spread) =
    spread.StandardDeviation / sqrt (float spread.Trials)

/// What failures too rare to turn up in a sample may add to its mean.
let unseen runs (problem: Problem) =
    10.0 * (problem.Machines |> Array.sumBy (fun machine -> machine.RepairTime))
    / float runs

let within (slack: float) (expected: float) (actual: float) =
    abs (actual - expected) <= slack + 1e-9 * abs expected
    |> Prop.label $"{actual} should be within {slack} of {expected}"

let allOf (properties: Property seq) =
    Seq.fold (.&.) (Prop.ofTestable true) properties

/// A limit of a second on a clock that moves only when it is asked whether to stop.
let hurried (ticks: int) =
    let clock = ref 0.0

    { Control.unlimited 1 with
        TimeLimit = ValueSome 1.0
        Elapsed = fun () -> clock.Value
        ShouldStop =
            fun () ->
                clock.Value <- clock.Value + 1.0 / float ticks
                clock.Value >= 1.0 }
