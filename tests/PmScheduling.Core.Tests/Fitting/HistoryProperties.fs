module PmScheduling.Core.Tests.HistoryProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core.Fitting
open PmScheduling.Core.Tests.Plants

let private ages (history: History) =
    (VirtualAge.observations 1.0 history.Record).Failures |> Array.map _.Age

let private allClose (expected: float[]) (actual: float[]) =
    expected.Length = actual.Length
    && Array.forall2 (fun left right -> abs (left - right) < 1e-6) expected actual

[<Property>]
let ``an age is the time since the last PM, whatever the order of the entries`` () =
    forAll (anyLog |> Gen.bind Gen.shuffle) (fun entries ->
        let timesOf kinds =
            entries
            |> Array.filter (fun each -> List.contains each.Kind kinds)
            |> Array.map _.Time
            |> Array.sort

        let ageAt time =
            time
            - (timesOf [ EntryKind.Start; EntryKind.Pm ]
               |> Array.findBack (fun reset -> reset < time))

        let history = History.ofEntries 1.0 true entries
        let last = Array.exactlyOne (timesOf [ EntryKind.End ])

        allClose (timesOf [ EntryKind.Failure ] |> Array.map ageAt) (ages history)
        .&. allClose (timesOf [ EntryKind.Pm ] |> Array.map ageAt) history.PmIntervals
        .&. closeTo (ageAt last) (VirtualAge.ageNow 1.0 history.Record).Value
        .&. closeTo last (Observations.exposure (observationsOf entries)))

[<Property>]
let ``a clock with downtime and idle time gives the ages of the hour meter`` () =
    forAll anyLog (fun entries ->
        let onClock =
            entries
            |> Array.mapi (fun index each -> { each with Time = 4.0 * each.Time + 3.0 * float index; Downtime = 3.0 })

        allClose (ages (History.ofEntries 1.0 true entries)) (ages (History.ofEntries 0.25 false onClock)))

[<Fact>]
let ``failures of unknown age or of age 0 are counted, and one at a PM belongs to the cycle before`` () =
    let history =
        History.ofEntries
            1.0
            false
            [| entry EntryKind.Failure 5.0
               { entry EntryKind.Pm 10.0 with Downtime = 2.0 }
               entry EntryKind.Failure 11.0
               entry EntryKind.Pm 30.0
               entry EntryKind.Failure 30.0 |]

    Assert.Equal((1, 1), (history.OfUnknownAge, history.AtAgeZero))
    Assert.Equal<float>([| 18.0 |], ages history)
