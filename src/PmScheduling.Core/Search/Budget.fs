namespace PmScheduling.Core

/// The one work meter. Work is counted, not timed, in units of about a nanosecond of one core, so that a search
/// without a time limit repeats exactly. It is over once `work` is spent or the control says to stop.
/// Each thread needs one of its own.
[<Sealed>]
type internal Budget(control: Control, work: float) =
    // The stop test is asked only this often, so it costs nothing and a tiny task always runs to its end.
    let pollInterval = 2e5
    let began = Control.now control
    let mutable spent = 0.0
    let mutable nextPoll = pollInterval
    let mutable interrupted = false

    member _.Control: Control = control
    member _.Work: float = work
    member _.Spent: float = spent

    /// True if the control ended it, and not the count.
    member _.Interrupted: bool = interrupted

    member _.IsOver: bool = interrupted || spent >= work

    /// Asks the stop test now.
    member _.Poll() : unit =
        nextPoll <- spent + pollInterval
        interrupted <- interrupted || control.ShouldStop()

    member this.Spend(units: float) : unit =
        spent <- spent + units

        if spent >= nextPoll then
            this.Poll()

    /// From 0 to 1: the share of the work or of the time that is gone, whichever is more.
    member _.Progress: float =
        match control.TimeLimit with
        | _ when interrupted || spent >= work -> 1.0
        | ValueSome limit -> min 1.0 (max (spent / work) ((control.Elapsed() - began) / max 1e-9 (limit - began)))
        | ValueNone -> spent / work

    /// The work that is left, or under a time limit, what the time left allows at the pace so far.
    member _.Left: float =
        match control.TimeLimit with
        | ValueSome limit ->
            let now = control.Elapsed()
            let pace = if spent > 0.0 then spent / max 1e-6 (now - began) else 1e9
            max 0.0 (min (work - spent) (pace * (limit - now)))
        | ValueNone -> max 0.0 (work - spent)

[<RequireQualifiedAccess>]
module internal Work =
    /// A time limit takes the place of the usual count.
    let unlessTimed (control: Control) (usual: float) : float =
        if control.TimeLimit.IsSome then infinity else usual
