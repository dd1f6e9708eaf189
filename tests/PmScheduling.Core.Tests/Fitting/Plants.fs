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

    Sample.ofLives
        (failed |> Array.map (fun age -> { Age = age; Count = 1.0 }))
        (survived |> Array.map (fun _ -> { Age = limit; Count = 1.0 }))

let entry (kind: EntryKind) (time: float) =
    { Time = time; Kind = kind; Downtime = 0.0 }

/// An hour-meter log in order of time. Its cycles last from 0.5 to 1.5 times the scale.
let meterLog (rng: Rng) (shape: float) (scale: float) (cycles: int) =
    let entries = ResizeArray [ entry EntryKind.Start 0.0 ]

    for cycle in 1..cycles do
        let began = entries[entries.Count - 1].Time
        let length = scale * (0.5 + rng.NextFloat())
        let mutable age = nextFailure rng shape scale 0.0

        while age < length do
            entries.Add(entry EntryKind.Failure (began + age))
            age <- nextFailure rng shape scale age

        entries.Add(entry (if cycle = cycles then EntryKind.End else EntryKind.Pm) (began + length))

    entries.ToArray()

let sampleOf (entries: Entry[]) = (History.ofEntries 1.0 entries).Sample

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

/// Complete lives, censored lives, logs, and logs whose failures are on record only from the middle of a cycle.
let anySample =
    let watchedLate (entries: Entry[]) =
        Array.append entries [| entry EntryKind.Watch ((entries[2].Time + entries[3].Time) / 2.0) |]

    Gen.oneof
        [ anyLives |> Gen.map Sample.complete
          anyLives |> Gen.map (fun ages -> censoredAt (Array.average ages) ages)
          anyLog |> Gen.map sampleOf
          anyLog |> Gen.map (watchedLate >> sampleOf) ]
