namespace PmScheduling.Core.Risk

open System
open System.Collections.Generic
open PmScheduling.Core

/// A step whose ends must be worked out in every lane. A row holds the ends of one step, and row 0 holds time 0.
[<Struct; NoEquality; NoComparison>]
type internal LaneStep =
    {
        Row: int
        /// The job's row in the list that is held, or -1.
        OldRow: int
        Asset: int
        Item: int
        Setup: float
        Work: float
        Failures: float
        /// Where in `LaneProgram.Sources` its rows are: from `Waits` those of its asset and its resources, and from
        /// `Inputs` up to `Until` those of the jobs that it follows.
        Waits: int
        Inputs: int
        Until: int
    }

/// Works out which steps of an edited list have other ends than before, and what each of them waits for. A step's
/// signature is a hash of all that its ends depend on, so a step with its old signature keeps its row.
/// Each step takes the places that it takes at the planned times.
[<Sealed>]
type internal LaneProgram(shop: Shop) =
    let jobs = shop.Problem.Jobs
    let steps, sources = ResizeArray<LaneStep>(), ResizeArray<int>()
    let signatures, spare = ResizeArray [ 0UL ], Stack<int>()

    // The list that is held, and the tail of the trial.
    let held, tail =
        ResizeArray<struct (int * int * int * float)>(), ResizeArray<struct (int * int * int * float)>()

    let rowOfJob = Array.create jobs.Length -1

    let lastOnAsset, lastJobs =
        Array.zeroCreate<int> shop.AssetCount, Array.zeroCreate<int> shop.AssetCount

    let lastOnPlace = Array.zeroCreate<int> (Array.last shop.FirstPlace)
    let freeAt = Array.zeroCreate<float> lastOnPlace.Length
    let mutable kept = 0

    static let mix (hash: uint64) (value: uint64) : uint64 =
        let product = (hash ^^^ value) * 0x9E3779B97F4A7C15UL
        product ^^^ (product >>> 29)

    let firstFree (resource: int) : int =
        let mutable first = shop.FirstPlace[resource]

        for place in first + 1 .. shop.FirstPlace[resource + 1] - 1 do
            if freeAt[place] < freeAt[first] then
                first <- place

        first

    let pass (row: int) (asset: int) (item: int) (finish: float) : unit =
        lastOnAsset[asset] <- row

        if Item.isJob item then
            lastJobs[asset] <- row
            rowOfJob[item] <- row

        for demand in Shop.demands shop asset item do
            if demand.Phase = Phase.Throughout then
                let place = firstFree demand.Resource
                lastOnPlace[place] <- row
                freeAt[place] <- finish

    let newRow (signature: uint64) : int =
        if spare.Count = 0 then
            spare.Push signatures.Count
            signatures.Add 0UL

        signatures[spare.Peek()] <- signature
        spare.Pop()

    let forgetTrial () : unit =
        for step in steps do
            spare.Push step.Row

            if Item.isJob step.Item then
                rowOfJob[step.Item] <- step.OldRow

        steps.Clear()
        sources.Clear()
        tail.Clear()

    member _.Steps: ResizeArray<LaneStep> = steps
    member _.Sources: ResizeArray<int> = sources
    member _.RowCount: int = signatures.Count

    /// The row of each asset's last job.
    member _.LastJobs: int[] = lastJobs

    /// Forgets the list that is held.
    member _.Clear() : unit =
        forgetTrial ()

        for struct (row, _, _, _) in held do
            spare.Push row

        held.Clear()
        Array.Fill(rowOfJob, -1)

    member private _.Add(step: inref<ListStep>) : unit =
        let asset, item, waits = step.Asset, step.Item, sources.Count
        sources.Add lastOnAsset[asset]

        for demand in Shop.demands shop asset item do
            if demand.Phase = Phase.Throughout then
                sources.Add lastOnPlace[firstFree demand.Resource]

        let inputs = sources.Count

        if Item.isJob item then
            for before in jobs[item].After do
                sources.Add rowOfJob[before]

        // The asset's last row stands for all its earlier steps, and so for the step's set-up and wear.
        let mutable signature = mix (uint64 asset + 1UL) (uint64 (uint32 item) <<< 32)

        for source in waits .. sources.Count - 1 do
            signature <- mix signature signatures[sources[source]]

        let struct (oldRow, _, _, _) =
            if step.Origin >= 0 && step.Origin < held.Count then
                held[step.Origin]
            else
                struct (0, 0, 0, 0.0)

        let row =
            if oldRow > 0 && signatures[oldRow] = signature then
                oldRow
            else
                newRow signature

        if row = oldRow then
            sources.RemoveRange(waits, sources.Count - waits)
        else
            steps.Add
                { Row = row
                  OldRow = if Item.isJob item then rowOfJob[item] else -1
                  Asset = asset
                  Item = item
                  Setup = step.Timed.Setup
                  Work = step.Timed.Work
                  Failures = step.Timed.Failures
                  Waits = waits
                  Inputs = inputs
                  Until = sources.Count }

        tail.Add(struct (row, asset, item, step.Timed.End))
        pass row asset item step.Timed.End

    /// Fills `Steps` for the list in which `written` follows the first `from` steps of the one that is held.
    member this.Compile(from: int, written: ReadOnlySpan<ListStep>) : unit =
        forgetTrial ()
        kept <- from
        Array.Clear lastOnAsset
        Array.Clear lastJobs
        Array.Clear lastOnPlace
        Array.Clear freeAt

        for position in 0 .. from - 1 do
            let struct (row, asset, item, finish) = held[position]
            pass row asset item finish

        for position in 0 .. written.Length - 1 do
            this.Add(&written[position])

    /// Holds the list that was last compiled.
    member _.Accept() : unit =
        let isKept = Array.zeroCreate<bool> signatures.Count

        for struct (row, _, _, _) in tail do
            isKept[row] <- true

        for position in kept .. held.Count - 1 do
            let struct (row, _, _, _) = held[position]

            if not isKept[row] then
                spare.Push row

        held.RemoveRange(kept, held.Count - kept)
        held.AddRange tail
        steps.Clear()
