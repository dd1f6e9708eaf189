namespace PmScheduling.Core.Workforce

open System
open PmScheduling.Core

/// The part of a roster that one round of the search may change.
type internal Focus = { Machines: int[]; Periods: int[] }

/// Budgets bind within a period, so the moves that combine changes make them within one.
type internal RosterMove =
    /// Hires, releases or regrades.
    | OneChange
    | ReleaseAndHire
    | RegradeAndChange
    | ReleaseHireAndChange
    | RegradeInAllPeriods
    | TransferInAllPeriods
    | CopyPeriod
    | ChangeDowntime

[<RequireQualifiedAccess>]
module internal RosterMoves =
    let private rare: (RosterMove * float) list =
        [ RegradeInAllPeriods, 1.0
          TransferInAllPeriods, 1.0
          CopyPeriod, 2.0
          ChangeDowntime, 8.0 ]

    let usual: MoveTable<RosterMove> =
        MoveTable(
            [ OneChange, 30.0
              ReleaseAndHire, 30.0
              RegradeAndChange, 15.0
              ReleaseHireAndChange, 13.0 ]
            @ rare
        )

    /// Under `ResourcePrices` a single change can pay by itself.
    let priced: MoveTable<RosterMove> =
        MoveTable([ OneChange, 80.0; ReleaseHireAndChange, 8.0 ] @ rare)

