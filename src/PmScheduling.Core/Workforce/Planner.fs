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
        (minimise: Control -> float[] -> float[] -> (float[] -> float) -> unit)
        (control: Control)
        (department: Department)
        (limits: GoalLimits[])
        : Assessment =
        let most = HeadCounts.narrowest department
        let allowed = Crew.allowedHours department
        let meanWeight = department.Goals |> Array.averageBy _.Weight
        let best = ref ValueNone

        let fitness (point: float[]) =
            let heads = most |> Array.mapi (fun slot limit -> min limit (int point[slot]))

            let assessment =
                Hours.rosterOf department heads
                |> Hours.fill department { allowed with Shortest = point[most.Length ..] }
                |> Assessment.create department limits

            let standing = assessment.Standing

            if
                best.Value
                |> ValueOption.forall (fun (held: Assessment) -> Standing.beats held.Standing standing)
            then
                best.Value <- ValueSome assessment

                if standing.Violation = 0.0 then
                    control.Report standing.Merit 0.0

            Penalty * standing.Violation - Formulas.mean standing.Merit meanWeight

        let low = Array.append (Array.zeroCreate most.Length) allowed.Shortest

        let high =
            Array.append (most |> Array.map (fun limit -> float limit + 1.0)) (HeadCounts.longestHours department most)

        minimise control low high fitness
        best.Value.Value

    let solve (control: Control) (method: StaffingMethod) (department: Department) : Answer =
        let stage = Control.stage 0.5 control
        let limits, rosters = PayoffTable.derive stage department

        let assessment =
            match method with
            | StaffingMethod.Annealing -> published Metaheuristics.anneal control department limits
            | StaffingMethod.Evolution -> published Metaheuristics.evolve control department limits
            | _ ->
                AutoStaffing.run control AutoStaffing.Full department (Satisfaction limits) rosters
                |> Hours.fill department (Crew.allowedHours department)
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
