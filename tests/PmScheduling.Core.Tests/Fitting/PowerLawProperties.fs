module PmScheduling.Core.Tests.PowerLawProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Fitting
open PmScheduling.Core.Tests.Plants

let private fitted data = (PowerLaw.fit data).Value

/// The log-likelihood, straight from its definition.
let private logLikelihood (data: Observations) (shape: float) (scale: float) =
    let rate (age: float) =
        shape / scale * (age / scale) ** (shape - 1.0)

    let chance (each: CensoredLife) =
        1.0 - exp ((each.After / scale) ** shape - (each.By / scale) ** shape)

    let meanRate (day: Watch[]) =
        (day
         |> Array.sumBy (fun each -> (each.Until / scale) ** shape - (each.From / scale) ** shape))
        / (day |> Array.sumBy (fun each -> each.Until - each.From))

    (data.Failures |> Array.sumBy (fun each -> each.Count * log (rate each.Age)))
    + (data.Days |> Array.sumBy (meanRate >> log))
    + (data.Brackets |> Array.sumBy (fun each -> each.Lives * log (chance each)))
    - Observations.expectedFailures shape scale data

/// The greatest value within a factor of 20 of `guess`, by ever finer grids.
let private bestNear (guess: float) (func: float -> float) =
    [ 3.0; 0.6; 0.12; 0.024; 0.005; 0.001; 0.0002 ]
    |> List.fold
        (fun middle width ->
            [ for step in -5 .. 5 -> middle * exp (width * float step / 5.0) ]
            |> List.maxBy func)
        guess
    |> func

[<Property>]
let ``no law nearby is likelier than the fitted one`` () =
    forAll anyObservations (fun data ->
        let law = fitted data
        let factors = [ 0.5; 0.9999; 1.0; 1.0001; 2.0 ]

        List.allPairs factors factors
        |> List.map (fun (shape, scale) -> logLikelihood data (shape * law.Shape) (scale * law.Scale))
        |> List.max
        |> closeTo law.LogLikelihood)

[<Property>]
let ``one run without PM gives Crow's closed form`` () =
    forAll anyLives (fun ages ->
        let until = 1.1 * Array.max ages
        let count = float ages.Length
        let shape = count / (ages |> Array.sumBy (fun age -> log (until / age)))

        let law =
            fitted
                { Observations.complete ages with
                    Watches = [| { From = 0.0; Until = until; Units = 1.0 } |] }

        closeTo shape law.Shape .&. closeTo (until / count ** (1.0 / shape)) law.Scale)

[<Property>]
let ``a count stands for as many equal lives, in any unit of time`` () =
    forAll anyLives (fun ages ->
        let repeated = fitted (Observations.complete (Array.concat [ ages; ages; ages ]))

        let counted =
            fitted (Observations.ofLives (ages |> Array.map (fun age -> { Age = 1e9 * age; Count = 3.0 })) [||])

        closeTo repeated.Shape counted.Shape
        .&. closeTo repeated.Scale (counted.Scale / 1e9))

[<Property(MaxTest = 40)>]
let ``at each end of a 95 percent interval the best likelihood is 1.92 lower`` () =
    forAll anyObservations (fun data ->
        let law = fitted data
        let intervals = PowerLaw.intervals 0.95 law data

        let drops =
            [ for shape in [ intervals.OfShape.Lower; intervals.OfShape.Upper ] do
                  law.LogLikelihood - bestNear law.Scale (logLikelihood data shape)
              for scale in [ intervals.OfScale.Lower; intervals.OfScale.Upper ] do
                  law.LogLikelihood
                  - bestNear law.Shape (fun shape -> logLikelihood data shape scale) ]

        drops
        |> List.forall (fun drop -> abs (drop - 1.92073) < 1e-3)
        |> Prop.label $"%A{drops}")

[<Fact>]
let ``lives of one length, or none that failed, give no law`` () =
    Assert.True((PowerLaw.fit (Observations.complete [| 5.0; 5.0; 5.0 |])).IsNone)
    Assert.True((PowerLaw.fit (censoredAt 1.0 [| 2.0; 3.0 |])).IsNone)

[<Fact>]
let ``inspections that cannot show a shape give no law`` () =
    let once =
        { Failures = [||]
          Days = [||]
          Brackets = [| { After = 0.0; By = 10.0; Lives = 7.0 } |]
          Watches = [| { From = 0.0; Until = 10.0; Units = 5.0 } |] }

    Assert.True((PowerLaw.fit once).IsNone)
    Assert.True((PowerLaw.fit { once with Watches = [||] }).IsNone)
    Assert.True((PowerLaw.fit (inspected 10.0 [| 11.0; 12.0; 13.0; 21.0; 22.0 |])).IsNone)

[<Theory>]
[<InlineData(0.7)>]
[<InlineData(1.0)>]
[<InlineData(2.5)>]
let ``a long log gives back its law`` (shape: float) =
    let law = fitted (observationsOf (meterLog (Rng(7, 0)) shape 600.0 20_000))
    Assert.InRange(law.Shape / shape, 0.98, 1.02)
    Assert.InRange(law.Scale / 600.0, 0.97, 1.03)

// docs/validation.md quotes these shares, in percent. Their standard error is 0.5.
[<Theory>]
[<InlineData("log", 10, 93.9, 95.0)>]
[<InlineData("log", 50, 94.9, 95.3)>]
[<InlineData("lives", 5, 90.7, 90.1)>]
[<InlineData("lives", 10, 92.8, 91.5)>]
[<InlineData("lives", 50, 94.1, 94.6)>]
[<InlineData("censored", 50, 94.9, 95.3)>]
[<InlineData("inspected", 50, 93.45, 94.75)>]
let ``95 percent intervals hold the truth as often as the manual says``
    (kind: string, size: int, ofShape: float, ofScale: float)
    =
    let rng = Rng(11, size)

    let draw () =
        match kind with
        | "log" -> observationsOf (meterLog rng 2.0 600.0 size)
        | "lives" -> Observations.complete (lives rng 2.0 600.0 size)
        | "inspected" -> inspected 200.0 (lives rng 2.0 600.0 size)
        | _ -> censoredAt 500.0 (lives rng 2.0 600.0 size)

    let all =
        Array.init 2000 (fun _ -> draw ())
        |> Array.filter (fun data -> Observations.failureCount data >= 3.0)
        |> Array.map (fun data -> PowerLaw.intervals 0.95 (fitted data) data)

    let share (truth: float) (pick: ConfidenceIntervals -> ConfidenceInterval) =
        all
        |> Array.averageBy (
            pick
            >> fun each -> if each.Lower <= truth && truth <= each.Upper then 100.0 else 0.0
        )

    let shape, scale = share 2.0 _.OfShape, share 600.0 _.OfScale
    Assert.True(abs (shape - ofShape) <= 0.2 && abs (scale - ofScale) <= 0.2, $"{shape} and {scale}")
