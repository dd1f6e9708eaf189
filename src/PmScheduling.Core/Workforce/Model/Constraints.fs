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
        Value: float
        Limit: float
        /// Negative where the value is on the wrong side of the limit.
        Slack: float
    }

[<RequireQualifiedAccess>]
module internal Constraints =
    /// The slack as a share of the larger of value and limit.
    let relativeSlack (check: Check) : float =
        Formulas.mean check.Slack (max (abs check.Value) (abs check.Limit))

    let holds (check: Check) : bool =
        relativeSlack check >= -PmScheduling.Core.Proof.Tolerance

    let private anywhere: Place =
        { Machine = -1; Period = -1; Section = -1; Kind = -1; Duty = -1; Goal = -1 }

    let private atMost (rule: Rule) (place: Place) (value: float) (limit: float) : Check =
        { Rule = rule
          Place = place
          Value = value
          Limit = limit
          Slack = limit - value }

    let private atLeast (rule: Rule) (place: Place) (value: float) (limit: float) : Check =
        { atMost rule place value limit with Slack = value - limit }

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
                  yield atMost Rule.MaxHours here hours kind.MaxHours
                  yield! given (ValueOption.map float kind.MaxCrew) (atMost Rule.MaxCrew here (heads duty))

                  if kind.MinHours > 0.0 then
                      yield atLeast Rule.MinHours here hours kind.MinHours

          if heads Duty.Preventive > 0.0 then
              yield!
                  given department.Periods[place.Period].StaffingRatio (fun ratio ->
                      atLeast Rule.StaffingRatio place (heads Duty.Breakdown) (ratio * heads Duty.Preventive)) ]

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
          yield atMost Rule.MachineTime place claimed (Formulas.usableTime cell)

          // (26) and, below, (37) are multiplied out, so that they are defined with nobody on preventive work.
          yield!
              given department.Periods[place.Period].MinMargin (fun margin ->
                  (1.0 - margin) * Array.sum own.PreventiveLabour
                  |> atMost Rule.PreventiveMargin place (Array.sum own.BreakdownLabour)) ]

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
        let preventiveHeads = total (fun _ own -> float own.PreventiveHeads)
        let heads = preventiveHeads + total (fun _ own -> float own.BreakdownHeads)
        let available = total (fun cell _ -> cell.Available)

        let goods =
            total (fun cell own -> cell.UnitValue * cell.OutputRate * own.ProductionTime)

        let wages = total (fun _ own -> own.PreventiveCost)

        let allFail =
            (1.0, cells)
            ||> Array.fold (fun chance (cell, own) ->
                chance
                * Formulas.unreliability cell own.Rate (own.PreventiveTime + own.BreakdownTime))

        [ yield! given period.MinReliability (atLeast Rule.Reliability place (1.0 - allFail))
          yield! given period.MaxLabourShare (fun share -> atMost Rule.TotalLabour place labour (share * available))
          yield! given period.MaxPreventiveWorkers (atMost Rule.PreventiveWorkers place preventiveHeads)
          yield! given period.MaxWorkers (atMost Rule.Workers place heads)
          yield! given period.MinProductivity (fun least -> atLeast Rule.Productivity place goods (least * wages))
          yield! given period.Budget (atMost Rule.Budget place (total (fun _ own -> own.Cost)))
          for machine, (cell, own) in Array.indexed cells do
              let check =
                  atMost Rule.MachineShare { place with Machine = machine } (Array.sum own.PreventiveLabour)

              yield! given cell.MaxShare (fun share -> check (share * preventive)) ]

    /// (33) and (34), as all that was supplied against all that was demanded so far. A slack of (33) is the stock.
    let private ofStock (department: Department) (figures: Figures) : Check list =
        let running (start: float) (amounts: float[]) =
            Array.scan (+) start amounts |> Array.tail

        let supplied =
            Array.init department.Periods.Length (fun period ->
                inPeriod department figures period
                |> Array.sumBy (fun (cell, own) -> cell.OutputRate * own.ProductionTime))
            |> running department.InitialStock

        let demanded =
            department.Periods
            |> Array.map (fun period -> defaultValueArg period.Demand 0.0)
            |> running 0.0

        [ for index, period in Array.indexed department.Periods do
              if period.Demand.IsSome then
                  yield atLeast Rule.Demand { anywhere with Period = index } supplied[index] demanded[index]

          yield!
              given department.MinFinalStock (fun least ->
                  atLeast Rule.FinalStock anywhere (Array.last supplied) (Array.last demanded + least)) ]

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
