namespace PmScheduling.Core.Workforce

open System

/// What a cell adds to the goals and to its period's constraints. Tallies add up.
[<Struct>]
type internal Tally =
    {
        ProductionTime: float
        Unavailability: float
        PreventiveLabour: float
        BreakdownLabour: float
        PreventiveHeads: float
        BreakdownHeads: float
        PreventiveCost: float
        Cost: float
        Output: float
        OutputValue: float
        /// The logarithm turns the product in (24) into a sum.
        LogUnreliability: float
        Violation: float
    }

[<RequireQualifiedAccess>]
module internal Tally =
    let zero: Tally = Unchecked.defaultof<Tally>

    /// The total with one of its parts exchanged for another.
    let exchange (total: inref<Tally>) (old: inref<Tally>) (fresh: inref<Tally>) : Tally =
        { ProductionTime = total.ProductionTime + (fresh.ProductionTime - old.ProductionTime)
          Unavailability = total.Unavailability + (fresh.Unavailability - old.Unavailability)
          PreventiveLabour = total.PreventiveLabour + (fresh.PreventiveLabour - old.PreventiveLabour)
          BreakdownLabour = total.BreakdownLabour + (fresh.BreakdownLabour - old.BreakdownLabour)
          PreventiveHeads = total.PreventiveHeads + (fresh.PreventiveHeads - old.PreventiveHeads)
          BreakdownHeads = total.BreakdownHeads + (fresh.BreakdownHeads - old.BreakdownHeads)
          PreventiveCost = total.PreventiveCost + (fresh.PreventiveCost - old.PreventiveCost)
          Cost = total.Cost + (fresh.Cost - old.Cost)
          Output = total.Output + (fresh.Output - old.Output)
          OutputValue = total.OutputValue + (fresh.OutputValue - old.OutputValue)
          LogUnreliability = total.LogUnreliability + (fresh.LogUnreliability - old.LogUnreliability)
          Violation = total.Violation + (fresh.Violation - old.Violation) }

    let ofCell (period: Period) (posting: inref<Posting>) (labour: Labour) : Tally =
        let cell = posting.Cell
        let crew = posting.Crew
        let preventive = Formulas.mean labour.Preventive crew.Preventive.Heads
        let breakdown = Formulas.mean labour.Breakdown crew.Breakdown.Heads
        let production = Formulas.productionTime cell (preventive + breakdown)
        let mutable violation = crew.Flaw

        violation <-
            violation
            + Formulas.excess (Formulas.timeClaimed cell preventive breakdown) (Formulas.usableTime cell)

        violation <- violation + Formulas.excess (posting.Lead * labour.Breakdown) labour.Preventive

        if labour.Strained then
            for section in 0 .. crew.Top.Length - 1 do
                violation <-
                    violation
                    + Formulas.excess (cell.RepairLabour[section] * labour.Covered) crew.Top[section]

        { ProductionTime = production
          Unavailability = Formulas.unavailability cell preventive breakdown
          PreventiveLabour = labour.Preventive
          BreakdownLabour = labour.Breakdown
          PreventiveHeads = crew.Preventive.Heads
          BreakdownHeads = crew.Breakdown.Heads
          PreventiveCost = crew.Preventive.Cost
          Cost = crew.Preventive.Cost + crew.Breakdown.Cost
          Output = cell.OutputRate * production
          OutputValue = cell.UnitValue * cell.OutputRate * production
          LogUnreliability =
            if period.MinReliability.IsSome then
                Math.Log(max 1e-30 (Formulas.unreliability cell posting.Rate (preventive + breakdown)))
            else
                0.0
          Violation = violation }

    let reliabilityViolation (period: Period) (total: inref<Tally>) : float =
        match period.MinReliability with
        | ValueSome least -> Formulas.excess least (1.0 - Math.Exp total.LogUnreliability)
        | ValueNone -> 0.0

    let inline private over (limit: float voption) (scale: float) (value: float) : float =
        match limit with
        | ValueSome most -> Formulas.excess value (most * scale)
        | ValueNone -> 0.0

    /// The violation of (24), (27), (31), (37) and (38) by a period's total.
    let periodViolation (period: Period) (available: float) (total: inref<Tally>) : float =
        reliabilityViolation period &total
        + over period.MaxLabourShare available (total.PreventiveLabour + total.BreakdownLabour)
        + over period.MaxPreventiveWorkers 1.0 total.PreventiveHeads
        + over period.MaxWorkers 1.0 (total.PreventiveHeads + total.BreakdownHeads)
        + over period.Budget 1.0 total.Cost
        + match period.MinProductivity with
          | ValueSome least when total.PreventiveHeads > 0.0 ->
              Formulas.excess (least * total.PreventiveCost) total.OutputValue
          | _ -> 0.0
