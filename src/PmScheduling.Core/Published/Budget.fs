namespace PmScheduling.Core.Published

open PmScheduling.Core

/// Counts a method's work, in units of about one priced job, and says when it must stop.
/// The clock is read only now and then, so a small problem always gets the whole method.
[<Sealed>]
type internal Budget(control: Control, limit: int64) =
    let pollInterval = 10_000L
    let mutable spent = 0L
    let mutable nextPoll = pollInterval
    let mutable interrupted = false

    /// Only the clock or a cancellation ends it.
    static member Unlimited(control: Control) : Budget = Budget(control, System.Int64.MaxValue)

    /// A time limit takes the place of the count.
    static member UnlessTimed(control: Control, limit: int64) : Budget =
        if control.TimeLimit.IsSome then
            Budget.Unlimited control
        else
            Budget(control, limit)

    member _.Spent: int64 = spent
    member _.Interrupted: bool = interrupted
    member _.IsOver: bool = interrupted || spent > limit

    member _.Spend(units: int) : unit =
        spent <- spent + int64 units

        if spent >= nextPoll then
            nextPoll <- spent + pollInterval
            interrupted <- interrupted || control.ShouldStop()

    /// The result of a heuristic, which proves no bound.
    member _.Outcome(sequences: Sequences) : Outcome =
        { Sequences = sequences; LowerBound = 0.0; Interrupted = interrupted }

    /// For a method that promises an exact choice: nothing, if the count of work cut it short.
    member this.ExactOutcome(sequences: Sequences) : Outcome voption =
        if spent > limit && not interrupted then
            ValueNone
        else
            ValueSome(this.Outcome sequences)
