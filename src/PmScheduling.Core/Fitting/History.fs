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
        Sample: Sample
        /// The age at the last entry, if a start or a PM came before it.
        AgeNow: float voption
        /// The ages at which the machine got a PM.
        Cycles: float[]
        /// Failures left out because no start or PM came before them.
        OfUnknownAge: int
        /// Failures left out because the machine had not worked since its start or PM.
        AtAgeZero: int
    }

[<RequireQualifiedAccess>]
module internal History =
    /// Turns entries in any order into ages. The machine works for `utilization` of the time that it is up.
    /// Without a `Watch` entry, failures are on record throughout.
    let ofEntries (utilization: float) (entries: Entry[]) : History =
        let failures = ResizeArray()
        let watches = ResizeArray()
        let cycles = ResizeArray()

        let mutable watching =
            entries |> Array.forall (fun entry -> entry.Kind <> EntryKind.Watch)

        let mutable known = false
        let mutable age = 0.0
        let mutable watchedFrom = 0.0
        let mutable upAt = -infinity
        let mutable ofUnknownAge = 0
        let mutable atAgeZero = 0

        for entry in entries |> Array.sortBy (fun each -> each.Time, int each.Kind) do
            if known then
                age <- age + utilization * max 0.0 (entry.Time - upAt)

            upAt <- max upAt (entry.Time + entry.Downtime)

            match entry.Kind with
            | EntryKind.Watch ->
                watching <- true
                watchedFrom <- age
            | EntryKind.Failure when not watching -> ()
            | EntryKind.Failure when not known -> ofUnknownAge <- ofUnknownAge + 1
            | EntryKind.Failure when age > 0.0 -> failures.Add { Age = age; Count = 1.0 }
            | EntryKind.Failure -> atAgeZero <- atAgeZero + 1
            | EntryKind.Start
            | EntryKind.Pm ->
                if watching && age > 0.0 then
                    watches.Add { From = watchedFrom; Until = age; Units = 1.0 }

                    if entry.Kind = EntryKind.Pm then
                        cycles.Add age

                known <- true
                age <- 0.0
                watchedFrom <- 0.0
            | _ -> ()

        if watching && age > 0.0 then
            watches.Add { From = watchedFrom; Until = age; Units = 1.0 }

        { Sample = { Failures = failures.ToArray(); Watches = watches.ToArray() }
          AgeNow = if known then ValueSome age else ValueNone
          Cycles = cycles.ToArray()
          OfUnknownAge = ofUnknownAge
          AtAgeZero = atAgeZero }
