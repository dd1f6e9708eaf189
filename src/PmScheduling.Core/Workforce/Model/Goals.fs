namespace PmScheduling.Core.Workforce

[<Struct>]
type internal GoalValues =
    { Survival: float
      Efficiency: float
      Unavailability: float
      MaintenanceTime: float }

/// The values at which a goal's membership is 0 and 1. Where they are equal, the membership is a step.
[<Struct>]
type internal GoalLimits = { Worst: float; Target: float }

[<RequireQualifiedAccess>]
module internal Goals =
    [<Literal>]
    let Count = 4

    let value (values: GoalValues) (goal: int) : float =
        match goal with
        | 0 -> values.Survival
        | 1 -> values.Efficiency
        | 2 -> values.Unavailability
        | _ -> values.MaintenanceTime

    /// 1 for a goal to maximise, and −1 for one to minimise.
    let sense (goal: int) : float = if goal < 2 then 1.0 else -1.0

    /// The membership before it is cut off at 0 and 1, so that a search can tell how far off it is.
    let level (goal: int) (limits: GoalLimits) (actual: float) : float =
        let span = limits.Target - limits.Worst
        let noise = 1e-9 * abs limits.Target

        if abs span > noise then (actual - limits.Worst) / span
        elif sense goal * (limits.Target - actual) <= noise then 1.0
        else -abs(limits.Target - actual) / max (abs limits.Target) (abs actual)

    /// (39) and (40).
    let membership (goal: int) (limits: GoalLimits) (actual: float) : float =
        max 0.0 (min 1.0 (level goal limits actual))

/// What an objective needs to know of a staffing. `Violation` leaves out the goals' floors, and `Heads` is summed over
/// the periods.
[<Struct>]
type internal StaffingScore = { Goals: GoalValues; Violation: float; Cost: float; Heads: float }

/// What a staffing is judged by.
[<Struct>]
type internal StaffingRank = { Violation: float; Merit: float; Cost: float }

[<RequireQualifiedAccess>]
module internal StaffingRank =
    /// Less violation, then more merit, then less cost. Merit does not count where constraints fail: it would hire
    /// people past a budget that is hopeless anyway, and so overstate the shortfall.
    let beats (other: StaffingRank) (standing: StaffingRank) : bool =
        let noise = 1e-11 * abs other.Merit

        if abs (standing.Violation - other.Violation) > 1e-9 * other.Violation then
            standing.Violation < other.Violation
        elif other.Violation = 0.0 && abs (standing.Merit - other.Merit) > noise then
            standing.Merit > other.Merit
        else
            standing.Cost < other.Cost * (1.0 - 1e-11)

    /// The one number that the search kit ranks and reports: the merit negated, and infinite where a constraint fails.
    let value (standing: StaffingRank) : float =
        if standing.Violation = 0.0 then -standing.Merit else infinity

    let report (control: PmScheduling.Core.Control) (standing: StaffingRank) : unit =
        control.Report (value standing) System.Double.NegativeInfinity
