/// The default method for makespan.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MakespanSolver

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    problem.Jobs
    |> Array.fold
        (fun bound job -> max bound (job.Release + job.Duration))
        (Preemptive.horizon problem.Machines (Problem.totalLoad problem))

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    let sequences = problem.Machines |> Array.map (fun _ -> ResizeArray<int>())
    let clocks = problem.Machines |> Array.map (fun machine -> machine.Ready)
    let ages = problem.Machines |> Array.map (fun machine -> machine.Age)

    for index, job in
        problem.Jobs
        |> Array.indexed
        |> Array.sortBy (fun (_, job) -> job.Release, -job.Duration) do
        let chosen =
            seq { 0 .. clocks.Length - 1 }
            |> Seq.filter (fun machine -> Job.mayRunOn machine job)
            |> Seq.minBy (Array.get clocks)

        let machine = problem.Machines[chosen]

        if ages[chosen] + 0.5 * job.Duration > Wear.bestInterval machine then
            sequences[chosen].Add Step.Pm
            clocks[chosen] <- clocks[chosen] + machine.PmTime
            ages[chosen] <- 0.0

        sequences[chosen].Add index
        clocks[chosen] <- max clocks[chosen] job.Release + Wear.span machine ages[chosen] job.Duration
        ages[chosen] <- ages[chosen] + job.Duration

    { Sequences =
        Array.map Seq.toArray sequences :: ValueOption.toList initial
        |> List.minBy (Timeline.value problem)
        |> IdlePms.remove problem
      LowerBound = quickBound problem
      Interrupted = control.ShouldStop() }
