namespace PmScheduling.Core.Workforce

/// What a search maximises.
type internal StaffingObjective =
    /// The weighted sum of memberships (41), with their floors (43).
    | Satisfaction of limits: GoalLimits[]
    /// One goal, with no regard for the others.
    | SingleGoal of goal: int
    /// The head count, negated, within the floors of the memberships.
    | FewestPeople of limits: GoalLimits[]
    /// Nothing, so that the cost decides.
    | LeastCost

[<RequireQualifiedAccess>]
module internal StaffingObjective =
    /// A `slopeBelowWorst` above 0 lets memberships fall below 0, which shows the way to a goal that is still out of reach.
    let merit
        (department: Department)
        (objective: StaffingObjective)
        (slopeBelowWorst: float)
        (score: StaffingScore)
        : float =
        let values = score.Goals

        match objective with
        | FewestPeople _ -> -score.Heads
        | LeastCost -> 0.0
        | SingleGoal goal -> Goals.sense goal * Goals.value values goal
        | Satisfaction limits ->
            let mutable total = 0.0

            for goal in 0 .. Goals.Count - 1 do
                let level = Goals.level goal limits[goal] (Goals.value values goal)

                total <-
                    total
                    + department.Goals[goal].Weight
                      * (if level < 0.0 then slopeBelowWorst * level else min 1.0 level)

            total

    let standing (department: Department) (objective: StaffingObjective) (score: StaffingScore) : StaffingRank =
        let mutable violation = score.Violation

        match objective with
        | SingleGoal _
        | LeastCost -> ()
        | FewestPeople limits
        | Satisfaction limits ->
            for goal in 0 .. Goals.Count - 1 do
                match department.Goals[goal].Floor with
                | ValueSome floor when floor > 0.0 ->
                    let missing = floor - Goals.level goal limits[goal] (Goals.value score.Goals goal)

                    if missing > 1e-11 * floor then
                        violation <- violation + missing / (1.0 + missing)
                | _ -> ()

        { Violation = violation
          Merit = merit department objective 0.0 score
          Cost = score.Cost }

    /// A staffing's figures and standing, from a full assessment.
    let assess (department: Department) (objective: StaffingObjective) (staffing: Staffing) : Figures * StaffingRank =
        // A score does not depend on the goals' limits.
        let assessment =
            Assessment.create department (Array.create Goals.Count { Worst = 0.0; Target = 1.0 }) staffing

        assessment.Figures, standing department objective (Assessment.score assessment)
