/// The limits that the user leaves out come from optimising each goal alone.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.PayoffTable

open PmScheduling.Core

/// A goal's target is its best value in any row, and its worst is its worst. A limit that is given stays.
let limitsOf (index: int) (goal: GoalSetting) (rows: GoalValues[]) : GoalLimits =
    let sense = Goals.sense index
    let values = rows |> Array.map (fun row -> Goals.value row index)

    let including (limit: float voption) =
        Array.append values (ValueOption.toArray limit)

    { Worst =
        goal.Worst
        |> ValueOption.defaultWith (fun () -> including goal.Target |> Array.minBy ((*) sense))
      Target =
        goal.Target
        |> ValueOption.defaultWith (fun () -> including goal.Worst |> Array.maxBy ((*) sense)) }

/// Every goal's limits, and the rosters found on the way. The seed is fixed, so that all methods and seeds are
/// measured against the same limits.
let derive (control: Control) (department: Department) : GoalLimits[] * Roster[] =
    let rosters = ResizeArray<Roster>()

    if
        department.Goals
        |> Array.exists (fun goal -> goal.Worst.IsNone || goal.Target.IsNone)
    then
        let quiet = { Control.quiet control with Seed = 1 }

        for goal in 0 .. Goals.Count - 1 do
            let stage = Control.stage (1.0 / float (Goals.Count - goal)) quiet
            rosters.Add(AutoStaffing.run stage AutoStaffing.Brief department (SingleGoal goal) (rosters.ToArray()))

    let ranges = HourRanges.allowed department

    let rows =
        [| for roster in rosters -> (Figures.create department (Hours.fill department ranges roster)).Goals |]

    department.Goals |> Array.mapi (fun index goal -> limitsOf index goal rows), rosters.ToArray()
