module PmScheduling.Core.Tests.CalendarProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core

let private span (low, high) longest =
    Gen.map2
        (fun from length -> { From = float from; Until = float (from + length) })
        (Gen.choose (low, high))
        (Gen.choose (1, longest))

let private some most generator =
    Gen.choose (0, most)
    |> Gen.bind (fun count -> Gen.arrayOfLength count generator)

/// A calendar of whole hours over some years, with a test of whether each hour is open.
let private calendars =
    gen {
        let! first = span (-168, 168) 24
        let! others = some 9 (span (-168, 168) 24)
        let! isWeekly = Gen.elements [ true; true; true; false ]
        let! opened = some 3 (Gen.oneof [ span (-50, 20_000) 60; span (0, 20_000) 2000 ])
        let! closed = some 4 (Gen.oneof [ span (-50, 20_000) 60; span (0, 20_000) 2000 ])
        let shifts = Array.append [| first |] others

        let within (hour: float) (windows: Interval[]) =
            windows
            |> Array.exists (fun window -> window.From <= hour && hour < window.Until)

        let isOpen (hour: int) =
            let inShift =
                [ -2 .. 1 ]
                |> List.exists (fun weeks -> within (float (hour % 168 + 168 * weeks)) shifts)

            (inShift || not isWeekly || within (float hour) opened)
            && not (within (float hour) closed)

        return Calendars.create (if isWeekly then ValueSome shifts else ValueNone) opened closed, isOpen
    }

[<Property(MaxTest = 300)>]
let ``a step is placed where counting open hours one by one puts it`` () =
    let steps =
        Gen.zip3 (Gen.choose (0, 24_000)) (Gen.oneof [ Gen.choose (1, 30); Gen.choose (1, 600) ]) (Gen.choose (0, 12))

    forAll (Gen.zip calendars steps) (fun ((calendar, isOpen), (time, length, unbroken)) ->
        let needed = min length unbroken
        let place = calendar.Place(float time, float length, float needed)

        match
            seq { time..30_000 }
            |> Seq.tryFind (fun hour -> Seq.forall isOpen (seq { hour .. hour + max 1 needed - 1 }))
        with
        | None -> atMost place.From 30_000.0
        | Some start ->
            let last =
                Seq.initInfinite ((+) start) |> Seq.filter isOpen |> Seq.item (length - 1)

            closeTo (float start) place.From .&. closeTo (float (last + 1)) place.Until)

[<Property(MaxTest = 40)>]
let ``open time counts the open hours, and the clock is its inverse`` () =
    forAll (Gen.zip calendars (Gen.choose (0, 24_000))) (fun ((calendar, isOpen), time) ->
        let hours = [ 0 .. time - 1 ] |> List.filter isOpen

        closeTo (float hours.Length) (calendar.OpenTime(float time))
        .&. closeTo
                (float hours.Length)
                (calendar.Stretches(0.0, float time)
                 |> Seq.sumBy (fun each -> each.Until - each.From))
        .&. closeTo
                (List.tryLast hours |> Option.fold (fun _ hour -> float (hour + 1)) 0.0)
                (calendar.ClockAt(float hours.Length)))
