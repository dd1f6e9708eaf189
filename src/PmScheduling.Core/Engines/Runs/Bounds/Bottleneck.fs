/// Where some machines end far later than the rest, the jobs that cannot leave them make a small problem of their own.
/// Any bound on that problem bounds the whole.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Bottleneck

open PmScheduling.Core

/// The given machines, in ascending order, and the jobs that may run nowhere else.
let private confinedTo (problem: Problem) (machines: int[]) : Problem option =
    let confined (job: Job) =
        let local = Job.onMachines machines job

        if job.Allowed.Length > 0 && local.Allowed.Length = job.Allowed.Length then
            Some local
        else
            None

    match Array.choose confined problem.Jobs with
    | [||] -> None
    | jobs ->
        Some
            { problem with
                Machines = Array.map (Array.get problem.Machines) machines
                Jobs = jobs }

/// The problems of the latest machine in a plan with these `ends`, and of the machines above the widest gap in them.
let ofEnds (problem: Problem) (ends: float[]) : Problem list =
    // Below shape 1 other jobs could help, by ageing a machine while it would be idle.
    if
        ends.Length < 2
        || problem.Machines |> Array.exists (fun machine -> machine.Shape < 1.0)
    then
        []
    else
        let order =
            Array.init ends.Length id
            |> Array.sortBy (fun machine -> -ends[machine], machine)

        [ 1
          [ 1 .. ends.Length - 1 ]
          |> List.maxBy (fun place -> ends[order[place - 1]] - ends[order[place]]) ]
        |> List.distinct
        |> List.choose (fun count -> order |> Array.take count |> Array.sort |> confinedTo problem)
