namespace PmScheduling.Core.Workforce

open System

/// What a cell adds to the goals and to its period's constraints. A period's subtotal is the sum of its cells'.
[<Struct>]
type internal Subtotal =
    {
        ProductionTime: float
        Unavailability: float
        PreventiveLabour: float
        BreakdownLabour: float
        PreventiveHeads: float
        BreakdownHeads: float
        Hired: float
        PreventiveCost: float
        Cost: float
        Output: float
        OutputValue: float
        /// The logarithm turns the product in (24) into a sum.
        LogUnreliability: float
        Violation: float
    }

[<RequireQualifiedAccess>]
module internal Subtotal =
    let zero: Subtotal = Unchecked.defaultof<Subtotal>

    /// The total with one of its parts exchanged for another.
    let exchange (total: inref<Subtotal>) (old: inref<Subtotal>) (fresh: inref<Subtotal>) : Subtotal =
        { ProductionTime = total.ProductionTime + (fresh.ProductionTime - old.ProductionTime)
          Unavailability = total.Unavailability + (fresh.Unavailability - old.Unavailability)
          PreventiveLabour = total.PreventiveLabour + (fresh.PreventiveLabour - old.PreventiveLabour)
          BreakdownLabour = total.BreakdownLabour + (fresh.BreakdownLabour - old.BreakdownLabour)
          PreventiveHeads = total.PreventiveHeads + (fresh.PreventiveHeads - old.PreventiveHeads)
          BreakdownHeads = total.BreakdownHeads + (fresh.BreakdownHeads - old.BreakdownHeads)
          Hired = total.Hired + (fresh.Hired - old.Hired)
          PreventiveCost = total.PreventiveCost + (fresh.PreventiveCost - old.PreventiveCost)
          Cost = total.Cost + (fresh.Cost - old.Cost)
          Output = total.Output + (fresh.Output - old.Output)
          OutputValue = total.OutputValue + (fresh.OutputValue - old.OutputValue)
          LogUnreliability = total.LogUnreliability + (fresh.LogUnreliability - old.LogUnreliability)
          Violation = total.Violation + (fresh.Violation - old.Violation) }

    /// People for whom no hours are left would still lower the mean hours here, so the search must not keep them.
    /// The violation is slight, so that real ones come first.
    let private idleViolation (inputs: inref<LabourInputs>) (labour: Labour) : float =
        let teams = inputs.Teams
        let mutable violation = 0.0

        if inputs.PreventivePerRepair * labour.Breakdown <= teams.LeastPreventive then
            for section in teams.Preventive.MayBeIdle do
                if inputs.Cell.Owed[section] <= teams.Preventive.Low[section] then
                    violation <- violation + 1e-3

        for section in teams.Breakdown.MayBeIdle do
            if
                inputs.Cell.RepairLabour[section] * labour.Covered
                <= teams.Breakdown.Low[section]
            then
                violation <- violation + 1e-3

        violation

    let ofCell (period: Period) (inputs: inref<LabourInputs>) (labour: Labour) : Subtotal =
        let cell = inputs.Cell
        let teams = inputs.Teams
        let preventive = Formulas.mean labour.Preventive teams.Preventive.Heads
        let breakdown = Formulas.mean labour.Breakdown teams.Breakdown.Heads
        let production = Formulas.productionTime cell (preventive + breakdown)
        let mutable violation = teams.FixedViolation + idleViolation &inputs labour

        violation <-
            violation
            + Formulas.excess (Formulas.timeClaimed cell preventive breakdown) (Formulas.usableTime cell)

        violation <-
            violation
            + Formulas.excess (inputs.PreventivePerRepair * labour.Breakdown) labour.Preventive

        if labour.IsShortHanded then
            for section in 0 .. teams.MostRepairs.Length - 1 do
                violation <-
                    violation
                    + Formulas.excess (cell.RepairLabour[section] * labour.Covered) teams.MostRepairs[section]

        { ProductionTime = production
          Unavailability = Formulas.unavailability cell preventive breakdown
          PreventiveLabour = labour.Preventive
          BreakdownLabour = labour.Breakdown
          PreventiveHeads = teams.Preventive.Heads
          BreakdownHeads = teams.Breakdown.Heads
          Hired = teams.Preventive.Hired + teams.Breakdown.Hired
          PreventiveCost = teams.Preventive.Cost
          Cost = teams.Preventive.Cost + teams.Breakdown.Cost
          Output = cell.OutputRate * production
          OutputValue = cell.UnitValue * cell.OutputRate * production
          LogUnreliability =
            if period.MinReliability.IsSome then
                Math.Log(max 1e-30 (Formulas.unreliability cell inputs.Rate (preventive + breakdown)))
            else
                0.0
          Violation = violation }

    let reliabilityViolation (period: Period) (total: inref<Subtotal>) : float =
        match period.MinReliability with
        | ValueSome least -> Formulas.excess least (1.0 - Math.Exp total.LogUnreliability)
        | ValueNone -> 0.0

    let inline private over (limit: float voption) (scale: float) (value: float) : float =
        match limit with
        | ValueSome most -> Formulas.excess value (most * scale)
        | ValueNone -> 0.0

    /// The violation of (24), (27), (31), (37) and (38) by a period's total.
    let periodViolation (period: Period) (available: float) (total: inref<Subtotal>) : float =
        reliabilityViolation period &total
        + over period.MaxLabourShare available (total.PreventiveLabour + total.BreakdownLabour)
        + over period.MaxPreventiveWorkers 1.0 total.PreventiveHeads
        + over period.MaxWorkers 1.0 total.Hired
        + over period.Budget 1.0 total.Cost
        + match period.MinProductivity with
          | ValueSome least when total.PreventiveHeads > 0.0 ->
              Formulas.excess (least * total.PreventiveCost) total.OutputValue
          | _ -> 0.0
