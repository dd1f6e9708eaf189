/// The end of one machine with a given set of jobs and no releases, which the thesis's parallel methods need.
/// Jobs are given longest first.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Sequencing

open System
open System.Collections.Generic
open PmScheduling.Core

/// One machine's sequence, and its end: 0 if it has no job.
type Sequenced = { Sequence: int[]; End: float }

let private timed (problem: Problem) (index: int) (runs: JobRuns) : Sequenced =
    let sequence = JobRuns.toSequence runs
    { Sequence = sequence; End = Timeline.machineValue problem index sequence }

let private startAge (machine: Machine) (run: int) : float = if run = 0 then machine.Age else 0.0

/// The most runs that can help: one for each job, and an empty first one on a used machine.
let private mostRuns (machine: Machine) (jobs: int[]) : int =
    if machine.Age > 0.0 then jobs.Length + 1 else jobs.Length

/// The runs for `count`: each job goes to the run that ends youngest, which evens them out (Lemma 10).
let private spread (problem: Problem) (machine: Machine) (jobs: int[]) (count: int) : JobRuns =
    let runs = Array.init count (fun _ -> ResizeArray<int>())
    let ages = Array.init count (startAge machine)

    let youngest =
        PriorityQueue<int, float>(Seq.init count (fun run -> struct (run, ages[run])))

    for job in jobs do
        let run = youngest.Dequeue()
        runs[run].Add job
        ages[run] <- ages[run] + problem.Jobs[job].Duration
        youngest.Enqueue(run, ages[run])

    runs |> Array.map _.ToArray()

/// A good sequence in n log n time: the best even spread over about as many runs as the preemptive optimum has.
let quick (budget: Budget) (problem: Problem) (index: int) (jobs: int[]) : Sequenced =
    let machine = problem.Machines[index]
    let interval = Wear.bestInterval machine
    Heuristic.spend budget (8 * jobs.Length + 8)

    if jobs.Length = 0 || not (Wear.pmSavesTime machine) then
        timed problem index [| jobs |]
    else
        // Nothing can be split, so an item longer than τ fills just one run.
        let share (length: float) =
            if length < interval then length / interval else 1.0

        let ideal =
            int (
                share machine.Age
                + (jobs |> Array.sumBy (fun job -> share problem.Jobs[job].Duration))
            )

        [| ideal - 1 .. ideal + 2 |]
        |> Array.map (fun count -> Math.Clamp(count, 1, mostRuns machine jobs))
        |> Array.distinct
        |> Array.map (spread problem machine jobs >> timed problem index)
        |> Array.minBy _.End

/// A true bound on the end with these runs so far, by water filling: the `free` load levels up the youngest.
let private pouredEnd (machine: Machine) (loads: float[]) (free: float) : float =
    let ages = loads |> Array.mapi (fun run load -> startAge machine run + load)
    let sorted = Array.sort ages
    let mutable flooded = 1
    let mutable volume = free + sorted[0]

    while flooded < sorted.Length && volume > float flooded * sorted[flooded] do
        volume <- volume + sorted[flooded]
        flooded <- flooded + 1

    let level = volume / float flooded
    let mutable total = machine.Ready + float (loads.Length - 1) * machine.PmTime

    for run in 0 .. loads.Length - 1 do
        total <-
            total
            + Wear.span machine (startAge machine run) (loads[run] + max 0.0 (level - ages[run]))

    total

/// The share of a value by which a better one must be lower. Two of these stay within `Proof.Tolerance`.
[<Literal>]
let Gain = 1e-10

[<Sealed>]
type private RunTree(budget: Budget, work: float, problem: Problem, index: int, cutoff: float, jobs: int[]) =
    let machine = problem.Machines[index]
    let started = budget.Spent
    let mutable champion = quick budget problem index jobs
    let durations = jobs |> Array.map (fun job -> problem.Jobs[job].Duration)
    let free = Array.scanBack (+) durations 0.0
    let runOf = Array.zeroCreate<int> jobs.Length

    let hasWork () =
        not budget.IsOver && budget.Spent - started < work

    let rec place (loads: float[]) (next: int) =
        Heuristic.spend budget (2 * loads.Length)

        if pouredEnd machine loads free[next] < min cutoff (champion.End * (1.0 - Gain)) then
            if next = jobs.Length then
                let members (run: int) =
                    [| for at in 0 .. next - 1 do
                           if runOf[at] = run then
                               jobs[at] |]

                champion <- timed problem index (Array.init loads.Length members)
            else
                let age (run: int) = startAge machine run + loads[run]

                for run in Array.init loads.Length id |> Array.distinctBy age |> Array.sortBy age do
                    if hasWork () then
                        let load = loads[run]
                        runOf[next] <- run
                        loads[run] <- load + durations[next]
                        place loads (next + 1)
                        loads[run] <- load

    member _.Run() : Sequenced =
        if jobs.Length > 0 && Wear.pmSavesTime machine then
            let counts = [| 1 .. mostRuns machine jobs |]
            let known = champion.Sequence.Length - jobs.Length + 1

            for count in counts |> Order.by (fun count -> float (abs (count - known))) do
                if hasWork () then
                    place (Array.zeroCreate count) 0

        champion

/// Branch and bound over the runs, for the best sequence that ends before `cutoff`. It returns the best that it
/// finds, which is `quick`'s or better; that is exact unless the budget, or this call's `work`, runs out.
let best (budget: Budget) (work: float) (problem: Problem) (index: int) (cutoff: float) (jobs: int[]) : Sequenced =
    RunTree(budget, work, problem, index, cutoff, jobs).Run()
