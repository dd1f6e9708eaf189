/// Problems and helpers for the tests of total completion and total tardiness.
module internal PmScheduling.Core.Tests.SumProblems

open FsCheck.FSharp
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators

let never () = false

/// Either objective. Some problems have whole numbers and no wear, so that bounds round up.
let sumProblem features =
    let any =
        Gen.elements [ TotalCompletion; TotalTardiness ] |> Gen.bind (problem features)

    Gen.frequency [ 4, any; 1, Gen.map withoutWear any ]

/// Small enough for `BruteForce`, and with at least one job.
let few = { tiny with Jobs = (1, 6) }

/// Large enough to be searched in windows.
let large = { tiny with Jobs = (260, 400); Machines = (1, 12) }

/// From each of the solver's ranges of size.
let anySize =
    Gen.frequency [ 3, sumProblem tiny; 3, sumProblem medium; 1, sumProblem large ]

/// The whole solver, with the search that the portfolio gives it.
let solveAt effort control problem initial =
    let solver =
        if SequencesPath.sumsByDescent.Suits problem then
            SequencesPath.sumsByDescent
        else
            SequencesPath.sumsByAnnealing

    solver.Solve effort control problem initial

/// The same, on little work.
let solveWith control problem initial = solveAt 0.0075 control problem initial

let solve problem =
    solveWith (Control.unlimited 1) problem ValueNone

let valueOf problem (outcome: Outcome) =
    Timeline.value problem outcome.Sequences

let finishes (problem: Problem) (plan: Sequences) =
    plan |> Array.mapi (Timeline.machineValue { problem with Objective = Makespan })

/// Prices that start from any plan, however poor.
let pricesFrom instance plan =
    (TimePrices.find never instance 1e6 (Incumbent.ofSequences instance.Problem plan)).Value

/// Every way to put PMs into one order of jobs.
let withAnyPms order =
    List.foldBack (fun job -> List.collect (fun tail -> [ job :: tail; Item.Pm :: job :: tail ])) order [ [] ]

let bestWithOrder problem machine order =
    withAnyPms order
    |> List.map (Array.ofList >> Timeline.machineValue problem machine)
    |> List.min
