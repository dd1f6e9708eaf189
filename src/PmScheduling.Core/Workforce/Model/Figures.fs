namespace PmScheduling.Core.Workforce

type internal CellFigures =
    {
        /// For each section.
        PreventiveLabour: float[]
        /// For each section.
        BreakdownLabour: float[]
        /// Those with something to do.
        PreventiveHeads: int
        BreakdownHeads: int
        Cost: float
        /// PT.
        PreventiveTime: float
        /// BT.
        BreakdownTime: float
        /// λ′.
        Rate: float
        Failures: float
        ProductionTime: float
    }

/// The people of one kind in one period.
type internal GroupFigures =
    {
        Heads: int
        /// With shared crews, in full-time equivalents.
        PreventiveHeads: float
        /// Those who are assigned where they have nothing to do.
        IdleHeads: int
        Labour: float
        Cost: float
    }

type internal Figures =
    {
        Cells: CellFigures[]
        /// Indexed by `Department.group`.
        Groups: GroupFigures[]
        /// I_k.
        Improvements: float[]
        Goals: GoalValues
        Cost: float
    }

/// The one place where head counts and hours become results. The search's own sums are tested against it.
[<RequireQualifiedAccess>]
module internal Figures =
    /// A machine's preventive heads of each kind, summed over the periods in which they have work.
    let preventiveHeads (department: Department) (heads: int[]) (machine: int) : int[] =
        let totals = Array.zeroCreate<int> department.Kinds.Length

        for period in 0 .. department.Periods.Length - 1 do
            let cell = Department.cell department machine period

            for kind in 0 .. totals.Length - 1 do
                let people = heads[Department.slot department cell kind Duty.Preventive]

                if
                    people > 0
                    && Department.hasWork department cell department.Kinds[kind].Section Duty.Preventive
                then
                    totals[kind] <- totals[kind] + people

        totals

    let improvements (department: Department) (heads: int[]) : float[] =
        Array.init department.Machines (fun machine ->
            Formulas.improvement department machine (preventiveHeads department heads machine))

    /// The system's λ.
    let meanRate (department: Department) : float =
        department.Cells |> Array.averageBy (fun cell -> cell.FailureRate)

    /// The staffing without those who have no work or no hours. They would only add to the cost.
    let working (department: Department) (staffing: Staffing) : Staffing =
        let heads cell kind duty =
            let slot = Department.slot department cell kind duty

            if
                staffing.Hours[slot] > 0.0
                && Department.hasWork department cell department.Kinds[kind].Section duty
            then
                staffing.Heads[slot]
            else
                0

        { staffing with Heads = Department.perSlot department heads }

    /// A shared group is the fewest people who can form its largest crew and give all its hours.
    let private ofGroup
        (department: Department)
        (staffing: Staffing)
        (busy: Staffing)
        (period: int)
        (index: int)
        : GroupFigures =
        let kind = department.Kinds[index]
        let heads = Array.zeroCreate<int> 2
        let labour = Array.zeroCreate<float> 2
        let mutable largest = 0
        let mutable idle = 0

        for machine in 0 .. department.Machines - 1 do
            for duty in Duty.Preventive .. Duty.Breakdown do
                let slot =
                    Department.slot department (Department.cell department machine period) index duty

                heads[duty] <- heads[duty] + staffing.Heads[slot]
                labour[duty] <- labour[duty] + float busy.Heads[slot] * busy.Hours[slot]
                largest <- max largest staffing.Heads[slot]
                idle <- idle + staffing.Heads[slot] - busy.Heads[slot]

        let people, preventive =
            if department.SharedCrews then
                max largest (Formulas.peopleFor (Array.sum labour) kind.MaxHours),
                labour[Duty.Preventive] / kind.MaxHours
            else
                Array.sum heads, float heads[Duty.Preventive]

        { Heads = people
          PreventiveHeads = preventive
          IdleHeads = idle
          Labour = Array.sum labour
          Cost = float people * kind.Cost[period] }

    /// A shared group's cost falls on the machines by their hours.
    let private costOf
        (department: Department)
        (staffing: Staffing)
        (busy: Staffing)
        (groups: GroupFigures[])
        (cell: int)
        : float =
        let mutable cost = 0.0

        for kind in 0 .. department.Kinds.Length - 1 do
            let period = Department.periodOf department cell
            let group = groups[Department.group department period kind]

            for slot in
                Department.slot department cell kind Duty.Preventive .. Department.slot
                    department
                    cell
                    kind
                    Duty.Breakdown do
                if department.SharedCrews then
                    cost <-
                        cost
                        + group.Cost
                          * Formulas.mean (float busy.Heads[slot] * busy.Hours[slot]) group.Labour
                else
                    cost <- cost + float staffing.Heads[slot] * department.Kinds[kind].Cost[period]

        cost

    let private ofDuty (department: Department) (busy: Staffing) (cell: int) (duty: int) : float[] * int =
        let labour = Array.zeroCreate<float> department.Sections
        let mutable heads = 0

        for kind in 0 .. department.Kinds.Length - 1 do
            let section = department.Kinds[kind].Section
            let slot = Department.slot department cell kind duty
            labour[section] <- labour[section] + float busy.Heads[slot] * busy.Hours[slot]
            heads <- heads + busy.Heads[slot]

        labour, heads

    let private ofCell
        (department: Department)
        (busy: Staffing)
        (improvement: float)
        (cost: float)
        (index: int)
        : CellFigures =
        let cell = department.Cells[index]
        let preventive, preventiveHeads = ofDuty department busy index Duty.Preventive
        let breakdown, breakdownHeads = ofDuty department busy index Duty.Breakdown
        let preventiveTime = Formulas.mean (Array.sum preventive) (float preventiveHeads)
        let breakdownTime = Formulas.mean (Array.sum breakdown) (float breakdownHeads)
        let rate = Formulas.improvedRate cell.FailureRate improvement

        { PreventiveLabour = preventive
          BreakdownLabour = breakdown
          PreventiveHeads = preventiveHeads
          BreakdownHeads = breakdownHeads
          Cost = cost
          PreventiveTime = preventiveTime
          BreakdownTime = breakdownTime
          Rate = rate
          Failures = Formulas.failures cell rate preventiveTime breakdownTime
          ProductionTime = Formulas.productionTime cell (preventiveTime + breakdownTime) }

    let create (department: Department) (staffing: Staffing) : Figures =
        let busy = working department staffing
        let factors = improvements department busy.Heads
        let groups = Department.perGroup department (ofGroup department staffing busy)

        let cells =
            Array.init department.Cells.Length (fun cell ->
                let cost = costOf department staffing busy groups cell
                ofCell department busy factors[Department.machineOf department cell] cost cell)

        let total (part: CellFigures -> float) = Array.sumBy part cells

        let systemRate =
            Formulas.improvedRate (meanRate department) (Formulas.combine factors)

        let available = department.Cells |> Array.sumBy (fun cell -> cell.Available)

        let meanHours (labour: CellFigures -> float[]) (heads: CellFigures -> int) =
            Formulas.mean (total (labour >> Array.sum)) (total (heads >> float))

        { Cells = cells
          Groups = groups
          Improvements = factors
          Cost = groups |> Array.sumBy _.Cost
          Goals =
            { Survival = Formulas.survivalTime department.Survived department.FailureProbability systemRate
              Efficiency = total _.ProductionTime / available
              Unavailability =
                (department.Cells, cells)
                ||> Array.map2 (fun cell own -> Formulas.unavailability cell own.PreventiveTime own.BreakdownTime)
                |> Array.average
              MaintenanceTime =
                meanHours _.PreventiveLabour _.PreventiveHeads
                + meanHours _.BreakdownLabour _.BreakdownHeads } }
