namespace PmScheduling.Core

open System
open MathNet.Numerics

/// The length of one repair on one machine. A machine that loses no time has a mean of 0.
type internal RepairLaw =
    {
        Mean: float
        /// The Weibull shape, or none for a fixed length.
        Shape: float voption
        /// The Weibull scale that gives the mean.
        Scale: float
        /// √E[X²].
        Rms: float
        /// E[X³] / Rms³.
        Skew: float
    }

/// The time lost to a Poisson count of repairs, whose mean count is called `failures`.
[<RequireQualifiedAccess>]
module internal RepairLaw =
    let ofMachine (machine: Machine) : RepairLaw =
        let mean = if Wear.losesTime machine then machine.RepairTime else 0.0

        let moment (order: float) =
            match machine.RepairShape with
            | ValueSome shape -> SpecialFunctions.Gamma(1.0 + order / shape)
            | ValueNone -> 1.0

        let scale = mean / moment 1.0

        { Mean = mean
          Shape = machine.RepairShape
          Scale = scale
          Rms = scale * sqrt (moment 2.0)
          Skew = moment 3.0 / moment 2.0 ** 1.5 }

    /// The standard deviation of the time lost.
    let spread (law: RepairLaw) (failures: float) : float = law.Rms * sqrt failures

    let skewness (law: RepairLaw) (failures: float) : float = law.Skew / sqrt failures

    /// The time lost exceeds this with a chance of about one in a million.
    let most (law: RepairLaw) (failures: float) : float =
        let longest =
            match law.Shape with
            | ValueSome shape -> law.Scale * Math.Pow(log (1e6 * max failures 0.01), 1.0 / shape)
            | ValueNone -> law.Mean

        (failures + 2.0) * law.Mean + 5.0 * spread law failures + longest

    /// The time lost falls short of this with a chance below e^(−5² / 2), by Chernoff's bound.
    let least (law: RepairLaw) (failures: float) : float =
        max 0.0 (failures * law.Mean - 5.0 * spread law failures)

    /// E[max(0, X − time)] for one repair X.
    let excess (law: RepairLaw) (time: float) : float =
        match law.Shape with
        | ValueNone -> max 0.0 (law.Mean - time)
        | ValueSome shape ->
            match Math.Pow(time / law.Scale, shape) with
            | hazard when hazard < 1e-14 -> law.Mean - time
            | hazard when hazard > 500.0 -> 0.0
            | hazard -> law.Mean * SpecialFunctions.GammaUpperRegularized(1.0 / shape, hazard)
