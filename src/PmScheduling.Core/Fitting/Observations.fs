// Censored and truncated data in counting-process form: when units were at risk, and when they failed.
namespace PmScheduling.Core.Fitting

/// `Count` failures at an age above 0.
[<Struct>]
type internal Failure = { Age: float; Count: float }

/// `Lives` lives that ended at some unknown age above `After` and up to `By` (interval censoring).
[<Struct>]
type internal CensoredLife = { After: float; By: float; Lives: float }

/// `Units` units, each watched from one age to a later one. A `From` above 0 is left truncation.
[<Struct>]
type internal Watch = { From: float; Until: float; Units: float }

/// Every failure lies within a watch. The watch of a bracketed life ends where its bracket begins.
type internal Observations =
    {
        Failures: Failure[]
        Brackets: CensoredLife[]
        Watches: Watch[]
        /// For each failure of which only the day is known, the ages that the machine passed through on that day.
        /// A PM on the same day makes them two stretches.
        Days: Watch[][]
    }

type internal Law = { Shape: float; Scale: float; LogLikelihood: float }

[<RequireQualifiedAccess>]
module internal Observations =
    /// Lives from new that ended in failure, and those that were still going at the given age.
    let ofLives (failed: Failure[]) (survived: Failure[]) : Observations =
        { Failures = failed
          Brackets = [||]
          Days = [||]
          Watches =
            Array.append failed survived
            |> Array.map (fun life -> { From = 0.0; Until = life.Age; Units = life.Count }) }

    let complete (ages: float[]) : Observations =
        ofLives (ages |> Array.map (fun age -> { Age = age; Count = 1.0 })) [||]

    let merge (parts: Observations[]) : Observations =
        { Failures = parts |> Array.collect _.Failures
          Brackets = parts |> Array.collect _.Brackets
          Watches = parts |> Array.collect _.Watches
          Days = parts |> Array.collect _.Days }

    let failureCount (data: Observations) : float =
        (data.Failures |> Array.sumBy _.Count)
        + (data.Brackets |> Array.sumBy _.Lives)
        + float data.Days.Length

    /// The failures that H(a) = (a / scale)^shape expects over the watches.
    let expectedFailures (shape: float) (scale: float) (data: Observations) : float =
        data.Watches
        |> Array.sumBy (fun watch -> watch.Units * ((watch.Until / scale) ** shape - (watch.From / scale) ** shape))

    /// The working time that was watched. A bracketed life counts to the middle of its bracket.
    let exposure (data: Observations) : float =
        expectedFailures 1.0 1.0 data
        + (data.Brackets
           |> Array.sumBy (fun each -> each.Lives * (each.By - each.After) / 2.0))
