/// Simulated lives and logs of machines whose law is known.
module internal PmScheduling.Core.Tests.Plants

open FsCheck.FSharp
open PmScheduling.Core
open PmScheduling.Core.Fitting
open PmScheduling.Core.Tests.Generators

/// The age at the next failure of a machine that has reached `age`.
let nextFailure (rng: Rng) (shape: float) (scale: float) (age: float) =
    scale * ((age / scale) ** shape - log (1.0 - rng.NextFloat())) ** (1.0 / shape)

let lives (rng: Rng) (shape: float) (scale: float) (count: int) =
    Array.init count (fun _ -> nextFailure rng shape scale 0.0)

let censoredAt (limit: float) (ages: float[]) =
    let failed, survived = ages |> Array.partition (fun age -> age <= limit)

    Observations.ofLives
        (failed |> Array.map (fun age -> { Age = age; Count = 1.0 }))
        (survived |> Array.map (fun _ -> { Age = limit; Count = 1.0 }))

let entry (kind: EntryKind) (time: float) =
    { Time = time; Kind = kind; Downtime = 0.0 }

/// An hour-meter log in order of time. Its cycles last from 0.5 to 1.5 times the scale.
let imperfectLog (effect: float) (rng: Rng) (shape: float) (scale: float) (cycles: int) =
    let entries = ResizeArray [ entry EntryKind.Start 0.0 ]
    let mutable left = 0.0

    for cycle in 1..cycles do
        let began = entries[entries.Count - 1].Time
        let length = scale * (0.5 + rng.NextFloat())
        let mutable age = nextFailure rng shape scale left

        while age < left + length do
            entries.Add(entry EntryKind.Failure (began + age - left))
            age <- nextFailure rng shape scale age

        entries.Add(entry (if cycle = cycles then EntryKind.End else EntryKind.Pm) (began + length))
        left <- (1.0 - effect) * (left + length)

    entries.ToArray()

let meterLog = imperfectLog 1.0

let recordOf (entries: Entry[]) =
    (History.ofEntries 1.0 true entries).Record

let observationsOf (entries: Entry[]) =
    VirtualAge.observations 1.0 (recordOf entries)

/// Lives seen only at inspections `step` apart, of which there are six.
let inspected (step: float) (ages: float[]) =
    let lastSeen = ages |> Array.map (fun age -> step * min 6.0 (floor (age / step)))

    { Failures = [||]
      Days = [||]
      Brackets =
        [| for age in lastSeen do
               if age < 6.0 * step then
                   { After = age; By = age + step; Lives = 1.0 } |]
      Watches = lastSeen |> Array.map (fun age -> { From = 0.0; Until = age; Units = 1.0 }) }

/// A log in clock hours with a PM every `days` days at `hour`. Failures take no time.
let clockLog
    (rng: Rng)
    (shape: float)
    (scale: float)
    (days: int)
    (hour: unit -> float)
    (downtime: float)
    (cycles: int)
    =
    let pms =
        Array.init (cycles + 1) (fun cycle -> 24.0 * float (cycle * days) + hour ())

    let entries = ResizeArray [ entry EntryKind.End (24.0 * float (cycles * days)) ]

    for began, ended in Array.pairwise pms do
        entries.Add { entry EntryKind.Pm began with Downtime = downtime }
        let mutable age = nextFailure rng shape scale 0.0

        while began + downtime + age < min ended entries[0].Time do
            entries.Add(entry EntryKind.Failure (began + downtime + age))
            age <- nextFailure rng shape scale age

    entries.ToArray()

/// The log as one without times of day is entered: failures and PMs at noon.
let withoutTimes (entries: Entry[]) =
    entries
    |> Array.map (fun each ->
        if each.Kind = EntryKind.End then
            each
        else
            { each with Time = 24.0 * floor (each.Time / 24.0) + 12.0 })

let daysOf (entries: Entry[]) =
    VirtualAge.observations 1.0 (History.ofDays 1.0 (withoutTimes entries)).Record

let private plant (make: Rng -> float -> float -> int -> 'T) =
    gen {
        let! seed = Gen.choose (0, 1_000_000)
        let! shape = between 0.6 4.0
        let! scale = between 0.01 5000.0
        let! size = Gen.choose (20, 60)
        return make (Rng(seed, 0)) shape scale size
    }

let anyLog = plant meterLog

let anyLives = plant lives

let anyClockLog =
    plant (fun rng shape _ size -> clockLog rng shape 120.0 7 (fun () -> 24.0 * rng.NextFloat()) 3.0 size)

/// Complete, censored and inspected lives; logs, also without times of day or with failures on record only from the
/// middle of a cycle.
let anyObservations =
    let watchedLate (entries: Entry[]) =
        Array.append entries [| entry EntryKind.Watch ((entries[2].Time + entries[3].Time) / 2.0) |]

    Gen.oneof
        [ anyLives |> Gen.map Observations.complete
          anyLives |> Gen.map (fun ages -> censoredAt (Array.average ages) ages)
          anyLives |> Gen.map (fun ages -> inspected (Array.average ages / 4.0) ages)
          anyLives
          |> Gen.map (fun ages ->
              Observations.merge [| Observations.complete ages[..9]; inspected (Array.average ages) ages[10..] |])
          anyLog |> Gen.map observationsOf
          anyClockLog |> Gen.map daysOf
          anyLog |> Gen.map (watchedLate >> observationsOf) ]
