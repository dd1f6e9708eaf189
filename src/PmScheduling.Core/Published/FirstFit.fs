/// The approximation method of the thesis, 5.3.5: first fit into the preemptive loads, then exchanges.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.FirstFit

open PmScheduling.Core

/// The work for sequencing and exchanges. Published problems need a small part of it.
[<Literal>]
let private UsualWork = 4e8

/// The work for one machine's search for its best sequence. Above 200 jobs it would not reach one.
[<Literal>]
let private SequencingWork = 4e6

/// Each machine's load l, in proportion to λ = 1 / (its preemptive makespan with all the work), as in Table 5.10.
/// That rule knows no ready times; with them, the loads are those of the preemptive optimum.
let targetLoads (problem: Problem) : float[] =
    let total = Problem.totalLoad problem

    if
        total = 0.0
        || problem.Machines |> Array.exists (fun machine -> machine.Ready > 0.0)
    then
        let horizon = Preemptive.horizon problem.Machines total

        problem.Machines
        |> Array.map (fun machine -> (Preemptive.capacity machine horizon).Load)
    else
        let shares =
            problem.Machines
            |> Array.map (fun machine -> total / Preemptive.horizon [| machine |] total)

        let perShare = total / Array.sum shares
        shares |> Array.map ((*) perShare)

/// The fit algorithm: each machine's jobs, longest first.
let fit (budget: Budget) (problem: Problem) : int[][] =
    let room = targetLoads problem |> Array.map ((*) (1.0 + Proof.Tolerance))

    let mostReliableFirst =
        Array.init room.Length id |> Order.by (fun machine -> -room[machine])

    let assigned = room |> Array.map (fun _ -> ResizeArray<int>())
    let unfitted = ResizeArray<int>()
    let duration (job: int) = problem.Jobs[job].Duration

    let jobsOn (machine: int) =
        assigned[machine].ToArray() |> Order.by (fun job -> -(duration job))

    let endOf (machine: int) =
        max problem.Machines[machine].Ready (Sequencing.quick budget problem machine (jobsOn machine)).End

    for job in Order.longestFirst problem.Jobs do
        match
            mostReliableFirst
            |> Array.tryFind (fun machine -> duration job <= room[machine])
        with
        | Some machine ->
            assigned[machine].Add job
            room[machine] <- room[machine] - duration job
        | None -> unfitted.Add job

    // Step 5: the machine that ends first takes the longest job left.
    let ends = Array.init room.Length endOf

    for job in unfitted do
        let machine = mostReliableFirst |> Array.minBy (Array.get ends)
        assigned[machine].Add job
        ends[machine] <- if budget.IsOver then ends[machine] + duration job else endOf machine

    Array.init room.Length jobsOn

let solve (control: Control) (exchanges: bool) (problem: Problem) : Outcome =
    let budget = Budget(control, UsualWork)

    let sequence (machine: int) (jobs: int[]) =
        let work = if jobs.Length <= 200 then SequencingWork else 0.0
        Sequencing.best budget work problem machine infinity jobs

    let fitted = fit budget problem |> Array.mapi sequence

    let final =
        if exchanges then
            LoadExchange.improve budget problem sequence fitted
        else
            fitted

    Heuristic.outcome budget (final |> Array.map _.Sequence)
