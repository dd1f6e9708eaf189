/// The method `auto`: it searches head counts only, and lets the hours follow.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.AutoStaffing

open System
open PmScheduling.Core

/// How long a search runs.
type Effort =
    /// Until the time limit, or without one for the usual count of moves.
    | Full
    /// A quarter of the usual count, or less if the time limit comes first.
    | Brief

/// The count grows with the problem, and shrinks where each move has many periods and sections to price.
let private usualMoves (department: Department) : float =
    let slots = float (Department.slotCount department)

    let costOfMove =
        1.0 + float (department.Periods.Length * (2 + department.Sections)) / 24.0

    min (10_000.0 * slots) (min (1_100_000.0 + 500.0 * slots) 4_800_000.0 / costOfMove)

/// The share of the search that is done, from 0 to 1.
let private clock (control: Control) (effort: Effort) (moves: float) (search: Search) : unit -> float =
    match control.TimeLimit with
    | ValueNone -> fun () -> float search.MovesMade / moves
    | ValueSome limit ->
        let began = control.Elapsed()

        fun () ->
            let used =
                if limit > began then (control.Elapsed() - began) / (limit - began) else 1.0

            if effort = Full then used else max used (float search.MovesMade / moves)

let private some (rng: Rng) (wanted: int) (count: int) : int[] =
    if count <= wanted then
        Array.init count id
    else
        Array.init wanted (fun _ -> rng.Next count)

/// Mostly one period, because only the goals and the machines' improvements tie the periods together.
let private randomFocus (department: Department) (rng: Rng) : Focus =
    let machines, periods =
        match rng.Next 8 with
        | 0 -> 1, 12
        | 1 -> 3, 4
        | _ -> 4, 1

    { Machines = some rng machines department.Machines
      Periods = some rng periods department.Periods.Length }

/// One short round on a small part of the roster.
let private refine (department: Department) (search: Search) (wanted: Task) (isOver: unit -> bool) : unit =
    let rng = search.Rng
    let focus = randomFocus department rng

    let length =
        300.0
        * float (focus.Machines.Length * focus.Periods.Length * department.Kinds.Length)

    let began = search.MovesMade

    let progress () =
        if isOver () then 1.0 else float (search.MovesMade - began) / length

    if search.Record.Violation > 0.0 then
        search.Anneal(MeetConstraints, focus, Math.Pow(1e-3, rng.NextFloat()), progress)
    else
        search.Anneal(wanted, focus, 2.0 * Math.Pow(0.05, rng.NextFloat()), progress)

/// Meets the constraints, raises the merit, and then cuts the cost.
let private improve
    (control: Control)
    (effort: Effort)
    (moves: float)
    (department: Department)
    (search: Search)
    : unit =
    let spent = clock control effort moves search

    let everything =
        { Machines = Array.init department.Machines id
          Periods = Array.init department.Periods.Length id }

    let annealAll (task: Task) (heat: float) (until: float) =
        let began = spent ()

        if began < until && task.IsMeetConstraints = (search.Record.Violation > 0.0) then
            search.Anneal(task, everything, heat, (fun () -> (spent () - began) / (until - began)))

    let refineUntil (until: float) (task: unit -> Task) =
        let isOver () =
            spent () >= until || control.ShouldStop()

        while not (isOver ()) do
            refine department search (task ()) isOver

    // With few moves for each slot, one cool pass over everything does more than many hot ones over parts.
    let isLarge = moves < 500.0 * float (Department.slotCount department)
    annealAll MeetConstraints 1e-6 0.5

    if isLarge then
        annealAll Reallocate 0.1 0.7
        annealAll (RaiseMerit 0.0) 0.02 0.85
    else
        annealAll (RaiseMerit 1.0) 2.0 0.25
        annealAll (RaiseMerit 0.0) 1.0 0.35

    refineUntil 0.9 (fun () -> RaiseMerit(if search.Rng.Next 4 = 0 then 1.0 else 0.0))
    annealAll CutCost 0.2 (if isLarge then 0.98 else 0.94)
    refineUntil 0.98 (fun () -> CutCost)

    Array.init department.Cells.Length id
    |> Array.filter (fun cell ->
        not isLarge
        || search.Best.Floors[2 * cell] + search.Best.Floors[2 * cell + 1] > 0.0)
    |> search.Polish

/// A small department first gets this many short searches from scratch, and the best goes on. Which kinds of worker
/// look after a machine is settled early in a search, and seldom changes later.
[<Literal>]
let private Trials = 8

/// The best roster found for `aim`, and never worse than any of `starts`.
let run (control: Control) (effort: Effort) (department: Department) (aim: Aim) (starts: Roster[]) : Roster =
    let most = HeadCounts.widest department
    let plain = Hours.rosterOf department (HeadCounts.start department most)
    let rng = Rng(control.Seed, 0)
    let moves = usualMoves department * (if effort = Full then 1.0 else 0.25)
    let trials = if moves >= 4000.0 * float most.Length then Trials else 0
    let share = 0.7 / float Trials

    let tried =
        Array.init trials (fun index ->
            let stage = Control.stage (share / (1.0 - share * float index)) control
            let search = Search(stage, department, aim, most, rng, plain)
            improve stage effort (share * moves) department search
            search.Best)

    let search =
        Array.concat [ [| plain |]; starts; tried ]
        |> Array.map (fun start -> Search(control, department, aim, most, rng, start))
        |> Array.reduce (fun best other -> if Standing.beats best.Record other.Record then other else best)

    improve control effort ((1.0 - share * float trials) * moves) department search
    search.Report()
    search.Best
