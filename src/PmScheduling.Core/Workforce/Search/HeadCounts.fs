/// Where the methods look for head counts, and where they start.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.HeadCounts

/// The most people in one slot.
[<Literal>]
let Ceiling = 10_000

/// The labour to allow for in a section, with no credit for improvement or downtime.
let workload (department: Department) (index: int) (section: int) (duty: int) : float =
    let cell = department.Cells[index]

    let repairs =
        cell.RepairLabour[section] * Formulas.failures cell cell.FailureRate 0.0 0.0

    let lead =
        Department.preventivePerRepair department.Periods[Department.periodOf department index]

    if not (Department.hasWork department index section duty) then 0.0
    elif duty = Duty.Breakdown then repairs
    else max cell.Owed[section] (lead * repairs)

let private people (labour: float) (hours: float) : int =
    min Ceiling (Formulas.peopleFor labour hours)

/// The most people that the constraints leave room for in a slot; infinite if none of them says.
let allowed (department: Department) (cell: int) (index: int) (duty: int) : float =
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

/// Sets the breakdown heads to what (32) asks where they are fewer, or have no work.
let withRatio (department: Department) (heads: int[]) : int[] =
    Department.perSlot department (fun cell kind duty ->
        let period = department.Periods[Department.periodOf department cell]
        let preventive = heads[Department.slot department cell kind Duty.Preventive]

        if duty = Duty.Preventive then
            preventive
        elif Department.hasWork department cell department.Kinds[kind].Section duty then
            max heads[Department.slot department cell kind duty] (Department.breakdownFor period preventive)
        else
            Department.breakdownFor period preventive)

/// All that the constraints allow, and nobody without work unless (32) asks for them. It may go past a budget, to
/// show what the work would cost.
let widest (department: Department) : int[] =
    let most cell kind duty =
        let typical, limit =
            usual department cell kind duty, allowed department cell kind duty

        let chosen =
            if limit < infinity then
                max typical (int (min (float Ceiling) limit))
            else
                typical

        min (min Ceiling chosen) (defaultValueArg department.Kinds[kind].MaxCrew Ceiling)

    Department.perSlot department (fun cell kind duty ->
        let period = department.Periods[Department.periodOf department cell]

        if not (Department.hasWork department cell department.Kinds[kind].Section duty) then
            0
        elif duty = Duty.Breakdown then
            most cell kind duty
        else
            min (most cell kind duty) (Department.preventiveFor period (most cell kind Duty.Breakdown)))
    |> withRatio department

/// One kind of worker, as a way to cover some labour.
[<Struct>]
type Supply = { HoursEach: float; Price: float; Available: int }

/// A covering knapsack: the people of each kind who give `labour` at a low price. It takes up to `tries` of one kind
/// first, and then fills up greedily, by the price of an hour.
let cover (tries: int) (supplies: Supply[]) (labour: float) : int[] =
    let order =
        Array.init supplies.Length id
        |> Array.sortBy (fun kind -> supplies[kind].Price / supplies[kind].HoursEach, kind)

    let after (first: int) (count: int) =
        let heads = Array.zeroCreate<int> supplies.Length
        heads[first] <- count
        let mutable left = labour * (1.0 - 1e-9) - float count * supplies[first].HoursEach
        let mutable price = float count * supplies[first].Price

        for kind in order do
            let added =
                min (supplies[kind].Available - heads[kind]) (people (max 0.0 left) supplies[kind].HoursEach)

            heads[kind] <- heads[kind] + added
            left <- left - float added * supplies[kind].HoursEach
            price <- price + float added * supplies[kind].Price

        struct (price, heads)

    let mutable best = after order[0] 0

    for first in Array.tail order do
        for count in 1 .. min (min tries supplies[first].Available) (people labour supplies[first].HoursEach) do
            let struct (price, _) as other = after first count
            let struct (held, _) = best
            best <- if price < held then other else best

    let struct (_, heads) = best
    heads

/// The kinds of each section.
let colleagues (department: Department) : int[][] =
    Array.init department.Sections (fun section ->
        Array.init department.Kinds.Length id
        |> Array.filter (fun kind -> department.Kinds[kind].Section = section))

/// Covers each section's work cheaply, machine by machine.
let start (department: Department) (most: int[]) : int[] =
    let heads = Array.zeroCreate<int> most.Length
    let sections = colleagues department

    for cell in 0 .. department.Cells.Length - 1 do
        let period = Department.periodOf department cell

        let hoursOf (kind: int) =
            min department.Kinds[kind].MaxHours (department.Cells[cell].Available / 3.0)

        for section, kinds in Array.indexed sections do
            for duty in Duty.Preventive .. Duty.Breakdown do
                let slotOf (kind: int) =
                    Department.slot department cell kind duty

                if duty = Duty.Breakdown then
                    for kind in kinds do
                        heads[slotOf kind] <- Department.breakdownFor department.Periods[period] heads[slotOf kind - 1]

                let supply (kind: int) =
                    { HoursEach = hoursOf kind
                      Price = department.Kinds[kind].Cost[period]
                      Available = most[slotOf kind] - heads[slotOf kind] }

                let given =
                    kinds |> Array.sumBy (fun kind -> float heads[slotOf kind] * hoursOf kind)

                cover 2 (Array.map supply kinds) (max 0.0 (workload department cell section duty - given))
                |> Array.iter2 (fun kind added -> heads[slotOf kind] <- heads[slotOf kind] + added) kinds

    heads
