namespace PmScheduling.Core

[<RequireQualifiedAccess>]
module internal Proof =
    /// The relative rounding error that a proof of optimality forgives.
    [<Literal>]
    let Tolerance = 1e-9

    /// True if a search has no more to gain. For a proof that is reported, the bound must also be `isCredible`.
    let meets (bound: float) (value: float) : bool = value <= bound + Tolerance * abs value

    /// False if the bound is above a plan's value by more than rounding, and so is no bound.
    /// `scale` is the size of the terms that the value is made of, since a tardiness is a difference of times.
    let isCredible (scale: float) (bound: float) (value: float) : bool =
        bound <= value + Tolerance * (abs value + scale)

/// What every scheduling method returns. A proof of optimality is a `LowerBound` that meets the plan's value.
type internal Outcome =
    {
        Plan: Plan
        /// Infinite where it is proved that no plan finds room in the calendars.
        LowerBound: float
        /// True if the clock or `ShouldStop` ended the method, and not its own rule.
        Interrupted: bool
    }

    member this.Sequences: Sequences = this.Plan.Sequences
