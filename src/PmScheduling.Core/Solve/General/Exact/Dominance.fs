namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// Which of two ages is no worse for all that may still be done. Where both flags are set, only the same age is.
[<Struct>]
type internal AgeOrder =
    {
        /// A greater age can be worse: the machine wears out, or reaches `MaxAge` sooner.
        OlderCanLose: bool
        /// A lesser age can be worse: below shape 1, a young machine fails more.
        YoungerCanLose: bool
    }

[<RequireQualifiedAccess>]
module internal Dominance =
    /// The same steps in another order differ by this much from rounding alone.
    [<Literal>]
    let Rounding = 1e-13

    let ageOrder (weights: Terms) (meter: Meter) : AgeOrder =
        let failuresCount = Terms.countsFailures weights meter

        { OlderCanLose = (failuresCount && meter.Shape > 1.0) || meter.MaxAge < infinity
          YoungerCanLose = failuresCount && meter.Shape < 1.0 }

    /// A number that is the same for families from which all changeovers are the same.
    let inline familyKey (machine: Machine) (family: int) : int =
        if machine.Changeovers.IsFree then Family.Absent else family

    /// The value that a plan without a violation must be below, to beat this score.
    let cutoff (score: Score) : float =
        if score.Violation > 0.0 then
            infinity
        else
            score.Value - 1e-11 * abs score.Value

    /// The least that is past the goal's limit.
    let pastLimit (goal: Goal) : float = Math.BitIncrement goal.Limit
