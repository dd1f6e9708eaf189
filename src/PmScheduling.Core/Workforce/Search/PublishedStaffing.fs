/// What the paper leaves open for `sa` and `de`: where they start, the range of each variable, and the penalty.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.PublishedStaffing

open PmScheduling.Core

/// What a trial pays for each unit of violation, against a satisfaction from 0 to 4.
[<Literal>]
let private Penalty = 100.0

/// A head count to decide, with its value in a staffing that just covers the work.
type private HeadVariable = { Period: int; Wage: float; IsPreventive: bool; Cover: int; Most: int }

/// Both methods tend to the middle of the box. So the box is sized for its middle to use most of the room that a
/// staffing which just covers the work leaves in each period's limits.
/// Few trials may fall below the cover, since one short crew makes a whole staffing infeasible.
let private headBox (department: Department) (variables: HeadVariable[]) : Metaheuristics.Box =
    let free =
        variables |> Array.filter (fun variable -> variable.Most > variable.Cover)

    let inPeriod = variables |> Array.groupBy _.Period |> dict

    // The further people that each variable of a period can have on average.
    let spare =
        department.Periods
        |> Array.mapi (fun index period ->
            let room (limit: float voption) (size: HeadVariable -> float) =
                let used =
                    inPeriod[index]
                    |> Array.sumBy (fun variable -> size variable * float variable.Cover)

                let each =
                    inPeriod[index]
                    |> Array.sumBy (fun variable -> if variable.Most > variable.Cover then size variable else 0.0)

                if limit.IsSome && each > 0.0 then
                    max 0.0 (limit.Value - used) / each
                else
                    infinity

            room period.Budget _.Wage
            |> min (room period.MaxWorkers (fun _ -> 1.0))
            |> min (room period.MaxPreventiveWorkers (fun variable -> if variable.IsPreventive then 1.0 else 0.0)))

    let below = min 1.0 (4.0 / float (max 1 free.Length))

    let high (variable: HeadVariable) =
        let above = max below (1.5 * spare[variable.Period])
        1.0 + min (float variable.Most) (float variable.Cover + above)

    { Low = variables |> Array.map (fun variable -> max 0.0 (float variable.Cover - below))
      High = Array.map high variables
      Start = variables |> Array.map (fun variable -> float variable.Cover + 0.5) }

let private headsAt (most: int[]) (point: float[]) : int[] =
    most |> Array.mapi (fun index limit -> min limit (int point[index]))

/// The paper's variables: every head count, and then every slot's hours. Hours that fall short of the work are raised,
/// and so are breakdown heads that fall short of (32).
let private ofSlots (department: Department) : Metaheuristics.Box * (float[] -> Staffing) =
    let most = HeadCounts.widest department
    let cover = HeadCounts.start department most
    let allowed = HourRanges.allowed department
    let colleagues = HeadCounts.colleagues department

    let heads =
        Department.perSlot department (fun cell kind duty ->
            let period, slot =
                Department.periodOf department cell, Department.slot department cell kind duty

            { Period = period
              Wage = department.Kinds[kind].Cost[period]
              IsPreventive = (duty = Duty.Preventive)
              Cover = cover[slot]
              Most = most[slot] })
        |> headBox department

    // A part of the hours with which the largest crews cover the work. Longer ones would break the limits on labour.
    let hours (part: float) =
        Department.perSlot department (fun cell index duty ->
            let kind = department.Kinds[index]

            let crew =
                colleagues[kind.Section]
                |> Array.sumBy (fun other -> heads.High[Department.slot department cell other duty])

            max kind.MinHours (min kind.MaxHours (part * HeadCounts.workload department cell kind.Section duty / crew)))

    let decode (point: float[]) =
        Hours.rosterOf department (HeadCounts.withRatio department (headsAt most point))
        |> Hours.fill department { allowed with Shortest = point[most.Length ..] }

    let shortest = hours 0.25

    let box: Metaheuristics.Box =
        { Low = Array.append heads.Low shortest
          High = Array.append heads.High (hours 1.5)
          Start = Array.append heads.Start shortest }

    box, decode

let private ofPools
    (department: Department)
    (objective: StaffingObjective)
    : Metaheuristics.Box * (float[] -> Staffing) =
    let most = Pools.widest department
    let cover = Pools.start department objective most

    let box =
        Department.perGroup department (fun period kind ->
            let group = Department.group department period kind

            { Period = period
              Wage = department.Kinds[kind].Cost[period]
              IsPreventive = false
              Cover = cover[group]
              Most = most[group] })
        |> headBox department

    box, headsAt most >> Pools.staffing department

/// Runs a published method, and keeps the best staffing that it meets.
let run
    (minimise:
        int -> Metaheuristics.Box -> (float[] -> Incumbent<Staffing * StaffingRank>) -> (Staffing * StaffingRank) seq)
    (control: Control)
    (department: Department)
    (objective: StaffingObjective)
    : Staffing =
    let box, decode =
        if department.SharedCrews then
            ofPools department objective
        else
            ofSlots department

    let scale =
        if objective.IsFewestPeople then
            1.0
        else
            department.Goals |> Array.averageBy _.Weight

    let evaluate (point: float[]) : Incumbent<Staffing * StaffingRank> =
        let staffing = decode point
        let _, standing = StaffingObjective.assess department objective staffing

        { Plan = staffing, standing
          Value = Penalty * standing.Violation - Formulas.mean standing.Merit scale }

    minimise control.Seed box evaluate
    |> Seq.indexed
    |> Seq.takeWhile (fun (index, _) -> index = 0 || not (control.ShouldStop()))
    |> Seq.map (fun (_, trial) ->
        StaffingRank.report control (snd trial)
        trial)
    |> Seq.reduce (fun held trial -> if StaffingRank.beats (snd held) (snd trial) then trial else held)
    |> fst
