namespace PmScheduling.Core.Workforce

type internal CellFigures =
    {
        /// For each section.
        PreventiveLabour: float[]
        /// For each section.
        BreakdownLabour: float[]
        PreventiveHeads: int
        BreakdownHeads: int
        PreventiveCost: float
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

type internal Figures =
    {
        Cells: CellFigures[]
        /// I_k.
        Improvements: float[]
        Goals: GoalValues
        Cost: float
    }

/// The one place where head counts and hours become results. The search's own sums are tested against it.
[<RequireQualifiedAccess>]
module internal Figures =
    /// A machine's preventive heads of each kind, summed over the periods.
    let preventiveHeads (department: Department) (heads: int[]) (machine: int) : int[] =
        let totals = Array.zeroCreate<int> department.Kinds.Length

        for period in 0 .. department.Periods.Length - 1 do
            let cell = Department.cell department machine period

            for kind in 0 .. totals.Length - 1 do
                totals[kind] <- totals[kind] + heads[Department.slot department cell kind Duty.Preventive]

        totals

    let improvements (department: Department) (heads: int[]) : float[] =
        Array.init department.Machines (fun machine ->
            Formulas.improvement department machine (preventiveHeads department heads machine))

    /// The system's λ.
    let meanRate (department: Department) : float =
        department.Cells |> Array.averageBy (fun cell -> cell.FailureRate)

    let private ofDuty (department: Department) (staffing: Staffing) (cell: int) (duty: int) : float[] * int * float =
        let labour = Array.zeroCreate<float> department.Sections
        let mutable heads = 0
        let mutable cost = 0.0

        for index in 0 .. department.Kinds.Length - 1 do
            let kind = department.Kinds[index]
            let slot = Department.slot department cell index duty
            labour[kind.Section] <- labour[kind.Section] + float staffing.Heads[slot] * staffing.Hours[slot]
            heads <- heads + staffing.Heads[slot]

            cost <-
                cost
                + float staffing.Heads[slot] * kind.Cost[Department.periodOf department cell]

        labour, heads, cost

    let private ofCell (department: Department) (staffing: Staffing) (improvement: float) (index: int) : CellFigures =
        let cell = department.Cells[index]

        let preventive, preventiveHeads, preventiveCost =
            ofDuty department staffing index Duty.Preventive

        let breakdown, breakdownHeads, breakdownCost =
            ofDuty department staffing index Duty.Breakdown

        let preventiveTime = Formulas.mean (Array.sum preventive) (float preventiveHeads)
        let breakdownTime = Formulas.mean (Array.sum breakdown) (float breakdownHeads)
        let rate = Formulas.improvedRate cell.FailureRate improvement

        { PreventiveLabour = preventive
          BreakdownLabour = breakdown
          PreventiveHeads = preventiveHeads
          BreakdownHeads = breakdownHeads
          PreventiveCost = preventiveCost
          Cost = preventiveCost + breakdownCost
          PreventiveTime = preventiveTime
          BreakdownTime = breakdownTime
          Rate = rate
          Failures = Formulas.failures cell rate preventiveTime breakdownTime
          ProductionTime = Formulas.productionTime cell (preventiveTime + breakdownTime) }

    let create (department: Department) (staffing: Staffing) : Figures =
        let factors = improvements department staffing.Heads

        let cells =
            Array.init department.Cells.Length (fun cell ->
                ofCell department staffing factors[Department.machineOf department cell] cell)

        let total (part: CellFigures -> float) = Array.sumBy part cells

        let systemRate =
            Formulas.improvedRate (meanRate department) (Formulas.combine factors)

        let available = department.Cells |> Array.sumBy (fun cell -> cell.Available)

        let meanHours (labour: CellFigures -> float[]) (heads: CellFigures -> int) =
            Formulas.mean (total (labour >> Array.sum)) (total (heads >> float))

        { Cells = cells
          Improvements = factors
          Cost = total _.Cost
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
