namespace PmScheduling.Core.Fitting

/// `Count` failures at an age above 0.
[<Struct>]
type internal Failure = { Age: float; Count: float }

/// `Units` units, each watched from one age to a later one.
[<Struct>]
type internal Watch = { From: float; Until: float; Units: float }

/// Every failure lies within a watch.
type internal Sample = { Failures: Failure[]; Watches: Watch[] }

type internal Law = { Shape: float; Scale: float; LogLikelihood: float }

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
