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

    // The first block to look at for each of some equal slices of the near future, where most questions fall.
    let nearBlocks = max 0 (min 127 (blocks.Length - 2))
    let sliceCount = 16 * (nearBlocks + 1)
    let slicesPerTime = float sliceCount / max 1e-9 blocks[nearBlocks].From

    let firstInSlice =
        let firsts = Array.zeroCreate<byte> sliceCount

        for slice in 1 .. sliceCount - 1 do
            firsts[slice] <- firsts[slice - 1]

            while blocks[int firsts[slice]].Until * slicesPerTime < float slice do
                firsts[slice] <- firsts[slice] + 1uy

        firsts

    // A segment tree of the blocks' longest stretches, made when an unbroken job first needs it.
    let leaves = int (Numerics.BitOperations.RoundUpToPowerOf2(uint32 blocks.Length))

    let longest =
        lazy
            (let tree = Array.zeroCreate<float> (2 * leaves)

             for index, block in Array.indexed blocks do
                 tree[leaves + index] <- if block.IsWeekly then longestShift else block.Until - block.From

             for node in leaves - 1 .. -1 .. 1 do
                 tree[node] <- max tree[2 * node] tree[2 * node + 1]

             tree)

    /// The first block after `index` that has a stretch of `length`. The last block has no end, and so is one.
    let nextWithRoom (index: int) (length: float) : int =
        let tree = longest.Value
        let mutable node = leaves + index + 1

        while tree[node] < length do
            node <- node + 1
            node <- node >>> Numerics.BitOperations.TrailingZeroCount node

        while node < leaves do
            node <- if tree[2 * node] >= length then 2 * node else 2 * node + 1

        node - leaves

    /// Work that overruns a stretch by no more than this ends in it.
    static member Slack: float = 1e-9

    static member Week: float = 168.0

    /// Every calendar is open from here on. Work that finds no room before then is an overrun, which a search can
    /// measure and remove; the facade refuses a plan that has one.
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

    member private _.FarBlockAt(time: float) : int =
        BinarySearch.first 0 (blocks.Length - 1) (fun index -> blocks[index].Until > time)

    /// The first block that ends after `time`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private this.BlockAt(time: float) : int =
        let slice = time * slicesPerTime

        if slice < float sliceCount then
            let mutable index =
                int firstInSlice[max 0 (Double.ConvertToIntegerNative<int> slice)]

            while blocks[index].Until <= time do
                index <- index + 1

            index
        else
            this.FarBlockAt time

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

        // Most steps end within a few stretches of their start.
        let near = min last (first + 3)
        let mutable index = first

        while index < near && blocks[index + 1].Before < reached do
            index <- index + 1

        if index = near then
            index <- BinarySearch.first near last (fun later -> blocks[later + 1].Before >= reached)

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
            let index, needed = this.BlockAt start, unbroken - Calendar.Slack

            let next =
                if blocks[index].IsWeekly && longestShift >= needed then
                    stretch.Until
                else
                    blocks[nextWithRoom index needed].From

            stretch <- this.StretchAt next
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
            let index = this.BlockAt time
            let block = &blocks[index]
            let start = Double.MaxNative(time, block.From)
            let room = block.Until - start

            if block.IsWeekly || room <= Calendar.Slack || room < unbroken - Calendar.Slack then
                this.PlaceWithPauses(time, length, unbroken)
            elif length <= room + Calendar.Slack then
                { From = start; Until = start + length }
            else
                { From = start
                  Until = this.ClockFrom(index + 1, block.Before + (start - block.From) + length) }

    /// The stretches between two times, cut to them.
    member this.Stretches(from: float, until: float) : Interval seq =
        from
        |> Seq.unfold (fun time ->
            match if time < until then ValueSome(this.StretchAt time) else ValueNone with
            | ValueSome stretch when stretch.From < until ->
                Some({ From = max time stretch.From; Until = min until stretch.Until }, stretch.Until)
            | _ -> None)
