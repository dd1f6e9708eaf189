/// What the properties share besides generators.
[<AutoOpen>]
module internal PmScheduling.Core.Tests.Checks

open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core

// One fixed seed makes every run of the suite the same.
[<assembly: Properties(Replay = "20170401,20190601", QuietOnSuccess = true)>]
do ()

let forAll (generator: Gen<'T>) (property: 'T -> 'Result) =
    Prop.forAll (Arb.fromGen generator) property

let private slack (left: float) (right: float) =
    1e-9 * max 1.0 (max (abs left) (abs right))

let atMost (limit: float) (actual: float) =
    actual <= limit + slack limit actual
    |> Prop.label $"{actual} should be at most {limit}"

let closeTo (expected: float) (actual: float) =
    abs (actual - expected) <= slack expected actual
    |> Prop.label $"{actual} should be {expected}"

let allOf (checks: Property seq) =
    Seq.fold (.&.) (Prop.ofTestable true) checks

/// Every job runs exactly once, on a machine that may run it.
let isValid (problem: Problem) (sequences: Sequences) =
    let placed =
        [ for machine, sequence in Array.indexed sequences do
              for item in sequence do
                  if item <> Item.Pm then
                      item, machine ]

    sequences.Length = problem.Machines.Length
    && List.sort (List.map fst placed) = [ 0 .. problem.Jobs.Length - 1 ]
    && placed
       |> List.forall (fun (job, machine) ->
           Array.isEmpty problem.Jobs[job].Allowed
           || Array.contains machine problem.Jobs[job].Allowed)

/// The same problem with time counted in another unit.
let rescale (factor: float) (problem: Problem) =
    { problem with
        Machines =
            problem.Machines
            |> Array.map (fun machine ->
                { machine with
                    Scale = factor * machine.Scale
                    PmTime = factor * machine.PmTime
                    RepairTime = factor * machine.RepairTime
                    Age = factor * machine.Age
                    Ready = factor * machine.Ready })
        Jobs =
            problem.Jobs
            |> Array.map (fun job ->
                { job with
                    Duration = factor * job.Duration
                    Release = factor * job.Release
                    Due = factor * job.Due }) }
