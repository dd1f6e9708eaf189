namespace PmScheduling.Core.Workforce

open System

/// A period's budget, head count or preventive head count. `Most` and `Used` count in people.
[<NoEquality; NoComparison>]
type internal ResourceLimit = { Most: float; Used: unit -> float }

/// Lagrange multipliers on each period's money and head counts, with a multiplicative subgradient step. With a budget
/// spent, only a hire paired with a release is allowed, and among many machines good pairs are rarely drawn. At a price,
/// each half of such a pair pays by itself. `step` is the typical change that a move makes to the objective.
[<Sealed>]
type internal ResourcePrices(department: Department, evaluator: IncrementalEvaluator, step: float) =
    /// The room that the prices keep free, in people.
    [<Literal>]
    let Headroom = 2.5

    let limits =
        [| for index, period in Array.indexed department.Periods do
               let wage = department.Kinds |> Array.averageBy (fun kind -> kind.Cost[index])

               if period.Budget.IsSome && wage > 0.0 then
                   { Most = period.Budget.Value / wage
                     Used = fun () -> evaluator.Totals[index].Cost / wage }

               if period.MaxWorkers.IsSome then
                   { Most = period.MaxWorkers.Value
                     Used = fun () -> evaluator.Totals[index].Hired }

               if period.MaxPreventiveWorkers.IsSome then
                   { Most = period.MaxPreventiveWorkers.Value
                     Used = fun () -> evaluator.Totals[index].PreventiveHeads } |]

    let prices = Array.create limits.Length (0.1 * step)

    /// What the evaluator's roster pays, as last scored.
    member _.Charge() : float =
        let mutable total = 0.0

        for index in 0 .. limits.Length - 1 do
            total <- total + prices[index] * limits[index].Used()

        total

    /// Raises the price of what is nearly used up, and lowers the others.
    member _.Adjust() : unit =
        for index in 0 .. limits.Length - 1 do
            let shortage =
                Math.Clamp(1.0 - (limits[index].Most - limits[index].Used()) / Headroom, -1.0, 1.0)

            prices[index] <- Math.Clamp(prices[index] * exp (0.15 * shortage), 1e-2 * step, 1e2 * step)
