namespace PmScheduling.Core.Workforce

/// The labour of one cell.
[<Struct>]
type internal Labour =
    {
        Preventive: float
        Breakdown: float
        /// The failures for which the breakdown labour is sized.
        Covered: float
        /// True where the crew cannot repair all that would fail on its least hours.
        Strained: bool
    }

/// One cell with its crew, and the least labour that the caller asks of each duty.
[<Struct>]
type internal Posting =
    {
        Cell: Cell
        Crew: Crew
        /// λ′.
        Rate: float
        /// See `Department.lead`.
        Lead: float
        PreventiveFloor: float
        BreakdownFloor: float
    }

/// Given head counts, the hours nearly follow: they are the least that meet the cell's own constraints.
[<RequireQualifiedAccess>]
module internal Labour =
    /// The breakdown labour for `failures`, and its slope. Sections that cannot repair `saturated` give their most.
    let inline private repairs (posting: inref<Posting>) (saturated: float) (failures: float) : struct (float * float) =
        let rates = posting.Cell.RepairLabour
        let crew = posting.Crew
        let mutable total = 0.0
        let mutable slope = 0.0

        for section in 0 .. rates.Length - 1 do
            let need = rates[section] * failures

            if rates[section] * saturated > crew.Top[section] then
                total <- total + crew.Top[section]
            elif need > crew.Breakdown.Low[section] then
                total <- total + need
                slope <- slope + rates[section]
            else
                total <- total + crew.Breakdown.Low[section]

        if total < posting.BreakdownFloor then
            struct (posting.BreakdownFloor, 0.0)
        else
            struct (total, slope)

    /// Failures set the labour, and the labour's downtime sets the failures (23). The difference is convex and
    /// piecewise linear, so Newton's method from above lands on its root in a few steps.
    let private balance (posting: inref<Posting>) (least: float) (lead: float) (saturated: float) : Labour =
        let perPreventive = Formulas.mean 1.0 posting.Crew.Preventive.Heads
        let perBreakdown = Formulas.mean 1.0 posting.Crew.Breakdown.Heads

        let mutable failures =
            Formulas.failures posting.Cell posting.Rate (least * perPreventive) 0.0

        let mutable stepsLeft =
            if posting.Cell.PlannedFailures.IsSome then 0 else posting.Crew.Top.Length + 4

        let mutable preventive = least
        let mutable breakdown = 0.0

        while stepsLeft >= 0 do
            let struct (total, slope) = repairs &posting saturated failures
            breakdown <- total
            preventive <- max least (lead * total)

            let running =
                posting.Cell.Available - preventive * perPreventive - 2.0 * total * perBreakdown

            let surplus = failures - posting.Rate * running

            if stepsLeft > 0 && failures > 0.0 && surplus > 1e-13 * failures then
                let drag =
                    2.0 * perBreakdown + (if preventive > least then lead * perPreventive else 0.0)

                failures <- max 0.0 (failures - surplus / (1.0 + posting.Rate * slope * drag))
                stepsLeft <- stepsLeft - 1
            else
                stepsLeft <- -1

        { Preventive = preventive
          Breakdown = breakdown
          Covered = failures
          Strained = false }

    /// Longer hours keep the machine down, so that it fails no more often than the crew can repair.
    let private stretch (posting: inref<Posting>) : Labour voption =
        let crew = posting.Crew
        let struct (least, _) = repairs &posting 0.0 crew.MostFailures

        let start =
            min crew.MostPreventive (max posting.PreventiveFloor (posting.Lead * least))

        let missing =
            posting.Cell.Available
            - crew.MostFailures / posting.Rate
            - Formulas.mean start crew.Preventive.Heads
            - 2.0 * Formulas.mean least crew.Breakdown.Heads

        let added = min (missing * crew.Preventive.Heads) (crew.MostPreventive - start)

        let breakdown =
            least
            + 0.5
              * (missing - Formulas.mean added crew.Preventive.Heads)
              * crew.Breakdown.Heads

        if
            Formulas.excess breakdown crew.MostBreakdown > 0.0
            || Formulas.excess (posting.Lead * breakdown) (start + added) > 0.0
        then
            ValueNone
        else
            ValueSome
                { Preventive = start + added
                  Breakdown = breakdown
                  Covered = crew.MostFailures
                  Strained = true }

    /// The sections that cannot keep up give their most, and the others repair all that then fails.
    let private fallShort (posting: inref<Posting>) (wanted: Labour) : Labour =
        let mutable saturated = 0.0
        let mutable labour = wanted

        while labour.Covered > saturated * (1.0 + 1e-12) do
            saturated <- labour.Covered
            labour <- balance &posting wanted.Preventive 0.0 saturated

        { labour with Strained = true }

    /// The floors are least values of PT and BT; 0 asks for nothing.
    let post
        (cell: Cell)
        (period: Period)
        (crew: Crew)
        (improvement: float)
        (least: float)
        (leastBreakdown: float)
        : Posting =
        { Cell = cell
          Crew = crew
          Rate = Formulas.improvedRate cell.FailureRate improvement
          Lead = Department.lead period
          PreventiveFloor = min crew.MostPreventive (max crew.LeastPreventive (least * crew.Preventive.Heads))
          BreakdownFloor = min crew.MostBreakdown (leastBreakdown * crew.Breakdown.Heads) }

    let settle (posting: inref<Posting>) : Labour =
        let crew = posting.Crew
        let free = balance &posting posting.PreventiveFloor posting.Lead 0.0

        let wanted =
            if free.Preventive > crew.MostPreventive then
                balance &posting crew.MostPreventive 0.0 0.0
            else
                free

        if wanted.Covered <= crew.MostFailures * (1.0 + 1e-12) then
            wanted
        elif posting.Cell.PlannedFailures.IsSome || crew.MostFailures = 0.0 then
            fallShort &posting wanted
        else
            match stretch &posting with
            | ValueSome labour -> labour
            | ValueNone -> fallShort &posting wanted
