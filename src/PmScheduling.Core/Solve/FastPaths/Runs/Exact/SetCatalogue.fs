namespace PmScheduling.Core.Runs

open System.Numerics
open PmScheduling.Core

/// Sets of jobs, as bit masks, with the time at which each ends.
[<NoEquality; NoComparison>]
type internal SetEnds = { Sets: int[]; Ends: float[] }

[<RequireQualifiedAccess>]
module internal SetEnds =
    /// The wanted sets that have a finite entry in `ends`.
    let ofTable (ends: float[]) (isWanted: int -> bool) : SetEnds =
        let sets = ResizeArray<int>()

        for set in 0 .. ends.Length - 1 do
            if ends[set] < infinity && isWanted set then
                sets.Add set

        let found = sets.ToArray()
        { Sets = found; Ends = Array.map (Array.get ends) found }

    let scatter (choices: SetEnds) (lookup: float[]) : unit =
        System.Array.Fill(lookup, infinity)

        choices.Sets
        |> Array.iteri (fun place set -> lookup[set] <- choices.Ends[place])

/// For each machine, every set of jobs that it can end before `limit`. It is incomplete if the budget runs out.
[<Sealed>]
type internal SetCatalogue(problem: Problem, limit: float, budget: Budget) =
    let order =
        Array.init problem.Jobs.Length id
        |> Array.sortBy (fun job -> problem.Jobs[job].Release, job)

    let jobs = Array.map (Array.get problem.Jobs) order
    let table = SetTable jobs
    let endsOf = Array.create problem.Machines.Length { Sets = [||]; Ends = [||] }

    let endsOn (machine: Machine) (allowed: int) =
        table.Fill(machine, allowed, limit, budget)
        let own = SetEnds.ofTable table.Ends (fun _ -> true)

        // An unused machine ends at 0, however late it is ready. A job of no length may be released in closed time.
        let clockEnd (set: int) (finish: float) =
            if set = 0 then
                0.0
            else
                max (OwnTime.finish machine finish) jobs[BitOperations.Log2(uint32 set)].Release

        let ends = Array.map2 clockEnd own.Sets own.Ends

        let inTime =
            Array.init ends.Length id
            |> Array.filter (fun place -> place = 0 || ends[place] < limit)

        { Sets = Array.map (Array.get own.Sets) inTime
          Ends = Array.map (Array.get ends) inTime }

    do
        for kind in Symmetry.machineKinds problem do
            let allowed =
                jobs
                |> Array.mapi (fun bit job -> if Job.mayRunOn kind[0] job then 1 <<< bit else 0)
                |> Array.sum

            if not budget.IsOver then
                let own = endsOn problem.Machines[kind[0]] allowed

                for machine in kind do
                    endsOf[machine] <- own

    let sequenceOf (machine: Machine) (set: int) =
        let own =
            Array.init order.Length id |> Array.filter (fun bit -> set &&& (1 <<< bit) <> 0)

        // A lone machine's table is still at hand, and would be the dearest to fill again.
        let filled =
            if problem.Machines.Length = 1 then
                table
            else
                SetTable(Array.map (Array.get jobs) own)

        if problem.Machines.Length > 1 then
            filled.Fill(machine, -1, limit, Budget(Control.unlimited 0, infinity))

        filled.Sequence(OwnTime.machine machine, (1 <<< own.Length) - 1)
        |> List.map (fun bit -> if bit = Item.Pm then bit else order[own[bit]])
        |> List.toArray

    member _.Ends: SetEnds[] = endsOf

    /// The load of every set.
    member _.Loads: float[] = table.Loads

    /// The plan in which each machine does its set, of those in `Ends`, in the best order.
    member _.Plan(sets: int[]) : Sequences =
        Array.map2 sequenceOf problem.Machines sets
