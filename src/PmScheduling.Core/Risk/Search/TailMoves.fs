/// The neighbourhood of the annealing. A move writes the candidates of one or two machines, and is false if it found
/// nothing to try.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.TailMoves

open System
open PmScheduling.Core

/// Neighbouring steps of a tail.
[<Struct>]
type private Piece = { At: int; Length: int }

type private PmMove =
    | AddPm
    | DropPm
    | SlidePm

type private InnerMove =
    | ChangePm
    | SwapSteps
    | ShiftSteps
    | ShiftRun

type private Trade =
    | Tails
    | WholeRuns
    | StepForNothing
    | StepForStep
    | Blocks

let private pmMoves: MoveTable<PmMove> =
    MoveTable [ AddPm, 1.0; DropPm, 1.0; SlidePm, 1.0 ]

let private innerMoves: MoveTable<InnerMove> =
    MoveTable [ ChangePm, 2.0; SwapSteps, 4.0; ShiftSteps, 3.0; ShiftRun, 1.0 ]

let private trades: MoveTable<Trade> =
    MoveTable
        [ Tails, 1.0
          WholeRuns, 2.0
          StepForNothing, 3.0
          StepForStep, 8.0
          Blocks, 6.0 ]

let copy (model: MachineEndModel) : unit =
    Array.Copy(model.Current.Steps, model.Candidate.Steps, model.Current.Count)
    model.Candidate.Count <- model.Current.Count

let remove (tail: SequenceTail) (at: int) (length: int) : unit =
    Array.Copy(tail.Steps, at + length, tail.Steps, at, tail.Count - at - length)
    tail.Count <- tail.Count - length

let private makeRoom (tail: SequenceTail) (at: int) (length: int) : unit =
    Array.Copy(tail.Steps, at, tail.Steps, at + length, tail.Count - at)
    tail.Count <- tail.Count + length

let private insert (tail: SequenceTail) (at: int) (source: SequenceTail) (piece: Piece) : unit =
    makeRoom tail at piece.Length
    Array.Copy(source.Steps, piece.At, tail.Steps, at, piece.Length)

let private insertPm (tail: SequenceTail) (at: int) : unit =
    if tail.Count < tail.Steps.Length then
        makeRoom tail at 1
        tail.Steps[at] <- Step.Pm

let private pieceAt (tail: SequenceTail) (at: int) (length: int) : Piece =
    { At = at; Length = min length (tail.Count - at) }

/// The jobs between the PMs on either side of a place.
let private runAt (tail: SequenceTail) (at: int) : Piece =
    let steps = ReadOnlySpan<int>(tail.Steps, 0, tail.Count)
    let first = steps.Slice(0, at).LastIndexOf Step.Pm + 1
    let length = steps.Slice(first).IndexOf Step.Pm
    { At = first; Length = (if length < 0 then tail.Count - first else length) }

let private changePm (rng: Rng) (tail: SequenceTail) (near: int) : unit =
    let at = Math.Clamp(near, 0, tail.Count)
    let run = runAt tail at
    let pm = if rng.Next 2 = 0 then run.At - 1 else run.At + run.Length
    let move = pmMoves.Draw rng

    if not move.IsAddPm && pm >= 0 && pm < tail.Count then
        remove tail pm 1

        if move.IsSlidePm then
            insertPm tail (Math.Clamp(pm + rng.Next 5 - 2, 0, tail.Count))
    else
        insertPm tail at

let within (rng: Rng) (model: MachineEndModel) : bool =
    let current, tail = model.Current, model.Candidate

    if current.Count > 0 then
        let at, other = rng.Next current.Count, rng.Next current.Count
        copy model

        match innerMoves.Draw rng with
        | ChangePm -> changePm rng tail at
        | SwapSteps ->
            tail.Steps[at] <- current.Steps[other]
            tail.Steps[other] <- current.Steps[at]
        | ShiftSteps ->
            let piece = pieceAt current at (1 + rng.Next 3 / 2)
            remove tail piece.At piece.Length
            insert tail (min other tail.Count) current piece
        | ShiftRun ->
            let piece = runAt current at
            remove tail piece.At piece.Length
            let start = (runAt tail (min other tail.Count)).At
            insert tail start current piece
            insertPm tail (start + piece.Length)

        if rng.Next 8 = 0 then
            changePm rng tail other

    current.Count > 0

let private mayTake (jobs: Job[]) (model: MachineEndModel) (given: Piece) (source: SequenceTail) (taken: Piece) : bool =
    let mutable allowed =
        model.Current.Count - given.Length + taken.Length
        <= model.Candidate.Steps.Length

    for at in taken.At .. taken.At + taken.Length - 1 do
        allowed <-
            allowed
            && (source.Steps[at] = Step.Pm || Job.mayRunOn model.Index jobs[source.Steps[at]])

    allowed

let private replace (rng: Rng) (model: MachineEndModel) (given: Piece) (source: SequenceTail) (taken: Piece) : unit =
    copy model
    remove model.Candidate given.At given.Length
    let place = if rng.Next 6 = 0 then rng.Next(model.Candidate.Count + 1) else given.At
    insert model.Candidate place source taken

    if rng.Next 8 = 0 then
        changePm rng model.Candidate (place + rng.Next 2 * taken.Length)

/// Trades a few steps, a whole run or the whole tail of one machine for those of another, or for nothing.
let between (rng: Rng) (jobs: Job[]) (first: MachineEndModel) (second: MachineEndModel) : bool =
    let one, two = first.Current, second.Current
    let at, trade = rng.Next one.Count, trades.Draw rng

    // Releases favour a partner at about the same point of its sequence.
    let other =
        if trade.IsTails || rng.Next 2 = 0 then
            Math.Clamp(at * two.Count / max 1 one.Count + rng.Next 5 - 2, 0, two.Count)
        else
            rng.Next(two.Count + 1)

    let struct (given, taken) =
        match trade with
        | Tails -> struct (pieceAt one at one.Count, pieceAt two other two.Count)
        | WholeRuns -> struct (runAt one at, runAt two other)
        | StepForNothing -> struct (pieceAt one at 1, pieceAt two other 0)
        | StepForStep -> struct (pieceAt one at 1, pieceAt two other 1)
        | Blocks -> struct (pieceAt one at (2 + rng.Next 3 / 2), pieceAt two other (rng.Next 3))

    let possible =
        given.Length > 0
        && mayTake jobs first given two taken
        && mayTake jobs second taken one given

    if possible then
        replace rng first given two taken
        replace rng second taken one given

    possible
