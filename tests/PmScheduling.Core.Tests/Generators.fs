/// The generators that all scheduling properties share.
module internal PmScheduling.Core.Tests.Generators

open FsCheck
open FsCheck.FSharp
open PmScheduling.Core

/// Which parts of the model a generated problem may use.
type Variety =
    {
        Jobs: int * int
        Machines: int * int
        Releases: bool
        Weights: bool
        AllowedMachines: bool
        ReadyTimes: bool
        Ages: bool
        /// Machines that never fail, shape ≤ 1, free PM or repairs, very old machines, and jobs of no length.
        EdgeCases: bool
    }

/// The whole model, small enough for `BruteForce`.
let tiny =
    { Jobs = (0, 6)
      Machines = (1, 3)
      Releases = true
      Weights = true
      AllowedMachines = true
      ReadyTimes = true
      Ages = true
      EdgeCases = true }

/// The whole model, too large for `BruteForce`.
let medium = { tiny with Jobs = (20, 60); Machines = (1, 6) }

/// The papers' setting: wearing machines and bare durations.
let plain =
    { tiny with
        Jobs = (1, 6)
        Releases = false
        Weights = false
        AllowedMachines = false
        ReadyTimes = false
        EdgeCases = false }

let between (low: float) (high: float) =
    Gen.choose (0, 10_000)
    |> Gen.map (fun step -> low + (high - low) * float step / 10_000.0)

let private sometimes enabled usual generator =
    if enabled then
        Gen.oneof [ Gen.constant usual; generator ]
    else
        Gen.constant usual

/// A new machine on which PM can pay.
let wearingMachine =
    gen {
        let! shape = between 1.2 4.0
        let! scale = between 40.0 200.0
        let! pmTime = between 1.0 12.0
        let! repairTime = between 5.0 50.0

        return
            { Machine.neverFailing with
                Shape = shape
                Scale = scale
                PmTime = pmTime
                RepairTime = repairTime }
    }

let machine features =
    gen {
        let! wearing = wearingMachine
        let! age = sometimes features.Ages 0.0 (between 0.0 200.0)
        let! ready = sometimes features.ReadyTimes 0.0 (between 0.0 80.0)
        let usual = { wearing with Age = age; Ready = ready }

        let edges =
            [ { Machine.neverFailing with Ready = ready }
              { usual with Shape = 1.0 }
              { usual with Shape = 0.6 }
              { usual with PmTime = 0.0 }
              { usual with RepairTime = 0.0 }
              { usual with Age = (if features.Ages then 1e5 else 0.0) }
              { usual with Ready = (if features.ReadyTimes then 5000.0 else 0.0) } ]

        return!
            Gen.frequency
                [ 2, Gen.constant usual
                  (if features.EdgeCases then 1 else 0), Gen.elements edges ]
    }

let private job features machineCount horizon =
    gen {
        let! duration =
            Gen.frequency
                [ 10, between 1.0 80.0
                  10, Gen.choose (1, 60) |> Gen.map float
                  (if features.EdgeCases then 1 else 0), Gen.constant 0.0 ]

        let! release = sometimes features.Releases 0.0 (between 0.0 horizon)
        let! due = Gen.frequency [ 5, between 0.0 (1.2 * horizon); 1, Gen.constant infinity ]
        let! weight = sometimes features.Weights 1.0 (Gen.choose (0, 9) |> Gen.map float)
        let! allowed = sometimes features.AllowedMachines [] (Gen.subListOf [ 0 .. machineCount - 1 ])

        return
            { Job.create duration with
                Release = release
                Due = due
                Weight = weight
                Allowed = allowed |> List.sort |> List.toArray }
    }

/// Each optional feature is left out of half the problems, so that the code for simpler problems runs too.
let problem features objective =
    gen {
        let coin enabled = Gen.elements [ false; enabled ]
        let! releases = coin features.Releases
        let! weights = coin features.Weights
        let! allowed = coin features.AllowedMachines
        let! jobCount = Gen.choose features.Jobs
        let! machineCount = Gen.choose features.Machines

        let used =
            { features with
                Releases = releases
                Weights = weights
                AllowedMachines = allowed }

        let! machines =
            Gen.frequency
                [ 4, Gen.arrayOfLength machineCount (machine used)
                  1, machine used |> Gen.map (Array.create machineCount) ]

        let horizon = 40.0 * float jobCount / float machineCount
        let! jobs = Gen.arrayOfLength jobCount (job used machineCount horizon)
        return Problem.create machines jobs objective
    }

let anyProblem features =
    Gen.elements [ Makespan; TotalCompletion; TotalTardiness ]
    |> Gen.bind (problem features)

/// The same jobs, rounded to whole numbers, on machines that never fail.
let withoutWear (original: Problem) =
    { original with
        Machines =
            original.Machines
            |> Array.map (fun each -> { Machine.neverFailing with Ready = round each.Ready })
        Jobs =
            original.Jobs
            |> Array.map (fun each ->
                { each with
                    Duration = round each.Duration
                    Release = round each.Release
                    Due = round each.Due }) }

/// Any valid plan, with PMs at random.
let sequences (source: Problem) =
    gen {
        let machines = [| 0 .. source.Machines.Length - 1 |]
        let! order = Gen.shuffle [| 0 .. source.Jobs.Length - 1 |]

        let! placed =
            order
            |> Gen.collectToList (fun index ->
                gen {
                    let! home = Gen.elements (machines |> Array.filter (fun k -> Job.mayRunOn k source.Jobs[index]))
                    let! steps = Gen.elements [ [| index |]; [| index |]; [| Item.Pm; index |] ]
                    return home, steps
                })

        return
            machines
            |> Array.map (fun k -> placed |> List.filter (fst >> (=) k) |> List.map snd |> Array.concat)
    }

let withPlan (problems: Gen<Problem>) =
    problems
    |> Gen.bind (fun each -> sequences each |> Gen.map (fun plan -> each, plan))
