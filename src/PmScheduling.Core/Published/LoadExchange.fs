/// The exchange step of the thesis's approximation method (5.3.5 and 5.4.5).
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.LoadExchange

open System
open PmScheduling.Core

/// How many exchanges between two machines are sequenced and priced, of those that balance the loads best.
[<Literal>]
let private Tried = 100

/// The groups that may change machines, in order of load: up to three jobs, or fewer where that gives too many.
let private groups (jobs: Job[]) (own: int[]) : int[][] =
    let largest =
        if own.Length <= 20 then 3
        elif own.Length <= 50 then 2
        else 1

    // A group is its positions in `own`, the last one first.
    let longer (group: int list) =
        let next = if group.IsEmpty then 0 else group.Head + 1
        [ for at in next .. own.Length - 1 -> at :: group ]

    [ 1..largest ]
    |> List.scan (fun shorter _ -> List.collect longer shorter) [ [] ]
    |> Seq.concat
    |> Seq.map (List.rev >> List.map (Array.get own) >> List.toArray)
    |> Seq.distinctBy (Array.map (fun job -> jobs[job].Duration))
    |> Seq.sortBy (JobRuns.load jobs)
    |> Seq.toArray

/// Pairs of groups (given, taken back) whose difference in load is nearest to `shift`, and less than `gap`.
let private candidates
    (budget: Budget)
    (jobs: Job[])
    (late: int[])
    (early: int[])
    (shift: float)
    (gap: float)
    : (int[] * int[])[] =
    let given, returned = groups jobs late, groups jobs early
    let loads = returned |> Array.map (JobRuns.load jobs)
    Heuristic.spend budget (10 * (given.Length + returned.Length))

    [| for group in given do
           let load = JobRuns.load jobs group
           let found = Array.BinarySearch<float>(loads, load - shift)
           let near = if found < 0 then ~~~found else found

           for at in max 0 (near - 2) .. min (loads.Length - 1) (near + 1) do
               if load > loads[at] && load - loads[at] < gap then
                   abs (load - loads[at] - shift), (group, returned[at]) |]
    |> Seq.sortBy fst
    |> Seq.truncate Tried
    |> Seq.map snd
    |> Seq.toArray

/// Swaps groups of jobs between the machine that ends last and the one that ends first, or else the next first, for
/// as long as that lowers the later end of the two. `sequence` gives the final sequence for a machine's jobs.
let improve
    (budget: Budget)
    (problem: Problem)
    (sequence: int -> int[] -> Sequencing.Sequenced)
    (start: Sequencing.Sequenced[])
    : Sequencing.Sequenced[] =
    let plan = Array.copy start

    let freeAt (machine: int) =
        max plan[machine].End problem.Machines[machine].Ready

    let longestFirst = Order.by (fun job -> -problem.Jobs[job].Duration)

    let jobsOn (machine: int) =
        Item.jobsOf plan[machine].Sequence |> longestFirst

    let tryExchange (late: int) (early: int) =
        let lateJobs, earlyJobs = jobsOn late, jobsOn early
        let gap = plan[late].End - freeAt early

        let pace (machine: int) (own: int[]) =
            let load = JobRuns.load problem.Jobs own

            if load > 0.0 then
                (freeAt machine - problem.Machines[machine].Ready) / load
            else
                1.0

        let swap (given: int[], returned: int[]) =
            Array.append (Array.except given lateJobs) returned |> longestFirst,
            Array.append (Array.except returned earlyJobs) given |> longestFirst

        let price (forLate: int[], forEarly: int[]) =
            if budget.IsOver then
                infinity
            else
                max
                    (Sequencing.quick budget problem late forLate).End
                    (Sequencing.quick budget problem early forEarly).End

        let shift = gap / (pace late lateJobs + pace early earlyJobs)

        let swaps =
            candidates budget problem.Jobs lateJobs earlyJobs shift gap |> Array.map swap

        swaps.Length > 0
        && (let forLate, forEarly = Array.minBy price swaps
            let newLate, newEarly = sequence late forLate, sequence early forEarly
            let gains = max newLate.End newEarly.End < plan[late].End * (1.0 - Proof.Tolerance)

            if gains then
                plan[late] <- newLate
                plan[early] <- newEarly

            gains)

    let mutable gained = true

    while gained do
        Heuristic.spend budget plan.Length
        let machines = Array.init plan.Length id
        let late = machines |> Array.maxBy (fun machine -> plan[machine].End)

        gained <-
            machines
            |> Order.by freeAt
            |> Array.exists (fun early -> freeAt early < plan[late].End && not budget.IsOver && tryExchange late early)

    plan
