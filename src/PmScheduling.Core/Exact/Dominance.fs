namespace PmScheduling.Core

/// Which of two ages is no worse for all that a machine may still do. Where both flags are set, only the same age is.
[<Struct>]
type internal AgeOrder =
    {
        /// A greater age can be worse: the machine wears out, or reaches `MaxAge` sooner.
        FearsAge: bool
        /// A lesser age can be worse: below shape 1, a young machine fails more.
        FearsYouth: bool
    }

[<RequireQualifiedAccess>]
module internal Dominance =
    /// The same steps in another order differ by this much from rounding alone.
    [<Literal>]
    let Rounding = 1e-13

    let ageOrder (problem: Problem) (machine: Machine) : AgeOrder =
        let failuresCount =
            Wear.losesTime machine
            || (Wear.canFail machine
                && problem.Objective = TotalCost
                && machine.RepairCost > 0.0)

        { FearsAge = (failuresCount && machine.Shape > 1.0) || machine.MaxAge < infinity
          FearsYouth = failuresCount && machine.Shape < 1.0 }

    /// A number that is the same for families from which all changeovers are the same.
    let inline familyKey (machine: Machine) (family: int) : int =
        if machine.Changeovers.IsFree then Family.Absent else family

    /// The value that a plan must be below to count as better.
    let cutoff (value: float) : float = value - 1e-11 * abs value
