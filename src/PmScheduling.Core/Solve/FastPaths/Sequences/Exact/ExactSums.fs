/// Iterative deepening on the cost: proves a plan optimal, finds a better one that is, or at least lifts the bound.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.ExactSums

open PmScheduling.Core

/// A set of jobs is one machine word.
[<Literal>]
let MostJobs = 64

/// Up to this many jobs the search is likely to finish even where the prices prune little.
[<Literal>]
let SureJobs = 16

/// There must be between 1 and `MostJobs` jobs. A search below a cutoff that finds nothing proves the cutoff a bound,
/// and a low cutoff is much cheaper, so larger problems close the gap by parts. Each part gets that much of the work
/// and of the time, since if one needs more, the next would not finish either.
let solve
    (control: Control)
    (work: float)
    (instance: SequenceInstance)
    (prices: TimePrices)
    (start: Bracket<Sequences>)
    : Bracket<Sequences> =
    let mutable parts =
        if instance.Jobs.Length <= SureJobs then [ 1.0 ] else [ 0.1; 0.25; 0.5; 1.0 ]

    let mutable bracket = start

    while not parts.IsEmpty do
        let aim =
            SequenceInstance.roundUp instance (start.Best.Value - (1.0 - parts.Head) * (start.Best.Value - start.Bound))

        let budget = Budget(Control.stage parts.Head control, parts.Head * work)

        match SubsetProgram(instance, prices, (if instance.IsWhole then aim - 0.99 else aim), budget).Run() with
        | Unfinished -> parts <- []
        | Cheapest plan when Timeline.value instance.Problem plan < aim ->
            let found = Incumbent.ofSequences instance.Problem plan
            bracket <- { Best = found; Bound = found.Value }
            parts <- []
        | _ ->
            bracket <- Bracket.withBound aim bracket
            parts <- parts.Tail

    bracket
