/// Each equation of Ighravwe and Oke (2016) on one small department. The expected values were worked out apart from
/// the core, from the paper's forms; the comments give the arithmetic.
module PmScheduling.Core.Tests.Workforce.EquationTests

open Xunit
open PmScheduling.Core.Workforce

let private kind section cost contribution =
    { Section = section
      Cost = cost
      Contribution = contribution
      MinHours = 4.0
      MaxHours = 28.0
      MaxCrew = ValueSome 3 }

let private cell available rate delay output value =
    { Available = available
      FailureRate = rate
      PlannedFailures = ValueNone
      Delay = delay
      OutputRate = output
      UnitValue = value
      WorkingDays = 20.0
      MaxShare = ValueSome 0.5
      Owed = [| 50.0; 12.0 |]
      RepairLabour = [| 4.0; 1.0 |]
      BreakdownCap = [| 30.0; infinity |] }

let private period =
    { MinReliability = ValueSome 0.95
      MinMargin = ValueSome 0.25
      MaxLabourShare = ValueSome 0.6
      MaxPreventiveWorkers = ValueSome 10.0
      MaxWorkers = ValueSome 14.0
      StaffingRatio = ValueSome 0.5
      Demand = ValueSome 4700.0
      MinProductivity = ValueSome 12.0
      Budget = ValueSome 1300.0 }

let private goal weight floor =
    { Worst = ValueNone; Target = ValueNone; Weight = weight; Floor = floor }

/// Two machines and two periods; regular and casual mechanics, and electricians.
let private department =
    { Machines = 2
      Sections = 2
      Kinds =
        [| kind 0 [| 100.0; 110.0 |] [| 0.9; 0.8 |]
           kind 0 [| 60.0; 60.0 |] [| 0.3; 0.2 |]
           kind 1 [| 120.0; 120.0 |] [| 0.5; 0.1 |] |]
      SharedCrews = false
      Periods = [| period; period |]
      Cells =
        [| cell 200.0 0.05 5.0 10.0 3.0
           cell 220.0 0.05 5.0 10.0 3.0
           cell 180.0 0.02 8.0 20.0 2.0
           cell 180.0 0.04 8.0 20.0 2.0 |]
      InitialStock = 100.0
      MinFinalStock = ValueSome 50.0
      Survived = 10.0
      FailureProbability = 0.5
      Goals =
        [| goal 1.0 ValueNone
           goal 2.0 (ValueSome 0.3)
           goal 1.0 ValueNone
           goal 0.5 ValueNone |] }

let private result =
    // A row for each cell. Each kind has its preventive heads and hours, then its breakdown heads and hours.
    let heads, hours =
        [| [| 2, 20.0; 1, 10.0; 1, 14.0; 1, 16.0; 1, 10.0; 2, 5.0 |]
           [| 1, 30.0; 2, 12.0; 0, 0.0; 0, 0.0; 2, 8.0; 1, 9.0 |]
           [| 1, 12.0; 1, 6.0; 3, 16.0; 0, 0.0; 1, 20.0; 1, 4.0 |]
           [| 0, 0.0; 1, 15.0; 2, 25.0; 2, 9.0; 0, 0.0; 0, 0.0 |] |]
        |> Array.concat
        |> Array.unzip

    let limits =
        [| 20.0, 30.0; 0.8, 0.9; 0.05, 0.01; 30.0, 20.0 |]
        |> Array.map (fun (worst, target) -> { Worst = worst; Target = target }: GoalLimits)

    Assessment.create department limits { Heads = heads; Hours = hours }

let private equal (expected: float) (actual: float) = Assert.Equal(expected, actual, 1e-6)
let private first = result.Figures.Cells[0]

[<Fact>]
let ``(12, 22, 30, 35, 36, 38) a range stands for its low end plus the unsure part`` () =
    equal 15_840_000.0 (Formulas.crisp 15_600_000.0 16_800_000.0 0.8)
    equal 2.0 (Formulas.crisp 2.0 5.0 1.0)
    equal 5.0 (Formulas.crisp 2.0 5.0 0.0)

[<Fact>]
let ``(1) a contribution compounds over the periods`` () = equal 0.1 (Formulas.perPeriod 0.4641 4)

[<Theory>]
[<InlineData(0.0, 1.0)>]
[<InlineData(0.2, 0.5)>]
[<InlineData(0.34, 0.8)>]
[<InlineData(0.5, 1.0)>]
[<InlineData(0.72, 0.6)>]
[<InlineData(0.8, 0.5)>]
[<InlineData(1.0, 1.0)>]
let ``(appendix 1) the weight is the largest of low, medium and high`` (factor: float, weight: float) =
    equal weight (Formulas.strength factor)

[<Fact>]
let ``(2, 4) a machine's improvement is the fuzzy mean of its sections`` () =
    // Mechanics: (3 × 0.9 + 0.3) / 4 = 0.75, so √1.75 − 1 = 0.32288, of weight 0.74292.
    // Electricians: √1.5 − 1 = 0.22474, of weight 0.43814.
    equal 0.286471977 result.Figures.Improvements[0]
    // √1.3 − 1 = 0.14018, of weight 0.64956, and √1.1 − 1 = 0.04881, of weight 0.87798.
    equal 0.087661010 result.Figures.Improvements[1]

