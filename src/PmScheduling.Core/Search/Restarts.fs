/// Multi-start search: independent chains side by side, in rounds.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Restarts

/// How many chains to run. Without a time limit it is `usual`, so that the threads cannot change the result.
let chains (control: Control) (usual: int) : int =
    if control.TimeLimit.IsSome then control.Threads else usual

/// Runs `count` chains on the allowed threads, each with a generator of its own that is forked from `rng`.
/// A chain that there is no time to begin has no result.
let fork (control: Control) (rng: Rng) (count: int) (chain: int -> Rng -> 'T) : 'T voption[] =
    let seed = int (rng.NextBits())
    let results = Array.create count ValueNone

    Control.forEach control count (fun index ->
        if not (control.ShouldStop()) then
            results[index] <- ValueSome(chain index (Rng(seed, index))))

    results

/// The best of `held` and of what `count` chains find. Ties go to `held`, and then to the first chain.
let best
    (control: Control)
    (rng: Rng)
    (count: int)
    (held: Incumbent<'Plan>)
    (chain: int -> Rng -> Incumbent<'Plan>)
    : Incumbent<'Plan> =
    fork control rng count chain
    |> Array.fold (ValueOption.fold Incumbent.better) held

/// Plays rounds until the budget is over or the state `isDone`. `length` gives the work wanted for each round, from
/// its number; a round that would leave too little for another takes all that is left.
let inRounds
    (budget: Budget)
    (length: int -> float)
    (isDone: 'State -> bool)
    (round: int -> float -> 'State -> 'State)
    (start: 'State)
    : 'State =
    let mutable state = start
    let mutable number = 0
    budget.Poll()

    while not (budget.IsOver || isDone state) do
        let wanted, left = length number, budget.Left
        let work = max 1e4 (if left < wanted + length (number + 1) then left else wanted)
        state <- round number work state
        budget.Spend work
        budget.Poll()
        number <- number + 1

    state
