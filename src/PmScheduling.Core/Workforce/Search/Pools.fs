/// With shared crews, a search decides only the pools: the people of each kind in each period, indexed by
/// `Department.group`. Crews and hours follow.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.Pools

/// Each piece of work is done by as many of each pool as `MaxCrew` and (32) allow. The kinds of a section share it by
/// the hours that their pools can give, so that all are equally busy.
let staffing (department: Department) (pools: int[]) : Staffing =
    let poolOf (cell: int) (kind: int) =
        pools[Department.group department (Department.periodOf department cell) kind]

    let heads =
        Department.perSlot department (fun cell index duty ->
            let kind = department.Kinds[index]
            let crew = min (poolOf cell index) (defaultValueArg kind.MaxCrew HeadCounts.Ceiling)

            if not (Department.hasWork department cell kind.Section duty) then
                0
            elif duty = Duty.Breakdown then
                crew
            else
                min crew (Department.preventiveFor department.Periods[Department.periodOf department cell] crew))
        |> HeadCounts.withRatio department

    let longest (cell: int) (kind: int) (duty: int) =
        let labour = float (poolOf cell kind) * department.Kinds[kind].MaxHours
        Formulas.mean labour (float heads[Department.slot department cell kind duty])

    Hours.rosterOf department heads
    |> Hours.fill
        department
        { Shortest = Array.zeroCreate heads.Length
          Longest = Department.perSlot department longest }

let private overMachines (department: Department) (period: int) (labour: int -> float) : float =
    Seq.init department.Machines (fun machine -> Department.cell department machine period)
    |> Seq.sumBy labour

let private workload (department: Department) (period: int) (section: int) : float =
    overMachines department period (fun cell ->
        HeadCounts.workload department cell section Duty.Preventive
        + HeadCounts.workload department cell section Duty.Breakdown)

/// Ten people, twice as many as the work needs, or all that the constraints allow, whichever is most.
let widest (department: Department) : int[] =
    Department.perGroup department (fun period index ->
        let kind = department.Kinds[index]
        let work = workload department period kind.Section

        let allowed =
            HeadCounts.allowed department (Department.cell department 0 period) index Duty.Breakdown

        if work = 0.0 || kind.MaxCrew = ValueSome 0 then
            0
        else
            max (max 10 (2 * Formulas.peopleFor work kind.MaxHours)) (if allowed < 1e9 then int allowed else 0)
            |> min HeadCounts.Ceiling)

/// Covers each section's work cheaply, or with few people: first the work before any improvement or downtime, and then
/// the work that those people turn out to have.
let start (department: Department) (objective: StaffingObjective) (most: int[]) : int[] =
    let dearest = department.Kinds |> Array.collect _.Cost |> Array.max

    let cover (labour: int -> int -> float) =
        let pools = Array.zeroCreate<int> most.Length

        for period in 0 .. department.Periods.Length - 1 do
            let supply (index: int) : HeadCounts.Supply =
                let cost = department.Kinds[index].Cost[period]

                { HoursEach = department.Kinds[index].MaxHours
                  Price =
                    if objective.IsFewestPeople then
                        1.0 + 1e-6 * Formulas.mean cost dearest
                    else
                        cost
                  Available = most[Department.group department period index] }

            for section, kinds in Array.indexed (HeadCounts.colleagues department) do
                HeadCounts.cover 8 (Array.map supply kinds) (labour period section)
                |> Array.iter2 (fun kind people -> pools[Department.group department period kind] <- people) kinds

        pools

    let first = cover (workload department)
    let cells = (Figures.create department (staffing department first)).Cells

    cover (fun period section ->
        overMachines department period (fun cell ->
            let needed = department.Cells[cell]

            max needed.Owed[section] (cells[cell].PreventiveLabour[section])
            + needed.RepairLabour[section] * cells[cell].Failures))
