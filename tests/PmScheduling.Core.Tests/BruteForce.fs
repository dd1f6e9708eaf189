/// Optima by trying every order and every PM choice. It shares no code with the product.
module internal PmScheduling.Core.Tests.BruteForce

open PmScheduling.Core

/// For each set of jobs, as a bit mask, the best that one machine can do with it.
let bySet (problem: Problem) (index: int) =
    let machine = problem.Machines[index]
    let best = Array.create (1 <<< problem.Jobs.Length) infinity

    let rec extend set clock age cost =
        best[set] <- min best[set] cost

        for next in 0 .. problem.Jobs.Length - 1 do
            let job = problem.Jobs[next]

            if
                set &&& (1 <<< next) = 0
                && (job.Allowed.Length = 0 || Array.contains index job.Allowed)
            then
                for free, from in [ clock, age; clock + machine.PmTime, 0.0 ] do
                    let worn at = (at / machine.Scale) ** machine.Shape
                    let repairs = machine.RepairTime * (worn (from + job.Duration) - worn from)
                    let finish = max free job.Release + job.Duration + repairs

                    match problem.Objective with
                    | Makespan -> finish
                    | TotalCompletion -> cost + job.Weight * finish
                    | TotalTardiness -> cost + job.Weight * max 0.0 (finish - job.Due)
                    |> extend (set ||| (1 <<< next)) finish (from + job.Duration)

    extend 0 machine.Ready machine.Age 0.0
    best

/// Each machine's best part of the objective, for every way to share out the jobs.
let assignments (problem: Problem) =
    let tables = Array.init problem.Machines.Length (bySet problem)

    let rec share machine left =
        if machine = tables.Length - 1 then
            [ [ tables[machine][left] ] ]
        else
            [ for set in 0..left do
                  if set &&& left = set then
                      for rest in share (machine + 1) (left - set) do
                          tables[machine][set] :: rest ]

    share 0 ((1 <<< problem.Jobs.Length) - 1)

/// Quick up to about 7 jobs.
let optimum (problem: Problem) =
    assignments problem
    |> List.map (if problem.Objective = Makespan then List.max else List.sum)
    |> List.min
