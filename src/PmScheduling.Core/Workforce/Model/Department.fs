namespace PmScheduling.Core.Workforce

/// One category j of one section i. Symbols and equation numbers in this folder are those of Ighravwe and Oke (2016).
type internal WorkerKind =
    {
        Section: int
        /// c, for each period.
        Cost: float[]
        /// The contribution in (2), for each machine.
        Contribution: float[]
        MinHours: float
        MaxHours: float
        MaxCrew: int voption
    }

/// One machine k in one period t. Uncertain inputs are already crisp.
type internal Cell =
    {
        /// OT, above 0.
        Available: float
        /// λ.
        FailureRate: float
        /// Failures that a production plan has fixed; they take the place of (23).
        PlannedFailures: float voption
        /// u.
        Delay: float
        /// R.
        OutputRate: float
        UnitValue: float
        /// N, above 0.
        WorkingDays: float
        /// The limit of (28), above 0.
        MaxShare: float voption
        /// The preventive labour that each section owes.
        Owed: float[]
        /// Each section's labour for one failure.
        RepairLabour: float[]
        /// Each section's limit in (30); infinite for none.
        BreakdownCap: float[]
    }

/// The limits of one period. Each applies only where it is given.
type internal Period =
    { MinReliability: float voption
      MinMargin: float voption
      MaxLabourShare: float voption
      MaxPreventiveWorkers: float voption
      MaxWorkers: float voption
      StaffingRatio: float voption
      Demand: float voption
      MinProductivity: float voption
      Budget: float voption }

type internal GoalSetting =
    {
        Worst: float voption
        Target: float voption
        Weight: float
        /// The least membership that is acceptable (43).
        Floor: float voption
    }

/// Valid by construction: there is a machine, a period and a kind of worker, and some failure rate is above 0.
type internal Department =
    {
        Machines: int
        Sections: int
        Kinds: WorkerKind[]
        /// People belong to the plant, and not to one machine and duty. A slot's heads are then those who work at once.
        SharedCrews: bool
        Periods: Period[]
        /// Indexed by `Department.cell`.
        Cells: Cell[]
        InitialStock: float
        MinFinalStock: float voption
        /// S₁.
        Survived: float
        /// P, below 1.
        FailureProbability: float
        /// Survival time, efficiency, unavailability and maintenance time, in that order.
        Goals: GoalSetting[]
    }

/// Head counts, and the hours of each head, indexed by `Department.slot`.
type internal Staffing = { Heads: int[]; Hours: float[] }

[<RequireQualifiedAccess>]
module internal Duty =
    [<Literal>]
    let Preventive = 0

    [<Literal>]
    let Breakdown = 1

[<RequireQualifiedAccess>]
module internal Department =
    let cell (department: Department) (machine: int) (period: int) : int =
        machine * department.Periods.Length + period

    let machineOf (department: Department) (cell: int) : int = cell / department.Periods.Length

    let periodOf (department: Department) (cell: int) : int = cell % department.Periods.Length

    let slot (department: Department) (cell: int) (kind: int) (duty: int) : int =
        (cell * department.Kinds.Length + kind) * 2 + duty

    let slotCount (department: Department) : int =
        department.Cells.Length * department.Kinds.Length * 2

    /// The people of one kind in one period.
    let group (department: Department) (period: int) (kind: int) : int = period * department.Kinds.Length + kind

    let perGroup (department: Department) (value: int -> int -> 'T) : 'T[] =
        let kinds = department.Kinds.Length
        Array.init (department.Periods.Length * kinds) (fun group -> value (group / kinds) (group % kinds))

    /// One value for each slot, from its cell, kind and duty.
    let perSlot (department: Department) (value: int -> int -> int -> 'T) : 'T[] =
        let kinds = department.Kinds.Length
        Array.init (slotCount department) (fun slot -> value (slot / 2 / kinds) (slot / 2 % kinds) (slot % 2))

    /// The fewest breakdown workers that (32) allows beside `preventive` others.
    let breakdownFor (period: Period) (preventive: int) : int =
        match period.StaffingRatio with
        | ValueSome ratio -> int (ceil (ratio * float preventive * (1.0 - 1e-12)))
        | ValueNone -> 0

    /// The most preventive workers that (32) allows beside `breakdown` others.
    let preventiveFor (period: Period) (breakdown: int) : int =
        match period.StaffingRatio with
        | ValueSome ratio when ratio > 0.0 -> int (min 1e9 (float breakdown / ratio * (1.0 + 1e-13)))
        | _ -> System.Int32.MaxValue

    /// The preventive labour that (26) asks for each hour of breakdown labour.
    let preventivePerRepair (period: Period) : float =
        match period.MinMargin with
        | ValueSome margin -> 1.0 / max (1.0 - margin) 1e-15
        | ValueNone -> 0.0

    /// People count only where their section has work. Where (26) asks for preventive hours and none are owed, they
    /// fall to the sections that repair the machine.
    let hasWork (department: Department) (index: int) (section: int) (duty: int) : bool =
        let cell = department.Cells[index]

        if duty = Duty.Preventive && cell.Owed[section] > 0.0 then
            true
        else
            cell.RepairLabour[section] > 0.0
            && defaultValueArg cell.PlannedFailures cell.FailureRate > 0.0
            && (duty = Duty.Breakdown
                || (department.Periods[periodOf department index].MinMargin.IsSome
                    && Array.max cell.Owed = 0.0))
