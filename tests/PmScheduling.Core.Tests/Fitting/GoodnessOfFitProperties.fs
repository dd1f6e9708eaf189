module PmScheduling.Core.Tests.GoodnessOfFitProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Fitting
open PmScheduling.Core.Tests.Plants

let private tested (ages: float[]) =
    let sample = Observations.complete ages
    float ages.Length, GoodnessOfFit.statistics (PowerLaw.fit sample).Value sample.Failures

/// The share of the samples that each test rejects at the 5% level, in percent.
let private rejected (samples: float[][]) =
    let pValues = samples |> Array.map tested |> GoodnessOfFit.pValues

    let share (pick: Statistics -> float) =
        pValues
        |> Array.averageBy (fun each -> if pick each <= 0.05 then 100.0 else 0.0)

    [| share _.KolmogorovSmirnov; share _.AndersonDarling; share _.ChiSquare |]

[<Property>]
let ``the statistics match their textbook sums, also with ties`` () =
    forAll anyLives (fun ages ->
        let twice = Array.append ages ages |> Array.sort
        let law = (PowerLaw.fit (Observations.complete twice)).Value

        let shares =
            twice |> Array.map (fun age -> 1.0 - exp -((age / law.Scale) ** law.Shape))

        let size = float twice.Length

        let distance =
            shares
            |> Array.mapi (fun rank share -> max (share - float rank / size) (float (rank + 1) / size - share))

        let terms =
            Array.zip shares (Array.rev shares)
            |> Array.mapi (fun rank (low, high) -> float (2 * rank + 1) * (log low + log (1.0 - high)))

        // Classes of equal probability, counted by age between the law's quantiles.
        let classes = floor (min (size / 5.0) (2.0 * size ** 0.4))

        let quantile share =
            law.Scale * (-(log (1.0 - share))) ** (1.0 / law.Shape)

        let squaredCounts =
            [ for upper in 1.0 .. classes ->
                  twice
                  |> Array.filter (fun age ->
                      quantile ((upper - 1.0) / classes) <= age && age < quantile (upper / classes))
                  |> fun members -> pown (float members.Length) 2 ]

        let seen =
            GoodnessOfFit.statistics law (ages |> Array.map (fun age -> { Age = age; Count = 2.0 }))

        closeTo (Array.max distance) seen.KolmogorovSmirnov
        .&. closeTo (-size - Array.sum terms / size) seen.AndersonDarling
        .&. closeTo (classes / size * List.sum squaredCounts - size) seen.ChiSquare)

[<Fact>]
let ``the chi-square statistic of a small sample is the one worked by hand`` () =
    // The quartiles of this law are 0.288, 0.693 and 1.386, so the classes hold 4, 1, 0 and 3 where 2 are expected.
    let ages = Observations.complete [| 0.05; 0.1; 0.2; 0.28; 0.3; 1.4; 2.0; 5.0 |]

    let seen =
        GoodnessOfFit.statistics { Shape = 1.0; Scale = 1.0; LogLikelihood = 0.0 } ages.Failures

    Assert.Equal((4.0 + 1.0 + 4.0 + 1.0) / 2.0, seen.ChiSquare, 12)

// docs/validation.md quotes these shares.
[<Theory>]
[<InlineData(10, 5.3, 5.95, 4.2)>]
[<InlineData(30, 4.85, 4.65, 5.4)>]
[<InlineData(35, 5.45, 5.6, 5.75)>]
[<InlineData(90, 4.7, 4.55, 3.95)>]
[<InlineData(500, 3.9, 4.4, 4.85)>]
let ``Weibull samples are rejected as often as the manual says`` (size: int, ks: float, ad: float, chi: float) =
    let rng = Rng(23, size)
    let shares = rejected (Array.init 2000 (fun _ -> lives rng 1.7 300.0 size))
    Assert.True(Array.forall2 (fun share quoted -> abs (share - quoted) <= 0.1) shares [| ks; ad; chi |], $"%A{shares}")

[<Fact>]
let ``a mixture of early and late failures is rejected`` () =
    let rng = Rng(29, 0)

    let shares =
        rejected (Array.init 100 (fun _ -> Array.append (lives rng 4.0 100.0 30) (lives rng 4.0 600.0 30)))

    Assert.All(shares, fun share -> Assert.InRange(share, 95.0, 100.0))
