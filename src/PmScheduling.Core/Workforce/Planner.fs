namespace PmScheduling.Core.Workforce

open PmScheduling.Core

/// The facade's `WorkforceMethod` has the same numbers.
type internal StaffingMethod =
    | Auto = 0
    | Annealing = 1
    | Evolution = 2

type internal Answer =
    {
        Assessment: Assessment
        /// True if the clock or `ShouldStop` ended the method, and not its own rule.
        Interrupted: bool
    }

[<RequireQualifiedAccess>]
module internal Planner =
    /// With shared crews only a goal with a target is a reason to hire. The others would spend any budget on people
    /// who mostly wait.
    let private withReasonsToHire (department: Department) : Department =
        let weigh (goal: GoalSetting) =
            if department.SharedCrews && goal.Target.IsNone then
                { goal with Weight = 0.0 }
            else
                goal

        { department with Goals = Array.map weigh department.Goals }

    let private search
        (control: Control)
        (method: StaffingMethod)
        (department: Department)
        (objective: StaffingObjective)
        (starts: Roster[])
        : Staffing =
        match method with
        | StaffingMethod.Annealing -> PublishedStaffing.run Metaheuristics.anneal control department objective
        | StaffingMethod.Evolution -> PublishedStaffing.run Metaheuristics.evolve control department objective
        | _ when department.SharedCrews -> PoolSearch.run control department objective
        | _ ->
            let roster = AutoStaffing.run control AutoStaffing.Full department objective starts

            Hours.fill
                department
                (HourRanges.allowed department)
                { roster with Heads = HeadCounts.withRatio department roster.Heads }

    /// Progress is the satisfaction, as a `StaffingRank.value`. A search for anything else reports only its result.
    let solve (control: Control) (method: StaffingMethod) (fewestPeople: bool) (department: Department) : Answer =
        let limits, rosters = PayoffTable.derive (Control.stage 0.5 control) department
        let objective = if fewestPeople then FewestPeople limits else Satisfaction limits

        let own =
            if fewestPeople || department.SharedCrews then
                Control.quiet control
            else
                control

        let assessment =
            search own method (withReasonsToHire department) objective rosters
            |> Assessment.create department limits

        StaffingRank.report control assessment.Standing

        { Assessment = assessment
          Interrupted =
            control.ShouldStop()
            || (method = StaffingMethod.Auto
                && not department.SharedCrews
                && control.TimeLimit.IsSome) }

    /// Hours that are NaN are filled in with the least that cover the workload.
    let evaluate (control: Control) (department: Department) (staffing: Staffing) : Answer =
        let limits, _ = PayoffTable.derive control department

        { Assessment = Assessment.create department limits (Hours.complete department staffing)
          Interrupted = control.ShouldStop() }
