namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

[<Struct>]
type internal Interval = { From: float; Until: float }

/// One stretch of open time, or a number of whole weeks that all have the weekly stretches.
[<Struct>]
type internal CalendarBlock =
    {
        From: float
        Until: float
        /// The open time before the block.
        Before: float
        IsWeekly: bool
    }

/// Open time from time 0 on, as stretches that closed time keeps apart. Weeks that no exception touches are not laid
/// out, so a question costs the same in the tenth year as in the first. Two calendars are equal only if they are one.
[<Sealed>]
type internal Calendar(blocks: CalendarBlock[], week: Interval[]) =
    let weekBefore =
        week |> Array.scan (fun sum shift -> sum + (shift.Until - shift.From)) 0.0

    let weekOpen = weekBefore[week.Length]

    let longestShift =
        week |> Array.fold (fun most shift -> max most (shift.Until - shift.From)) 0.0

    // The first block to look at for each of 256 equal slices of the near future, where most questions fall.
    let slicesPerTime =
        256.0 / max 1e-9 blocks[max 0 (min 127 (blocks.Length - 2))].From

    let firstInSlice =
        Array.init 256 (fun slice ->
            BinarySearch.first 0 (blocks.Length - 1) (fun index -> blocks[index].Until * slicesPerTime >= float slice))

    /// Work that overruns a stretch by no more than this ends in it.
    static member Slack: float = 1e-9

    static member Week: float = 168.0

    /// Every calendar is open from here on. Work that finds no room before then ends absurdly late, which a search
    /// can still price and leave; the facade refuses such a plan.
    static member End: float = 1e12

    member val IsAlwaysOpen: bool = blocks[0].From = 0.0 && blocks[0].Until = infinity

    /// The longest stretch that comes again and again. An unbroken job that is longer fits only in exceptions.
    member _.LongestRecurring: float =
        let last = blocks.Length - 1

        if blocks[last].From < Calendar.End then
            infinity
        elif
            last > 0
            && blocks[last - 1].IsWeekly
            && blocks[last - 1].Until > 0.5 * Calendar.End
        then
            longestShift
        else
            0.0

    /// The first block that ends after `time`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.BlockAt(time: float) : int =
        let slice = time * slicesPerTime

        if slice < 256.0 then
            let mutable index = firstInSlice[max 0 (int slice)]

            while blocks[index].Until <= time do
                index <- index + 1

            index
        else
            BinarySearch.first firstInSlice[255] (blocks.Length - 1) (fun index -> blocks[index].Until > time)

    /// The whole weeks of a weekly block before `time`, and the first shift that ends after it in the next.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.ShiftAt(origin: float, time: float) : struct (float * int) =
        let weeks = Math.Floor(Double.MaxNative(0.0, time - origin) * (1.0 / Calendar.Week))
        let monday = origin + weeks * Calendar.Week

        let shift =
            BinarySearch.first 0 week.Length (fun index -> monday + week[index].Until > time)

        if shift = week.Length then struct (weeks + 1.0, 0) else struct (weeks, shift)

    /// The first stretch that ends after `time`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.StretchAt(time: float) : Interval =
        let block = &blocks[this.BlockAt time]

        if block.IsWeekly then
            let struct (weeks, shift) = this.ShiftAt(block.From, time)
            let monday = block.From + weeks * Calendar.Week
            { From = monday + week[shift].From; Until = monday + week[shift].Until }
        else
            { From = block.From; Until = block.Until }

    /// The open time between 0 and `time`.
    member this.OpenTime(time: float) : float =
        let block = &blocks[this.BlockAt time]

        if block.IsWeekly then
            let struct (weeks, shift) = this.ShiftAt(block.From, time)
            let into = time - (block.From + weeks * Calendar.Week + week[shift].From)

            block.Before
            + weeks * weekOpen
            + weekBefore[shift]
            + Double.MaxNative(0.0, into)
        else
            block.Before + Double.MaxNative(0.0, time - block.From)

    member private _.ClockFrom(first: int, openTime: float) : float =
        let reached = openTime - Calendar.Slack
        let last = blocks.Length - 1

        let index =
            if first < last && blocks[first + 1].Before >= reached then
                first
            else
                BinarySearch.first first last (fun index -> blocks[index + 1].Before >= reached)

        let block = &blocks[index]

        if block.IsWeekly then
            let weeks =
                Double.MaxNative(0.0, Math.Ceiling((reached - block.Before) / weekOpen) - 1.0)

            let left = openTime - block.Before - weeks * weekOpen

            let shift =
                BinarySearch.first 0 (week.Length - 1) (fun shift -> weekBefore[shift + 1] >= left - Calendar.Slack)

            block.From
            + weeks * Calendar.Week
            + week[shift].From
            + (left - weekBefore[shift])
        else
            block.From + (openTime - block.Before)

    /// The earliest time by which there has been `openTime`: the inverse of `OpenTime`, for ends.
    member this.ClockAt(openTime: float) : float =
        if openTime <= 0.0 then 0.0 else this.ClockFrom(0, openTime)

    member private this.PlaceWithPauses(time: float, length: float, unbroken: float) : Interval =
        let mutable stretch = this.StretchAt time
        let mutable start = Double.MaxNative(time, stretch.From)

        while stretch.Until - start <= Calendar.Slack
              || stretch.Until - start < unbroken - Calendar.Slack do
            let block = &blocks[this.BlockAt start]
            let isHopeless = block.IsWeekly && longestShift < unbroken - Calendar.Slack
            stretch <- this.StretchAt(if isHopeless then block.Until else stretch.Until)
            start <- stretch.From

        if length <= stretch.Until - start + Calendar.Slack then
            { From = start; Until = start + length }
        else
            { From = start
              Until = this.ClockFrom(this.BlockAt stretch.Until, this.OpenTime start + length) }

    /// The earliest place from `time` on for `length` of open time, the first `unbroken` of it without a pause.
    /// A step of no length waits for nothing.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Place(time: float, length: float, unbroken: float) : Interval =
        if this.IsAlwaysOpen || length = 0.0 || time >= Calendar.End || Double.IsNaN time then
            { From = time; Until = time + length }
        else
            let stretch = this.StretchAt time
            let start = Double.MaxNative(time, stretch.From)

            if start + length <= stretch.Until then
                { From = start; Until = start + length }
            else
                this.PlaceWithPauses(time, length, unbroken)

    /// The stretches between two times, cut to them.
    member this.Stretches(from: float, until: float) : Interval seq =
        from
        |> Seq.unfold (fun time ->
            match if time < until then ValueSome(this.StretchAt time) else ValueNone with
            | ValueSome stretch when stretch.From < until ->
                Some({ From = max time stretch.From; Until = min until stretch.Until }, stretch.Until)
            | _ -> None)
