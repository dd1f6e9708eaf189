namespace PmScheduling.Core.Risk

open System
open System.Collections.Generic
open System.Numerics
open PmScheduling.Core

/// A delay's cumulative distribution, which can be laid on a grid at any offset.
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

    /// Adds `weight` times the law of `finish` + delay to the ends.
    member _.AddTo(ends: EndDistribution, grid: TimeGrid, finish: float, weight: float) : unit =
        let target, cells = ends.Chance, EndDistribution.Cells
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

        ends.Overrun <-
            ends.Overrun
            + weight * Math.Max(0.0, overruns[point] - slope * (edge - float point))

/// Two neighbouring rows of a table, with their expected failures.
[<NoEquality; NoComparison>]
type internal RowPair = { Least: float; Most: float; Lower: DelayRow; Upper: DelayRow }

/// One machine's delay for any expected number of failures, by linear interpolation between rows that are made when
/// first needed. They stand `spacing` apart in √failures, and at most `capacity` pairs are kept.
[<Sealed>]
type internal DelayTable(law: RepairLaw, grid: TimeGrid, spacing: float, capacity: int, budget: Budget) =
    let longest = 8 * EndDistribution.Cells
    let one = if law.Mean > 0.0 then Lattice.repair law grid.Step longest else [||]
    let pairs = Dictionary<int64, RowPair>()

    let row (failures: float) =
        let delay = Lattice.lost law grid.Step one longest failures
        budget.Spend(300.0 + float delay.Mass.Length * (25.0 + 0.2 * float one.Length))
        DelayRow(grid.Step, delay)

    let make (index: float) =
        let least, most = (index * spacing) ** 2.0, ((index + 1.0) * spacing) ** 2.0
        { Least = least; Most = most; Lower = row least; Upper = row most }

    let find (failures: float) =
        let index = Math.Floor(sqrt failures / spacing)
        let key = BitConverter.DoubleToInt64Bits index

        match pairs.TryGetValue key with
        | true, pair -> pair
        | _ ->
            if pairs.Count >= capacity then
                pairs.Clear()

            pairs[key] <- make index
            pairs[key]

    let share (pair: RowPair) (failures: float) =
        if pair.Most > pair.Least then
            (failures - pair.Least) / (pair.Most - pair.Least)
        else
            0.0

    let clear (ends: EndDistribution) =
        Array.Clear ends.Chance
        ends.Overrun <- 0.0

    /// Writes the law of `finish` plus the repair time of one period.
    member _.Write(ends: EndDistribution, finish: float, failures: float) : unit =
        let pair = find failures
        let upper = share pair failures
        clear ends
        pair.Lower.AddTo(ends, grid, finish, 1.0 - upper)
        pair.Upper.AddTo(ends, grid, finish, upper)

    /// Writes the law of `finish` plus the delay that several periods leave.
    member _.Write(ends: EndDistribution, finish: float, periods: BusyPeriod[], first: int, last: int) : unit =
        let mutable delay = Lattice.zero

        for index in first..last do
            let pair = find periods[index].Failures

            let lost =
                Lattice.blend grid.Step (share pair periods[index].Failures) pair.Lower.Delay pair.Upper.Delay

            budget.Spend(400.0 + float lost.Mass.Length * (10.0 + 0.25 * float delay.Mass.Length))

            delay <-
                if index = first then
                    lost
                else
                    Lattice.add grid.Step (Lattice.afterIdle grid.Step periods[index].Idle delay) lost

        clear ends
        DelayRow(grid.Step, delay).AddTo(ends, grid, finish, 1.0)
