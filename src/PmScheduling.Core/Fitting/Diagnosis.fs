/// Model checks: signs that a log is truncated, and Pearson's test of homogeneity.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Fitting.Diagnosis

open MathNet.Numerics.Distributions

/// True if an hour-meter log plainly begins long after the meter did: the silence before its first entry is over twice
/// the longest of at least three cycles that follow.
let beginsLate (entries: Entry[]) : bool =
    let cycles =
        (History.ofEntries 1.0 true entries).Record.Cycles
        |> Array.filter (fun cycle -> cycle.Length > 0.0)

    cycles.Length >= 3
    && (entries |> Array.minBy (fun entry -> entry.Time)).Time > 2.0 * (cycles |> Array.maxBy _.Length).Length

/// True if an hour-meter log may begin long after the meter did: its five or more entries all lie in the last third.
let mayBeginLate (entries: Entry[]) : bool =
    let times = entries |> Array.map _.Time
    times.Length >= 5 && 3.0 * Array.min times > 2.0 * Array.max times

/// True if so many PMs come before the first failure that failures were probably not yet being recorded:
/// in a random order of the same events, such a start has a chance under 1 in a million.
let failuresBeginLate (pmTimes: float[]) (failureTimes: float[]) : bool =
    let first = failureTimes |> Array.fold min infinity
    let early = pmTimes |> Array.filter (fun time -> time < first) |> Array.length
    let pmShare = float pmTimes.Length / float (pmTimes.Length + failureTimes.Length)
    pmShare ** float early < 1e-6

/// The p-value of Pearson's test that every sample fails as often as their pooled law expects.
/// It is 1 where the counts are too small for the test.
let alikeness (law: Law) (samples: Observations[]) : float =
    // The hazard that a life met within its bracket, on average.
    let within (bracket: CensoredLife) =
        let width =
            (bracket.By / law.Scale) ** law.Shape - (bracket.After / law.Scale) ** law.Shape

        if width > 1e-8 then
            bracket.Lives * (1.0 - min 700.0 width / (exp width - 1.0))
        else
            0.0

    let counts =
        samples
        |> Array.map (fun sample ->
            Observations.failureCount sample,
            Observations.expectedFailures law.Shape law.Scale sample
            + Array.sumBy within sample.Brackets)
        |> Array.filter (fun (_, expected) -> expected >= 2.0)

    if counts.Length < 2 then
        1.0
    else
        let statistic =
            counts
            |> Array.sumBy (fun (seen, expected) -> pown (seen - expected) 2 / expected)

        1.0 - ChiSquared.CDF(float (counts.Length - 1), statistic)

/// A fitted shape below this says only that failures and PMs share their days.
[<Literal>]
let private LeastCredibleShape = 0.2

/// True if more failures fall on the days of PMs than either chance or early failures explain. Such PMs were done
/// because of the failures, and so came after them. `halfDay` is the work of half a day.
let pmsFollowFailures (halfDay: float) (data: Observations) : bool =
    let otherDays =
        { data with
            Days = data.Days |> Array.filter (fun day -> day.Length = 1)
            Watches =
                data.Watches
                |> Array.map (fun watch -> { watch with From = watch.From + halfDay; Until = watch.Until - halfDay })
                |> Array.filter (fun watch -> watch.Until > watch.From) }

    let seen = data.Days.Length - otherDays.Days.Length
    let share = 1.0 - Observations.exposure otherDays / Observations.exposure data

    // Early failures would show on the other days too, as a rate that falls with age.
    let areEarly () =
        match PowerLaw.fit data, PowerLaw.fit otherDays with
        | Some whole, Some law ->
            let shapes = (PowerLaw.intervals 0.99 law otherDays).OfShape
            shapes.Upper < 1.0 || whole.Shape >= max LeastCredibleShape shapes.Lower
        | _ -> false

    // The odds are doubled, or a long log would show an excess that is too small to matter.
    seen > 0
    && share < 1.0
    && Binomial.CDF(2.0 * share / (1.0 + share), data.Days.Length, float (seen - 1)) > 0.99
    && not (areEarly ())
