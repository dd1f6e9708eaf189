namespace PmScheduling.Core.Risk

open System
open MathNet.Numerics
open PmScheduling.Core

/// Lets Math.NET's samplers draw from an `Rng`.
[<Sealed>]
type internal RngSource(rng: Rng) =
    inherit Random(0)
    member _.Rng = rng
    override _.NextDouble() = rng.NextFloat()

/// The time that random failures cost: a Poisson count of repairs, each fixed or Weibull.
[<RequireQualifiedAccess>]
module internal Repairs =
    /// Up to this many expected failures in one job, each repair is drawn on its own.
    [<Literal>]
    let MostDrawn = 100.0

    /// Beyond `MostDrawn`, this many of the longest repairs are still drawn, since they make the tail.
    [<Literal>]
    let private LongestDrawn = 8.0

    /// About how many nanoseconds `add` takes for each trial.
    let work (law: RepairLaw) (expected: float) : float =
        let each = if law.Shape.IsSome then 25.0 else 2.0
        if expected <= MostDrawn then each * expected else 30.0 + each * LongestDrawn

    let private poisson (source: RngSource) (mean: float) : int =
        if mean > 0.0 then Distributions.Poisson.Sample(source, mean) else 0

    /// A value of mean 0, variance 1 and the given small skewness (Cornish and Fisher, 1938).
    let private nearNormal (source: RngSource) (skewness: float) : float =
        let normal = Distributions.Normal.Sample(source, 0.0, 1.0)
        let bend = skewness / 6.0
        (normal + bend * (normal * normal - 1.0)) / sqrt (1.0 + 2.0 * bend * bend)

    /// Gives each of `count` repairs, from the longest `share` of the law, to a trial picked at random.
    /// One Poisson total shared out evenly is an independent Poisson count for each trial.
    let private scatter (rng: Rng) (law: RepairLaw) (share: float) (count: int) (clocks: float[]) (trials: int) : unit =
        match law.Shape with
        | ValueNone ->
            for _ in 1..count do
                let trial = rng.Next trials
                clocks[trial] <- clocks[trial] + law.Mean
        | ValueSome shape ->
            let size, power = law.Scale, 1.0 / shape

            for _ in 1..count do
                let trial = rng.Next trials
                let exponential = -Math.Log(share * (1.0 - rng.NextFloat()))
                clocks[trial] <- clocks[trial] + size * Math.Pow(abs exponential, power)

    let private addManyFixed
        (source: RngSource)
        (repair: float)
        (expected: float)
        (clocks: float[])
        (trials: int)
        : float =
        // Rounding to a whole count adds a variance of 1/12.
        let spread = sqrt (expected - 1.0 / 12.0)
        let mutable total = 0.0

        for trial in 0 .. trials - 1 do
            let count = max 0.0 (round (expected + spread * nearNormal source (1.0 / spread)))
            clocks[trial] <- clocks[trial] + repair * count
            total <- total + count

        total

    let private addManyWeibull
        (source: RngSource)
        (law: RepairLaw)
        (shape: float)
        (expected: float)
        (clocks: float[])
        (trials: int)
        : float =
        let share = LongestDrawn / expected

        // The k-th cumulant of the shorter repairs' sum, in units of the scale.
        let cumulant (order: float) =
            expected
            * SpecialFunctions.GammaLowerIncomplete(1.0 + order / shape, -log share)

        let size, mean, spread = law.Scale, cumulant 1.0, sqrt (cumulant 2.0)
        let skewness = cumulant 3.0 / cumulant 2.0 / spread

        for trial in 0 .. trials - 1 do
            clocks[trial] <- clocks[trial] + size * max 0.0 (mean + spread * nearNormal source skewness)

        let longest = poisson source (LongestDrawn * float trials)
        scatter source.Rng law share longest clocks trials
        (expected - LongestDrawn) * float trials + float longest

    /// Adds one job's repair time to the clock of each trial, and returns the number of failures in all.
    let add (source: RngSource) (law: RepairLaw) (expected: float) (clocks: float[]) (trials: int) : float =
        match law.Shape with
        | _ when expected <= MostDrawn ->
            let count = poisson source (expected * float trials)
            scatter source.Rng law 1.0 count clocks trials
            float count
        | ValueNone -> addManyFixed source law.Mean expected clocks trials
        | ValueSome shape -> addManyWeibull source law shape expected clocks trials
