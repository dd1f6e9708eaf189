namespace PmScheduling.Core

open System.Collections.Generic

/// Sets of jobs, as bit masks, with the time at which each ends.
[<NoEquality; NoComparison>]
type internal Choices = { Sets: int[]; Ends: float[] }

/// Counts steps of about a nanosecond against an allowance.
[<Sealed>]
type internal StepMeter(control: Control, allowance: int64) =
    let mutable spent = 0L
    let mutable stopped = false
    member _.Stopped: bool = stopped
    member _.Spend(steps: int64) : unit = spent <- spent + steps

    member _.Allows(more: int64) : bool =
        stopped <- stopped || spent + more > allowance || control.ShouldStop()
        not stopped

[<RequireQualifiedAccess>]
module internal Choices =
    /// The wanted sets that have a finite entry in `ends`.
    let ofTable (ends: float[]) (isWanted: int -> bool) : Choices =
        let sets = ResizeArray<int>()

        for set in 0 .. ends.Length - 1 do
            if ends[set] < infinity && isWanted set then
                sets.Add set

        let found = sets.ToArray()
        { Sets = found; Ends = Array.map (Array.get ends) found }

    let scatter (choices: Choices) (lookup: float[]) : unit =
        System.Array.Fill(lookup, infinity)

        choices.Sets
        |> Array.iteri (fun place set -> lookup[set] <- choices.Ends[place])

/// For each machine, every set of jobs that it can end before `limit`. It is incomplete if the meter has stopped.
[<Sealed>]
type internal SetCatalogue(problem: Problem, limit: float, meter: StepMeter) =
    let order =
        Array.init problem.Jobs.Length id
        |> Array.sortBy (fun job -> problem.Jobs[job].Release, job)

    let jobs = Array.map (Array.get problem.Jobs) order
    let table = SetTable jobs
    let known = Dictionary<Machine * int, Choices>(HashIdentity.Structural)

    let choicesOf (index: int) (machine: Machine) =
        let allowed =
            jobs
            |> Array.mapi (fun bit job -> if Job.mayRunOn index job then 1 <<< bit else 0)
            |> Array.sum

        if not (known.ContainsKey(machine, allowed)) && meter.Allows 0L then
            meter.Spend(table.Fill(machine, allowed, limit, meter.Allows))

            // An unused machine ends at 0, however late it is ready.
            table.Ends[0] <- 0.0
            known[(machine, allowed)] <- Choices.ofTable table.Ends (fun _ -> true)
            table.Ends[0] <- machine.Ready

        if meter.Stopped then
            { Sets = [||]; Ends = [||] }
        else
            known[(machine, allowed)]

    let choices = Array.mapi choicesOf problem.Machines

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
            filled.Fill(machine, -1, limit, (fun _ -> true)) |> ignore

        filled.Sequence(machine, (1 <<< own.Length) - 1)
        |> List.map (fun bit -> if bit = Step.Pm then bit else order[own[bit]])
        |> List.toArray

    member _.Choices: Choices[] = choices

    /// The load of every set.
    member _.Loads: float[] = table.Loads

    /// The plan in which each machine does its set, of those in `Choices`, in the best order.
    member _.Plan(sets: int[]) : Sequences =
        Array.map2 sequenceOf problem.Machines sets
