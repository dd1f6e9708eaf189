namespace PmScheduling.Core

open System
open System.Collections.Generic
open System.Numerics
open System.Runtime.CompilerServices

/// A delay's law, summed up so that it can be laid on a grid at any offset.
[<Sealed>]
type internal DelayRow(step: float, delay: Lattice) =
    let last = delay.Mass.Length - 1
    let chances = Array.copy delay.Mass

    // E[max(0, delay − point)].
    let overruns = Array.create (last + 2) delay.Mean

    do
        for index in 0..last do
            if index > 0 then
                chances[index] <- chances[index] + chances[index - 1]

            overruns[index + 1] <- max 0.0 (overruns[index] - step * (1.0 - chances[index]))

    member _.Delay = delay

    /// Adds `weight` times the law of `finish` + delay to the curve.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.AddTo(curve: Curve, grid: Grid, finish: float, weight: float) : unit =
        let target, cells = curve.Chance, Curve.Cells
        let offset = (grid.Start - finish - delay.Origin) / step
        let near = Math.Clamp(offset, float (-cells - 1), float last)
        let shift = int (Math.Floor near)
        let upper = weight * (near - float shift)
        let lower = weight - upper
        let first, beyond = Math.Clamp(-shift, 0, cells), Math.Clamp(last - shift, 0, cells)
        let mutable at = first

        for cell in 0 .. first - 1 do
            target[cell] <- target[cell] + weight * chances[0]

        while at + Vector<float>.Count <= beyond do
            let mixed =
                Vector<float>(chances, shift + at) * lower
                + Vector<float>(chances, shift + at + 1) * upper

            (Vector<float>(target, at) + mixed).CopyTo(target, at)
            at <- at + Vector<float>.Count

        for cell in at .. beyond - 1 do
            target[cell] <- target[cell] + lower * chances[shift + cell] + upper * chances[shift + cell + 1]

        for cell in beyond .. cells - 1 do
            target[cell] <- target[cell] + weight * chances[last]

        let edge = offset + float cells
        let point = int (Math.Clamp(edge, 0.0, float last))
        let slope = if edge < 0.0 then step else overruns[point] - overruns[point + 1]

        curve.Overrun <-
            curve.Overrun
            + weight * Math.Max(0.0, overruns[point] - slope * (edge - float point))

/// Two neighbouring rows of a table, with their expected failures.
[<NoEquality; NoComparison>]
type internal DelayRung = { Least: float; Most: float; Lower: DelayRow; Upper: DelayRow }

/// One machine's delay for any expected number of failures, blended from rows that are made when first needed.
/// The rows stand `spacing` apart in √failures, and at most `capacity` pairs are kept.
[<Sealed>]
type internal DelayTable(law: RepairLaw, grid: Grid, spacing: float, capacity: int) =
    let longest = 8 * Curve.Cells
    let one = if law.Mean > 0.0 then Lattice.repair law grid.Step longest else [||]
    let rungs = Dictionary<int64, DelayRung>()
    let mutable work = 0.0

    let row (failures: float) =
        let delay = Lattice.lost law grid.Step one longest failures
        work <- work + 300.0 + float delay.Mass.Length * (25.0 + 0.2 * float one.Length)
        DelayRow(grid.Step, delay)

    let make (index: float) =
        let least, most = (index * spacing) ** 2.0, ((index + 1.0) * spacing) ** 2.0
        { Least = least; Most = most; Lower = row least; Upper = row most }

    let find (failures: float) =
        let index = Math.Floor(sqrt failures / spacing)
        let key = BitConverter.DoubleToInt64Bits index

        match rungs.TryGetValue key with
        | true, rung -> rung
        | _ ->
            if rungs.Count >= capacity then
                rungs.Clear()

            rungs[key] <- make index
            rungs[key]

    let share (rung: DelayRung) (failures: float) =
        if rung.Most > rung.Least then
            (failures - rung.Least) / (rung.Most - rung.Least)
        else
            0.0

    let clear (curve: Curve) =
        Array.Clear curve.Chance
        curve.Overrun <- 0.0

    /// About how many nanoseconds went on rows and sums since the last call.
    member _.TakeWork() : float =
        let spent = work
        work <- 0.0
        spent

    /// Draws the law of `finish` plus the repair time of one stretch.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Draw(curve: Curve, finish: float, failures: float) : unit =
        let rung = find failures
        let upper = share rung failures
        clear curve
        rung.Lower.AddTo(curve, grid, finish, 1.0 - upper)
        rung.Upper.AddTo(curve, grid, finish, upper)

    /// Draws the law of `finish` plus the delay that several stretches leave.
    member _.Draw(curve: Curve, finish: float, stretches: Stretch[], first: int, last: int) : unit =
        let mutable delay = Lattice.zero

        for index in first..last do
            let rung = find stretches[index].Failures

            let lost =
                Lattice.blend grid.Step (share rung stretches[index].Failures) rung.Lower.Delay rung.Upper.Delay

            work <- work + 400.0 + float lost.Mass.Length * (10.0 + 0.25 * float delay.Mass.Length)

            delay <-
                if index = first then
                    lost
                else
                    Lattice.add grid.Step (Lattice.afterIdle grid.Step stretches[index].Idle delay) lost

        clear curve
        DelayRow(grid.Step, delay).AddTo(curve, grid, finish, 1.0)
