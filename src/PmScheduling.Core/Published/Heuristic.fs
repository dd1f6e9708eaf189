/// What the published methods share in counting their work and giving their result.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Heuristic

open PmScheduling.Core

/// The work of pricing one job on one machine.
[<Literal>]
let PricedJob = 20.0

let inline spend (budget: Budget) (pricedJobs: int) : unit =
    budget.Spend(PricedJob * float pricedJobs)

/// A heuristic proves no bound.
let outcome (budget: Budget) (sequences: Sequences) : Outcome =
    { Plan = Plan.ofSequences sequences
      LowerBound = 0.0
      Interrupted = budget.Interrupted }

/// For a method that promises an exact choice: nothing, if the count of work cut it short.
let exactOutcome (budget: Budget) (sequences: Sequences) : Outcome voption =
    if budget.IsOver && not budget.Interrupted then
        ValueNone
    else
        ValueSome(outcome budget sequences)
