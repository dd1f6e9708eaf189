namespace PmScheduling.Core.Fitting

open System
open MathNet.Numerics.Distributions
open MathNet.Numerics.RootFinding

type internal Interval = { Lower: float; Upper: float }

type internal Intervals = { OfShape: Interval; OfScale: Interval }

/// Maximum-likelihood estimates of shape and scale, with likelihood-ratio intervals.
[<RequireQualifiedAccess>]
module internal PowerLaw =
    [<Literal>]
    let LeastShape = 0.001

    [<Literal>]
    let MostShape = 1000.0

    [<Literal>]
    let private GoldenSteps = 30

    // Rounding can keep the function from ever getting small enough; the last bracket is then as good as it gets.
    let private root (func: float -> float) (lower: float) (upper: float) : float =
        Brent.TryFindRoot(Func<float, float> func, lower, upper, 1e-11, 200) |> snd

    /// The greatest value of a function with one peak. Math.NET's golden section would step outside the range.
    let private peak (func: float -> float) (lower: float) (upper: float) : float =
        let share = (3.0 - sqrt 5.0) / 2.0

        // The peak lies between `near` and `far`, and `inner` is the best point so far.
        let narrow (near: float, inner: float, far: float, best: float) (_: int) =
            let probe = inner + share * (far - inner)
            let value = func probe
            if value > best then inner, probe, far, value else probe, inner, near, best

        let start = lower + share * (upper - lower)

        let _, _, _, best =
            List.fold narrow (lower, start, upper, func start) [ 1..GoldenSteps ]

        best

    /// None where the likelihood has no maximum at a usable shape, as when every failure is at the greatest age.
    let fit (sample: Sample) : Law option =
        let profile = Profile sample

        if profile.Slope LeastShape > 0.0 && profile.Slope MostShape < 0.0 then
            let shape = exp (root (exp >> profile.Slope) (log LeastShape) (log MostShape))
            let struct (logScale, logLikelihood) = profile.At shape

            Some { Shape = shape; Scale = exp logScale; LogLikelihood = logLikelihood }
            |> Option.filter (fun law -> law.Scale > 1e-100 && law.Scale < 1e100)
        else
            None

    /// The extent of the laws that a likelihood-ratio test does not reject. With few failures, such intervals hold
    /// the truth more nearly as often as they claim than those from standard errors do.
    let intervals (confidence: float) (law: Law) (sample: Sample) : Intervals =
        let profile = Profile sample

        let least =
            law.LogLikelihood
            - pown (Normal.InvCDF(0.0, 1.0, 0.5 + confidence / 2.0)) 2 / 2.0

        let at (logShape: float) =
            let struct (logScale, logLikelihood) = profile.At(exp logShape)
            logScale, (logLikelihood - least) / profile.Count

        let shapeEnd (limit: float) =
            let spare = at >> snd

            if spare limit >= 0.0 then
                limit
            else
                root spare (min limit (log law.Shape)) (max limit (log law.Shape))

        let lower, upper = shapeEnd (log LeastShape), shapeEnd (log MostShape)

        // Moving ln η from its best by −w / β costs each failure e^w − 1 − w of log-likelihood.
        let scaleEnd (side: float) =
            let reach (logShape: float) =
                let logScale, spare = at logShape

                let excess (step: float) =
                    exp (-side * step) - 1.0 + side * step - spare

                let step = if spare > 0.0 then root excess 0.0 (spare + 2.0) else 0.0
                side * logScale + step / exp logShape

            min Double.MaxValue (exp (side * peak reach lower upper))

        { OfShape = { Lower = exp lower; Upper = exp upper }
          OfScale = { Lower = scaleEnd -1.0; Upper = scaleEnd 1.0 } }
