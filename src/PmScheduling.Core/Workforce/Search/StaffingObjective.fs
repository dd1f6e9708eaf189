namespace PmScheduling.Core.Workforce

/// What a search maximises.
type internal StaffingObjective =
    /// The weighted sum of memberships (41), with their floors (43).
    | Satisfaction of limits: GoalLimits[]
    /// One goal, with no regard for the others.
    | SingleGoal of goal: int

[<RequireQualifiedAccess>]
module internal StaffingObjective =
    /// A `slopeBelowWorst` above 0 lets memberships fall below 0, which shows the way to a goal that is still out of reach.
    let merit
        (department: Department)
        (objective: StaffingObjective)
        (slopeBelowWorst: float)
        (values: GoalValues)
        : float =
        match objective with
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

    let standing (department: Department) (objective: StaffingObjective) (score: Score) : Standing =
        let mutable violation = score.Violation

        match objective with
        | SingleGoal _ -> ()
        | Satisfaction limits ->
            for goal in 0 .. Goals.Count - 1 do
                match department.Goals[goal].Floor with
                | ValueSome floor when floor > 0.0 ->
                    let missing = floor - Goals.level goal limits[goal] (Goals.value score.Goals goal)

                    if missing > 1e-11 * floor then
                        violation <- violation + missing / (1.0 + missing)
                | _ -> ()

        { Violation = violation
          Merit = merit department objective 0.0 score.Goals
          Cost = score.Cost }
