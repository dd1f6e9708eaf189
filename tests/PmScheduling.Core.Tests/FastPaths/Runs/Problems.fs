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

/// `withoutWear`, but the machines keep their speeds and hours.
let onlyShifts (source: Problem) =
    let bare = withoutWear source

    let restore (given: Machine) (machine: Machine) =
        { machine with
            Speed = given.Speed
            Calendar = given.Calendar
            PmCalendar = given.Calendar }

    { bare with Machines = Array.map2 restore source.Machines bare.Machines }

/// Speeds and calendars. Without wear, and on machines that share their hours, the grain and bin packing apply.
let inShifts features =
    let wanted =
        set
            [ Feature.Speeds
              Feature.Calendars
              Feature.Releases
              if features.AllowedMachines then
                  Feature.AllowedMachines ]

    let drawn = ShopGenerators.shop wanted [ Makespan ] features.Jobs features.Machines

    let alike (source: Problem) =
        { source with
            Machines = source.Machines |> Array.map (fun _ -> source.Machines[0])
            Jobs = source.Jobs |> Array.map (fun job -> Job.create job.Duration) }

    Gen.frequency
        [ 4, drawn
          1, Gen.map onlyShifts drawn
          1, Gen.map (alike >> onlyShifts) drawn ]

let anyKind features =
    Gen.frequency
        [ 5, problem features Makespan
          2, problem { plain with Jobs = features.Jobs; Machines = features.Machines } Makespan
          1, problem features Makespan |> Gen.map withoutWear
          1, packing features ]

/// Every kind of problem that the fast path supports.
let supported features =
    Gen.oneof [ anyKind features; inShifts features ]

let untimed = Control.unlimited 1

[<Literal>]
let Ample = 1e10

/// The optimum by the exact stage, for problems too large for brute force. `ExactProperties` checks that stage.
let exactOptimum (source: Problem) =
    match ExactMakespan.solve (Budget(untimed, infinity)) source 1e300 with
    | ExactMakespan.Optimal plan -> Timeline.value source plan
    | other -> failwith $"No optimum: {other}"
