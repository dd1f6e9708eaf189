namespace PmScheduling.Core.Workforce

open System
open PmScheduling.Core

/// What one cooling minimises.
type internal RosterPhase =
    | MeetConstraints
    | RaiseMerit of slopeBelowWorst: float
    /// The same under `ResourcePrices`, for many machines.
    | Reallocate
    /// The cost, while the merit stays as high as the best so far.
    | CutCost

type internal RatedRoster = { Roster: Roster; Standing: StaffingRank }

/// What stays the same throughout a search. `MostHeads` has a limit for each slot.
type internal RosterSpace =
    { Department: Department
      Objective: StaffingObjective
      Ranges: HourRanges
      MostHeads: int[] }

/// Simulated annealing of head counts, with an adaptive penalty on broken constraints.
[<RequireQualifiedAccess>]
module internal RosterAnnealing =
    /// The work of one move, which has every period and section of a machine to price.
    let moveWork (department: Department) : float =
        500.0
        * (1.0 + float (department.Periods.Length * (2 + department.Sections)) / 24.0)

    let private standingOf (space: RosterSpace) (score: StaffingScore) : StaffingRank =
        StaffingObjective.standing space.Department space.Objective score

    let rate (space: RosterSpace) (roster: Roster) : RatedRoster =
        { Roster = roster
          Standing = standingOf space (IncrementalEvaluator(space.Department, space.Ranges, roster).Score()) }

    /// What the phase minimises, and the violation that is charged on top of it.
    let private measure
        (space: RosterSpace)
        (phase: RosterPhase)
        (best: StaffingRank)
        (score: StaffingScore)
        (standing: StaffingRank)
        : struct (float * float) =
        match phase with
        | MeetConstraints -> struct (standing.Violation, 0.0)
        | RaiseMerit slope ->
            struct (-(StaffingObjective.merit space.Department space.Objective slope score), standing.Violation)
        | Reallocate ->
            struct (-(StaffingObjective.merit space.Department space.Objective 1.0 score), standing.Violation)
        | CutCost ->
            let lost =
                if Formulas.excess best.Merit standing.Merit > 0.0 then
                    best.Merit - standing.Merit
                else
                    0.0

            struct (standing.Cost, standing.Violation + lost / max 1e-9 (abs best.Merit))

    /// The median change that a move makes to both parts of `measure`, which sets the scale of each.
    let private typicalChanges
        (space: RosterSpace)
        (phase: RosterPhase)
        (best: StaffingRank)
        (evaluator: IncrementalEvaluator)
        (moves: RosterNeighbourhood)
        : float * float =
        let sample () =
            let score = evaluator.Score()
            evaluator.Undo()
            measure space phase best score (standingOf space score)

        let struct (value, violation) = sample ()

        let changes =
            Array.init 40 (fun _ ->
                moves.Make phase.IsReallocate
                let struct (movedValue, movedViolation) = sample ()
                abs (movedValue - value), abs (movedViolation - violation))

        let median (noise: float) (values: float seq) =
            defaultValueArg (Annealing.typicalRise 0.5 noise values) 0.01

        median (1e-11 * abs value) (Seq.map fst changes), median 1e-11 (Seq.map snd changes)

    /// One cooling from `heat` times a typical change; never worse than `start`. Constraints may break on the way, at a
    /// penalty that rises while they stay broken and falls while they hold.
    let cool
        (space: RosterSpace)
        (rng: Rng)
        (budget: Budget)
        (phase: RosterPhase)
        (focus: Focus)
        (heat: float)
        (start: RatedRoster)
        : RatedRoster =
        let department = space.Department
        let evaluator = IncrementalEvaluator(department, space.Ranges, start.Roster)
        let moves = RosterNeighbourhood(department, space.MostHeads, evaluator, focus, rng)
        let step, violationStep = typicalChanges space phase start.Standing evaluator moves
        let teams = focus.Machines.Length * focus.Periods.Length * department.Kinds.Length
        let window = Math.Clamp(teams / 4, 32, 1024)
        let prices = ResourcePrices(department, evaluator, step)
        let meanWage = department.Kinds |> Array.collect _.Cost |> Array.average

        let charge (score: StaffingScore) =
            match phase with
            | Reallocate -> prices.Charge()
            // A slight charge on cost keeps spare people from using up a budget that a shortfall elsewhere needs.
            | MeetConstraints -> 1e-6 * Formulas.mean score.Cost meanWage
            | _ -> 0.0

        // Among many teams, some constraint would always be broken, and no state would count.
        let isStrict = teams > 200
        let usualPenalty = 4.0 * step / violationStep
        let penalty = ref (if isStrict then 1e6 * usualPenalty else usualPenalty)

        let roster =
            { Heads = Array.copy start.Roster.Heads
              Floors = Array.copy start.Roster.Floors }

        let best = ref start.Standing

        let hold (progress: float) =
            let temperature = Annealing.temperature (heat * step) (0.02 * heat * step) progress
            let mutable score = evaluator.Score()
            prices.Adjust()
            let mutable standing = standingOf space score
            let mutable paid = charge score
            let mutable feasibleMoves = 0

            for _ in 1..window do
                let struct (value, violation) = measure space phase best.Value score standing
                feasibleMoves <- feasibleMoves + (if violation = 0.0 then 1 else 0)
                moves.Make phase.IsReallocate

                if evaluator.HasChanges then
                    let moved = evaluator.Score()
                    let movedStanding = standingOf space moved

                    let struct (movedValue, movedViolation) =
                        measure space phase best.Value moved movedStanding

                    let movedPaid = charge moved

                    let rise =
                        movedValue - value + movedPaid - paid
                        + penalty.Value * (movedViolation - violation)

                    let isBest = StaffingRank.beats best.Value movedStanding

                    if isBest then
                        best.Value <- movedStanding
                        evaluator.Heads.CopyTo(roster.Heads, 0)
                        evaluator.Floors.CopyTo(roster.Floors, 0)

                    if isBest || rise <= 0.0 || rise < Annealing.allowance rng temperature then
                        evaluator.Keep()
                        score <- moved
                        paid <- movedPaid
                        standing <- movedStanding
                    else
                        evaluator.Undo()

            let factor = if isStrict || 3 * feasibleMoves < window then 1.15 else 0.9
            penalty.Value <- Math.Clamp(penalty.Value * factor, 1e-2 * usualPenalty, 1e6 * usualPenalty)
            StaffingRank.report budget.Control best.Value
            float window * moveWork department

        Annealing.cool budget (fun () -> phase.IsMeetConstraints && best.Value.Violation = 0.0) hold
        { Roster = roster; Standing = best.Value }

    /// Compass search on the downtime floors of `cells`, by steps that halve.
    let tuneFloors (space: RosterSpace) (control: Control) (cells: int[]) (start: RatedRoster) : RatedRoster =
        let evaluator = IncrementalEvaluator(space.Department, space.Ranges, start.Roster)
        let mutable best = start.Standing

        for halvings in 2..36 do
            for cell in cells do
                if not (control.ShouldStop()) then
                    let step = Math.ScaleB(space.Department.Cells[cell].Available, -halvings)

                    for duty in Duty.Preventive .. Duty.Breakdown do
                        for change in [| -step; -step; step |] do
                            evaluator.SetFloor(cell, duty, max 0.0 (evaluator.Downtime(cell, duty) + change))
                            let standing = standingOf space (evaluator.Score())

                            if StaffingRank.beats best standing then
                                best <- standing
                                evaluator.Keep()
                            else
                                evaluator.Undo()

        { Roster = { start.Roster with Floors = evaluator.Floors }; Standing = best }
