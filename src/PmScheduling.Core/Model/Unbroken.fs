/// Where jobs that may not pause can run.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Unbroken

/// Bars each unbroken job from the machines where no stretch is long enough, and calls `refuse` on any left with none.
let keepToMachinesThatFit (problem: Problem) (refuse: System.Action<int>) : Problem =
    let machinesOf = Problem.machinesOf problem

    let fitsAnywhere =
        problem.Machines
        |> Seq.map (fun machine -> machine.Calendar.LongestRecurring * machine.Speed)
        |> Seq.min

    let fits (job: int) (index: int) =
        let machine, work = problem.Machines[index], Problem.work problem job index

        work <= machine.Calendar.LongestRecurring
        || machine.Calendar.Place(max machine.Ready problem.Jobs[job].Release, work, work).From < Calendar.End

    let narrow (index: int) (job: Job) =
        if not job.Unbroken || (job.Durations.Length = 0 && job.Duration <= fitsAnywhere) then
            job
        else
            match Array.filter (fits index) (machinesOf index) with
            | [||] ->
                refuse.Invoke index
                job
            | all when all.Length = problem.Machines.Length -> job
            | some -> { job with Allowed = some }

    if problem.Jobs |> Array.exists _.Unbroken then
        { problem with Jobs = Array.mapi narrow problem.Jobs }
    else
        problem
