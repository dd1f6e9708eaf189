/// The kinds of makespan problem that take different paths through the solver.
module internal PmScheduling.Core.Tests.MakespanProblems

open FsCheck.FSharp
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators

/// Whole durations on like machines that never fail.
let packing features =
    problem { features with Releases = false; AllowedMachines = false; ReadyTimes = false } Makespan
    |> Gen.map withoutWear

let anyKind features =
    Gen.frequency
        [ 5, problem features Makespan
          2, problem { plain with Jobs = features.Jobs; Machines = features.Machines } Makespan
          1, problem features Makespan |> Gen.map withoutWear
          1, packing features ]

let untimed = Control.unlimited 1

[<Literal>]
let Ample = 1e10

/// The optimum by the exact stage, for problems too large for brute force. `ExactProperties` checks that stage.
let exactOptimum (source: Problem) =
    match ExactMakespan.solve (Budget(untimed, infinity)) source 1e300 with
    | ExactMakespan.Optimal plan -> Timeline.value source plan
    | other -> failwith $"No optimum: {other}"
