namespace PmScheduling.Core.Sequenced

open System
open System.Numerics
open PmScheduling.Core

/// Time cut into equal cells.
[<Struct>]
type internal PriceGrid = { Origin: float; Width: float; Cells: int }

[<RequireQualifiedAccess>]
module internal PriceGrid =
    /// A time, counted in cells.
    let inline place (grid: PriceGrid) (time: float) : float =
        Double.MaxNative(0.0, (time - grid.Origin) / grid.Width)

    /// The price of all time before `place`, from the running totals of the cells' prices.
    let inline total (grid: PriceGrid) (totals: float[]) (place: float) : float =
        let inside = Double.MinNative(place, float grid.Cells)
        let cell = int inside
        totals[cell] + (inside - float cell) * (totals[cell + 1] - totals[cell])

/// A job on one kind of linearised machine, with times in cells. Ending at t costs Least + Slope · max(0, t − Due).
[<Struct>]
type internal JobPlacement =
    { Kind: int
      Earliest: float
      Length: float
      Due: float
      Slope: float
      Least: float }

/// The Lagrangian relaxation of "one job at a time": machine time has a price, and each job buys the interval that
/// suits it best. What the jobs pay in all, less the price of all the time there is, bounds every plan from below.
/// Only the prices are on a grid; jobs may start at any time. Prices and demands hold one row of cells for each kind.
[<Sealed>]
type internal LagrangianRelaxation(instance: SequenceInstance, kinds: int[][], grid: PriceGrid) =
    let cells = grid.Cells

    // Time after the grid is free. The padding lets a scan run on without a test.
    let totals =
        kinds
        |> Array.map (fun _ -> Array.zeroCreate<float> (2 * cells + 4 + Vector<float>.Count))

    let payments = Array.zeroCreate<float> instance.Jobs.Length

    let ends = Array.create instance.Jobs.Length nan
    let mutable calls = 0

    let placement (job: WeightedJob) (kind: int) =
        let index = kinds[kind][0]
        let linearised = instance.Linearised[index]
        let soonest = SumBounds.earliestEnd instance index job

        { Kind = kind
          Earliest = PriceGrid.place grid (Math.Max(linearised.Ready, job.Release - linearised.Lead))
          Length =
            LinearisedMachine.length instance.Problem.Machines[index] linearised job.Duration
            / grid.Width
          Due = PriceGrid.place grid (Math.Max(job.Due, soonest))
          Slope = job.Weight * grid.Width
          Least = WeightedJob.cost job soonest }

    let placements =
        instance.Jobs
        |> Array.map (fun job ->
            [| for kind in 0 .. kinds.Length - 1 do
                   if Job.mayRunOn (kinds[kind][0]) instance.Problem.Jobs[job.Item] then
                       placement job kind |])

    let mutable cheapest = 0.0
    let mutable chosenStart = 0.0

    /// What each job paid at the last `Solve`, its own cost included.
    member _.Payments: float[] = payments

    /// When each job chose to end, on average, with the later calls of `Solve` counting for more.
    member _.Ends: float[] = ends

    /// The running totals of each kind's prices at the last `Solve`.
    member _.Totals: float[][] = totals

    member private _.Try(offer: inref<JobPlacement>, start: float) : unit =
        let row = totals[offer.Kind]

        let rent =
            PriceGrid.total grid row (start + offer.Length) - PriceGrid.total grid row start

        let cost =
            offer.Least
            + offer.Slope * Double.MaxNative(0.0, start + offer.Length - offer.Due)
            + rent

        if cost < cheapest then
            cheapest <- cost
            chosenStart <- start

    /// Tries every start that lies `phase` into a cell.
    member private this.Scan(offer: inref<JobPlacement>, phase: float) : unit =
        let row = totals[offer.Kind]
        let reach = Double.MinNative(phase + offer.Length, float cells)
        let ahead = int reach
        let startPart = Vector<float> phase
        let endPart = Vector<float>(reach - float ahead)
        let slope = Vector<float> offer.Slope
        let stride = Vector<float>(float Vector<float>.Count)
        let overrun = Vector<float>(phase + offer.Length - offer.Due)

        // The phase of a tiny job rounds to 1, which would put its first cell before the grid.
        let mutable cell =
            int (Math.Clamp(Math.Ceiling(offer.Earliest - phase), 0.0, float (cells + 1)))

        let mutable places = Vector<float>.Indices + Vector<float>(float cell)
        let mutable least = Vector<float> infinity
        let mutable leastPlaces = places

        while cell <= cells do
            let atStart = Vector<float>(row, cell)
            let atEnd = Vector<float>(row, cell + ahead)
            let before = atStart + startPart * (Vector<float>(row, cell + 1) - atStart)
            let after = atEnd + endPart * (Vector<float>(row, cell + ahead + 1) - atEnd)

            let cost =
                slope * Vector.MaxNative(Vector<float>.Zero, places + overrun)
                + (after - before)

            leastPlaces <- Vector.ConditionalSelect(Vector.LessThan(cost, least), places, leastPlaces)
            least <- Vector.MinNative(cost, least)
            places <- places + stride
            cell <- cell + Vector<float>.Count

        // The earliest of equal starts wins, so that the result is the same for any width of vector.
        let mutable lane = 0

        for other in 1 .. Vector<float>.Count - 1 do
            if
                least[other] < least[lane]
                || (least[other] = least[lane] && leastPlaces[other] < leastPlaces[lane])
            then
                lane <- other

        if least[lane] < infinity then
            this.Try(&offer, leastPlaces[lane] + phase)

    /// Lets the jobs choose at `prices`. Returns the bound, and leaves demand less supply in `excess`.
    /// With a `stride` above 1 both are only estimates, from a sample of the jobs that changes with each call.
    member this.Solve(prices: float[][], excess: float[][], stride: int) : float =
        let inline occupyFrom (kind: int) (place: float) (amount: float) =
            if place < float cells then
                let row = excess[kind]
                let cell = int place
                row[cell] <- row[cell] + amount * (float (cell + 1) - place)

                if cell + 1 < cells then
                    row[cell + 1] <- row[cell + 1] + amount * (place - float cell)

        let mutable supply = 0.0
        let mutable paid = 0.0
        let recency = 6.0 / float (6 + calls / stride)
        let first = calls % stride

        let scale =
            float placements.Length
            / float ((placements.Length - first + stride - 1) / stride)

        calls <- calls + 1

        for kind in 0 .. kinds.Length - 1 do
            let row = totals[kind]
            let ready = PriceGrid.place grid instance.Linearised[kinds[kind][0]].Ready

            for cell in 0 .. cells - 1 do
                row[cell + 1] <- row[cell] + prices[kind][cell]

            row.AsSpan(cells).Fill row[cells]
            Array.Clear excess[kind]
            occupyFrom kind ready (-float kinds[kind].Length)

            supply <-
                supply
                + float kinds[kind].Length * (row[cells] - PriceGrid.total grid row ready)

        for job in first..stride .. placements.Length - 1 do
            let offers = placements[job]
            let mutable chosen = 0
            cheapest <- infinity

            // The cost is piecewise linear in the start, so its least value is at one of these corners.
            for rank in 0 .. offers.Length - 1 do
                let offer = &offers[rank]
                let before = cheapest
                this.Try(&offer, offer.Earliest)
                this.Try(&offer, Double.MaxNative(offer.Earliest, offer.Due - offer.Length))
                this.Scan(&offer, 0.0)
                this.Scan(&offer, Math.Ceiling offer.Length - offer.Length)

                if cheapest < before then
                    chosen <- rank

            payments[job] <- cheapest
            paid <- paid + scale * cheapest
            let finish = grid.Origin + grid.Width * (chosenStart + offers[chosen].Length)

            ends[job] <-
                if Double.IsNaN ends[job] then
                    finish
                else
                    ends[job] + recency * (finish - ends[job])

            occupyFrom offers[chosen].Kind chosenStart scale
            occupyFrom offers[chosen].Kind (chosenStart + offers[chosen].Length) -scale

        for row in excess do
            for cell in 1 .. cells - 1 do
                row[cell] <- row[cell] + row[cell - 1]

        paid - supply - 1e-11 * (paid + supply)
