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

/// The best rosters for each goal alone. Each search starts from those before it.
let private extremes (control: Control) (department: Department) : Roster[] =
    (Array.empty, [ 0 .. Goals.Count - 1 ])
    ||> List.fold (fun rosters goal ->
        let stage = Control.stage (1.0 / float (Goals.Count - goal)) control
        Array.append rosters [| AutoStaffing.run stage AutoStaffing.Brief department (SingleGoal goal) rosters |])

/// Every goal's limits, and the rosters found on the way. With shared crews the one row is the cheapest workforce.
/// The seed is fixed, so that all methods and seeds are measured against the same limits.
let derive (control: Control) (department: Department) : GoalLimits[] * Roster[] =
    let quiet = { Control.quiet control with Seed = 1 }

    let staffings, rosters =
        if
            department.Goals
            |> Array.forall (fun goal -> goal.Worst.IsSome && goal.Target.IsSome)
        then
            [||], [||]
        elif department.SharedCrews then
            [| PoolSearch.run quiet department LeastCost |], [||]
        else
            let rosters = extremes quiet department
            Array.map (Hours.fill department (HourRanges.allowed department)) rosters, rosters

    let rows =
        staffings
        |> Array.map (fun staffing -> (Figures.create department staffing).Goals)

    department.Goals |> Array.mapi (fun index goal -> limitsOf index goal rows), rosters
