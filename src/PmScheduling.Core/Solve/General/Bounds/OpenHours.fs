/// Calendars that err on the side of too much open time. Each is exact for `count` stretches.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.OpenHours

open PmScheduling.Core

/// Enough stretches for most plans of the problem.
let stretchCount (problem: Problem) : int =
    min (20 + 3 * problem.Jobs.Length) (20 + 100_000 / problem.Machines.Length)

let private firstStretches (count: int) (from: float) (calendar: Calendar) : Interval[] =
    calendar.Stretches(from, 2.0 * max from Calendar.End)
    |> Seq.truncate count
    |> Seq.toArray

/// Open whenever any machine is.
let ofShop (count: int) (machines: Machine[]) : Calendar =
    match machines |> Array.map _.Calendar |> Array.distinct with
    | [| only |] -> only
    | calendars when calendars |> Array.exists _.IsAlwaysOpen -> Calendars.alwaysOpen
    | calendars ->
        let stretches = Array.map (firstStretches count 0.0) calendars

        let known =
            stretches |> Array.map (fun each -> (Array.last each).Until) |> Array.min

        Calendars.create
            (ValueSome [||])
            (Array.append (Array.concat stretches) [| { From = known; Until = infinity } |])
            [||]

/// For a time, the most PM time that a crew can have worked since `from` in the machine's pauses, which costs no
/// production. A pause holds `eachPause` of it at most, and counts once it is over.
let pmTimeInPauses (count: int) (eachPause: float) (machine: Machine) (from: float) : float -> float =
    let crewTime (pause: Interval) =
        min eachPause (machine.PmCalendar.OpenTime pause.Until - machine.PmCalendar.OpenTime pause.From)

    let pauses, known =
        firstStretches count from machine.Calendar
        |> Array.mapFold (fun closes stretch -> { From = closes; Until = stretch.From }, stretch.Until) from

    let sums = pauses |> Array.scan (fun sum pause -> sum + crewTime pause) 0.0
    let closedTime (time: float) = time - machine.Calendar.OpenTime time

    fun time ->
        sums[BinarySearch.first 0 pauses.Length (fun pause -> pauses[pause].Until > time)]
        + (if time > known then closedTime time - closedTime known else 0.0)
