/// Iterated local search, with a whole anneal as its local search: rounds of anneals from the best plan, on every thread.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.IteratedAnnealing

open PmScheduling.Core

/// What is done to the best plan before an anneal.
type private Opening =
    | Unchanged
    | CriticalSwap
    | AnySwap

/// Anneals take these in turn.
let private openings: Opening[] =
    [| Unchanged
       Unchanged
       CriticalSwap
       Unchanged
       CriticalSwap
       AnySwap
       Unchanged
       Unchanged |]

/// Each chain anneals the whole plan with settings of its own, and the best wins.
let private race
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    (round: int, work: float)
    ({ Best = best; Bound = bound }: Bracket<Sequences>)
    : Bracket<Sequences> =
    let count = Restarts.chains control Tuning.Search.chains
    let each = work / float count
    let margin = Tuning.Search.criticalMargin * instance.Typical

    let chain (index: int) (own: Rng) =
        let opening = openings[(round * count + index) % openings.Length]
        let heats = Heat.draw own instance each

        let start =
            if opening = Unchanged then
                best.Plan
            else
                MachineSwap.ofLatest own instance.Problem (margin, opening = AnySwap) best.Plan

        (RunAnnealing.run (Budget(control, each)) own instance heats (RunAnnealing.Beat(best.Value, bound)) start)
            .Improved
        |> Option.fold (fun _ -> Incumbent.ofSequences instance.Problem) best

    { Best = Restarts.best control rng count best chain; Bound = bound }

/// Spends `work` on rounds that double in length: good plans come early, and the best ones get time. On a small problem
/// many rounds beat one long one, so their length is capped. It goes on from a search that has spent `earlier`.
let improve
    (rng: Rng)
    (instance: MakespanInstance)
    (earlier: float, work: float)
    (control: Control)
    (start: Bracket<Sequences>)
    : Bracket<Sequences> =
    let jobs = float instance.Problem.Jobs.Length
    let shortest = Tuning.Search.shortestRound jobs
    let skipped = int (ceil (System.Math.Log2(1.0 + earlier / shortest)))

    let length (round: int) =
        min (Tuning.Search.longestRound jobs) (max shortest (max earlier (0.5 * shortest) * 2.0 ** float round))

    let play (round: int) (share: float) (bracket: Bracket<Sequences>) =
        let next = race control rng instance (skipped + round, share) bracket
        Bracket.report control next
        next

    Restarts.inRounds (Budget(control, work)) length Bracket.isClosed play start
