namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// A column of a linear program: its cost and its non-zero entries.
[<NoEquality; NoComparison>]
type internal Column = { Cost: float; Entries: (struct (int * float))[] }

/// The revised simplex method with a dense inverse, for column generation on a few hundred rows:
/// minimise cost · x subject to A x ≥ demand and x ≥ 0. It is used only to find good prices. A bound is always
/// worked out from those prices afresh, so rounding here can weaken a bound but never falsify one.
[<Sealed>]
type internal Simplex(budget: Budget, demands: float[], shortfallCost: float) =
    let rows = demands.Length

    // The first basis meets each positive demand by a costly shortfall, and each other by its surplus.
    let signs = demands |> Array.map (fun demand -> if demand > 0.0 then 1.0 else -1.0)

    let inverse =
        Array.init rows (fun row -> Array.init rows (fun column -> if row = column then signs[row] else 0.0))

    // Uneven nudges keep pivots from stalling on ties.
    let values =
        demands
        |> Array.mapi (fun row demand -> abs demand + 1e-8 * float (1 + row * 7919 % 101))

    let prices =
        demands |> Array.map (fun demand -> if demand > 0.0 then shortfallCost else 0.0)

    let direction = Array.zeroCreate<float> rows

    let columns =
        ResizeArray<Column>(Array.init rows (fun row -> { Cost = 0.0; Entries = [| struct (row, -1.0) |] }))

    let basis =
        Array.init rows (fun row ->
            if demands[row] > 0.0 then
                { Cost = shortfallCost; Entries = [| struct (row, 1.0) |] }
            else
                columns[row])

    let mutable cursor = 0

    let dot (weights: float[]) (column: Column) =
        let mutable total = 0.0

        for struct (row, amount) in column.Entries do
            total <- total + weights[row] * amount

        total

    let addScaled (target: float[]) (factor: float) (source: float[]) =
        let width = Numerics.Vector<float>.Count
        let mutable index = 0

        while index + width <= rows do
            (Numerics.Vector<float>(target, index)
             + Numerics.Vector<float>(source, index) * factor)
                .CopyTo(target, index)

            index <- index + width

        for rest in index .. rows - 1 do
            target[rest] <- target[rest] + factor * source[rest]

    let pivot (column: Column) (reducedCost: float) =
        let mutable leaving = -1
        let mutable step = infinity

        for row in 0 .. rows - 1 do
            direction[row] <- dot inverse[row] column

            if direction[row] > 1e-7 && values[row] < step * direction[row] then
                leaving <- row
                step <- values[row] / direction[row]

        if leaving >= 0 then
            let lead = inverse[leaving]

            for index in 0 .. rows - 1 do
                lead[index] <- lead[index] / direction[leaving]

            for row in 0 .. rows - 1 do
                if row <> leaving && direction[row] <> 0.0 then
                    addScaled inverse[row] -direction[row] lead
                    budget.Spend(10.0 * float (1 + rows / 30))
                    values[row] <- max 0.0 (values[row] - step * direction[row])

            values[leaving] <- step
            basis[leaving] <- column
            addScaled prices reducedCost lead

        leaving >= 0

    /// The dual price of each row.
    member _.Prices: float[] = prices

    /// The columns in use, each with its amount.
    member _.Solution: (Column * float)[] = Array.zip basis values

    member _.Add(column: Column) : unit = columns.Add column

    /// Pivots until no column that has been added can lower the cost, or `mostPivots` are made. Returns their number.
    member _.Optimise(mostPivots: int) : int =
        let mutable pivots = 0
        let mutable improving = true

        while improving && pivots < mostPivots do
            let mutable entering = -1
            let mutable least = -1e-9

            let mutable seen = 0

            // Once a long list has yielded a candidate, the rest can wait for the next pivot.
            while seen < columns.Count && (entering < 0 || seen < 6 * rows) do
                cursor <- if cursor = 0 then columns.Count - 1 else cursor - 1
                let reducedCost = columns[cursor].Cost - dot prices columns[cursor]
                seen <- seen + 1

                if reducedCost < least then
                    entering <- cursor
                    least <- reducedCost

            improving <- entering >= 0 && pivot columns[entering] least
            pivots <- pivots + (if improving then 1 else 0)
            budget.Spend(10.0 * float (seen / 2 + rows))

        pivots
