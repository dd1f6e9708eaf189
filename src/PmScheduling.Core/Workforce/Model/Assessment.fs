namespace PmScheduling.Core.Workforce

/// All that is known of one staffing.
type internal Assessment =
    { Staffing: Staffing
      Figures: Figures
      Limits: GoalLimits[]
      Memberships: float[]
      Checks: Check[]
      Standing: StaffingRank }

[<RequireQualifiedAccess>]
module internal Assessment =
    let create (department: Department) (limits: GoalLimits[]) (staffing: Staffing) : Assessment =
        let figures = Figures.create department staffing

        let memberships =
            Array.init Goals.Count (fun goal -> Goals.membership goal limits[goal] (Goals.value figures.Goals goal))

        let checks = Constraints.check department staffing figures memberships

        { Staffing = staffing
          Figures = figures
          Limits = limits
          Memberships = memberships
          Checks = checks
          Standing =
            { Violation = checks |> Array.sumBy _.Shortfall
              // (41).
              Merit =
                Array.map2 (fun (goal: GoalSetting) level -> goal.Weight * level) department.Goals memberships
                |> Array.sum
              Cost = figures.Cost } }

    let score (assessment: Assessment) : StaffingScore =
        { Goals = assessment.Figures.Goals
          Violation =
            assessment.Checks
            |> Array.sumBy (fun check -> if check.Rule = Rule.GoalMembership then 0.0 else check.Shortfall)
          Cost = assessment.Figures.Cost
          Heads = assessment.Figures.Groups |> Array.sumBy (fun group -> float group.Heads) }
