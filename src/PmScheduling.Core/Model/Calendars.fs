/// Makes a `Calendar` from weekly shifts and their exceptions.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Calendars

open System

/// The weeks at the start that are always laid out, since a stretch is quicker to find than a shift.
[<Literal>]
let private NearWeeks = 16.0

let private interval (from: float) (until: float) : Interval = { From = from; Until = until }

let private merged (intervals: Interval seq) : Interval[] =
    let result = ResizeArray<Interval>()

    for next in
        intervals
        |> Seq.filter (fun each -> each.Until > each.From)
        |> Seq.sortBy _.From do
        let last = result.Count - 1

        if last >= 0 && next.From <= result[last].Until + Calendar.Slack then
            result[last] <- interval result[last].From (max result[last].Until next.Until)
        else
            result.Add next

    result.ToArray()

/// Both lists are merged.
let private without (gaps: Interval[]) (intervals: Interval[]) : Interval[] =
    [| for whole in intervals do
           let mutable from = whole.From

           let mutable gap =
               BinarySearch.first 0 gaps.Length (fun index -> gaps[index].Until > whole.From)

           while gap < gaps.Length && gaps[gap].From < whole.Until do
               if gaps[gap].From > from then
                   interval from gaps[gap].From

               from <- gaps[gap].Until
               gap <- gap + 1

           if from < whole.Until then
               interval from whole.Until |]

let private covers (intervals: Interval[]) (time: float) : bool =
    let index =
        BinarySearch.first 0 intervals.Length (fun index -> intervals[index].Until > time)

    index < intervals.Length && intervals[index].From <= time

/// The start of a week that begins after a pause, and that week's stretches from there. None if there is no pause.
let private weekOf (shifts: Interval[]) : (float * Interval[]) option =
    let repeated =
        merged
            [ for shift in shifts do
                  let weeks = Math.Floor(shift.From / Calendar.Week)

                  for offset in -3.0 .. 1.0 do
                      let move = (offset - weeks) * Calendar.Week
                      interval (shift.From + move) (shift.Until + move) ]

    repeated
    |> Array.tryFind (fun stretch -> stretch.From >= -Calendar.Week && stretch.From < 0.0)
    |> Option.map (fun { From = origin } ->
        origin,
        repeated
        |> Array.filter (fun stretch -> stretch.From >= origin && stretch.From < origin + Calendar.Week - 1e-6)
        |> Array.map (fun stretch -> interval (stretch.From - origin) (stretch.Until - origin)))

let private ofBlocks (week: Interval[]) (stretches: Interval[]) (weekly: Interval[]) : Calendar =
    let weekOpen = week |> Array.sumBy (fun shift -> shift.Until - shift.From)

    let block (isWeekly: bool) (before: float) (part: Interval) =
        let length = part.Until - part.From

        { From = part.From; Until = part.Until; Before = before; IsWeekly = isWeekly },
        before
        + (if isWeekly then
               Math.Ceiling(length / Calendar.Week - 1e-6) * weekOpen
           else
               length)

    // A weekly block ends with its last shift, so that any time before its end has a shift to come.
    let trimmed (weeks: Interval) =
        interval weeks.From (weeks.Until - Calendar.Week + (Array.last week).Until)

    let blocks, _ =
        [| for stretch in merged (Array.append stretches [| interval Calendar.End infinity |]) -> stretch, false
           for weeks in weekly -> trimmed weeks, true |]
        |> Array.sortBy (fun (part, _) -> part.From)
        |> Array.mapFold (fun before (part, isWeekly) -> block isWeekly before part) 0.0

    Calendar(blocks, week)

let alwaysOpen: Calendar = ofBlocks [||] [| interval 0.0 infinity |] [||]

/// `shifts` repeat every week, before and after the one given; without them the calendar is always open.
/// `opened` adds time, and `closed` takes it away and wins.
let create (shifts: Interval[] voption) (opened: Interval[]) (closed: Interval[]) : Calendar =
    let gaps = merged (Array.append closed [| interval -infinity 0.0 |])
    let extra = merged opened

    match shifts, shifts |> ValueOption.toOption |> Option.bind weekOf with
    | ValueSome [||], _ -> ofBlocks [||] (without gaps extra) [||]
    | _, None when (Array.last gaps).Until = 0.0 -> alwaysOpen
    | _, None -> ofBlocks [||] (without gaps [| interval 0.0 infinity |]) [||]
    | _, Some(origin, week) ->
        let weekAt (time: float) =
            Math.Floor((time - origin) / Calendar.Week)

        let monday (number: float) = origin + number * Calendar.Week
        let lastWeek = weekAt Calendar.End - 1.0

        // In week numbers: those near the start or near the edge of an exception.
        let laidOut =
            merged
                [ interval 0.0 NearWeeks
                  for window in Array.append extra gaps do
                      for edge in [ window.From; window.Until ] do
                          if edge > 0.0 && weekAt edge + 2.0 < lastWeek then
                              interval (max 0.0 (weekAt edge - 1.0)) (weekAt edge + 2.0) ]

        let stretches =
            [ yield! extra
              for weeks in laidOut do
                  for number in weeks.From .. weeks.Until - 1.0 do
                      for shift in week -> interval (monday number + shift.From) (monday number + shift.Until) ]

        let regular =
            without laidOut [| interval 0.0 lastWeek |]
            |> Array.map (fun weeks -> interval (monday weeks.From) (monday weeks.Until))
            |> Array.filter (fun weeks -> not (covers extra weeks.From || covers gaps weeks.From))

        ofBlocks week (without gaps (merged stretches)) regular
