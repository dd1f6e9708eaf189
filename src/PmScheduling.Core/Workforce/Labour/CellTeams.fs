namespace PmScheduling.Core.Workforce

/// The least and the most hours for a head in each slot.
type internal HourRanges = { Shortest: float[]; Longest: float[] }

[<RequireQualifiedAccess>]
module internal HourRanges =
    /// Shared people take turns in a crew, so one slot has no limits; `Longest` only sets each kind's part of the work.
    let allowed (department: Department) : HourRanges =
        let least, most = if department.SharedCrews then 0.0, 1e3 else 1.0, 1.0

        { Shortest = Department.perSlot department (fun _ kind _ -> least * department.Kinds[kind].MinHours)
          Longest = Department.perSlot department (fun _ kind _ -> most * department.Kinds[kind].MaxHours) }

/// The labour that the people on one duty in one cell can give.
type internal Team =
    {
        /// Those whose section has work here.
        Heads: float
        Hired: float
        Cost: float
        /// The section of each kind that has no least hours, beside colleagues who have. If those cover the work, it is idle.
        MayBeIdle: int list
        /// For each section, with everyone on their shortest hours.
        Low: float[]
        /// For each section, with everyone on their longest hours.
        High: float[]
    }

/// The people in one cell, summed up once so that their hours can be settled many times.
type internal CellTeams =
    {
        Preventive: Team
        Breakdown: Team
        /// The least preventive labour that covers what is owed, as far as the team can.
        LeastPreventive: float
        MostPreventive: float
        /// The most breakdown labour that each section can give within its cap.
        MostRepairs: float[]
        MostBreakdown: float
        /// The most failures that every section can repair.
        MostFailures: float
        /// Violation that no choice of hours removes.
        FixedViolation: float
    }

[<RequireQualifiedAccess>]
module internal CellTeams =
    let private team (department: Department) (ranges: HourRanges) (heads: int[]) (cell: int) (duty: int) : Team =
        let period = Department.periodOf department cell
        let low = Array.zeroCreate<float> department.Sections
        let high = Array.zeroCreate<float> department.Sections
        let mutable count = 0.0
        let mutable hired = 0.0
        let mutable cost = 0.0

        for index in 0 .. department.Kinds.Length - 1 do
            let slot = Department.slot department cell index duty

            if heads[slot] > 0 then
                let kind = department.Kinds[index]
                let people = float heads[slot]
                hired <- hired + people
                cost <- cost + people * kind.Cost[period]

                if Department.hasWork department cell kind.Section duty then
                    count <- count + people
                    low[kind.Section] <- low[kind.Section] + people * ranges.Shortest[slot]
                    high[kind.Section] <- high[kind.Section] + people * ranges.Longest[slot]

        let mutable mayBeIdle = []

        for index in 0 .. department.Kinds.Length - 1 do
            let slot = Department.slot department cell index duty

            if
                heads[slot] > 0
                && ranges.Shortest[slot] = 0.0
                && low[department.Kinds[index].Section] > 0.0
            then
                mayBeIdle <- department.Kinds[index].Section :: mayBeIdle

        { Heads = count
          Hired = hired
          Cost = cost
          MayBeIdle = mayBeIdle
          Low = low
          High = high }

    /// The least labour of a section that covers its preventive work, as far as it can.
    let preventiveBase (cell: Cell) (team: Team) (section: int) : float =
        min team.High[section] (max team.Low[section] cell.Owed[section])

    /// The least labour of a section that repairs `failures`, as far as it can.
    let breakdownBase (cell: Cell) (teams: CellTeams) (failures: float) (section: int) : float =
        min teams.MostRepairs[section] (max teams.Breakdown.Low[section] (cell.RepairLabour[section] * failures))

    let create (department: Department) (ranges: HourRanges) (heads: int[]) (index: int) : CellTeams =
        let cell = department.Cells[index]
        let preventive = team department ranges heads index Duty.Preventive
        let breakdown = team department ranges heads index Duty.Breakdown
        let mostRepairs = Array.zeroCreate<float> department.Sections
        let mutable least = 0.0
        let mutable most = 0.0
        let mutable mostBreakdown = 0.0
        let mutable mostFailures = infinity
        let mutable violation = 0.0

        for section in 0 .. department.Sections - 1 do
            least <- least + preventiveBase cell preventive section
            most <- most + preventive.High[section]
            mostRepairs[section] <- max breakdown.Low[section] (min breakdown.High[section] cell.BreakdownCap[section])
            mostBreakdown <- mostBreakdown + mostRepairs[section]
            violation <- violation + Formulas.excess cell.Owed[section] preventive.High[section]
            violation <- violation + Formulas.excess breakdown.Low[section] cell.BreakdownCap[section]

            if cell.RepairLabour[section] > 0.0 then
                mostFailures <- min mostFailures (mostRepairs[section] / cell.RepairLabour[section])

        { Preventive = preventive
          Breakdown = breakdown
          LeastPreventive = least
          MostPreventive = most
          MostRepairs = mostRepairs
          MostBreakdown = mostBreakdown
          MostFailures = mostFailures
          FixedViolation = violation }
