module PmScheduling.Core.Tests.HistoryProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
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

[<Property>]
let ``a failure's day holds the age at which it really came, if the PMs have their times`` () =
    forAll anyClockLog (fun entries ->
        let pms =
            entries
            |> Array.filter (fun each -> each.Kind = EntryKind.Pm)
            |> Array.map _.Time

        let truth =
            [| for each in entries do
                   if each.Kind = EntryKind.Failure && each.Time >= 24.0 then
                       each.Time - 3.0 - (pms |> Array.findBack (fun pm -> pm < each.Time)) |]

        let days = (VirtualAge.observations 1.0 (History.ofDays 1.0 entries).Record).Days

        let holds (age: float) (day: Watch[]) =
            day
            |> Array.exists (fun each -> each.From <= age + 1e-9 && age <= each.Until + 1e-9)
            && day |> Array.sumBy (fun each -> each.Until - each.From) <= 24.0 + 1e-9

        truth.Length = days.Length && Array.forall2 holds truth days)

/// The share of 400 weekly logs whose shape's 95% interval lies above 1, or whose PMs seem to follow failures.
let private shareThatWears (shape: float) (hour: float) (downtime: float) =
    let wears (seed: int) =
        let rng = Rng(seed, 0)

        let hourOfPm () =
            if hour < 0.0 then 24.0 * rng.NextFloat() else hour

        let data = daysOf (clockLog rng shape 84.0 7 hourOfPm downtime 40)

        Diagnosis.pmsFollowFailures 12.0 data
        || (PowerLaw.intervals 0.95 (PowerLaw.fit data).Value data).OfShape.Lower > 1.0

    [ 1..400 ] |> List.averageBy (fun seed -> if wears seed then 1.0 else 0.0)

// An hour of −1 stands for any. The stated rate is 2.5%, and the standard error 0.8 points.
[<Theory>]
[<InlineData(6.0, 0.0)>]
[<InlineData(20.0, 0.0)>]
[<InlineData(-1.0, 4.0)>]
let ``days without times invent wear no more often than stated`` (hour: float) (downtime: float) =
    Assert.InRange(shareThatWears 1.0 hour downtime, 0.005, 0.045)

[<Fact>]
let ``days without times still show real wear, and take no early failures for it`` () =
    Assert.InRange(shareThatWears 2.0 6.0 0.0, 0.99, 1.0)
    Assert.Equal(0.0, shareThatWears 0.6 6.0 0.0)
