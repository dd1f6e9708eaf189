// Maximum-likelihood estimation of a Weibull law or a power-law process, with likelihood-ratio intervals.
namespace PmScheduling.Core.Fitting

open System
open MathNet.Numerics.Distributions

type internal ConfidenceInterval = { Lower: float; Upper: float }

type internal ConfidenceIntervals = { OfShape: ConfidenceInterval; OfScale: ConfidenceInterval }

[<RequireQualifiedAccess>]
module internal PowerLaw =
    [<Literal>]
    let LeastShape = 0.001

    [<Literal>]
    let MostShape = 1000.0

    /// A slope this small is rounding: the likelihood is level, as after a single inspection.
    [<Literal>]
    let private Level = 1e-9

    /// None where the likelihood has no maximum at a usable shape, as when every failure is at the greatest age.
    let fit (data: Observations) : Law option =
        let profile = ProfileLikelihood data
        let slope (shape: float) = (profile.At shape).Slope

        if profile.HasSurvival && slope LeastShape > Level && slope MostShape < -Level then
            let shape = exp (LineSearch.root (exp >> slope) (log LeastShape) (log MostShape))
            let best = profile.At shape

            Some { Shape = shape; Scale = exp best.LogScale; LogLikelihood = best.LogLikelihood }
            |> Option.filter (fun law -> law.Scale > 1e-100 && law.Scale < 1e100)
        else
            None

    /// How far the log-likelihood may lie below its maximum within an interval for one parameter (Wilks's theorem).
    let allowance (confidence: float) : float =
        pown (Normal.InvCDF(0.0, 1.0, 0.5 + confidence / 2.0)) 2 / 2.0

    /// The extent of the laws whose log-likelihood is at least `least`, which that of the fitted `law` must be.
    let extent (least: float) (law: Law) (data: Observations) : ConfidenceIntervals =
        let profile = ProfileLikelihood data

        let spareAt (point: ProfilePoint) =
            (point.LogLikelihood - least) / profile.Count

        let shapeEnd (limit: float) =
            let spare = exp >> profile.At >> spareAt

            if spare limit >= 0.0 then
                limit
            else
                LineSearch.root spare (min limit (log law.Shape)) (max limit (log law.Shape))

        let lower, upper = shapeEnd (log LeastShape), shapeEnd (log MostShape)

        // Multiplying the hazard by e^w moves ln η by −w / β.
        let scaleEnd (side: float) =
            let reach (logShape: float) =
                let point = profile.At(exp logShape)

                let excess (step: float) =
                    point.Loss(-side * step) - spareAt point

                let beyond =
                    Seq.initInfinite (pown 2.0)
                    |> Seq.skipWhile (fun step -> excess step < 0.0)
                    |> Seq.head

                let step = if spareAt point > 0.0 then LineSearch.root excess 0.0 beyond else 0.0

                side * point.LogScale + step / exp logShape

            min Double.MaxValue (exp (side * snd (LineSearch.peak reach lower upper)))

        { OfShape = { Lower = exp lower; Upper = exp upper }
          OfScale = { Lower = scaleEnd -1.0; Upper = scaleEnd 1.0 } }

    /// The extent of the laws that a likelihood-ratio test does not reject. With few failures, such intervals hold
    /// the truth more nearly as often as they claim than those from standard errors do.
    let intervals (confidence: float) (law: Law) (data: Observations) : ConfidenceIntervals =
        extent (law.LogLikelihood - allowance confidence) law data
