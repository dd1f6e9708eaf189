// Event-history bookkeeping: from a log's entries to the cycles between its PMs.
namespace PmScheduling.Core.Fitting

/// Entries at one time take effect in this order, so a failure belongs to the cycle that a PM at that time closes.
type internal EntryKind =
    /// The machine is new.
    | Start = 0
    /// Failures are on record from here on.
    | Watch = 1
    | Failure = 2
    | Pm = 3
    | End = 4

/// `Downtime` is the part of the time after the entry in which the machine does not age; 0 on an hour meter.
[<Struct>]
type internal Entry = { Time: float; Kind: EntryKind; Downtime: float }

/// What one machine's log says about its wear.
type internal History =
    {
        /// The cycles from the first start or PM on. The last is still open.
        Record: ServiceRecord
        /// The work before each PM, since the one before.
        PmIntervals: float[]
        /// Failures left out because no start or PM came before them.
        OfUnknownAge: int
        /// Failures left out because the machine had not worked since its start or PM.
        AtAgeZero: int
    }

[<RequireQualifiedAccess>]
module internal History =
    let private ofEntriesWithin (halfDay: float) (utilization: float) (isMeter: bool) (entries: Entry[]) : History =
        let failures = ResizeArray()
        let cycles = ResizeArray()
        let pmIntervals = ResizeArray()

        let close (isNew: bool) (pause: float) (length: float) (watchedFrom: float) =
            cycles.Add
                { IsNew = isNew
                  Length = length
                  Pause = pause
                  WatchedFrom = min length watchedFrom
                  FailuresAt = failures.ToArray() }

            failures.Clear()

        let mutable watchedFrom =
            if entries |> Array.exists (fun entry -> entry.Kind = EntryKind.Watch) then
                infinity
            else
                0.0

        let mutable known = false
        let mutable age = 0.0
        let mutable isNew = false
        let mutable began = 0.0
        let mutable pause = 0.0
        let mutable earlierWork = infinity
        let mutable upAt = -infinity
        let mutable ofUnknownAge = 0
        let mutable atAgeZero = 0

        for entry in entries |> Array.sortBy (fun each -> each.Time, int each.Kind) do
            if known then
                age <- age + utilization * max 0.0 (entry.Time - upAt)

            upAt <- max upAt (entry.Time + entry.Downtime)

            match entry.Kind with
            | EntryKind.Watch -> watchedFrom <- age
            | EntryKind.Failure when watchedFrom = infinity -> ()
            | EntryKind.Failure when not known -> ofUnknownAge <- ofUnknownAge + 1
            | EntryKind.Failure when age > 0.0 -> failures.Add age
            // Noon may fall within a PM, and is then so much work short of the cycle.
            | EntryKind.Failure when halfDay > 0.0 -> failures.Add(min 0.0 (utilization * (entry.Time - began) - pause))
            | EntryKind.Failure -> atAgeZero <- atAgeZero + 1
            // A second PM with no work since the first is the same PM, logged twice.
            | EntryKind.Pm when known && age = 0.0 -> ()
            | EntryKind.Start
            | EntryKind.Pm ->
                if age > 0.0 then
                    close isNew pause age watchedFrom

                if watchedFrom < infinity then
                    watchedFrom <- 0.0

                    if age > 0.0 && entry.Kind = EntryKind.Pm then
                        pmIntervals.Add age

                if isMeter && not known then
                    earlierWork <- entry.Time

                known <- true
                isNew <- entry.Kind = EntryKind.Start
                began <- entry.Time
                pause <- utilization * entry.Downtime
                age <- 0.0
            | _ -> ()

        if known then
            close isNew pause age watchedFrom

        { Record = { Cycles = cycles.ToArray(); EarlierWork = earlierWork; HalfDay = halfDay }
          PmIntervals = pmIntervals.ToArray()
          OfUnknownAge = ofUnknownAge
          AtAgeZero = atAgeZero }

    /// Turns entries in any order into cycles. The machine works for `utilization` of the time that it is up.
    /// Without a `Watch` entry, failures are on record throughout.
    /// On an hour meter, the first reading tells how much the machine had worked before.
    let ofEntries (utilization: float) (isMeter: bool) (entries: Entry[]) : History =
        ofEntriesWithin 0.0 utilization isMeter entries

    /// The same for a log in clock hours whose failures have no time of day. Each is known only to lie within its day,
    /// which the record covers to its end. Where PMs have no time either, they are entered at noon.
    let ofDays (utilization: float) (entries: Entry[]) : History =
        let dayOf (entry: Entry) = 24.0 * floor (entry.Time / 24.0)

        let marker (kind: EntryKind) (time: float) =
            { Time = time; Kind = kind; Downtime = 0.0 }

        let isEvent (entry: Entry) =
            entry.Kind = EntryKind.Failure || entry.Kind = EntryKind.Pm

        let marks, others =
            entries |> Array.partition (fun entry -> entry.Kind = EntryKind.Watch)

        let resets =
            others
            |> Array.filter (fun entry -> entry.Kind = EntryKind.Start || entry.Kind = EntryKind.Pm)

        // A failure on the day of the first PM may have come before it, at an unknown age, so that day is not watched.
        let known =
            resets
            |> Array.map (fun entry -> if entry.Kind = EntryKind.Pm then dayOf entry + 24.0 else entry.Time)
            |> Array.fold min infinity

        let watched = marks |> Array.map _.Time |> Array.fold max known
        let events = others |> Array.filter isEvent

        let history =
            [| for entry in others do
                   if entry.Kind = EntryKind.Failure then
                       { entry with Time = dayOf entry + 12.0 }
                   else
                       entry

               if events.Length > 0 then
                   marker EntryKind.End (24.0 + (events |> Array.map dayOf |> Array.max))

               if resets.Length > 0 then
                   marker EntryKind.Watch watched |]
            |> ofEntriesWithin (12.0 * utilization) utilization false

        let isOfUnknownAge (entry: Entry) =
            entry.Kind = EntryKind.Failure
            && dayOf entry + 12.0 < known
            && marks |> Array.forall (fun mark -> mark.Time <= entry.Time)

        { history with
            OfUnknownAge = events |> Array.filter isOfUnknownAge |> Array.length }
