/// Makespan on like machines without wear is bin packing. With two or three jobs a machine its linear program
/// proves what simple bounds cannot, and rounding it finds plans that local moves do not.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.BinPacking

open System
open System.Collections.Generic
open PmScheduling.Core

[<NoEquality; NoComparison>]
type Result = { Bound: float; Plan: Sequences option }

/// The jobs that have no machine yet, by their places in `ascending`.
[<Sealed>]
type private Pool(ascending: int[]) =
    let waiting = RankSet ascending.Length
    let lastUpTo = Dictionary<int, int>()

    do
        for rank in 0 .. ascending.Length - 1 do
            waiting.Add rank
            lastUpTo[ascending[rank]] <- rank

    /// From the shortest up.
    member _.Left: int[] =
        Array.init ascending.Length id
        |> Array.filter (fun rank -> waiting.AtOrBelow rank = rank)

    /// Gives each slot the longest job that fits it, unless that wastes more than `slack` of the slots.
    member _.Take(slots: int[], slack: int) : int[] option =
        let taken =
            slots
            |> Array.choose (fun slot ->
                let rank = waiting.AtOrBelow lastUpTo[slot]

                if rank >= 0 then
                    waiting.Remove rank

                if rank >= 0 then Some rank else None)

        if
            taken.Length > 0
            && Array.sum slots - Array.sumBy (Array.get ascending) taken <= slack
        then
            Some taken
        else
            Array.iter waiting.Add taken
            None

/// Settles the machines that the program fills whole, and a few of those that it most nearly does.
let private settle (pool: Pool) (patterns: Pattern[]) (machinesLeft: int) : int[][] =
    let sets = ResizeArray<int[]>()

    let byShare =
        patterns |> Array.sortBy (fun pattern -> -(pattern.Share % 1.0), pattern.Slots)

    for pattern in byShare do
        for _ in 1 .. int (pattern.Share + 1e-4) do
            pool.Take(pattern.Slots, Int32.MaxValue) |> Option.iter sets.Add

    let wanted = 1 + machinesLeft / 8

    for pattern in byShare do
        if
            sets.Count < wanted
            && pattern.Share % 1.0 > 0.5
            && pattern.Share % 1.0 < 1.0 - 1e-4
        then
            pool.Take(pattern.Slots, 0) |> Option.iter sets.Add

    for pattern in byShare do
        if sets.Count = 0 then
            pool.Take(pattern.Slots, Int32.MaxValue) |> Option.iter sets.Add

    Array.truncate machinesLeft (sets.ToArray())

/// A diving heuristic: rounds the program and solves it again for the jobs that are left, for as long as they still fit.
let private dive (budget: Budget) (ascending: int[]) (machineCount: int) (root: Packed) : int[][] =
    let pool = Pool ascending
    let sets = ResizeArray<int[]>()
    let mutable packed = root

    while packed.Capacity = root.Capacity && packed.Patterns.Length > 0 do
        sets.AddRange(settle pool packed.Patterns (machineCount - sets.Count))
        let left = pool.Left |> Array.map (Array.get ascending)

        packed <-
            if left.Length = 0 || sets.Count = machineCount || budget.IsOver then
                { packed with Patterns = [||] }
            else
                PackingProgram.solve budget left (machineCount - sets.Count) (root.Capacity, root.Capacity)

    sets.ToArray()

/// Adds the jobs that no set holds, longest first, each to the machine with the least load.
let private complete (ascending: int[]) (machineCount: int) (sets: int[][]) : int[][] =
    let held = HashSet<int>(Array.concat sets)

    let machines =
        Array.init machineCount (fun machine ->
            ResizeArray<int>(Array.tryItem machine sets |> Option.defaultValue [||]))

    let loads =
        TournamentTree(machines |> Array.map (Seq.sumBy (Array.get ascending) >> float))

    for rank in ascending.Length - 1 .. -1 .. 0 do
        if not (held.Contains rank) then
            machines[loads.Winner].Add rank
            loads.Set(loads.Winner, loads.Least + float ascending[rank])

    machines |> Array.map (fun machine -> machine.ToArray())

let private isPlain (problem: Problem) : bool =
    not (Problem.hasReleases problem || Problem.restrictsMachines problem)
    && OwnTime.isShared problem.Machines
    && problem.Machines
       |> Array.forall (fun machine -> machine.Ready = problem.Machines[0].Ready)

/// Raises `bound` towards `best`, the makespan of a known plan, and tries for a plan that meets the new bound.
/// It declines where `grain` is 0, the machines or jobs differ in more than length, or the program is too big.
let solve (control: Control) (problem: Problem) (grain: float) (bound: float, best: float) (work: float) : Result =
    let declined = { Bound = bound; Plan = None }
    let machine = problem.Machines[0]

    if
        grain = 0.0
        || OwnTime.ofClock machine best / grain > 1e6
        || not (isPlain problem)
    then
        declined
    else
        let ready = OwnTime.ofClock machine machine.Ready
        let grains (time: float) = int (Math.Round(time / grain))
        let lengthOf (job: int) = grains problem.Jobs[job].Duration

        let instant, jobs =
            Array.init problem.Jobs.Length id
            |> Array.sortBy (fun job -> lengthOf job, job)
            |> Array.partition (lengthOf >> (=) 0)

        let ascending = Array.map lengthOf jobs

        let least =
            Array.fold max (grains (OwnTime.ofClock machine bound - ready)) ascending

        let top = grains (OwnTime.ofClock machine best - ready) - 1

        if least > top || not (PackingProgram.suits ascending top) then
            declined
        else
            let budget = Budget(control, 0.5 * work)

            let root =
                PackingProgram.solve budget ascending problem.Machines.Length (least, top)

            { Bound = max bound (OwnTime.toClock machine (ready + grain * float root.Capacity))
              Plan =
                if root.Capacity > top then
                    None
                else
                    dive (Budget(control, work - budget.Spent)) ascending problem.Machines.Length root
                    |> complete ascending problem.Machines.Length
                    |> Array.mapi (fun index ranks ->
                        Array.append (if index = 0 then instant else [||]) (Array.map (Array.get jobs) ranks))
                    |> Some }
