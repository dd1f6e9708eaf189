namespace PmScheduling.Core.Fitting

open System
open MathNet.Numerics.Distributions
open MathNet.Numerics.RootFinding

/// `Count` failures at an age above 0.
[<Struct>]
type internal Failure = { Age: float; Count: float }

/// `Units` units, each watched from one age to a later one.
[<Struct>]
type internal Watch = { From: float; Until: float; Units: float }

/// Every failure lies within a watch.
type internal Sample = { Failures: Failure[]; Watches: Watch[] }

type internal Law =
    {
        Shape: float
        Scale: float
        LogLikelihood: float
        /// The standard error of ln shape.
        ShapeError: float
        /// The standard error of ln scale.
        ScaleError: float
    }

[<RequireQualifiedAccess>]
module internal Sample =
    /// Lives that ended in failure, and lives that were still going at the given age.
    let ofLives (failed: Failure[]) (survived: Failure[]) : Sample =
        { Failures = failed
          Watches =
            Array.append failed survived
            |> Array.map (fun life -> { From = 0.0; Until = life.Age; Units = life.Count }) }

    let complete (ages: float[]) : Sample =
        ofLives (ages |> Array.map (fun age -> { Age = age; Count = 1.0 })) [||]

    let merge (samples: Sample[]) : Sample =
        { Failures = samples |> Array.collect (fun sample -> sample.Failures)
          Watches = samples |> Array.collect (fun sample -> sample.Watches) }

    let failureCount (sample: Sample) : float =
        sample.Failures |> Array.sumBy (fun failure -> failure.Count)

    /// The failures that H(a) = (a / scale)^shape expects over the watches.
    let expectedFailures (shape: float) (scale: float) (sample: Sample) : float =
        sample.Watches
        |> Array.sumBy (fun watch -> watch.Units * ((watch.Until / scale) ** shape - (watch.From / scale) ** shape))

    let exposure (sample: Sample) : float = expectedFailures 1.0 1.0 sample

/// Maximum likelihood for the hazard H(a) = (a / η)^β. Censored Weibull lives and the power-law process of a machine
/// under minimal repair share one likelihood: Σ ln H′(failure age) − Σ (H(until) − H(from)).
[<RequireQualifiedAccess>]
module internal PowerLaw =
    [<Literal>]
    let LeastShape = 0.001

    [<Literal>]
    let MostShape = 1000.0

    /// S(β) = Σ ±units · age^β over the ends of the watches, with the mean and variance of ln age under those terms.
    let private moments (logAges: float[]) (weights: float[]) (shape: float) : struct (float * float * float) =
        let mutable sum = 0.0
        let mutable first = 0.0
        let mutable second = 0.0

        for index in 0 .. logAges.Length - 1 do
            let term = weights[index] * Math.Exp(shape * logAges[index])
            sum <- sum + term
            first <- first + term * logAges[index]
            second <- second + term * logAges[index] * logAges[index]

        let mean = first / sum
        struct (sum, mean, second / sum - mean * mean)

    /// The logarithms of the watches' ends, in units of the oldest so that no power overflows, and their signed weights.
    let private ends (oldest: float) (watches: Watch[]) : float[] * float[] =
        let logAges = ResizeArray watches.Length
        let weights = ResizeArray watches.Length

        for watch in watches do
            if watch.Until > watch.From then
                logAges.Add(log (watch.Until / oldest))
                weights.Add watch.Units

                if watch.From > 0.0 then
                    logAges.Add(log (watch.From / oldest))
                    weights.Add -watch.Units

        logAges.ToArray(), weights.ToArray()

    let private root (slope: float -> float) : float =
        // Rounding can keep the slope from ever getting small enough; the last bracket is then as good as it gets.
        Brent.TryFindRoot(Func<float, float> slope, log LeastShape, log MostShape, 1e-11, 200) |> snd

    /// None where the likelihood has no maximum at a usable shape, as when every failure is at the greatest age.
    let fit (sample: Sample) : Law option =
        let count = Sample.failureCount sample
        let oldest = sample.Watches |> Array.fold (fun age watch -> max age watch.Until) 0.0
        let logAges, weights = ends oldest sample.Watches

        let meanLog =
            (sample.Failures |> Array.sumBy (fun each -> each.Count * log (each.Age / oldest))) / count

        // With η^β = S(β) / count the likelihood is concave in β, and this is its slope for each failure.
        let slope (logShape: float) =
            let struct (_, mean, _) = moments logAges weights (exp logShape)
            exp -logShape + meanLog - mean

        if slope (log LeastShape) > 0.0 && slope (log MostShape) < 0.0 then
            let shape = exp (root slope)
            let struct (sum, mean, variance) = moments logAges weights shape
            let logScale = log (sum / count) / shape

            // The inverse of the observed information, in ln β and ln η.
            let shapeVariance = 1.0 / (count * (1.0 + shape * shape * variance))
            let scaleVariance = shapeVariance * pown (mean - logScale) 2 + 1.0 / (count * shape * shape)

            Some
                { Shape = shape
                  Scale = oldest * exp logScale
                  LogLikelihood = count * (log (shape / oldest) + (shape - 1.0) * meanLog - shape * logScale - 1.0)
                  ShapeError = sqrt shapeVariance
                  ScaleError = sqrt scaleVariance }
            |> Option.filter (fun law -> law.Scale > 1e-100 && law.Scale < 1e100 && shapeVariance > 0.0)
        else
            None

    /// The two-sided Wald interval of a positive estimate, from the standard error of its logarithm.
    let interval (confidence: float) (estimate: float) (error: float) : struct (float * float) =
        let factor = exp (error * Normal.InvCDF(0.0, 1.0, 0.5 + confidence / 2.0))
        struct (estimate / factor, min Double.MaxValue (estimate * factor))
