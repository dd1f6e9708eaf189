namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A calendar seen from open time, in which a machine never pauses. Up to `horizon` a question takes one look-up.
[<Sealed>]
type internal OpenTimeTable(calendar: Calendar, horizon: float) =
    let stretches =
        calendar.Stretches(0.0, infinity)
        |> Seq.truncate 50_000
        |> Seq.takeWhile (fun each -> each.Until < horizon)
        |> Seq.toArray

    // Where each stretch ends in open time, and the closed time before it.
    let ends = stretches |> Array.map (fun each -> calendar.OpenTime each.Until)

    let closed =
        Array.map2 (fun (each: Interval) finish -> each.Until - finish) stretches ends

    let covered = if ends.Length > 0 then Array.last ends else -1.0
    let slicesPerTime = 8.0 * float ends.Length / covered

    let firstInSlice =
        Array.init (8 * ends.Length + 1) (fun slice ->
            BinarySearch.first 0 (ends.Length - 1) (fun index -> ends[index] * slicesPerTime >= float slice))

    member _.Calendar: Calendar = calendar

    /// The clock time that passes for each unit of open time, on average.
    member val Dilation: float = if covered > 0.0 then horizon / calendar.OpenTime horizon else 1.0

    member _.OpenTime(time: float) : float =
        if calendar.IsAlwaysOpen || time = infinity then
            time
        else
            calendar.OpenTime time

    /// The first stretch that ends at or after `time`, which must be below `covered`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.StretchAt(time: float) : int =
        let mutable index =
            firstInSlice[Double.ConvertToIntegerNative<int>(time * slicesPerTime)]

        while ends[index] < time do
            index <- index + 1

        index

    /// `Calendar.ClockAt`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.ClockAt(time: float) : float =
        if time > 1e-9 && time < covered then
            time + closed[this.StretchAt(time - 1e-9)]
        else
            calendar.ClockAt time

    /// The first open time from `time` on at which `work` fits before the next pause.
    member this.Fit(time: float, work: float) : float =
        let mutable start = time
        let mutable index = if time < covered then this.StretchAt time else ends.Length

        while index < ends.Length && ends[index] - start < work - 1e-9 do
            start <- ends[index]
            index <- index + 1

        if index < ends.Length then
            start
        else
            calendar.OpenTime(calendar.Place(calendar.ClockAt start, work, work).From)
