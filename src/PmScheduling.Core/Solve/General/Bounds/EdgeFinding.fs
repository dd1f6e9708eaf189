/// A destructive makespan bound. For a trial makespan, heads and tails are raised by edge finding on each set of jobs
/// that run one at a time, and along the chains of operations. If some job is left no room, the trial is refuted.
/// Times here are in the shop's open time.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.EdgeFinding

open System
open PmScheduling.Core

/// Edge finding is quadratic, so larger sets are left out.
[<Literal>]
let private MostJobs = 200

/// Nuijten's form of Carlier and Pinson's rule: a job that can be neither first in nor among a set follows all of it.
/// It raises `heads`; with heads and tails swapped it raises the tails. False if some set does not fit.
let private raiseHeads (makespan: float) (lengths: float[]) (heads: float[]) (tails: float[]) (set: int[]) : bool =
    let jobs, starts = Array.copy set, set |> Array.map (Array.get heads)
    Array.Sort(starts, jobs)
    let finishes = Array.zeroCreate<float> jobs.Length
    let mutable fits = true

    for last in jobs do
        let deadline = makespan - tails[last]
        let mutable load = 0.0
        let mutable finish = -infinity
        let mutable fromEarlier = -infinity

        for rank in jobs.Length - 1 .. -1 .. 0 do
            if tails[jobs[rank]] >= tails[last] then
                load <- load + lengths[jobs[rank]]
                finish <- Double.MaxNative(finish, starts[rank] + load)

            finishes[rank] <- finish

        fits <- fits && finish <= deadline

        for rank in 0 .. jobs.Length - 1 do
            let job = jobs[rank]

            if tails[job] >= tails[last] then
                fromEarlier <- Double.MaxNative(fromEarlier, starts[rank] + load)
                load <- load - lengths[job]
            elif fromEarlier + lengths[job] > deadline then
                heads[job] <- Double.MaxNative(heads[job], finish)
            elif starts[rank] + load + lengths[job] > deadline then
                heads[job] <- Double.MaxNative(heads[job], finishes[rank])

            if job <> last && starts[rank] + lengths[job] + lengths[last] > deadline then
                heads[job] <- Double.MaxNative(heads[job], heads[last] + lengths[last])

    fits

let private refutes
    (budget: Budget)
    (relaxation: ShopRelaxation)
    (holds: ResourceLoad.Hold[])
    (sets: int[][])
    (makespan: float)
    : bool =
    let jobs = relaxation.Problem.Jobs

    let heads, lengths, tails =
        holds |> Array.map _.Head, holds |> Array.map _.Length, holds |> Array.map _.Tail

    let countsLags = (ShopRelaxation.hours relaxation).IsAlwaysOpen

    // From the end of a job that it follows to its own end. Its hold may begin sooner, with its set-up.
    let gaps =
        jobs
        |> Array.mapi (fun job own -> ShopRelaxation.shortest relaxation job + (if countsLags then own.Lag else 0.0))

    let work =
        50.0 * float jobs.Length
        + (sets |> Array.sumBy (fun set -> 500.0 + 15.0 * float set.Length ** 2.0))

    let mutable fits = true
    let mutable reached = -1.0

    while fits
          && Array.sum heads + Array.sum tails > reached + 1e-4 * makespan
          && not budget.IsOver do
        reached <- Array.sum heads + Array.sum tails

        fits <-
            sets
            |> Array.forall (fun set ->
                raiseHeads makespan lengths heads tails set
                && raiseHeads makespan lengths tails heads set)

        for job in relaxation.Order do
            for before in jobs[job].After do
                heads[job] <- Math.Max(heads[job], heads[before] + lengths[before] + gaps[job] - lengths[job])

        for job in Array.rev relaxation.Order do
            fits <- fits && heads[job] + lengths[job] + tails[job] <= makespan

            for before in jobs[job].After do
                tails[before] <- Math.Max(tails[before], gaps[job] + tails[job])

        budget.Spend work

    not fits

/// The bound on the clock, between `known` and the makespan `reached` by some plan.
let bound
    (budget: Budget)
    (relaxation: ShopRelaxation)
    (holds: ResourceLoad.Hold[])
    (sets: int[][])
    (known: float)
    (reached: float)
    : float =
    let hours = ShopRelaxation.hours relaxation

    let useful =
        sets
        |> Array.map (Array.filter (fun job -> holds[job].Length > 0.0))
        |> Array.filter (fun set -> set.Length > 1 && set.Length <= MostJobs)

    let isRefuted (makespan: float) =
        refutes budget relaxation holds useful (makespan * (1.0 + 1e-10) + 1e-8)

    let low, high = hours.OpenTime known, hours.OpenTime reached

    if useful.Length > 0 && isRefuted low then
        let struct (refuted, _) =
            BinarySearch.narrow (1e-5 * high) low high (isRefuted >> not)

        max known (hours.ClockAt refuted)
    else
        known