[<Fact>]
let ``(5) the system's improvement is the fuzzy mean of its machines`` () =
    equal 0.175776921 (Formulas.combine result.Figures.Improvements)

[<Fact>]
let ``(6) improvement lowers the failure rate`` () = equal (0.05 / 1.286471977) first.Rate

[<Fact>]
let ``(7 to 10) survival time`` () =
    // 10 + ln 2 × 1.17578 / 0.04.
    equal 30.374661439 result.Figures.Goals.Survival

[<Fact>]
let ``(11) production time efficiency`` () =
    equal ((170.0 + 566.0 / 3.0 + 151.0 + 136.0) / 780.0) result.Figures.Goals.Efficiency

[<Fact>]
let ``(13, 14) downtime is the mean of the hours of each worker`` () =
    equal ((10.0 + 16.0 + 2.0 * 5.0) / 4.0) first.BreakdownTime
    equal ((2.0 * 20.0 + 14.0 + 10.0) / 4.0) first.PreventiveTime

[<Fact>]
let ``(15 to 18, 23) the failures make the time between them the time to fail plus the time to repair`` () =
    // 0.038866 × (200 − 16 − 2 × 9).
    equal 6.451753440 first.Failures
    equal ((200.0 - 9.0 - 16.0) / first.Failures) (1.0 / first.Rate + 9.0 / first.Failures)

[<Fact>]
let ``(19, 20) unavailability`` () =
    // The mean of 1 − MTBF / (MTBF + MTTR) over the four cells: 0.04891, 0.05375, 0.03049 and 0.07097.
    equal 0.051028630 result.Figures.Goals.Unavailability

[<Fact>]
let ``(21) maintenance time`` () =
    equal (240.0 / 14.0 + 112.0 / 12.0) result.Figures.Goals.MaintenanceTime

[<Fact>]
let ``(39, 40) a membership is linear, and stops at 0 and 1`` () =
    Array.iter2 equal [| 1.0; 5.0 / 18.0; 0.0; 37.0 / 105.0 |] result.Memberships

[<Fact>]
let ``(41) satisfaction is the weighted sum of memberships`` () =
    equal (1.0 + 2.0 * 5.0 / 18.0 + 0.5 * 37.0 / 105.0) result.Standing.Merit

/// Each row is the first place where its constraint applies.
[<Theory>]
[<InlineData("PreventiveWork", 54.0, 4.0)>] // 2 × 20 + 14, against 50.
[<InlineData("RepairWork", 26.0, 0.192986241)>] // 10 + 16, against 4 × 6.45175.
[<InlineData("MinHours", 20.0, 16.0)>]
[<InlineData("MaxHours", 20.0, 8.0)>]
[<InlineData("MaxCrew", 2.0, 1.0)>]
[<InlineData("MachineTime", 34.0, 165.9998)>] // 16 + 2 × 9, against a millionth under 200.
[<InlineData("Reliability", 0.960792592, 0.010792592)>] // (24, 25): 1 − (1 − e^−0.34008)(1 − e^−0.14619).
[<InlineData("PreventiveMargin", 0.4375, 0.1875)>] // (26): (64 − 36) / 64.
[<InlineData("TotalLabour", 0.5, 0.1)>] // (27): (64 + 36 + 80 + 10) / 380.
[<InlineData("MachineShare", 0.444444444, 0.055555556)>] // (28, 29): 64 / (64 + 80).
[<InlineData("BreakdownCap", 26.0, 4.0)>] // (30).
[<InlineData("PreventiveWorkers", 9.0, 1.0)>] // (31).
[<InlineData("Workers", 15.0, -1.0)>]
[<InlineData("StaffingRatio", 0.5, 0.0)>] // (32): 1 / 2.
[<InlineData("Demand", 4820.0, 120.0)>] // (33): 100 + 170 × 10 + 151 × 20, against 4700.
[<InlineData("FinalStock", 26.666666667, -23.333333333)>] // (34): 4820 + 4606.67 − 9400, against 50.
[<InlineData("Productivity", 14.282051282, 2.282051282)>] // (37): (3 × 1700 + 2 × 3020) / (380 + 400).
[<InlineData("Budget", 1400.0, -100.0)>] // (38): 780 + 620.
[<InlineData("GoalMembership", 0.277777778, -0.022222222)>] // (43): against 0.3.
let ``(24 to 38, 43) each constraint has its value and slack`` (rule: string, value: float, slack: float) =
    let check = result.Checks |> Array.find (fun check -> string check.Rule = rule)
    equal value check.Value
    equal slack check.Slack
    Assert.Equal((slack >= 0.0), Constraints.holds check)

[<Fact>]
let ``(44, 45) annealing moves towards a random point by the share of heat that is left`` () =
    equal 12.5 (Metaheuristics.perturb 0.25 10.0 20.0)

[<Fact>]
let ``(46) a mutant adds a tenth of a difference`` () =
    equal 5.6 (Metaheuristics.mutant 5.0 9.0 3.0)
