/// The method `auto`: multi-start simulated annealing of head counts, first of the whole roster and then of small parts.
/// The hours follow from the head counts.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.AutoStaffing

open System
open PmScheduling.Core

/// How long a search runs.
type Effort =
    /// Until the time limit, or without one for the usual count of work.
    | Full
    /// A quarter of the usual count, or less if the time limit comes first.
    | Brief

/// A small department first gets this many short searches from scratch, and the best goes on. Which kinds of worker
/// look after a machine is settled early in a search, and seldom changes later.
[<Literal>]
let private FreshStarts = 8

let private usualMoves (department: Department) : float =
    let slots = float (Department.slotCount department)
    min (10_000.0 * slots) (min (5.5e8 + 2.5e5 * slots) 2.4e9 / RosterAnnealing.moveWork department)

/// The machines and periods of each round's focus, in turn. Most have one period, because only the goals, the stock and
/// the machines' improvements tie the periods together.
let private focusSizes: (int * int)[] =
    [| 4, 1; 4, 1; 3, 4; 4, 1; 4, 1; 1, 12; 4, 1; 4, 1 |]

/// Short coolings, each of a small random part of the roster.
let private coolParts
    (space: RosterSpace)
    (rng: Rng)
    (phases: RosterPhase[])
    (budget: Budget)
    (start: RatedRoster)
    : RatedRoster =
    let department = space.Department

    let sizeOf (round: int) =
        let machines, periods = focusSizes[round % focusSizes.Length]
        min machines department.Machines, min periods department.Periods.Length

    let length (round: int) =
        let machines, periods = sizeOf round

        300.0
        * float (machines * periods * department.Kinds.Length)
        * RosterAnnealing.moveWork department

    let choose (wanted: int) (count: int) =
        Array.init wanted (fun index -> if wanted = count then index else rng.Next count)

    let play (round: int) (work: float) (best: RatedRoster) =
        let machines, periods = sizeOf round

        let focus: Focus =
            { Machines = choose machines department.Machines
              Periods = choose periods department.Periods.Length }

        let chosen, heat =
            if best.Standing.Violation > 0.0 then
                MeetConstraints, Math.Pow(1e-3, rng.NextFloat())
            else
                phases[rng.Next phases.Length], 2.0 * Math.Pow(0.05, rng.NextFloat())

        RosterAnnealing.cool space rng (Budget(budget.Control, work)) chosen focus heat best

    Restarts.inRounds budget length (fun _ -> false) play start

/// Meets the constraints, raises the merit, and then cuts the cost.
let private improve
    (space: RosterSpace)
    (rng: Rng)
    (effort: Effort)
    (moves: float)
    (control: Control)
    (start: RatedRoster)
    : RatedRoster =
    let department = space.Department
    let usual = moves * RosterAnnealing.moveWork department
    let work = if effort = Full then Work.unlessTimed control usual else usual

    let everything: Focus =
        { Machines = Array.init department.Machines id
          Periods = Array.init department.Periods.Length id }

    let bracketOf (best: RatedRoster) : Bracket<RatedRoster> =
        { Best = { Plan = best; Value = StaffingRank.value best.Standing }
          Bound = -infinity }

    // A stage that runs from one share of the whole search to another.
    let stage (from: float) (until: float) (run: Budget -> RatedRoster -> RatedRoster) =
        Stages.stage ((until - from) / (1.0 - from)) (fun control bracket ->
            bracketOf (run (Budget(control, (until - from) * work)) bracket.Best.Plan))

    let coolAll (phase: RosterPhase) (heat: float) (budget: Budget) (best: RatedRoster) =
        if phase.IsMeetConstraints = (best.Standing.Violation > 0.0) then
            RosterAnnealing.cool space rng budget phase everything heat best
        else
            best

    // With few moves for each slot, one anneal of everything at a low temperature beats many hot anneals of parts.
    let isLarge = moves < 500.0 * float space.MostHeads.Length
    let partsFrom, costUntil = if isLarge then 0.85, 0.98 else 0.35, 0.94

    let tune (budget: Budget) (best: RatedRoster) =
        let hasFloor (cell: int) =
            best.Roster.Floors[2 * cell] + best.Roster.Floors[2 * cell + 1] > 0.0

        let cells =
            Array.init department.Cells.Length id
            |> Array.filter (fun cell -> not isLarge || hasFloor cell)

        RosterAnnealing.tuneFloors space budget.Control cells best

    let stages =
        [ stage 0.0 0.5 (coolAll MeetConstraints 1e-6)
          if isLarge then
              stage 0.0 0.7 (coolAll Reallocate 0.1)
              stage 0.7 partsFrom (coolAll (RaiseMerit 0.0) 0.02)
          else
              stage 0.0 0.25 (coolAll (RaiseMerit 1.0) 2.0)
              stage 0.25 partsFrom (coolAll (RaiseMerit 0.0) 1.0)
          stage partsFrom 0.9 (coolParts space rng (Array.map RaiseMerit [| 1.0; 0.0; 0.0; 0.0 |]))
          stage 0.9 costUntil (coolAll CutCost 0.2)
          if not isLarge then
              stage costUntil 0.98 (coolParts space rng [| CutCost |])
          stage 0.98 1.0 tune ]

    (Stages.run control stages (bracketOf start)).Best.Plan

/// The best roster found for `objective`, and never worse than any of `starts`.
let run
    (control: Control)
    (effort: Effort)
    (department: Department)
    (objective: StaffingObjective)
    (starts: Roster[])
    : Roster =
    let most = HeadCounts.widest department

    let space =
        { Department = department
          Objective = objective
          Ranges = HourRanges.allowed department
          MostHeads = most }

    let plain =
        RosterAnnealing.rate space (Hours.rosterOf department (HeadCounts.start department most))

    let rng = Rng(control.Seed, 0)
    let moves = usualMoves department * (if effort = Full then 1.0 else 0.25)
    let chains = if moves >= 4000.0 * float most.Length then FreshStarts else 0
    let share = 0.7 / float FreshStarts

    let fresh =
        Restarts.fork control rng chains (fun index own ->
            improve
                space
                own
                effort
                (share * moves)
                (Control.stage (share / (1.0 - share * float index)) control)
                plain)
        |> Array.collect ValueOption.toArray

    let best =
        Array.concat [ [| plain |]; Array.map (RosterAnnealing.rate space) starts; fresh ]
        |> Array.reduce (fun held other -> if StaffingRank.beats held.Standing other.Standing then other else held)
        |> improve space rng effort ((1.0 - share * float chains) * moves) control

    StaffingRank.report control best.Standing
    best.Roster
