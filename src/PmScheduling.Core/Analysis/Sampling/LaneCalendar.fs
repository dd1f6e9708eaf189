namespace PmScheduling.Core.Risk

open System
open System.Numerics
open PmScheduling.Core

/// One time for each of many draws, side by side in vector lanes.
type internal Lanes = Vector<float32>[]

/// A calendar for lanes. It converts between the clock and open time, where a step never pauses. A conversion costs
/// a few operations for each stretch that the lanes are spread over. Past `horizon` it is always open.
[<Sealed>]
type internal LaneCalendar(calendar: Calendar, horizon: float) =
    static let mostStretches = 50_000

    let stretches =
        let listed =
            calendar.Stretches(0.0, horizon) |> Seq.truncate mostStretches |> Seq.toArray

        let last =
            if listed.Length = mostStretches then (Array.last listed).Until else horizon

        Array.append listed [| { From = last; Until = float Single.MaxValue } |]

    let last = stretches.Length - 1
    let starts = stretches |> Array.map (fun each -> float32 each.From)
    let lengths = stretches |> Array.map (fun each -> float32 (each.Until - each.From))

    /// The open time before each stretch.
    let before =
        stretches |> Array.map (fun each -> float32 (calendar.OpenTime each.From))

    /// The open time beyond which a step reaches each stretch, with room for single precision's rounding.
    let reached = before |> Array.map (fun time -> time * 1.000002f + 1e-5f)

    let rangeOf (lanes: Lanes) : struct (float32 * float32) =
        let mutable low = lanes[0]
        let mutable high = lanes[0]

        for each in lanes do
            low <- Vector.MinNative(low, each)
            high <- Vector.MaxNative(high, each)

        let mutable least = low[0]
        let mutable most = high[0]

        for lane in 1 .. Vector<float32>.Count - 1 do
            least <- Single.MinNative(least, low[lane])
            most <- Single.MaxNative(most, high[lane])

        struct (least, most)

    /// The stretch in which a step ends that ends at this open time.
    let stretchOf (openTime: float32) : int =
        BinarySearch.first 0 last (fun index -> reached[index + 1] >= openTime)

    member _.IsAlwaysOpen: bool = calendar.IsAlwaysOpen

    member _.OpenTime(time: float) : float32 = float32 (calendar.OpenTime time)

    /// Turns clock times into open times.
    member _.ToOpen(lanes: Lanes) : unit =
        if not calendar.IsAlwaysOpen then
            let struct (least, most) = rangeOf lanes
            let first = BinarySearch.first 0 last (fun index -> starts[index + 1] > least)
            let mutable until = first + 1

            while until <= last && starts[until] < most do
                until <- until + 1

            for rank in 0 .. lanes.Length - 1 do
                let time = lanes[rank]
                let mutable sum = Vector<float32>(before[first])

                for index in first .. until - 1 do
                    let into =
                        Vector.MaxNative(time - Vector<float32>(starts[index]), Vector<float32>.Zero)

                    sum <- sum + Vector.MinNative(into, Vector<float32>(lengths[index]))

                lanes[rank] <- sum

    /// Turns the open times at which steps end into clock times.
    member _.ToClock(lanes: Lanes) : unit =
        if not calendar.IsAlwaysOpen then
            let struct (least, most) = rangeOf lanes
            let first = stretchOf least
            let mutable until = first + 1

            while until <= last && reached[until] < most do
                until <- until + 1

            for rank in 0 .. lanes.Length - 1 do
                let time = lanes[rank]
                let mutable closed = Vector<float32>(starts[first] - before[first])

                for index in first + 1 .. until - 1 do
                    let isPast = Vector.GreaterThan<float32>(time, Vector<float32>(reached[index]))

                    closed <-
                        Vector.ConditionalSelect<float32>(
                            isPast,
                            Vector<float32>(starts[index] - before[index]),
                            closed
                        )

                lanes[rank] <- time + closed

    /// Moves each start, in open time, on to where `work` fits before the next pause.
    member _.FitUnbroken(lanes: Lanes, work: float32) : unit =
        if not calendar.IsAlwaysOpen then
            let struct (least, most) = rangeOf lanes
            let mutable latest = most
            let mutable next = stretchOf least + 1

            while next <= last && reached[next] < latest + work do
                let pause, limit =
                    Vector<float32>(before[next]), Vector<float32>(reached[next] - work)

                for rank in 0 .. lanes.Length - 1 do
                    let time = lanes[rank]

                    lanes[rank] <-
                        Vector.ConditionalSelect<float32>(
                            Vector.GreaterThan<float32>(time, limit),
                            Vector.MaxNative(time, pause),
                            time
                        )

                latest <- Single.MaxNative(latest, before[next])
                next <- next + 1
