/// Generators of departments and staffings. Each optional constraint is present now and then, at a level that can bind.
module internal PmScheduling.Core.Tests.Workforce.Departments

open FsCheck
open FsCheck.FSharp
open PmScheduling.Core.Workforce
open PmScheduling.Core.Tests.Generators

/// `Kinds` holds the section of each kind of worker.
type Shape = { Machines: int; Periods: int; Kinds: int[] }

/// Four head counts, few enough for `Reference.best`.
let tinyShapes =
    [ { Machines = 1; Periods = 1; Kinds = [| 0; 0 |] }
      { Machines = 1; Periods = 1; Kinds = [| 0; 1 |] }
      { Machines = 2; Periods = 1; Kinds = [| 0 |] }
      { Machines = 1; Periods = 2; Kinds = [| 0 |] } ]

let smallShapes =
    [ { Machines = 2; Periods = 2; Kinds = [| 0; 0; 1 |] }
      { Machines = 3; Periods = 1; Kinds = [| 0; 1 |] } ]

let private maybe low high =
    Gen.frequency [ 2, Gen.constant ValueNone; 1, between low high |> Gen.map ValueSome ]

let private orElse usual low high =
    maybe low high |> Gen.map (ValueOption.defaultValue usual)

let private kind (shape: Shape) section =
    gen {
        let! cost = Gen.arrayOfLength shape.Periods (between 5.0 15.0)
        let! contribution = Gen.arrayOfLength shape.Machines (between 0.0 1.0)
        let! minHours = orElse 0.0 1.0 10.0
        let! maxHours = between 15.0 40.0

        return
            { Section = section
              Cost = cost
              Contribution = contribution
              MinHours = minHours
              MaxHours = maxHours
              MaxCrew = ValueSome 3 }
    }

let private cell (shape: Shape) sections =
    gen {
        let! available = between 120.0 240.0
        let! rate = between 0.01 0.06
        let! planned = Gen.frequency [ 2, Gen.constant ValueNone; 1, maybe 0.0 8.0 ]
        let! delay = orElse 0.0 0.0 20.0
        let! share = maybe (1.0 / float shape.Machines) 1.0
        let! owed = Gen.arrayOfLength sections (Gen.frequency [ 1, Gen.constant 0.0; 5, between 5.0 45.0 ])
        let! repair = Gen.arrayOfLength sections (Gen.frequency [ 1, Gen.constant 0.0; 5, between 0.5 5.0 ])
        let! cap = Gen.arrayOfLength sections (orElse infinity 10.0 50.0)

        return
            { Available = available
              FailureRate = rate
              PlannedFailures = planned
              Delay = delay
              OutputRate = 2.0
              UnitValue = 1.5
              WorkingDays = 10.0
              MaxShare = share
              Owed = owed
              RepairLabour = repair
              BreakdownCap = cap }
    }

let private period (shape: Shape) =
    let machines = float shape.Machines
    let crews = machines * float shape.Kinds.Length

    gen {
        let! reliability = maybe 0.4 0.8
        let! margin = maybe 0.0 0.6
        let! labour = maybe 0.3 1.0
        let! preventive = maybe crews (3.0 * crews)
        let! workers = maybe (2.0 * crews) (5.0 * crews)
        let! ratio = maybe 0.3 1.2
        let! demand = maybe (150.0 * machines) (300.0 * machines)
        let! productivity = maybe 4.0 14.0

        let! budget =
            Gen.oneof
                [ Gen.constant ValueNone
                  between (20.0 * crews) (55.0 * crews) |> Gen.map ValueSome ]

        return
            { MinReliability = reliability
              MinMargin = margin
              MaxLabourShare = labour
              MaxPreventiveWorkers = preventive
              MaxWorkers = workers
              StaffingRatio = ratio
              Demand = demand
              MinProductivity = productivity
              Budget = budget }
    }

let private goal worst target =
    gen {
        let! stretch = between 0.5 1.0
        let! weight = orElse 1.0 0.0 3.0
        let! floor = Gen.frequency [ 3, Gen.constant ValueNone; 1, maybe 0.0 0.6 ]

        return
            { Worst = ValueSome worst
              Target = ValueSome(worst + stretch * (target - worst))
              Weight = weight
              Floor = floor }
    }

/// Every goal has its limits, and every crew has at most three people.
let department (shapes: Shape list) : Gen<Department> =
    gen {
        let! shape = Gen.elements shapes
        let sections = Array.max shape.Kinds + 1
        let! kinds = shape.Kinds |> Gen.collectToArray (kind shape)
        let! cells = Gen.arrayOfLength (shape.Machines * shape.Periods) (cell shape sections)
        let! periods = Gen.arrayOfLength shape.Periods (period shape)
        let! stock = orElse 0.0 0.0 60.0
        let! finalStock = maybe 0.0 60.0
        let! goals = Gen.sequenceToArray [ goal 15.0 90.0; goal 0.6 1.0; goal 0.2 0.0; goal 70.0 0.0 ]

        return
            { Machines = shape.Machines
              Sections = sections
              Kinds = kinds
              SharedCrews = false
              Periods = periods
              Cells = cells
              InitialStock = stock
              MinFinalStock = finalStock
              Survived = 5.0
              FailureProbability = 0.5
              Goals = goals }
    }

let limitsOf (department: Department) =
    department.Goals
    |> Array.map (fun goal -> { Worst = goal.Worst.Value; Target = goal.Target.Value }: GoalLimits)

/// A department with head counts that keep the staffing ratio.
let staffed (shapes: Shape list) =
    gen {
        let! department = department shapes
        let! heads = Gen.arrayOfLength (Department.slotCount department) (Gen.elements [ 0; 1; 2; 2; 3; 3; 3 ])

        let keepRatio cell kind duty =
            let period = department.Periods[Department.periodOf department cell]
            let breakdown = heads[Department.slot department cell kind Duty.Breakdown]
            let preventive = heads[Department.slot department cell kind Duty.Preventive]

            if duty = Duty.Breakdown then
                breakdown
            else
                min preventive (Department.preventiveFor period breakdown)

        return department, Department.perSlot department keepRatio
    }
