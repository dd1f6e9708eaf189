/// Dominance: with far more machines than jobs, most can be left out without losing the optimum. Of the n machines that
/// would end a job soonest alone, one is always free, and the job ends no later there than on any that is left out.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Shortlist

open PmScheduling.Core

/// The most (job, machine) pairs that may be priced.
[<Literal>]
let private MostPairs = 400_000L

/// The machines to keep, in ascending order, including those that `initial` uses; none if it is not worth it.
let machines (problem: Problem) (initial: Sequences voption) : int[] option =
    let jobs, all = problem.Jobs, problem.Machines

    if
        jobs.Length = 0
        || all.Length <= 2 * jobs.Length
        || int64 jobs.Length * int64 all.Length > MostPairs
    then
        None
    else
        // Below shape 1 a job can end sooner in company than alone, so those machines all stay.
        let kept =
            all
            |> Array.mapi (fun index machine ->
                machine.Shape < 1.0
                || initial |> ValueOption.exists (fun plan -> plan[index].Length > 0))

        let machinesOf = Problem.machinesOf problem

        for job in 0 .. jobs.Length - 1 do
            let choices = Array.copy (machinesOf job)
            System.Array.Sort(Array.map (LoadBounds.endAlone problem job) choices, choices)

            for machine in Array.truncate jobs.Length choices do
                kept[machine] <- true

        Some(Array.init all.Length id |> Array.filter (Array.get kept))

/// Runs `solve` on the shortlisted machines, and gives its outcome for the whole problem.
let within (problem: Problem) (initial: Sequences voption) (solve: Problem -> Sequences voption -> Outcome) : Outcome =
    match machines problem initial with
    | None -> solve problem initial
    | Some kept ->
        let select (items: 'T[]) = Array.map (Array.get items) kept

        let part =
            { problem with
                Machines = select problem.Machines
                Jobs = Array.map (Job.onMachines kept) problem.Jobs }

        let outcome = solve part (ValueOption.map select initial)
        let plan = Array.create problem.Machines.Length [||]

        outcome.Sequences
        |> Array.iteri (fun place sequence -> plan[kept[place]] <- sequence)

        { outcome with Plan = Plan.ofSequences plan }
