/// Where the methods look for head counts, and where `auto` starts.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.HeadCounts

/// The most people in one slot.
[<Literal>]
let Ceiling = 10_000

/// The labour to allow for in a section, with no credit for improvement or downtime.
let private workload (department: Department) (index: int) (section: int) (duty: int) : float =
    let cell = department.Cells[index]

    let repairs =
        cell.RepairLabour[section] * Formulas.failures cell cell.FailureRate 0.0 0.0

    let lead =
        Department.preventivePerRepair department.Periods[Department.periodOf department index]

    if duty = Duty.Breakdown then
        repairs
    else
        max cell.Owed[section] (lead * repairs)

let private people (labour: float) (hours: float) : int =
    int (min (float Ceiling) (ceil (labour / hours)))

/// The most people that the constraints leave room for in a slot; infinite if none of them says.
let private allowed (department: Department) (cell: int) (index: int) (duty: int) : float =
    let kind = department.Kinds[index]
    let period = department.Periods[Department.periodOf department cell]
    let cost = kind.Cost[Department.periodOf department cell]

    [ ValueOption.map float kind.MaxCrew
      period.MaxWorkers
      (if duty = Duty.Preventive then period.MaxPreventiveWorkers else ValueNone)
      (if cost > 0.0 then
           period.Budget |> ValueOption.map (fun budget -> ceil (budget / cost))
       else
           ValueNone) ]
    |> List.map (ValueOption.defaultValue infinity)
    |> List.min

/// Ten people, or twice as many as the work needs if that is more.
let private usual (department: Department) (cell: int) (index: int) (duty: int) : int =
    let kind = department.Kinds[index]
    let hours = min kind.MaxHours (department.Cells[cell].Available / 3.0)

    let needed work =
        max 10 (2 * people (workload department cell kind.Section work) hours)

    let period = department.Periods[Department.periodOf department cell]

    let byRatio =
        if duty = Duty.Breakdown then
            Department.breakdownFor period (needed Duty.Preventive)
        else
            0

    max (needed duty) byRatio

let private limits (department: Department) (choose: int -> float -> float) : int[] =
    let most cell kind duty =
        let chosen =
            choose (usual department cell kind duty) (allowed department cell kind duty)

        min (int (min (float Ceiling) chosen)) (defaultValueArg department.Kinds[kind].MaxCrew Ceiling)

    Department.perSlot department (fun cell kind duty ->
        let period = department.Periods[Department.periodOf department cell]
        let breakdown = most cell kind Duty.Breakdown

        if duty = Duty.Breakdown then
            breakdown
        else
            min (most cell kind duty) (Department.preventiveFor period breakdown))

/// For `auto`: all that the constraints allow. It may go past a budget, to show what the work would cost.
let widest (department: Department) : int[] =
    limits department (fun typical most -> if most < infinity then max (float typical) most else float typical)

/// For the published methods, which draw head counts at random from the whole range.
let narrowest (department: Department) : int[] =
    limits department (fun typical most -> min (float typical) most)

/// For the published methods: the most hours to draw. With these, mid-range crews just cover the work.
/// Longer ones would nearly always break a limit on labour, and hours that fall short are raised anyway.
let longestHours (department: Department) (most: int[]) : float[] =
    Department.perSlot department (fun cell index duty ->
        let kind = department.Kinds[index]

        let midCrew =
            Array.indexed department.Kinds
            |> Array.filter (fun (_, other) -> other.Section = kind.Section)
            |> Array.sumBy (fun (other, _) -> 0.5 * float most[Department.slot department cell other duty])

        let covering = Formulas.mean (workload department cell kind.Section duty) midCrew
        max kind.MinHours (min kind.MaxHours (covering)))

/// Covers each section's work with the fewest of the people whose hours cost least.
let start (department: Department) (most: int[]) : int[] =
    let heads = Array.zeroCreate<int> most.Length

    for cell in 0 .. department.Cells.Length - 1 do
        let period = Department.periodOf department cell

        let hoursOf (kind: WorkerKind) =
            min kind.MaxHours (department.Cells[cell].Available / 3.0)

        let order =
            Array.indexed department.Kinds
            |> Array.sortBy (fun (index, kind) -> kind.Cost[period] / hoursOf kind, index)

        for duty in Duty.Preventive .. Duty.Breakdown do
            let left =
                Array.init department.Sections (fun section -> workload department cell section duty)

            for index, kind in order do
                let slot = Department.slot department cell index duty

                let byRatio =
                    if duty = Duty.Breakdown then
                        Department.breakdownFor department.Periods[period] heads[slot - 1]
                    else
                        0

                heads[slot] <- min most[slot] (max byRatio (people (max 0.0 left[kind.Section]) (hoursOf kind)))
                left[kind.Section] <- left[kind.Section] - float heads[slot] * hoursOf kind

    heads
