/// The tidiest plan of a very small problem: its machines' ends, from the latest down, come first in dictionary order.
/// Adding the same end to two such lists keeps their order, so dynamic programming over sets of jobs finds it.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.ExactTidying

open System
open PmScheduling.Core

let suits (problem: Problem) : bool =
    problem.Jobs.Length <= 12
    && problem.Machines.Length * pown 3 problem.Jobs.Length <= 3_000_000

/// Writes the descending `ends` with `added` in its place into `merged`, dropping the last, which is 0.
let inline private insert (ends: ReadOnlySpan<float>) (added: float) (merged: float[]) : unit =
    let mutable carried = added

    for place in 0 .. merged.Length - 1 do
        merged[place] <- Math.Max(carried, ends[place])
        carried <- Math.Min(carried, ends[place])

let inline private precedes (first: float[]) (second: ReadOnlySpan<float>) (noise: float) : bool =
    let mutable place = 0

    while place < first.Length && abs (first[place] - second[place]) <= noise do
        place <- place + 1

    place < first.Length && first[place] < second[place]

/// Adds a machine. `before` holds `width` ends for each set; `shares` gets the new machine's part of each set.
let private extend (before: float[]) (own: float[]) (noise: float) (shares: int[]) : float[] =
    let width = before.Length / own.Length
    let after = Array.create before.Length infinity
    let merged = Array.zeroCreate<float> width

    for set in 0 .. own.Length - 1 do
        let mutable part = 0

        for _ in 1 .. 1 <<< Numerics.BitOperations.PopCount(uint32 set) do
            let rest = (set ^^^ part) * width

            if own[part] < infinity && before[rest] < infinity then
                insert (ReadOnlySpan(before, rest, width)) own[part] merged

                if precedes merged (ReadOnlySpan(after, set * width, width)) noise then
                    merged.CopyTo(after, set * width)
                    shares[set] <- part

            part <- (part - set) &&& set

    after

/// The tidiest plan that ends by `makespan`, the value of a known plan; none if called off.
let solve (control: Control) (problem: Problem) (makespan: float) : Sequences option =
    let budget = Budget(control, infinity)

    let catalogue =
        SetCatalogue(problem, makespan * (1.0 + 1e-12) + Double.Epsilon, budget)

    let size = catalogue.Loads.Length
    let width = max 1 (min problem.Jobs.Length problem.Machines.Length)
    let shares = catalogue.Ends |> Array.map (fun _ -> Array.zeroCreate<int> size)
    let own = Array.zeroCreate<float> size

    let mutable ends =
        Array.init (size * width) (fun entry -> if entry < width then 0.0 else infinity)

    for machine in 0 .. shares.Length - 1 do
        if not budget.IsOver then
            SetEnds.scatter catalogue.Ends[machine] own
            ends <- extend ends own (1e-13 * makespan) shares[machine]
            budget.Poll()

    if budget.IsOver || ends[(size - 1) * width] = infinity then
        None
    else
        Array.mapFoldBack (fun (share: int[]) left -> share[left], left ^^^ share[left]) shares (size - 1)
        |> fst
        |> catalogue.Plan
        |> Some
