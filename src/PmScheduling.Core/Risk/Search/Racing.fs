/// Local search on a sample average, with racing: a neighbour plays the same trials as the plan that is held (common
/// random numbers), in doubling batches, and is dropped as soon as it is unlikely to be better.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.Racing

open System
open PmScheduling.Core

/// A neighbour stays in the race while its mean loss is below this many standard errors.
[<Literal>]
let private Lenience = 0.5

/// It wins only if its mean gain is above this many, since many neighbours try their luck on one sample.
[<Literal>]
let private Confidence = 1.0

/// The sample is so large that the work allowed would play it this many times.
[<Literal>]
let private Plays = 400.0

/// A neighbour that changes none of this many trials is taken to change nothing.
[<Literal>]
let private TrialsForATie = 16

[<NoEquality; NoComparison>]
type private Sampled = { Plan: Plan; Steps: (Turn * int)[]; Makespans: float[] }

/// The neighbour's makespans, if it beats those `held` by enough. It begins with the trial at `offset`.
let private race
    (budget: Budget)
    (seed: int, offset: int)
    (winsTies: bool)
    (held: float[])
    (playback: Playback)
    : float[] voption =
    let player, work = Player playback, Player.work playback
    let played = ResizeArray<float>()
    let mutable sum = 0.0
    let mutable squares = 0.0
    let mutable nextCheck = 4
    let mutable isIn = Player.breakdowns playback <= Player.MostBreakdowns

    while isIn && played.Count < held.Length do
        let number = (offset + played.Count) % held.Length
        let makespan = player.Play(seed, number).Makespan
        let loss = makespan - held[number]
        played.Add makespan
        sum <- sum + loss
        squares <- squares + loss * loss
        budget.Spend work
        isIn <- not budget.IsOver

        if isIn && (played.Count = nextCheck || played.Count = held.Length) then
            let count = float played.Count
            let error = sqrt (max 0.0 (squares - sum * sum / count) / (count - 1.0) / count)
            let errors = if played.Count = held.Length then -Confidence else Lenience
            let isTied = squares = 0.0 && (winsTies || played.Count < TrialsForATie)
            isIn <- sum / count < errors * error || isTied
            nextCheck <- 2 * nextCheck

    if isIn then
        ValueSome(Array.init held.Length (fun number -> played[(number - offset + held.Length) % held.Length]))
    else
        ValueNone

/// The plan that the search holds when `work` or the time is spent. `start` holds at least one job.
let improve (control: Control) (rng: Rng) (problem: Problem) (work: float) (start: Plan) : Plan =
    let budget, seed = Budget(control, work), int (rng.NextBits())
    let first = Playback.create problem start

    let trials =
        int (Math.Clamp(budget.Left / (Plays * Player.work first), 32.0, 4096.0))

    let player = Player first

    let makespans =
        Array.init trials (fun number ->
            budget.Spend(Player.work first)
            if budget.IsOver then 0.0 else player.Play(seed, number).Makespan)

    let mutable held =
        { Plan = start; Steps = TurnMoves.stepsOf first; Makespans = makespans }

    while not budget.IsOver do
        budget.Spend(60.0 * float held.Steps.Length)

        match
            TurnMoves.propose problem rng held.Steps
            |> ValueOption.bind (TurnMoves.tryPlan problem first.IsOrdered)
        with
        | ValueSome plan when plan <> held.Plan ->
            let playback = Playback.create problem plan
            budget.Spend(2000.0 + 200.0 * float held.Steps.Length)

            // A PM must earn its place, so a plan with fewer wins a tie.
            let winsTies = playback.Turns.Length < held.Steps.Length

            match race budget (seed, rng.Next trials) winsTies held.Makespans playback with
            | ValueSome better -> held <- { Plan = plan; Steps = TurnMoves.stepsOf playback; Makespans = better }
            | ValueNone -> ()
        | _ -> ()

    TurnOrder.settle problem held.Plan
