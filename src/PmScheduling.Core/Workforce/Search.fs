namespace PmScheduling.Core.Workforce

open System
open PmScheduling.Core

/// What one round of annealing minimises.
type internal Task =
    | MeetConstraints
    | RaiseMerit of leak: float
    /// The same under `Tolls`, for many machines.
    | Reallocate
    /// The cost, while the merit stays as high as the best so far.
    | CutCost

/// Anneals head counts in rounds. Each round starts from the best roster so far.
[<Sealed>]
type internal Search(control: Control, department: Department, aim: Aim, most: int[], rng: Rng, start: Roster) =
    let ranges = Crew.allowedHours department
    let best = { Heads = Array.copy start.Heads; Floors = Array.copy start.Floors }

    let mutable record =
        Aim.standing department aim (Ledger(department, ranges, best).Score())

    let mutable made = 0L
    let meanWage = department.Kinds |> Array.collect _.Cost |> Array.average

    let offer (ledger: Ledger) (standing: Standing) : bool =
        let isBetter = Standing.beats record standing

        if isBetter then
            record <- standing
            ledger.Heads.CopyTo(best.Heads, 0)
            ledger.Floors.CopyTo(best.Floors, 0)

        isBetter

    /// The objective, and the violation that is charged on top of it.
    let measure (task: Task) (score: Score) (standing: Standing) : struct (float * float) =
        match task with
        | MeetConstraints -> struct (standing.Violation, 0.0)
        | RaiseMerit leak -> struct (-(Aim.merit department aim leak score.Goals), standing.Violation)
        | Reallocate -> struct (-(Aim.merit department aim 1.0 score.Goals), standing.Violation)
        | CutCost ->
            let lost =
                if Formulas.excess record.Merit standing.Merit > 0.0 then
                    record.Merit - standing.Merit
                else
                    0.0

            struct (standing.Cost, standing.Violation + lost / max 1e-9 (abs record.Merit))

    /// The median change that a move makes to the objective and to the violation, which sets the scale of both.
    let calibrate (ledger: Ledger) (moves: Moves) (task: Task) : float * float =
        let sample () =
            let score = ledger.Score()
            ledger.Undo()
            measure task score (Aim.standing department aim score)

        let struct (objective, violation) = sample ()

        let changes =
            Array.init 40 (fun _ ->
                moves.Make task.IsReallocate
                let struct (movedObjective, movedViolation) = sample ()
                abs (movedObjective - objective), abs (movedViolation - violation))

        let median (noise: float) (values: float[]) =
            match values |> Array.filter (fun value -> value > noise) |> Array.sort with
            | [||] -> 0.01
            | sorted -> sorted[sorted.Length / 2]

        median (1e-11 * abs objective) (Array.map fst changes), median 1e-11 (Array.map snd changes)

    member _.Best: Roster = best
    member _.Record: Standing = record
    member _.MovesMade: int64 = made
    member _.Rng: Rng = rng

    member _.Report() : unit =
        if record.Violation = 0.0 then
            control.Report record.Merit 0.0

    /// Cools from `heat` times a typical change while `progress` goes from 0 to 1. Constraints may break on the way,
    /// at a price that rises while they stay broken and falls while they hold.
    member this.Anneal(task: Task, focus: Focus, heat: float, progress: unit -> float) : unit =
        let ledger = Ledger(department, ranges, best)
        let moves = Moves(department, most, ledger, focus, rng)
        let step, breach = calibrate ledger moves task
        let crews = focus.Machines.Length * focus.Periods.Length * department.Kinds.Length
        let window = Math.Clamp(crews / 4, 32, 1024)
        let usualPrice = 4.0 * step / breach
        let tolls = Tolls(department, ledger, step)


        let charge (score: Score) =
            match task with
            | Reallocate -> tolls.Charge()
            // A trifle on cost keeps idle people from using up a budget that a shortfall elsewhere needs.
            | MeetConstraints -> 1e-6 * Formulas.mean score.Cost meanWage
            | _ -> 0.0

        // Among many crews, some constraint would always be broken, and no state would count.
        let isStrict = crews > 200
        let mutable price = if isStrict then 1e6 * usualPrice else usualPrice
        let mutable score = ledger.Score()
        let mutable standing = Aim.standing department aim score
        let mutable fraction = progress ()

        while fraction < 1.0
              && not (control.ShouldStop())
              && not (task.IsMeetConstraints && record.Violation = 0.0) do
            let temperature = heat * step * Math.Pow(0.02, fraction)
            let mutable within = 0
            tolls.Adjust()
            let mutable paid = charge score

            for _ in 1..window do
                let struct (objective, violation) = measure task score standing
                within <- within + (if violation = 0.0 then 1 else 0)
                moves.Make task.IsReallocate

                if ledger.HasChanges then
                    let moved = ledger.Score()
                    let movedStanding = Aim.standing department aim moved
                    let struct (movedObjective, movedViolation) = measure task moved movedStanding
                    let movedPaid = charge moved

                    let rise =
                        movedObjective - objective + movedPaid - paid
                        + price * (movedViolation - violation)

                    if
                        offer ledger movedStanding
                        || rise <= 0.0
                        || rise < -temperature * Math.Log(1.0 - rng.NextFloat())
                    then
                        ledger.Keep()
                        score <- moved
                        paid <- movedPaid
                        standing <- movedStanding
                    else
                        ledger.Undo()

            price <-
                Math.Clamp(
                    price * (if isStrict || 3 * within < window then 1.15 else 0.9),
                    1e-2 * usualPrice,
                    1e6 * usualPrice
                )

            made <- made + int64 window
            fraction <- progress ()
            this.Report()

    /// Fine-tunes the downtime floors of `cells`, by steps that halve.
    member _.Polish(cells: int[]) : unit =
        let ledger = Ledger(department, ranges, best)

        let tryFloor (cell: int) (duty: int) (downtime: float) =
            ledger.SetFloor(cell, duty, max 0.0 downtime)

            if offer ledger (Aim.standing department aim (ledger.Score())) then
                ledger.Keep()
            else
                ledger.Undo()

        for halvings in 2..36 do
            for cell in cells do
                if not (control.ShouldStop()) then
                    let step = Math.ScaleB(department.Cells[cell].Available, -halvings)

                    for duty in Duty.Preventive .. Duty.Breakdown do
                        for change in [| -step; -step; step |] do
                            tryFloor cell duty (ledger.Downtime(cell, duty) + change)
