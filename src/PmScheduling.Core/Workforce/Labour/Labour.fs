namespace PmScheduling.Core.Workforce

/// The labour of one cell.
[<Struct>]
type internal Labour =
    {
        Preventive: float
        Breakdown: float
        /// The failures for which the breakdown labour is sized.
        Covered: float
        /// True where the breakdown team cannot repair all that would fail on its least hours.
        IsShortHanded: bool
    }

/// One cell with its teams, and the least labour that the caller asks of each duty.
[<Struct>]
type internal LabourInputs =
    {
        Cell: Cell
        Teams: CellTeams
        /// λ′.
        Rate: float
        /// See `Department.preventivePerRepair`.
        PreventivePerRepair: float
        PreventiveFloor: float
        BreakdownFloor: float
    }

/// Given head counts, the hours nearly follow: they are the least that meet the cell's own constraints.
[<RequireQualifiedAccess>]
module internal Labour =
    /// The breakdown labour for `failures`, and its slope. Sections that cannot repair `saturated` give their most.
    let inline private repairs
        (inputs: inref<LabourInputs>)
        (saturated: float)
        (failures: float)
        : struct (float * float) =
        let rates = inputs.Cell.RepairLabour
        let teams = inputs.Teams
        let mutable total = 0.0
        let mutable slope = 0.0

        for section in 0 .. rates.Length - 1 do
            let need = rates[section] * failures

            if rates[section] * saturated > teams.MostRepairs[section] then
                total <- total + teams.MostRepairs[section]
            elif need > teams.Breakdown.Low[section] then
                total <- total + need
                slope <- slope + rates[section]
            else
                total <- total + teams.Breakdown.Low[section]

        if total < inputs.BreakdownFloor then
            struct (inputs.BreakdownFloor, 0.0)
        else
            struct (total, slope)

    /// Failures set the labour, and the labour's downtime sets the failures (23). The difference is convex and
    /// piecewise linear, so Newton's method from above lands on its root in a few steps.
    let private balance (inputs: inref<LabourInputs>) (least: float) (perRepair: float) (saturated: float) : Labour =
        let perPreventive = Formulas.mean 1.0 inputs.Teams.Preventive.Heads
        let perBreakdown = Formulas.mean 1.0 inputs.Teams.Breakdown.Heads

        let mutable failures =
            Formulas.failures inputs.Cell inputs.Rate (least * perPreventive) 0.0

        let mutable stepsLeft =
            if inputs.Cell.PlannedFailures.IsSome then
                0
            else
                inputs.Teams.MostRepairs.Length + 4

        let mutable preventive = least
        let mutable breakdown = 0.0

        while stepsLeft >= 0 do
            let struct (total, slope) = repairs &inputs saturated failures
            breakdown <- total
            preventive <- max least (perRepair * total)

            let running =
                inputs.Cell.Available - preventive * perPreventive - 2.0 * total * perBreakdown

            let surplus = failures - inputs.Rate * running

            if stepsLeft > 0 && failures > 0.0 && surplus > 1e-13 * failures then
                let downtimePerHour =
                    2.0 * perBreakdown
                    + (if preventive > least then perRepair * perPreventive else 0.0)

                failures <- max 0.0 (failures - surplus / (1.0 + inputs.Rate * slope * downtimePerHour))
                stepsLeft <- stepsLeft - 1
            else
                stepsLeft <- -1

        { Preventive = preventive
          Breakdown = breakdown
          Covered = failures
          IsShortHanded = false }

    /// Longer hours keep the machine down, so that it fails no more often than the team can repair.
    let private lengthenHours (inputs: inref<LabourInputs>) : Labour voption =
        let teams = inputs.Teams
        let struct (least, _) = repairs &inputs 0.0 teams.MostFailures

        let start =
            min teams.MostPreventive (max inputs.PreventiveFloor (inputs.PreventivePerRepair * least))

        let missing =
            inputs.Cell.Available
            - teams.MostFailures / inputs.Rate
            - Formulas.mean start teams.Preventive.Heads
            - 2.0 * Formulas.mean least teams.Breakdown.Heads

        let added = min (missing * teams.Preventive.Heads) (teams.MostPreventive - start)

        let breakdown =
            least
            + 0.5
              * (missing - Formulas.mean added teams.Preventive.Heads)
              * teams.Breakdown.Heads

        if
            Formulas.excess breakdown teams.MostBreakdown > 0.0
            || Formulas.excess (inputs.PreventivePerRepair * breakdown) (start + added) > 0.0
        then
            ValueNone
        else
            ValueSome
                { Preventive = start + added
                  Breakdown = breakdown
                  Covered = teams.MostFailures
                  IsShortHanded = true }

    /// The sections that cannot keep up give their most, and the others repair all that then fails.
    let private fallShort (inputs: inref<LabourInputs>) (wanted: Labour) : Labour =
        let mutable saturated = 0.0
        let mutable labour = wanted

        while labour.Covered > saturated * (1.0 + 1e-12) do
            saturated <- labour.Covered
            labour <- balance &inputs wanted.Preventive 0.0 saturated

        { labour with IsShortHanded = true }

    /// The floors are least values of PT and BT; 0 asks for nothing.
    let inputsOf
        (cell: Cell)
        (period: Period)
        (teams: CellTeams)
        (improvement: float)
        (least: float)
        (leastBreakdown: float)
        : LabourInputs =
        { Cell = cell
          Teams = teams
          Rate = Formulas.improvedRate cell.FailureRate improvement
          PreventivePerRepair = Department.preventivePerRepair period
          PreventiveFloor = min teams.MostPreventive (max teams.LeastPreventive (least * teams.Preventive.Heads))
          BreakdownFloor = min teams.MostBreakdown (leastBreakdown * teams.Breakdown.Heads) }

    let settle (inputs: inref<LabourInputs>) : Labour =
        let teams = inputs.Teams
        let free = balance &inputs inputs.PreventiveFloor inputs.PreventivePerRepair 0.0

        let wanted =
            if free.Preventive > teams.MostPreventive then
                balance &inputs teams.MostPreventive 0.0 0.0
            else
                free

        if wanted.Covered <= teams.MostFailures * (1.0 + 1e-12) then
            wanted
        elif inputs.Cell.PlannedFailures.IsSome || teams.MostFailures = 0.0 then
            fallShort &inputs wanted
        else
            match lengthenHours &inputs with
            | ValueSome labour -> labour
            | ValueNone -> fallShort &inputs wanted
