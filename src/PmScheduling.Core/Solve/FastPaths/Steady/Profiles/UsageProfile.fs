namespace PmScheduling.Core.Steady

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// How many of a resource's places are taken, as a step function of time.
[<Sealed>]
type internal UsageProfile(capacity: int) =
    // Segment s lasts from times[s] to times[s + 1]. The last one is empty and never ends.
    let mutable times = Array.zeroCreate<float> 16
    let mutable taken = Array.zeroCreate<int> 16
    let mutable count = 0

    member _.Clear() : unit =
        times[0] <- 0.0
        times[1] <- infinity
        taken[0] <- 0
        count <- 1

    /// Most questions are about the latest segments.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.SegmentAt(time: float) : int =
        let times = times
        let mutable segment = count - 1

        if segment > 8 && times[segment - 8] > time then
            segment <- BinarySearch.first 0 (segment - 8) (fun each -> times[each + 1] > time)
        else
            while times[segment] > time do
                segment <- segment - 1

        segment

    /// The earliest start from `time` on at which a place is free for `length`.
    member this.Fit(time: float, length: float) : float =
        let mutable segment = this.SegmentAt time
        let mutable start = time

        while times[segment] < start + length do
            if taken[segment] >= capacity then
                start <- times[segment + 1]

            segment <- segment + 1

        start

    /// Makes `time` the start of a segment, which it gives. `segment` holds that time.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Split(segment: int, time: float) : int =
        if times[segment] = time then
            segment
        else
            for moved = count downto segment do
                times[moved + 1] <- times[moved]
                taken[moved + 1] <- taken[moved]

            times[segment + 1] <- time
            count <- count + 1
            segment + 1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.JoinIfLevel(segment: int) : unit =
        if segment > 0 && taken[segment] = taken[segment - 1] then
            for moved in segment .. count - 1 do
                times[moved] <- times[moved + 1]
                taken[moved] <- taken[moved + 1]

            count <- count - 1

    member this.Take(from: float, until: float) : unit =
        if count + 3 >= times.Length then
            Array.Resize(&times, 2 * times.Length)
            Array.Resize(&taken, 2 * taken.Length)

        let first = this.Split(this.SegmentAt from, from)
        let mutable last = first

        while times[last + 1] <= until do
            last <- last + 1

        last <- this.Split(last, until)

        for segment in first .. last - 1 do
            taken[segment] <- taken[segment] + 1

        this.JoinIfLevel last
        this.JoinIfLevel first
