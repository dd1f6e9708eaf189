namespace PmScheduling.Core.Workforce

open System

/// A period's budget, head count or preventive head count (resources 0, 1 and 2), counted in people of `Size` each.
[<Struct>]
type internal Allowance = { InPeriod: int; Resource: int; Most: float; Size: float }

/// A charge on each period's money and head counts, like a Lagrange multiplier. With a budget spent, only a hire
/// paired with a release is allowed, and among many machines good pairs are rarely drawn. Under a toll each half of
/// such a pair pays by itself.
[<Sealed>]
type internal Tolls(department: Department, ledger: Ledger, step: float) =
    /// The room that tolls keep free, in people.
    [<Literal>]
    let Headroom = 2.5

    let limits =
        [| for index, period in Array.indexed department.Periods do
               let wage = department.Kinds |> Array.averageBy (fun kind -> kind.Cost[index])

               let perHead =
                   [ period.Budget, wage
                     period.MaxWorkers, 1.0
                     period.MaxPreventiveWorkers, 1.0 ]

               for resource, (limit, size) in List.indexed perHead do
                   if limit.IsSome && size > 0.0 then
                       { InPeriod = index
                         Resource = resource
                         Most = limit.Value / size
                         Size = size } |]

    let rates = Array.create limits.Length (0.1 * step)

    /// In people.
    let used (index: int) : float =
        let total = &ledger.Totals[limits[index].InPeriod]

        match limits[index].Resource with
        | 0 -> total.Cost / limits[index].Size
        | 1 -> total.PreventiveHeads + total.BreakdownHeads
        | _ -> total.PreventiveHeads

    /// What the ledger's roster pays, as last scored.
    member _.Charge() : float =
        let mutable total = 0.0

        for index in 0 .. limits.Length - 1 do
            total <- total + rates[index] * used index

        total

    /// Raises the toll on what is nearly used up, and lowers the others.
    member _.Adjust() : unit =
        for index in 0 .. limits.Length - 1 do
            let shortage =
                Math.Clamp(1.0 - (limits[index].Most - used index) / Headroom, -1.0, 1.0)

            rates[index] <- Math.Clamp(rates[index] * exp (0.15 * shortage), 1e-2 * step, 1e2 * step)
