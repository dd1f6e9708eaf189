namespace PmScheduling.Core

/// For each machine, in order, its job indices and `Step.Pm` markers.
type internal Sequences = int[][]

/// One machine takes its next step.
[<Struct>]
type internal Turn =
    {
        Machine: int
        /// The copy of each of the job's tools, or the place in the PM's crew, from 0. If empty, the first to be free.
        Places: int[]
    }

/// All the orders that decide a plan's times.
type internal Plan =
    {
        Sequences: Sequences
        /// One turn for each step, with every job after those that it follows. This says who gets a crew or a tool
        /// first. It is empty where no machine waits for another.
        Turns: Turn[]
    }

[<RequireQualifiedAccess>]
module internal Plan =
    /// A plan for machines that do not wait for one another.
    let ofSequences (sequences: Sequences) : Plan = { Sequences = sequences; Turns = [||] }

    /// The plan that takes these turns, each with its job or PM.
    let ofTurns (machineCount: int) (steps: (Turn * int)[]) : Plan =
        let sequences = Array.init machineCount (fun _ -> ResizeArray<int>())

        for turn, item in steps do
            sequences[turn.Machine].Add item

        { Sequences = sequences |> Array.map _.ToArray(); Turns = Array.map fst steps }

    /// Each turn with its job or PM: the inverse of `ofTurns`. Without turns, one machine follows another.
    let toTurns (plan: Plan) : (Turn * int)[] =
        if plan.Turns.Length = 0 then
            [| for machine, sequence in Array.indexed plan.Sequences do
                   for item in sequence -> { Machine = machine; Places = [||] }, item |]
        else
            let taken = Array.zeroCreate<int> plan.Sequences.Length

            plan.Turns
            |> Array.map (fun turn ->
                taken[turn.Machine] <- taken[turn.Machine] + 1
                turn, plan.Sequences[turn.Machine][taken[turn.Machine] - 1])

    /// Each job's machine, or -1 if the plan lacks it.
    let homes (jobCount: int) (sequences: Sequences) : int[] =
        let homes = Array.create jobCount -1

        for machine, sequence in Array.indexed sequences do
            for job in Step.jobsOf sequence do
                homes[job] <- machine

        homes
