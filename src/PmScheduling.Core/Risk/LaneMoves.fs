/// Random changes to one or two lanes. Each writes the lanes' trials, and is false if it found nothing to try.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.LaneMoves

open System
open System.Runtime.CompilerServices

/// Neighbouring steps of a draft.
[<Struct>]
type private Piece = { At: int; Length: int }

let copy (lane: Lane) : unit =
    Array.Copy(lane.Current.Steps, lane.Trial.Steps, lane.Current.Count)
    lane.Trial.Count <- lane.Current.Count

let remove (draft: Draft) (at: int) (length: int) : unit =
    Array.Copy(draft.Steps, at + length, draft.Steps, at, draft.Count - at - length)
    draft.Count <- draft.Count - length

let private makeRoom (draft: Draft) (at: int) (length: int) : unit =
    Array.Copy(draft.Steps, at, draft.Steps, at + length, draft.Count - at)
    draft.Count <- draft.Count + length

let private insert (draft: Draft) (at: int) (source: Draft) (piece: Piece) : unit =
    makeRoom draft at piece.Length
    Array.Copy(source.Steps, piece.At, draft.Steps, at, piece.Length)

let private insertPm (draft: Draft) (at: int) : unit =
    if draft.Count < draft.Steps.Length then
        makeRoom draft at 1
        draft.Steps[at] <- Step.Pm

let private pieceAt (draft: Draft) (at: int) (length: int) : Piece =
    { At = at; Length = min length (draft.Count - at) }

/// The jobs between the PMs on either side of a place.
let private runAt (draft: Draft) (at: int) : Piece =
    let steps = ReadOnlySpan<int>(draft.Steps, 0, draft.Count)
    let first = steps.Slice(0, at).LastIndexOf Step.Pm + 1
    let length = steps.Slice(first).IndexOf Step.Pm
    { At = first; Length = (if length < 0 then draft.Count - first else length) }

/// Adds, drops or moves a PM.
[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let private changePm (rng: Rng) (draft: Draft) (near: int) : unit =
    let at = Math.Clamp(near, 0, draft.Count)
    let run = runAt draft at
    let pm = if rng.Next 2 = 0 then run.At - 1 else run.At + run.Length
    let kind = rng.Next 3

    if kind > 0 && pm >= 0 && pm < draft.Count then
        remove draft pm 1

        if kind = 2 then
            insertPm draft (Math.Clamp(pm + rng.Next 5 - 2, 0, draft.Count))
    else
        insertPm draft at

[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let within (rng: Rng) (lane: Lane) : bool =
    let current, trial = lane.Current, lane.Trial

    if current.Count > 0 then
        let at, other, kind = rng.Next current.Count, rng.Next current.Count, rng.Next 10
        copy lane

        if kind < 2 then
            changePm rng trial at
        elif kind < 6 then
            trial.Steps[at] <- current.Steps[other]
            trial.Steps[other] <- current.Steps[at]
        else
            let piece =
                if kind < 9 then pieceAt current at (1 + rng.Next 3 / 2) else runAt current at

            remove trial piece.At piece.Length
            let place = min other trial.Count

            if kind < 9 then
                insert trial place current piece
            else
                let start = (runAt trial place).At
                insert trial start current piece
                insertPm trial (start + piece.Length)

        if rng.Next 8 = 0 then
            changePm rng trial other

    current.Count > 0

let private mayTake (jobs: Job[]) (lane: Lane) (given: Piece) (source: Draft) (taken: Piece) : bool =
    let mutable allowed =
        lane.Current.Count - given.Length + taken.Length <= lane.Trial.Steps.Length

    for at in taken.At .. taken.At + taken.Length - 1 do
        allowed <-
            allowed
            && (source.Steps[at] = Step.Pm || Job.mayRunOn lane.Index jobs[source.Steps[at]])

    allowed

[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let private replace (rng: Rng) (lane: Lane) (given: Piece) (source: Draft) (taken: Piece) : unit =
    copy lane
    remove lane.Trial given.At given.Length
    let place = if rng.Next 6 = 0 then rng.Next(lane.Trial.Count + 1) else given.At
    insert lane.Trial place source taken

    if rng.Next 8 = 0 then
        changePm rng lane.Trial (place + rng.Next 2 * taken.Length)

/// Trades a few steps, a whole run or the whole tail of one lane for those of another, or for nothing.
[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let between (rng: Rng) (jobs: Job[]) (first: Lane) (second: Lane) : bool =
    let one, two = first.Current, second.Current
    let at, kind = rng.Next one.Count, rng.Next 20

    // Releases favour a partner at about the same point of its sequence.
    let other =
        if kind = 0 || rng.Next 2 = 0 then
            Math.Clamp(at * two.Count / max 1 one.Count + rng.Next 5 - 2, 0, two.Count)
        else
            rng.Next(two.Count + 1)

    let struct (given, taken) =
        match kind with
        | 0 -> struct (pieceAt one at one.Count, pieceAt two other two.Count)
        | 1
        | 2 -> struct (runAt one at, runAt two other)
        | _ when kind < 6 -> struct (pieceAt one at 1, pieceAt two other 0)
        | _ when kind < 14 -> struct (pieceAt one at 1, pieceAt two other 1)
        | _ -> struct (pieceAt one at (2 + rng.Next 3 / 2), pieceAt two other (rng.Next 3))

    let possible =
        given.Length > 0
        && mayTake jobs first given two taken
        && mayTake jobs second taken one given

    if possible then
        replace rng first given two taken
        replace rng second taken one given

    possible
