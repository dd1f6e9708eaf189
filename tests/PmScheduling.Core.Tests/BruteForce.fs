/// Optima by trying every order and every PM choice. It shares no code with the product.
module internal PmScheduling.Core.Tests.BruteForce

open PmScheduling.Core

/// Walks every sequence that one machine can run.
type private Walk(problem: Problem, index: int) =
    let machine = problem.Machines[index]
    let worn at = (at / machine.Scale) ** machine.Shape

    /// For each set of jobs, as a bit mask, the best that the machine can do with it.
    member val Best = Array.create (1 <<< problem.Jobs.Length) infinity

    member this.Extend(set, clock, age, cost) =
        this.Best[set] <- min this.Best[set] cost

        for next in 0 .. problem.Jobs.Length - 1 do
            let job = problem.Jobs[next]

            if
                set &&& (1 <<< next) = 0
                && (job.Allowed.Length = 0 || Array.contains index job.Allowed)
            then
                for free, from in [ clock, age; clock + machine.PmTime, 0.0 ] do
                    let repairs = machine.RepairTime * (worn (from + job.Duration) - worn from)
                    let finish = max free job.Release + job.Duration + repairs

                    let total =
                        match problem.Objective with
                        | Makespan -> finish
                        | TotalCompletion -> cost + job.Weight * finish
                        | TotalCost -> failwith "This brute force is for the ideal shop."
                        | TotalTardiness -> cost + job.Weight * max 0.0 (finish - job.Due)

                    this.Extend(set ||| (1 <<< next), finish, from + job.Duration, total)

/// For each set of jobs, as a bit mask, the best that one machine can do with it.
let bySet (problem: Problem) (index: int) =
    let walk = Walk(problem, index)
    walk.Extend(0, problem.Machines[index].Ready, problem.Machines[index].Age, 0.0)
    walk.Best

/// Each machine's best part of the objective, for every way to share out the jobs.
let assignments (problem: Problem) =
    let tables = List.init problem.Machines.Length (bySet problem)

    let share (table: float[]) (left, parts) =
        [ for set in 0..left do
              if set &&& left = set then
                  left - set, table[set] :: parts ]

    List.foldBack (fun table -> List.collect (share table)) tables.Tail [ (1 <<< problem.Jobs.Length) - 1, [] ]
    |> List.map (fun (left, parts) -> tables.Head[left] :: parts)

/// Quick up to about 7 jobs.
let optimum (problem: Problem) =
    assignments problem
    |> List.map (if problem.Objective = Makespan then List.max else List.sum)
    |> List.min
