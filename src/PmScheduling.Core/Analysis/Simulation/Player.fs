namespace PmScheduling.Core.Risk

open PmScheduling.Core

/// Plays any plan, one trial at a time. Each thread needs one of its own.
[<Sealed>]
type internal Player(playback: Playback) =
    let trial = Trial playback

    let byEvents =
        if
            playback.Problem.Machines
            |> Array.exists (Playback.queuesForRepair playback.Problem)
        then
            ValueSome(EventPlayer(playback, trial))
        else
            ValueNone

    /// The trial of a seed and a number, which lasts until the next call.
    member _.Play(seed: int, number: int) : Trial =
        trial.Restart(seed, number)

        match byEvents with
        | ValueSome player -> player.Play()
        | ValueNone -> ListPlayer.play playback trial

        trial

[<RequireQualifiedAccess>]
module internal Player =
    /// Each breakdown that waits for a fitter is an event, so a plan may expect at most this many.
    [<Literal>]
    let MostBreakdowns = 1e6

    /// The breakdowns that a trial expects to wait for a fitter.
    let breakdowns (playback: Playback) : float =
        let queuing =
            playback.Problem.Machines
            |> Array.map (Playback.queuesForRepair playback.Problem)

        playback.Turns
        |> Array.sumBy (fun turn -> if queuing[turn.Turn.Asset] then turn.Planned.Failures else 0.0)

    /// About how many nanoseconds one trial takes.
    let work (playback: Playback) : float =
        let queued = breakdowns playback

        let drawn =
            playback.Turns
            |> Array.sumBy (fun turn -> min turn.Planned.Failures Repairs.MostDrawn)

        // A long plan does not fit the processor's cache.
        let steps = float playback.Turns.Length
        let stepWork = (if queued > 0.0 then 180.0 else 80.0) + min 160.0 (0.016 * steps)
        30.0 * (float playback.Laws.Length + drawn) + stepWork * steps + 250.0 * queued

    /// True if a trial ended so late that a calendar must have had no open time left.
    let outlastsCalendar (problem: Problem) (makespan: float) : bool =
        makespan >= Calendar.End
        && problem.Machines
           |> Array.exists (fun machine -> not (machine.Calendar.IsAlwaysOpen && machine.PmCalendar.IsAlwaysOpen))
