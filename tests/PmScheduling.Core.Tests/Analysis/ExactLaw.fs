/// Laws of finishing times under fixed repair times, by listing every count of failures.
/// It shares no code with the product.
module internal PmScheduling.Core.Tests.ExactLaw

open MathNet.Numerics.Distributions
open PmScheduling.Core

/// Times with their chances, in ascending order.
type Law = (float * float)[]

type JobLaw = { Job: int; Failures: float; End: Law }

let private counts (mean: float) =
    if mean <= 0.0 then
        [| 0.0, 1.0 |]
    else
        Array.init (int (mean + 8.0 * sqrt mean + 12.0)) (fun count -> float count, Poisson.PMF(mean, count))

let private merged (atoms: (float * float)[]) : Law =
    atoms
    |> Array.filter (fun (_, chance) -> chance > 1e-14)
    |> Array.groupBy (fun (time, _) -> round (time * 1e7))
    |> Array.map (fun (_, same) -> fst same[0], Array.sumBy snd same)
    |> Array.sort

let jobEnds (problem: Problem) (index: int) (sequence: int[]) =
    let machine = problem.Machines[index]
    let worn age = (age / machine.Scale) ** machine.Shape

    let play (clock: Law, age) item =
        if item = Item.Pm then
            None, (clock |> Array.map (fun (time, chance) -> time + machine.PmTime, chance), 0.0)
        else
            let job = problem.Jobs[item]
            let failures = worn (age + job.Duration) - worn age

            let ends =
                Array.allPairs clock (counts failures)
                |> Array.map (fun ((time, first), (count, second)) ->
                    max time job.Release + job.Duration + count * machine.RepairTime, first * second)
                |> merged

            Some { Job = item; Failures = failures; End = ends }, (ends, age + job.Duration)

    List.ofArray sequence
    |> List.mapFold play ([| machine.Ready, 1.0 |], machine.Age)
    |> fst
    |> List.choose id

let machineEnd problem index sequence : Law =
    match List.tryLast (jobEnds problem index sequence) with
    | Some last -> last.End
    | None -> [| 0.0, 1.0 |]

let chanceBy (limit: float) (law: Law) =
    law |> Array.sumBy (fun (time, chance) -> if time <= limit then chance else 0.0)

/// The chance that all of several independent ends have come is the product of their chances.
let latest (laws: Law[]) : Law =
    let times = laws |> Array.collect (Array.map fst) |> Array.distinct |> Array.sort

    let allBy time =
        laws |> Array.fold (fun product law -> product * chanceBy time law) 1.0

    Array.append [| 0.0 |] (Array.map allBy times)
    |> Array.pairwise
    |> Array.map (fun (before, by) -> by - before)
    |> Array.zip times

let makespan problem (sequences: Sequences) =
    sequences |> Array.mapi (machineEnd problem) |> latest

let mean (law: Law) =
    law |> Array.sumBy (fun (time, chance) -> time * chance)

let deviation (law: Law) =
    let centre = mean law

    law
    |> Array.sumBy (fun (time, chance) -> chance * (time - centre) ** 2.0)
    |> sqrt

/// The least mean makespan of any plan. Quick up to 4 jobs on 2 machines.
let optimum (problem: Problem) =
    let insertions job (plan: int[][][]) =
        [ for machine, visits in Array.indexed plan do
              if Job.mayRunOn machine problem.Jobs[job] then
                  for place, visit in List.allPairs [ 0 .. visits.Length ] [ [| job |]; [| Item.Pm; job |] ] do
                      Array.updateAt machine (Array.insertAt place visit visits) plan ]

    [ 0 .. problem.Jobs.Length - 1 ]
    |> List.fold (fun plans job -> List.collect (insertions job) plans) [ Array.create problem.Machines.Length [||] ]
    |> List.map (Array.map Array.concat >> makespan problem >> mean)
    |> List.min
