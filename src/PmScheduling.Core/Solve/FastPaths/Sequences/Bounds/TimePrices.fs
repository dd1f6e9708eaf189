namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// Prices of machine time, and what follows from them.
[<NoEquality; NoComparison>]
type internal TimePrices =
    {
        Bound: float
        /// For each job, the least that its own cost and the price of its time can come to.
        Payments: float[]
        Grid: PriceGrid
        /// For each machine, the running totals of its cells' prices.
        Totals: float[][]
        /// When each job chose to end, on average over the last steps.
        Ends: float[]
    }

/// Subgradient ascent, along a running mean, to the prices at which a `LagrangianRelaxation` gives its best bound.
[<RequireQualifiedAccess>]
module internal TimePrices =
    /// The work that each pair of a job and a kind of machine takes at the least.
    [<Literal>]
    let private PlacementWork = 500.0

    /// Keeps the memory, and the time between two looks at the stop test, small.
    [<Literal>]
    let private MostPlacements = 500_000.0

    /// The price of all of a machine's time from `time` on.
    let inline after (prices: TimePrices) (machine: int) (time: float) : float =
        let totals = prices.Totals[machine]

        totals[prices.Grid.Cells]
        - PriceGrid.total prices.Grid totals (PriceGrid.place prices.Grid time)

    /// A first guess: time is worth the weight of the late jobs that its loss would delay in the plan.
    let private guess (problem: Problem) (grid: PriceGrid) (sequences: TimedSequence[]) : float[] =
        let sums = Array.zeroCreate<float> grid.Cells
        let counts = Array.zeroCreate<float> grid.Cells

        for sequence in sequences do
            let mutable step = 0

            for cell in 0 .. grid.Cells - 1 do
                let time = grid.Origin + (float cell + 0.5) * grid.Width

                while step < sequence.Steps.Length && sequence.Steps[step].End < time do
                    step <- step + 1

                if time >= problem.Machines[sequence.Index].Ready then
                    counts[cell] <- counts[cell] + 1.0

                    if step < sequence.Steps.Length && sequence.Steps[step].Start <= time then
                        let timed = sequence.Steps[step]

                        let passed =
                            (time - timed.Start) / Math.Max(timed.End - timed.Start, Double.Epsilon)

                        let weight =
                            (1.0 - passed) * sequence.LateWeight[step]
                            + passed * sequence.LateWeight[step + 1]

                        sums[cell] <- sums[cell] + weight

        let prices =
            Array.map2 (fun sum count -> grid.Width * sum / Math.Max(count, 1.0)) sums counts

        let opens =
            counts |> Array.tryFindIndex (fun count -> count > 0.0) |> Option.defaultValue 0

        prices.AsSpan(0, opens).Fill prices[opens]
        prices

    /// Adds `factor` times a mean of `source` over about `reach` cells either side to `target`.
    let private addSmoothed (reach: float) (factor: float) (source: float[]) (target: float[]) : unit =
        let decay = Math.Exp(-1.0 / reach)
        let share = factor * (1.0 - decay) / (1.0 + decay)
        let mutable forward = 0.0
        let mutable backward = 0.0

        for cell in 0 .. source.Length - 1 do
            let mirror = source.Length - 1 - cell
            forward <- decay * forward + source[cell]
            target[cell] <- target[cell] + share * forward
            target[mirror] <- target[mirror] + share * backward
            backward <- decay * (backward + source[mirror])

    /// Preconditions the subgradient. A price that rises in one cell or on one machine only sends jobs next door, so
    /// the direction favours changes that are smooth in time and common to all machines. Returns the slope along it.
    let private precondition (jobCells: float) (prices: float[][]) (drift: float[][]) (direction: float[][]) : float =
        let cells = prices[0].Length
        let usable = Array.zeroCreate<float> cells
        let pooled = Array.zeroCreate<float> cells
        let common = Array.zeroCreate<float> cells
        let mutable slope = 0.0

        for kind in 0 .. prices.Length - 1 do
            for cell in 0 .. cells - 1 do
                usable[cell] <-
                    if prices[kind][cell] > 0.0 then
                        drift[kind][cell]
                    else
                        Math.Max(0.0, drift[kind][cell])

                pooled[cell] <- pooled[cell] + usable[cell] / float prices.Length

            Array.Clear direction[kind]
            addSmoothed (0.1 * jobCells) 1.0 usable direction[kind]
            addSmoothed (2.0 * jobCells) 0.5 usable direction[kind]

            for cell in 0 .. cells - 1 do
                slope <- slope + usable[cell] * direction[kind][cell]

        let mutable reach = Math.Max(1.0, jobCells)
        let mutable factor = 3.0

        while reach < 0.5 * float cells do
            addSmoothed reach factor pooled common
            reach <- 3.0 * reach
            factor <- 6.0 * factor

        for cell in 0 .. cells - 1 do
            slope <- slope + float prices.Length * pooled[cell] * common[cell]

            for kind in 0 .. prices.Length - 1 do
                let isSpare = prices[kind][cell] = 0.0 && drift[kind][cell] <= 0.0
                direction[kind][cell] <- if isSpare then 0.0 else direction[kind][cell] + common[cell]

        slope

    /// The best prices met in `steps` ever shorter steps from `prices`. `target` is a value that no bound can pass.
    /// A sample of the jobs cannot tell which prices are best, so with a `stride` above 1 they are the last ones.
    let private ascend
        (isDone: float -> bool)
        (relaxation: LagrangianRelaxation)
        (jobCells: float)
        (steps: int, stride: int)
        (target: float)
        (prices: float[][])
        : float[][] =
        let copy () = Array.map Array.copy prices
        let best, drift, excess, direction = copy (), copy (), copy (), copy ()
        let mutable bound = relaxation.Solve(prices, drift, 1)
        let mutable step = 0

        while step < steps && not (isDone bound) do
            let slope = precondition jobCells prices drift direction

            let size =
                Tuning.Prices.firstStep
                * Math.Pow(Tuning.Prices.stepFall, float step / float steps)

            let length =
                if slope > 1e-9 then size * Math.Min(target - bound, target) / slope else 0.0

            for kind in 0 .. prices.Length - 1 do
                for cell in 0 .. prices[kind].Length - 1 do
                    prices[kind][cell] <- Double.MaxNative(0.0, prices[kind][cell] + length * direction[kind][cell])

            let reached = relaxation.Solve(prices, excess, stride)

            for kind in 0 .. prices.Length - 1 do
                for cell in 0 .. prices[kind].Length - 1 do
                    drift[kind][cell] <-
                        drift[kind][cell]
                        + Tuning.Prices.newestShare * (excess[kind][cell] - drift[kind][cell])

                if reached > bound || stride > 1 then
                    prices[kind].CopyTo(best[kind], 0)

            bound <- if stride = 1 then Math.Max(bound, reached) else bound
            step <- step + 1

        best

    /// From the first linearised machine's start to a little after the plan's last job that has a weight.
    let private horizon (instance: SequenceInstance) (sequences: TimedSequence[]) : float * float =
        let origin = (instance.Linearised |> Array.minBy _.Ready).Ready
        let mutable latest = instance.Opening

        for sequence in sequences do
            for step in sequence.Steps do
                if (SequenceInstance.jobOf instance step.Item).Weight > 0.0 then
                    latest <- Math.Max(latest, step.End)

        origin, Math.Max(latest - origin, 1e-9 * abs latest) + instance.MeanDuration

    /// Prices found with about `work`, starting from the plan `held`. None if the problem is too large for that.
    let find
        (shouldStop: unit -> bool)
        (instance: SequenceInstance)
        (work: float)
        (held: Incumbent<Sequences>)
        : TimePrices voption =
        let jobs = float instance.Jobs.Length

        let placements (kinds: int) =
            instance.Problem.Jobs
            |> Array.sumBy (fun job -> float (if job.Allowed.Length = 0 then kinds else min kinds job.Allowed.Length))

        let fits (kinds: int) =
            placements kinds + 50.0 * float kinds
            <= Math.Min(work / PlacementWork, MostPlacements)

        let kinds =
            if fits 1 && not (shouldStop ()) then
                Symmetry.machineKinds instance.Problem
            else
                [||]

        if kinds.Length = 0 || not (fits kinds.Length) then
            ValueNone
        else
            let sequences = Array.mapi (TimedSequence.create instance.Problem) held.Plan

            let origin, span = horizon instance sequences

            // The work of a step is shared out between cells and sampled jobs.
            let choices = placements kinds.Length / jobs
            let upkeep = 50.0 * float kinds.Length / choices
            let share = work / (Tuning.Prices.wantedSteps * choices)
            let sample = Math.Min(jobs, Math.Max(Tuning.Prices.leastSample, share / 200.0))

            let affordable =
                Math.Min(share / (sample + upkeep), 100.0 * MostPlacements / (jobs * choices))

            let cells =
                let wanted =
                    Math.Min(Tuning.Prices.cellsPerJob * span / instance.MeanDuration, affordable)

                int (Math.Clamp(wanted, Tuning.Prices.leastCells, Tuning.Prices.mostCells))

            let stride = int (jobs / sample)

            let stepWork =
                choices * (jobs / float stride * float (60 + cells) + upkeep * float cells)

            let grid = { Origin = origin; Width = span / float cells; Cells = cells }
            let relaxation = LagrangianRelaxation(instance, kinds, grid)

            let isDone (bound: float) =
                shouldStop ()
                || Proof.meets (SequenceInstance.roundUp instance bound) held.Value

            let first = guess instance.Problem grid sequences

            let best =
                kinds
                |> Array.map (fun _ -> Array.copy first)
                |> ascend
                    isDone
                    relaxation
                    (instance.MeanDuration / grid.Width)
                    (int (Math.Min(work / stepWork, Tuning.Prices.mostSteps)), stride)
                    held.Value

            let bound = relaxation.Solve(best, Array.map Array.copy best, 1)
            let totals = Array.zeroCreate<float[]> sequences.Length

            for kind in 0 .. kinds.Length - 1 do
                for machine in kinds[kind] do
                    totals[machine] <- relaxation.Totals[kind]

            if Double.IsFinite bound then
                ValueSome
                    { Bound = bound
                      Payments = relaxation.Payments
                      Grid = grid
                      Totals = totals
                      Ends = relaxation.Ends }
            else
                ValueNone
