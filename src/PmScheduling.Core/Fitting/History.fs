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
    /// Turns entries in any order into cycles. The machine works for `utilization` of the time that it is up.
    /// Without a `Watch` entry, failures are on record throughout.
    /// On an hour meter, the first reading tells how much the machine had worked before.
    let ofEntries (utilization: float) (isMeter: bool) (entries: Entry[]) : History =
        let failures = ResizeArray()
        let cycles = ResizeArray()
        let pmIntervals = ResizeArray()

        let close (isNew: bool) (length: float) (watchedFrom: float) =
            cycles.Add
                { IsNew = isNew
                  Length = length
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
            | EntryKind.Failure -> atAgeZero <- atAgeZero + 1
            // A second PM with no work since the first is the same PM, logged twice.
            | EntryKind.Pm when known && age = 0.0 -> ()
            | EntryKind.Start
            | EntryKind.Pm ->
                if age > 0.0 then
                    close isNew age watchedFrom

                if watchedFrom < infinity then
                    watchedFrom <- 0.0

                    if age > 0.0 && entry.Kind = EntryKind.Pm then
                        pmIntervals.Add age

                if isMeter && not known then
                    earlierWork <- entry.Time

                known <- true
                isNew <- entry.Kind = EntryKind.Start
                age <- 0.0
            | _ -> ()

        if known then
            close isNew age watchedFrom

        { Record = { Cycles = cycles.ToArray(); EarlierWork = earlierWork }
          PmIntervals = pmIntervals.ToArray()
          OfUnknownAge = ofUnknownAge
          AtAgeZero = atAgeZero }
