namespace PmScheduling.Core.Workforce

/// The facade's `ConstraintKind` has the same numbers.
type internal Rule =
    | PreventiveWork = 0
    | RepairWork = 1
    | MinHours = 2
    | MaxHours = 3
    | MaxCrew = 4
    | MachineTime = 5
    | Reliability = 6
    | PreventiveMargin = 7
    | TotalLabour = 8
    | MachineShare = 9
    | BreakdownCap = 10
    | PreventiveWorkers = 11
    | Workers = 12
    | StaffingRatio = 13
    | Demand = 14
    | FinalStock = 15
    | Productivity = 16
    | Budget = 17
    | GoalMembership = 18

/// Where a constraint applies; −1 for an index that it does not have.
[<Struct>]
type internal Place = { Machine: int; Period: int; Section: int; Kind: int; Duty: int; Goal: int }

type internal Check =
    {
        Rule: Rule
        Place: Place
        /// In the terms in which the user gives the limit.
        Value: float
        Limit: float
        /// Negative where the value is on the wrong side of the limit.
        Slack: float
        /// How far the constraint fails with its divisions multiplied out, as a share of the larger side; 0 if it holds.
        Shortfall: float
    }

[<RequireQualifiedAccess>]
module internal Constraints =
    let holds (check: Check) : bool = check.Shortfall = 0.0

    let private anywhere: Place =
        { Machine = -1; Period = -1; Section = -1; Kind = -1; Duty = -1; Goal = -1 }

    let private shortfall (smaller: float) (larger: float) : float =
        let share = Formulas.mean (smaller - larger) (max (abs smaller) (abs larger))
        if share <= PmScheduling.Core.Proof.Tolerance then 0.0 else share

    let private atMost (rule: Rule) (place: Place) (value: float) (limit: float) : Check =
        { Rule = rule
          Place = place
          Value = value
          Limit = limit
          Slack = limit - value
          Shortfall = shortfall value limit }

    let private atLeast (rule: Rule) (place: Place) (value: float) (limit: float) : Check =
        { atMost rule place limit value with Value = value; Limit = limit }

    /// A limit on `amount` / `basis`. With no basis, the ratio reads 0.
    let private ratio (compare: float -> float -> Check) (amount: float) (basis: float) (limit: float) : Check =
        { compare (Formulas.mean amount basis) limit with
            Shortfall = (compare amount (limit * basis)).Shortfall }

    let private given (limit: float voption) (check: float -> Check) : Check list =
        limit |> ValueOption.map check |> ValueOption.toList

    let private placeOf (department: Department) (cell: int) : Place =
        { anywhere with
            Machine = Department.machineOf department cell
            Period = Department.periodOf department cell }

    let private ofKind (department: Department) (staffing: Staffing) (cell: int) (index: int) : Check list =
        let kind = department.Kinds[index]
        let place = { placeOf department cell with Section = kind.Section; Kind = index }

        let heads duty =
            float staffing.Heads[Department.slot department cell index duty]

        [ for duty in Duty.Preventive .. Duty.Breakdown do
              if heads duty > 0.0 then
                  let here = { place with Duty = duty }
                  let hours = staffing.Hours[Department.slot department cell index duty]
                  yield! given (ValueOption.map float kind.MaxCrew) (atMost Rule.MaxCrew here (heads duty))

                  // Shared people take turns in a crew, so their hours bound the head count and not one slot.
                  if not department.SharedCrews then
                      yield atMost Rule.MaxHours here hours kind.MaxHours

                      if kind.MinHours > 0.0 then
                          yield atLeast Rule.MinHours here hours kind.MinHours

          if heads Duty.Preventive > 0.0 then
              yield!
                  given
                      department.Periods[place.Period].StaffingRatio
                      (ratio (atLeast Rule.StaffingRatio place) (heads Duty.Breakdown) (heads Duty.Preventive)) ]

    let private ofCell (department: Department) (index: int) (own: CellFigures) : Check list =
        let cell = department.Cells[index]
        let place = placeOf department index

        [ for section in 0 .. department.Sections - 1 do
              let here = { place with Section = section }
              let repairs = own.BreakdownLabour[section]

              if cell.Owed[section] > 0.0 then
                  yield atLeast Rule.PreventiveWork here own.PreventiveLabour[section] cell.Owed[section]

              if cell.RepairLabour[section] > 0.0 then
                  yield atLeast Rule.RepairWork here repairs (cell.RepairLabour[section] * own.Failures)

              if cell.BreakdownCap[section] < infinity then
                  yield atMost Rule.BreakdownCap here repairs cell.BreakdownCap[section]

          let claimed = Formulas.timeClaimed cell own.PreventiveTime own.BreakdownTime

          yield
              { atMost Rule.MachineTime place claimed (Formulas.usableTime cell) with
                  Limit = cell.Available }

          let preventive, breakdown =
              Array.sum own.PreventiveLabour, Array.sum own.BreakdownLabour

          if preventive + breakdown > 0.0 then
              // With repairs and no preventive hours, (26) has no value; it reads −1.
              let margin = if preventive > 0.0 then 1.0 - breakdown / preventive else -1.0

              yield!
                  given department.Periods[place.Period].MinMargin (fun least ->
                      { atLeast Rule.PreventiveMargin place margin least with
                          Shortfall = shortfall breakdown ((1.0 - least) * preventive) }) ]

    let private inPeriod (department: Department) (figures: Figures) (period: int) : (Cell * CellFigures)[] =
        Array.init department.Machines (fun machine ->
            let cell = Department.cell department machine period
            department.Cells[cell], figures.Cells[cell])

    let private ofPeriod (department: Department) (figures: Figures) (index: int) (period: Period) : Check list =
        let place = { anywhere with Period = index }
        let cells = inPeriod department figures index

        let total (part: Cell -> CellFigures -> float) =
            cells |> Array.sumBy (fun (cell, own) -> part cell own)

        let preventive = total (fun _ own -> Array.sum own.PreventiveLabour)
        let labour = preventive + total (fun _ own -> Array.sum own.BreakdownLabour)

        let groups =
            Array.sub figures.Groups (Department.group department index 0) department.Kinds.Length

        let available = total (fun cell _ -> cell.Available)

        let goods =
            total (fun cell own -> cell.UnitValue * cell.OutputRate * own.ProductionTime)

        let wages =
            (groups, department.Kinds)
            ||> Array.map2 (fun group kind -> group.PreventiveHeads * kind.Cost[index])
            |> Array.sum

        let allFail =
            (1.0, cells)
            ||> Array.fold (fun chance (cell, own) ->
                chance
                * Formulas.unreliability cell own.Rate (own.PreventiveTime + own.BreakdownTime))

        [ yield! given period.MinReliability (atLeast Rule.Reliability place (1.0 - allFail))
          yield! given period.MaxLabourShare (ratio (atMost Rule.TotalLabour place) labour available)
          yield!
              given
                  period.MaxPreventiveWorkers
                  (atMost Rule.PreventiveWorkers place (groups |> Array.sumBy _.PreventiveHeads))
          yield! given period.MaxWorkers (atMost Rule.Workers place (float (groups |> Array.sumBy _.Heads)))
          if wages > 0.0 then
              yield! given period.MinProductivity (ratio (atLeast Rule.Productivity place) goods wages)
          yield! given period.Budget (atMost Rule.Budget place (groups |> Array.sumBy _.Cost))
          for machine, (cell, own) in Array.indexed cells do
              let check = atMost Rule.MachineShare { place with Machine = machine }
              yield! given cell.MaxShare (ratio check (Array.sum own.PreventiveLabour) preventive) ]

    /// (33) and (34): the goods on hand in a period are all that was supplied, less all that was demanded before it.
    let private ofStock (department: Department) (figures: Figures) : Check list =
        let supplied =
            Array.init department.Periods.Length (fun period ->
                inPeriod department figures period
                |> Array.sumBy (fun (cell, own) -> cell.OutputRate * own.ProductionTime))
            |> Array.scan (+) department.InitialStock

        let demanded =
            department.Periods
            |> Array.scan (fun sum period -> sum + defaultValueArg period.Demand 0.0) 0.0

        let onHand (rule: Rule) (place: Place) (supply: float) (gone: float) (limit: float) =
            { atLeast rule place supply (gone + limit) with
                Value = supply - gone
                Limit = limit }

        [ for index, period in Array.indexed department.Periods do
              yield!
                  given
                      period.Demand
                      (onHand Rule.Demand { anywhere with Period = index } supplied[index + 1] demanded[index])

          yield!
              given
                  department.MinFinalStock
                  (onHand Rule.FinalStock anywhere (Array.last supplied) (Array.last demanded)) ]

    /// Every constraint for which the department has data.
    let check (department: Department) (staffing: Staffing) (figures: Figures) (memberships: float[]) : Check[] =
        [| for cell in 0 .. department.Cells.Length - 1 do
               yield! ofCell department cell figures.Cells[cell]

               for kind in 0 .. department.Kinds.Length - 1 do
                   yield! ofKind department staffing cell kind

           for index, period in Array.indexed department.Periods do
               yield! ofPeriod department figures index period

           yield! ofStock department figures

           for index, goal in Array.indexed department.Goals do
               yield! given goal.Floor (atLeast Rule.GoalMembership { anywhere with Goal = index } memberships[index]) |]
