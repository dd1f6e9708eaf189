namespace PmScheduling.Core.Workforce

/// What the search decides: head counts, and for each cell and duty a least downtime, which is nearly always 0.
type internal Roster = { Heads: int[]; Floors: float[] }

/// Incremental (delta) evaluation: a roster that is priced anew only where it changed. It is a buffer of the search
/// that made it. It does not check (32) or crew limits; moves keep those.
[<Sealed>]
type internal IncrementalEvaluator(department: Department, ranges: HourRanges, roster: Roster) =
    let periods = department.Periods
    let heads = UndoableArray(Array.copy roster.Heads)
    let floors = UndoableArray(Array.copy roster.Floors)

    let teams =
        UndoableArray(Array.init department.Cells.Length (CellTeams.create department ranges roster.Heads))

    let improvements = UndoableArray(Figures.improvements department roster.Heads)
    let cells = UndoableArray(Array.create department.Cells.Length Subtotal.zero)
    // Each period's sum of cells, before and after the padding for (28).
    let sums = UndoableArray(Array.create periods.Length Subtotal.zero)
    let totals = UndoableArray(Array.create periods.Length Subtotal.zero)
    // At least the total that (28) needs in each period. While the labour is above it, no machine need be looked at.
    let neededTotals = UndoableArray(Array.zeroCreate<float> periods.Length)
    let extra = Array.zeroCreate<float> department.Machines
    let hasShares = department.Cells |> Array.exists _.MaxShare.IsSome
    let meanRate = Figures.meanRate department

    let available =
        Array.init periods.Length (fun period ->
            Array.init department.Machines (fun machine -> Department.cell department machine period)
            |> Array.sumBy (fun cell -> department.Cells[cell].Available))

    let allAvailable = Array.sum available

    let inputsOf (cell: int) (added: float) : LabourInputs =
        let teams = teams.Items[cell]

        let least =
            if added > 0.0 then
                (cells.Items[cell].PreventiveLabour + added) / teams.Preventive.Heads
            else
                floors.Items[2 * cell + Duty.Preventive]

        let period = periods[Department.periodOf department cell]
        let improvement = improvements.Items[Department.machineOf department cell]
        Labour.inputsOf department.Cells[cell] period teams improvement least floors.Items[2 * cell + Duty.Breakdown]

    let subtotal (cell: int) (added: float) : Subtotal =
        let inputs = inputsOf cell added
        Subtotal.ofCell periods[Department.periodOf department cell] &inputs (Labour.settle &inputs)

    let priceCell (cell: int) : unit =
        let period = Department.periodOf department cell
        let fresh = subtotal cell 0.0
        sums.Touch period
        sums.Items[period] <- Subtotal.exchange &sums.Items[period] &cells.Items[cell] &fresh
        cells.Items[cell] <- fresh

        if department.Cells[cell].MaxShare.IsSome then
            neededTotals.Set(
                period,
                max neededTotals.Items[period] (SharePadding.totalFor department.Cells[cell] fresh.PreventiveLabour)
            )

    let pricePeriod (period: int) : unit =
        let mutable total = sums.Items[period]
        let mutable unmet = 0.0

        if hasShares && neededTotals.Items[period] > total.PreventiveLabour then
            let struct (needed, left) =
                SharePadding.pad department teams.Items cells.Items period extra

            neededTotals.Set(period, needed)
            unmet <- left

            for machine in 0 .. extra.Length - 1 do
                if extra[machine] > 0.0 then
                    let cell = Department.cell department machine period
                    let padded = subtotal cell extra[machine]
                    total <- Subtotal.exchange &total &cells.Items[cell] &padded

        let violation =
            total.Violation
            + unmet
            + Subtotal.periodViolation periods[period] available[period] &total

        totals.Set(period, { total with Violation = violation })

    let price () : unit =
        for position in 0 .. cells.Count - 1 do
            priceCell (cells.Changed position)

        for position in 0 .. sums.Count - 1 do
            pricePeriod (sums.Changed position)

    let keep () : unit =
        heads.Keep()
        floors.Keep()
        teams.Keep()
        improvements.Keep()
        cells.Keep()
        sums.Keep()
        totals.Keep()
        neededTotals.Keep()

    do
        for cell in 0 .. department.Cells.Length - 1 do
            cells.Touch cell

        price ()
        keep ()

    member _.Heads: int[] = heads.Items
    member _.Floors: float[] = floors.Items

    /// Each period's sums, as last scored.
    member _.Totals: Subtotal[] = totals.Items

    member _.SetHeads(cell: int, kind: int, duty: int, count: int) : unit =
        let slot = Department.slot department cell kind duty

        if heads.Items[slot] <> count then
            heads.Set(slot, count)
            teams.Touch cell
            cells.Touch cell

            if duty = Duty.Preventive then
                improvements.Touch(Department.machineOf department cell)

    member _.SetFloor(cell: int, duty: int, downtime: float) : unit =
        floors.Set(2 * cell + duty, downtime)
        cells.Touch cell

    /// Each slot that has changed since `Keep` or `Undo`, with the heads that it gained.
    member _.HeadChanges() : (int * int)[] =
        Array.init heads.Count (fun position ->
            let slot = heads.Changed position
            slot, heads.Items[slot] - heads.Before slot)

    member _.HasChanges: bool = cells.Count > 0

    /// PT or BT, before any padding for (28).
    member _.Downtime(cell: int, duty: int) : float =
        let own = cells.Items[cell]

        if duty = Duty.Preventive then
            Formulas.mean own.PreventiveLabour own.PreventiveHeads
        else
            Formulas.mean own.BreakdownLabour own.BreakdownHeads

    /// True where longer hours than the least could help the cell to meet a constraint.
    member _.WantsLongerHours(cell: int) : bool =
        let period = Department.periodOf department cell
        let inputs = inputsOf cell 0.0

        (Labour.settle &inputs).IsShortHanded
        || Subtotal.reliabilityViolation periods[period] &totals.Items[period] > 0.0
        || totals.Items[period].PreventiveLabour > sums.Items[period].PreventiveLabour

    /// The final labour of each machine in a period, with its teams.
    member _.Settled(period: int) : (CellTeams * Labour)[] =
        SharePadding.pad department teams.Items cells.Items period extra |> ignore

        Array.init department.Machines (fun machine ->
            let inputs = inputsOf (Department.cell department machine period) extra[machine]
            inputs.Teams, Labour.settle &inputs)

    /// Prices the changes made since `Keep` or `Undo`.
    member _.Score() : StaffingScore =
        for position in 0 .. teams.Count - 1 do
            let cell = teams.Changed position
            teams.Items[cell] <- CellTeams.create department ranges heads.Items cell

        for position in 0 .. improvements.Count - 1 do
            let machine = improvements.Changed position

            let factor =
                Formulas.improvement department machine (Figures.preventiveHeads department heads.Items machine)

            if factor <> improvements.Items[machine] then
                improvements.Items[machine] <- factor

                for period in 0 .. periods.Length - 1 do
                    cells.Touch(Department.cell department machine period)

        price ()
        let none = Subtotal.zero
        let mutable all = Subtotal.zero
        let mutable demanded = 0.0
        let mutable unsupplied = 0.0

        for period in 0 .. periods.Length - 1 do
            all <- Subtotal.exchange &all &none &totals.Items[period]

            if periods[period].Demand.IsSome then
                demanded <- demanded + periods[period].Demand.Value
                unsupplied <- unsupplied + Formulas.excess demanded (department.InitialStock + all.Output)

        if department.MinFinalStock.IsSome then
            let needed = demanded + department.MinFinalStock.Value
            unsupplied <- unsupplied + Formulas.excess needed (department.InitialStock + all.Output)

        let rate = Formulas.improvedRate meanRate (Formulas.combine improvements.Items)

        // Sums that are kept up by differences leave rounding error where they should be 0.
        { Violation = if all.Violation + unsupplied < 5e-12 then 0.0 else all.Violation + unsupplied
          Cost = all.Cost
          Heads = all.Hired
          Goals =
            { Survival = Formulas.survivalTime department.Survived department.FailureProbability rate
              Efficiency = all.ProductionTime / allAvailable
              Unavailability = all.Unavailability / float department.Cells.Length
              MaintenanceTime =
                Formulas.mean all.PreventiveLabour all.PreventiveHeads
                + Formulas.mean all.BreakdownLabour all.BreakdownHeads } }

    member _.Keep() : unit = keep ()

    member _.Undo() : unit =
        heads.Undo()
        floors.Undo()
        teams.Undo()
        improvements.Undo()
        cells.Undo()
        sums.Undo()
        totals.Undo()
        neededTotals.Undo()
