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
    /// What the published methods pay for each unit of violation, against a satisfaction from 0 to 4.
    [<Literal>]
    let private Penalty = 10.0

    /// Runs a published method on vectors of every head count, then every slot's hours, and keeps the best it meets.
    let private published
        (minimise: int -> float[] -> float[] -> (float[] -> Incumbent<Assessment>) -> Assessment seq)
        (control: Control)
        (department: Department)
        (limits: GoalLimits[])
        : Assessment =
        let most = HeadCounts.narrowest department
        let allowed = HourRanges.allowed department
        let meanWeight = department.Goals |> Array.averageBy _.Weight

        let evaluate (point: float[]) : Incumbent<Assessment> =
            let heads = most |> Array.mapi (fun slot limit -> min limit (int point[slot]))

            let assessment =
                Hours.rosterOf department heads
                |> Hours.fill department { allowed with Shortest = point[most.Length ..] }
                |> Assessment.create department limits

            { Plan = assessment
              Value =
                Penalty * assessment.Standing.Violation
                - Formulas.mean assessment.Standing.Merit meanWeight }

        let low = Array.append (Array.zeroCreate most.Length) allowed.Shortest

        let high =
            Array.append (most |> Array.map (fun limit -> float limit + 1.0)) (HeadCounts.longestHours department most)

        minimise control.Seed low high evaluate
        |> Seq.indexed
        |> Seq.takeWhile (fun (index, _) -> index = 0 || not (control.ShouldStop()))
        |> Seq.map (fun (_, trial) ->
            Standing.report control trial.Standing
            trial)
        |> Seq.reduce (fun held trial -> if Standing.beats held.Standing trial.Standing then trial else held)

    /// Progress is reported as a `Standing.value`.
    let solve (control: Control) (method: StaffingMethod) (department: Department) : Answer =
        let stage = Control.stage 0.5 control
        let limits, rosters = PayoffTable.derive stage department

        let assessment =
            match method with
            | StaffingMethod.Annealing -> published Metaheuristics.anneal control department limits
            | StaffingMethod.Evolution -> published Metaheuristics.evolve control department limits
            | _ ->
                AutoStaffing.run control AutoStaffing.Full department (Satisfaction limits) rosters
                |> Hours.fill department (HourRanges.allowed department)
                |> Assessment.create department limits

        { Assessment = assessment
          Interrupted =
            control.ShouldStop()
            || (method = StaffingMethod.Auto && control.TimeLimit.IsSome) }

    /// Hours that are NaN are filled in with the least that cover the workload.
    let evaluate (control: Control) (department: Department) (staffing: Staffing) : Answer =
        let limits, _ = PayoffTable.derive control department

        { Assessment = Assessment.create department limits (Hours.complete department staffing)
          Interrupted = control.ShouldStop() }