/// Random changes to a roster. Each keeps the staffing ratio (32) and the limits `most`.
[<Sealed>]
type internal RosterNeighbourhood
    (department: Department, most: int[], evaluator: IncrementalEvaluator, focus: Focus, rng: Rng) =
    let kinds = department.Kinds

    let colleagues = HeadCounts.colleagues department

    let pick (items: int[]) : int = items[rng.Next items.Length]

    let cellIn (period: int) : int =
        Department.cell department (pick focus.Machines) period

    let count (cell: int) (kind: int) (duty: int) : int =
        evaluator.Heads[Department.slot department cell kind duty]

    let move (releasesStandby: bool) (cell: int) (kind: int) (duty: int) (change: int) : unit =
        let period = department.Periods[Department.periodOf department cell]
        let before = count cell kind duty

        let after =
            max 0 (min most[Department.slot department cell kind duty] (before + change))

        evaluator.SetHeads(cell, kind, duty, after)

        if duty = Duty.Breakdown then
            let fitting =
                min (count cell kind Duty.Preventive) (Department.preventiveFor period after)

            evaluator.SetHeads(cell, kind, Duty.Preventive, fitting)
        else
            let present = count cell kind Duty.Breakdown
            let needed = Department.breakdownFor period after

            if
                needed > present
                || (releasesStandby && present = Department.breakdownFor period before)
            then
                evaluator.SetHeads(cell, kind, Duty.Breakdown, needed)

    /// Half the time, breakdown workers who were there only for the ratio leave with the preventive ones.
    let shift (cell: int) (kind: int) (duty: int) (change: int) : unit =
        move (rng.Next 2 = 0) cell kind duty change

    /// Mostly one person; large teams change by more.
    let stride (present: int) : int =
        if present > 7 && rng.Next 3 = 0 then 1 + rng.Next(present / 4) else 1

    /// The offset of a slot in the cell, most likely one that has people in it.
    let staffedSlot (cell: int) : int =
        let first = Department.slot department cell 0 0
        let mutable offset = rng.Next(2 * kinds.Length)
        let mutable tries = 6

        while tries > 0 && evaluator.Heads[first + offset] = 0 do
            offset <- rng.Next(2 * kinds.Length)
            tries <- tries - 1

        offset

    let hire (cell: int) : unit =
        let offset = if rng.Next 2 = 0 then staffedSlot cell else rng.Next(2 * kinds.Length)
        shift cell (offset / 2) (offset % 2) (stride (count cell (offset / 2) (offset % 2)))

    let release (cell: int) : unit =
        let offset = staffedSlot cell
        shift cell (offset / 2) (offset % 2) -(stride (count cell (offset / 2) (offset % 2)))

    /// Exchanges people for about as many of another category of their section.
    let regrade (cell: int) : unit =
        let offset = staffedSlot cell
        let kind = offset / 2
        let duty = offset % 2
        let leaving = if rng.Next 3 = 0 then 1 + rng.Next(count cell kind duty) else 1
        shift cell kind duty -leaving

        shift
            cell
            (pick colleagues[kinds[kind].Section])
            duty
            (leaving + (if rng.Next 2 = 0 then 0 else rng.Next 3 - 1))

    /// Moves a whole category to another in every period: the machine's improvement depends on all of them.
    let regradeInAllPeriods (machine: int) : unit =
        let kind = rng.Next kinds.Length
        let other = pick colleagues[kinds[kind].Section]

        for period in focus.Periods do
            let cell = Department.cell department machine period
            let preventive = count cell kind Duty.Preventive
            let breakdown = count cell kind Duty.Breakdown
            shift cell kind Duty.Breakdown -breakdown
            shift cell kind Duty.Preventive -(count cell kind Duty.Preventive)
            shift cell other Duty.Breakdown breakdown
            shift cell other Duty.Preventive preventive

    /// Moves one kind's preventive workers to any other kind, in every period.
    let transferInAllPeriods (machine: int) : unit =
        let kind = rng.Next kinds.Length
        let other = rng.Next kinds.Length

        for period in focus.Periods do
            let cell = Department.cell department machine period
            let preventive = count cell kind Duty.Preventive
            move false cell kind Duty.Preventive -preventive
            move false cell other Duty.Preventive preventive

    let copy (source: int) (cell: int) : unit =
        for kind in 0 .. kinds.Length - 1 do
            for duty in Duty.Preventive .. Duty.Breakdown do
                shift cell kind duty (count source kind duty - count cell kind duty)

    let changeDowntime (cell: int) : unit =
        let duty = rng.Next 2
        let isRaised = evaluator.Floors[2 * cell + duty] > 0.0

        if isRaised && rng.Next 3 = 0 then
            evaluator.SetFloor(cell, duty, 0.0)
        elif isRaised || evaluator.WantsLongerHours cell then
            let step =
                department.Cells[cell].Available
                * Math.Pow(1e-4, rng.NextFloat())
                * (rng.NextFloat() - 0.5)

            evaluator.SetFloor(cell, duty, max 0.0 (evaluator.Downtime(cell, duty) + step))

    let change (cell: int) : unit =
        match rng.Next 3 with
        | 0 -> hire cell
        | 1 -> release cell
        | _ -> regrade cell

    /// Makes the pending changes to `period` in the others too. An improvement counts the heads of all periods, and its
    /// fuzzy weights can make part of such a step a loss where the whole is a gain.
    let repeatFrom (period: int) : unit =
        // Breakdown workers go first, so that the ratio does not add them a second time.
        for slot, gain in evaluator.HeadChanges() |> Array.sortBy (fun (slot, _) -> -(slot % 2)) do
            for other in focus.Periods do
                if other <> period then
                    move false (slot / 2 / kinds.Length - period + other) (slot / 2 % kinds.Length) (slot % 2) gain

    /// Changes the evaluator's roster, or now and then nothing.
    member _.Make(isPriced: bool) : unit =
        let period = pick focus.Periods
        let cell = cellIn period
        let partner = if rng.Next 3 = 0 then cell else cellIn period
        let chosen = (if isPriced then RosterMoves.priced else RosterMoves.usual).Draw rng

        match chosen with
        | OneChange -> change cell
        | ReleaseAndHire ->
            release cell
            hire partner
        | RegradeAndChange ->
            regrade cell
            change partner
        | ReleaseHireAndChange ->
            release cell
            hire partner
            change (cellIn period)
        | RegradeInAllPeriods -> regradeInAllPeriods (pick focus.Machines)
        | TransferInAllPeriods -> transferInAllPeriods (pick focus.Machines)
        | CopyPeriod -> copy (cell - period + rng.Next department.Periods.Length) cell
        | ChangeDowntime ->
            changeDowntime cell

            if rng.Next 3 = 0 then
                change (cellIn period)

        match chosen with
        | OneChange
        | ReleaseAndHire
        | RegradeAndChange
        | ReleaseHireAndChange when focus.Periods.Length > 1 && not isPriced && rng.Next 12 = 0 -> repeatFrom period
        | _ -> ()
