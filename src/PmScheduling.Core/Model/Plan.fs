namespace PmScheduling.Core

/// For each asset, its items in order.
type internal Sequences = int[][]

/// One asset takes its next step.
[<Struct>]
type internal Turn =
    {
        Asset: int
        /// For each of the step's `Shop.demands`, which place it takes, from 0. If empty, the first to be free.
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
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Turn =
    /// A turn that takes the places that fall free first.
    let on (asset: int) : Turn = { Asset = asset; Places = Array.empty }

[<RequireQualifiedAccess>]
module internal Plan =
    /// A plan for machines that do not wait for one another.
    let ofSequences (sequences: Sequences) : Plan = { Sequences = sequences; Turns = [||] }

    /// The plan that takes these turns, each with its item.
    let ofTurns (assetCount: int) (steps: (Turn * int)[]) : Plan =
        let sequences = Array.init assetCount (fun _ -> ResizeArray<int>())

        for turn, item in steps do
            sequences[turn.Asset].Add item

        { Sequences = sequences |> Array.map _.ToArray(); Turns = Array.map fst steps }

    /// Each turn with its item: the inverse of `ofTurns`. Without turns, one machine follows another.
    let toTurns (plan: Plan) : (Turn * int)[] =
        if plan.Turns.Length = 0 then
            [| for machine, sequence in Array.indexed plan.Sequences do
                   for item in sequence -> Turn.on machine, item |]
        else
            let taken = Array.zeroCreate<int> plan.Sequences.Length

            plan.Turns
            |> Array.map (fun turn ->
                taken[turn.Asset] <- taken[turn.Asset] + 1
                turn, plan.Sequences[turn.Asset][taken[turn.Asset] - 1])

    /// Each job's machine, or -1 if the plan lacks it.
    let homes (jobCount: int) (sequences: Sequences) : int[] =
        let homes = Array.create jobCount -1

        for machine, sequence in Array.indexed sequences do
            for job in Item.jobsOf sequence do
                homes[job] <- machine

        homes
