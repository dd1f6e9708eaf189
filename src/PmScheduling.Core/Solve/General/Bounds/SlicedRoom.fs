namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// A best case with the places in its machine's room where it may be best to end, in ascending order.
[<NoEquality; NoComparison>]
type internal PricedCase =
    {
        Machine: int
        Size: float
        Spending: float
        Places: float[]
        /// How late the job's delivery is if the job ends at each place.
        Delays: float[]
    }

/// A machine's room up to `horizon`, cut into equal slices that each get a price. A job's place is the sum of the sizes
/// up to and with its own.
[<Sealed>]
type internal SlicedRoom(room: MachineRoom, calendar: Calendar, horizon: float) =
    let width = max 1e-9 (room.Linear horizon / float SlicedRoom.Slices)

    let stretches =
        calendar.Stretches(room.Opens, 2.0 * horizon) |> Seq.truncate 300 |> Seq.toArray

    let closings = stretches |> Array.map (fun stretch -> room.Linear stretch.Until)

    let edges =
        stretches
        |> Array.map (fun stretch -> room.Linear stretch.From)
        |> Array.append closings
        |> Array.distinct

    /// The inverse of `MachineRoom.Linear`, or less.
    let timeAt (place: float) =
        if stretches.Length = 0 then
            0.0
        else
            let at =
                BinarySearch.first 0 (stretches.Length - 1) (fun index -> closings[index] >= place)

            Math.Clamp(stretches[at].Until - (closings[at] - place), stretches[at].From, stretches[at].Until)

    static member Slices: int = 32

    member _.Width: float = width

    /// For a job that ends no sooner than `soonest`, and is late after `due`. Between the places that it gets, its delay
    /// is linear and prices that never rise are concave, so one of them is best.
    member _.Price(case: BestCase, spending: float, soonest: float, due: float) : PricedCase =
        let size = room.Size case
        let last = float SlicedRoom.Slices * width + size

        // A job of no length waits for no calendar, so the room says nothing of its end.
        let isTimeless = case.Work = 0.0 || due > 2.0 * horizon

        let first =
            if isTimeless then
                last
            else
                Math.Clamp(room.Linear(max soonest due), size, last)

        let sliceStarts =
            Array.init SlicedRoom.Slices (fun slice -> float (slice + 1) * width + size)

        let places =
            Array.concat [ [| first |]; sliceStarts; edges ]
            |> Array.filter (fun place -> place >= first && place <= last)

        Array.Sort places

        let endAt (place: float) =
            if isTimeless then soonest else max soonest (timeAt place)

        { Machine = case.Machine
          Size = size
          Spending = spending
          Places = places
          Delays = places |> Array.map (fun place -> max 0.0 (endAt place - due)) }
