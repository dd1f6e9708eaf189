module PmScheduling.Core.Tests.ImperfectPmProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Fitting
open PmScheduling.Core.Tests.Plants

let private perfect (records: ServiceRecord[]) =
    records
    |> Array.map (VirtualAge.observations 1.0)
    |> Observations.merge
    |> PowerLaw.fit
    |> Option.get

let private fitted records =
    ImperfectPm.fit (perfect records) records

/// The log-likelihood with the scale at its best, by walking a log that begins with a new machine.
let private logLikelihood (entries: Entry[]) (effect: float) (shape: float) =
    let step (age, logs, hazard, count) (before: Entry, next: Entry) =
        let reached = age + next.Time - before.Time
        let total = hazard + reached ** shape - age ** shape

        if next.Kind = EntryKind.Failure then
            reached, logs + log shape + (shape - 1.0) * log reached, total, count + 1.0
        else
            (1.0 - effect) * reached, logs, total, count

    let _, logs, hazard, count =
        entries |> Array.pairwise |> Array.fold step (0.0, 0.0, 0.0, 0.0)

    logs + count * (log (count / hazard) - 1.0)

let private anyImperfectLog =
    gen {
        let! seed = Gen.choose (0, 1_000_000)
        let! effect = Generators.between 0.4 1.0
        let! shape = Generators.between 1.5 3.0
        return imperfectLog effect (Rng(seed, 0)) shape 600.0 25
    }

[<Property(MaxTest = 30)>]
let ``no effect and shape on a grid are likelier than the fitted ones`` () =
    forAll anyImperfectLog (fun entries ->
        let fit = fitted [| recordOf entries |]

        let best =
            List.allPairs [ 0.0..0.05..1.0 ] [ 0.6..0.1..5.0 ]
            |> List.map (fun (effect, shape) -> logLikelihood entries (min 1.0 effect) shape)
            |> List.max

        closeTo (logLikelihood entries fit.Effect fit.Law.Shape) fit.Law.LogLikelihood
        .&. (best <= fit.Law.LogLikelihood + 1e-6))

[<Property(MaxTest = 10)>]
let ``the intervals reach as far as the likely points of a grid, and no further`` () =
    forAll anyImperfectLog (fun entries ->
        let records = [| recordOf entries |]
        let fit = fitted records
        let ofEffect, ofLaw = ImperfectPm.intervals 0.95 fit records

        let effects, logShapes =
            List.allPairs [ for step in 0..100 -> float step / 100.0 ] [ -1.0 .. 0.01..3.0 ]
            |> List.filter (fun (effect, logShape) ->
                logLikelihood entries effect (exp logShape) >= fit.Law.LogLikelihood - 1.92073)
            |> List.unzip

        [ ofEffect.Lower - List.min effects
          ofEffect.Upper - List.max effects
          log ofLaw.OfShape.Lower - List.min logShapes
          log ofLaw.OfShape.Upper - List.max logShapes ]
        |> fun gaps -> gaps |> List.forall (fun gap -> abs gap < 0.025) |> Prop.label $"%A{gaps}")

[<Theory>]
[<InlineData(0.3, false)>]
[<InlineData(0.7, false)>]
[<InlineData(1.0, false)>]
[<InlineData(0.7, true)>]
let ``a fleet's logs give back the effect and the law, even if they begin late`` (effect: float, beginsLate: bool) =
    let rng = Rng(13, 0)

    let record (entries: Entry[]) =
        if beginsLate then
            (History.ofEntries 1.0 false (entries |> Array.filter (fun each -> each.Time > 3000.0))).Record
        else
            recordOf entries

    let fit =
        fitted (Array.init 300 (fun _ -> record (imperfectLog effect rng 2.5 600.0 12)))

    Assert.InRange(fit.Effect, effect - 0.04, effect + 0.04)
    Assert.InRange(fit.Law.Shape, 2.35, 2.65)
    Assert.InRange(fit.Law.Scale, 540.0, 660.0)

// docs/validation.md quotes these shares, in percent.
[<Theory>]
[<InlineData(1.0, 96.5, 93.5, 91.0, 6.25)>]
[<InlineData(0.6, 96.25, 93.5, 95.75, 97.25)>]
let ``intervals hold the truth, and a perfect PM is rejected, as often as the manual says``
    (effect: float, ofEffect: float, ofShape: float, ofScale: float, rejected: float)
    =
    let rng = Rng(17, 0)

    let holds truth (range: ConfidenceInterval) =
        range.Lower <= truth && truth <= range.Upper

    let shares =
        Array.init 400 (fun _ ->
            let records = Array.init 5 (fun _ -> recordOf (imperfectLog effect rng 2.5 600.0 6))
            let fit = fitted records
            let range, law = ImperfectPm.intervals 0.95 fit records

            [| holds effect range
               holds 2.5 law.OfShape
               holds 600.0 law.OfScale
               ImperfectPm.pValue fit.Statistic < 0.05 |])
        |> Array.transpose
        |> Array.map (Array.averageBy (fun yes -> if yes then 100.0 else 0.0))

    let quoted = [| ofEffect; ofShape; ofScale; rejected |]
    Assert.True(Array.forall2 (fun share each -> abs (share - each) <= 0.3) shares quoted, $"%A{shares}")
