namespace PmScheduling.Core.Runs

open System
open System.Numerics
open PmScheduling.Core

/// For one machine at a time, the earliest end of every set of jobs, by dynamic programming on the last run.
/// A set is a bit mask over `jobs`, which are in release order, the best order inside a run.
/// Times are in the machine's own time.
[<Sealed>]
type internal SetTable(jobs: Job[]) =
    let size = 1 <<< jobs.Length
    let loads = Array.zeroCreate<float> size

    do
        for set in 1 .. size - 1 do
            loads[set] <- loads[set &&& (set - 1)] + jobs[BitOperations.TrailingZeroCount set].Duration

    let hasReleases = jobs |> Array.exists (fun job -> job.Release > 0.0)
    let ends = Array.zeroCreate<float> size

    // A set as one run after a PM takes `spans`, and cannot end before `floors`.
    let spans = Array.zeroCreate<float> size
    let floors = Array.zeroCreate<float> size

    // A set as the opening run takes `openingSpans`, and ends at `openings`.
    let openingSpans = Array.zeroCreate<float> size
    let openings = Array.zeroCreate<float> size

    member _.Loads: float[] = loads

    /// Infinite for a set that cannot end before the clock time given to `Fill`.
    member _.Ends: float[] = ends

    /// The end of `set` if `run` is its last run and follows a PM. `Ends` of the empty set is the ready time.
    member inline private _.EndWith(machine: Machine, set: int, run: int) : float =
        Double.MaxNative(ends[set ^^^ run] + machine.PmTime + spans[run], floors[run])

    member private this.BestSplit(machine: Machine, set: int) : float =
        // Without releases a new machine's runs can go in any order, so the last may as well hold the last job.
        let held =
            if hasReleases || machine.Age > 0.0 then
                0
            else
                1 <<< BitOperations.Log2(uint32 set)

        let free = set ^^^ held
        let mutable best = if held = 0 then infinity else this.EndWith(machine, set, held)
        let mutable part = free

        while part > 0 do
            best <- Double.MinNative(best, this.EndWith(machine, set, part ||| held))
            part <- (part - 1) &&& free

        best

    /// Fills the table for the jobs in `allowed`, unless the budget runs out.
    member this.Fill(given: Machine, allowed: int, before: float, budget: Budget) : unit =
        let machine, limit = OwnTime.machine given, OwnTime.atMost given before
        let releases = jobs |> Array.map (fun job -> OwnTime.ofClock given job.Release)
        let takesPm = Wear.pmSavesTime machine

        let mostLoad =
            if machine.Shape < 1.0 then
                limit
            else
                (Preemptive.capacity machine limit).Load * (1.0 + 1e-9)

        budget.Spend(float size)
        let mutable set = 1
        ends[0] <- machine.Ready
        openings[0] <- machine.Ready

        while set < size && not budget.IsOver do
            let last = BitOperations.Log2(uint32 set)
            let rest = set ^^^ (1 <<< last)

            // Leaving out the job that is released last never makes a set end later.
            if set &&& ~~~allowed <> 0 || loads[set] > mostLoad || ends[rest] >= limit then
                ends[set] <- infinity
                spans[set] <- infinity
            else
                let release = releases[last]
                spans[set] <- Wear.span machine 0.0 loads[set]
                floors[set] <- Math.Max(floors[rest], release) + (spans[set] - spans[rest])

                openingSpans[set] <-
                    if machine.Age > 0.0 then
                        Wear.span machine machine.Age loads[set]
                    else
                        spans[set]

                openings[set] <- Math.Max(openings[rest], release) + (openingSpans[set] - openingSpans[rest])

                let best =
                    if takesPm then
                        Math.Min(openings[set], this.BestSplit(machine, set))
                    else
                        openings[set]

                ends[set] <- if best < limit then best else infinity

                budget.Spend(
                    40.0
                    + (if takesPm then float (1 <<< BitOperations.PopCount(uint32 set)) else 0.0)
                )

            set <- set + 1

    /// The sequence that achieves `Ends` of `set`, with each job given by its bit. `machine` is in its own time.
    member this.Sequence(machine: Machine, set: int) : int list =
        let bits (run: int) =
            [ 0 .. jobs.Length - 1 ] |> List.filter (fun bit -> run &&& (1 <<< bit) <> 0)

        if set = 0 || openings[set] <= ends[set] then
            bits set
        else
            let mutable run = set

            while this.EndWith(machine, set, run) > ends[set] do
                run <- (run - 1) &&& set

            this.Sequence(machine, set ^^^ run) @ Item.Pm :: bits run
