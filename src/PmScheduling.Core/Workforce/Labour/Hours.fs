/// Turns a roster into the hours of each head.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.Hours

/// How far from the sum of `low` to the sum of `high` the total lies, from 0 to 1.
let private fraction (low: float) (high: float) (total: float) : float =
    max 0.0 (min 1.0 (Formulas.mean (total - low) (high - low)))

/// Shares `total` among the sections: each gets its least, and the same part of its room.
let private spread (least: float[]) (most: float[]) (total: float) : float[] =
    let part = fraction (Array.sum least) (Array.sum most) total
    Array.map2 (fun low high -> low + part * (high - low)) least most

/// The least hours within `ranges` that cover the workload and meet the constraints on hours, as far as any do.
let fill (department: Department) (ranges: HourRanges) (roster: Roster) : Staffing =
    let evaluator = IncrementalEvaluator(department, ranges, roster)
    let hours = Array.zeroCreate<float> roster.Heads.Length

    let assign (cell: int) (duty: int) (team: Team) (labour: float[]) =
        for kind in 0 .. department.Kinds.Length - 1 do
            let section = department.Kinds[kind].Section
            let slot = Department.slot department cell kind duty
            let part = fraction team.Low[section] team.High[section] labour[section]

            if roster.Heads[slot] > 0 then
                hours[slot] <- ranges.Shortest[slot] + part * (ranges.Longest[slot] - ranges.Shortest[slot])

    for period in 0 .. department.Periods.Length - 1 do
        for machine, (teams, labour) in Array.indexed (evaluator.Settled period) do
            let index = Department.cell department machine period
            let cell = department.Cells[index]

            let owed =
                Array.init department.Sections (CellTeams.preventiveBase cell teams.Preventive)

            let repairs =
                Array.init department.Sections (CellTeams.breakdownBase cell teams labour.Covered)

            assign index Duty.Preventive teams.Preventive (spread owed teams.Preventive.High labour.Preventive)
            assign index Duty.Breakdown teams.Breakdown (spread repairs teams.MostRepairs labour.Breakdown)

    { Heads = roster.Heads; Hours = hours }

let rosterOf (department: Department) (heads: int[]) : Roster =
    { Heads = heads; Floors = Array.zeroCreate (2 * department.Cells.Length) }

/// Keeps the hours that are given, and fills in those that are NaN.
let complete (department: Department) (staffing: Staffing) : Staffing =
    let allowed = HourRanges.allowed department

    let pin =
        Array.map2 (fun given limit -> if System.Double.IsNaN given then limit else given) staffing.Hours

    let ranges = { Shortest = pin allowed.Shortest; Longest = pin allowed.Longest }

    // Those who turn out to have no hours do not count, and that changes the failures which the others must cover.
    let first = fill department ranges (rosterOf department staffing.Heads)

    let second =
        fill department ranges (rosterOf department (Figures.working department first).Heads)

    { first with
        Hours = Array.mapi (fun slot hours -> if second.Heads[slot] > 0 then second.Hours[slot] else hours) first.Hours }
