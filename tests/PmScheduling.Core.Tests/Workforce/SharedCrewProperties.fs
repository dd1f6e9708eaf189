module PmScheduling.Core.Tests.Workforce.SharedCrewProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests
open PmScheduling.Core.Workforce
open PmScheduling.Core.Tests.Workforce.Departments

/// Shared departments whose work is fixed and whose only constraint is to cover it.
let private plain =
    department (tinyShapes @ smallShapes)
    |> Gen.map (fun department ->
        let free =
            { MinReliability = ValueNone
              MinMargin = ValueNone
              MaxLabourShare = ValueNone
              MaxPreventiveWorkers = ValueNone
              MaxWorkers = ValueNone
              StaffingRatio = ValueNone
              Demand = ValueNone
              MinProductivity = ValueNone
              Budget = ValueNone }

        let planned (cell: Cell) =
            { cell with
                Available = 720.0
                PlannedFailures = ValueSome(100.0 * cell.FailureRate)
                MaxShare = ValueNone
                BreakdownCap = Array.create department.Sections infinity }

        { department with
            SharedCrews = true
            MinFinalStock = ValueNone
            Periods = Array.create department.Periods.Length free
            Cells = Array.map planned department.Cells
            Goals =
                department.Goals
                |> Array.map (fun goal -> { goal with Target = ValueNone; Floor = ValueNone }) })

/// The least total price of people whose hours cover each section's work in each period, by trying every count.
let private leastPrice (department: Department) (price: WorkerKind -> int -> float) =
    let least period (kinds: WorkerKind list) work =
        let hire (kind: WorkerKind) (left, paid) =
            [ for people in 0.0 .. max 0.0 (ceil (left / kind.MaxHours)) ->
                  left - people * kind.MaxHours, paid + people * price kind period ]

        kinds
        |> List.fold (fun ways kind -> List.collect (hire kind) ways) [ work, 0.0 ]
        |> List.fold (fun best (left, paid) -> if left <= 0.0 then min best paid else best) infinity

    List.sum
        [ for period in 0 .. department.Periods.Length - 1 do
              for section in 0 .. department.Sections - 1 do
                  [ for machine in 0 .. department.Machines - 1 ->
                        department.Cells[Department.cell department machine period] ]
                  |> List.sumBy (fun cell ->
                      cell.Owed[section] + cell.RepairLabour[section] * cell.PlannedFailures.Value)
                  |> least
                      period
                      [ for kind in department.Kinds do
                            if kind.Section = section then
                                kind ] ]

let private solve fewestPeople department =
    (Planner.solve (Control.unlimited 1) StaffingMethod.Auto fewestPeople department).Assessment

[<Property(MaxTest = 25)>]
let ``without targets, shared crews cost the least that covers the work`` () =
    forAll plain (fun department ->
        let result = solve false department

        (result.Standing.Violation = 0.0)
        .&. closeTo (leastPrice department (fun kind period -> kind.Cost[period])) result.Figures.Cost)

[<Property(MaxTest = 25)>]
let ``the fewest shared people are the fewest whose hours cover the work`` () =
    forAll plain (fun department ->
        let result = solve true department

        (result.Standing.Violation = 0.0)
        .&. closeTo (leastPrice department (fun _ _ -> 1.0)) (Assessment.score result).Heads)

[<Property(MaxTest = 300)>]
let ``a shared group is just large enough for its crews and hours, and its cost falls on the machines`` () =
    let pooled =
        department smallShapes
        |> Gen.bind (fun own ->
            Gen.arrayOfLength (own.Periods.Length * own.Kinds.Length) (Gen.choose (0, 6))
            |> Gen.map (fun pools -> { own with SharedCrews = true }, pools))

    forAll pooled (fun (department, pools) ->
        let staffing = Pools.staffing department pools
        let figures = Figures.create department staffing

        let isTight period kind =
            let slots =
                [ for machine in 0 .. department.Machines - 1 do
                      for duty in 0..1 ->
                          Department.slot department (Department.cell department machine period) kind duty ]

            let fits people =
                slots |> List.forall (fun slot -> staffing.Heads[slot] <= people)
                && slots
                   |> List.sumBy (fun slot -> float staffing.Heads[slot] * staffing.Hours[slot])
                   <= float people * department.Kinds[kind].MaxHours + 1e-6

            let people = figures.Groups[Department.group department period kind].Heads
            fits people && not (fits (people - 1))

        Array.forall id (Department.perGroup department isTight)
        .&. closeTo
                (figures.Groups
                 |> Array.sumBy (fun group -> if group.Labour > 0.0 then group.Cost else 0.0))
                (figures.Cells |> Array.sumBy _.Cost))
