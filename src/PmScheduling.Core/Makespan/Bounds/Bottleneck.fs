/// Where some machines end far later than the rest, the jobs that cannot leave them make a small problem of their own.
/// Any bound on that problem bounds the whole.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Bottleneck

/// The machines above the widest gap between the plan's ends, in ascending order.
let private lateMachines (ends: float[]) : int[] =
    let order = Array.init ends.Length id |> Array.sortBy (fun machine -> -ends[machine], machine)
    let count = [ 1 .. ends.Length - 1 ] |> List.maxBy (fun place -> ends[order[place - 1]] - ends[order[place]])
    order |> Array.take count |> Array.sort

/// The late machines of a plan with these `ends`, and the jobs that may run nowhere else.
let ofEnds (problem: Problem) (ends: float[]) : Problem option =
    // Below shape 1 other jobs could help, by ageing a machine while it would be idle.
    if ends.Length < 2 || problem.Machines |> Array.exists (fun machine -> machine.Shape < 1.0) then
        None
    else
        let late = lateMachines ends

        let confined (job: Job) =
            let places = job.Allowed |> Array.map (fun machine -> System.Array.BinarySearch<int>(late, machine))
            if places.Length > 0 && Array.min places >= 0 then Some { job with Allowed = places } else None

        match Array.choose confined problem.Jobs with
        | [||] -> None
        | jobs -> Some { problem with Machines = Array.map (Array.get problem.Machines) late; Jobs = jobs }
