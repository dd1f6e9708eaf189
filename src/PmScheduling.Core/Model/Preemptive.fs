namespace PmScheduling.Core

open System

/// The most work that fits on one machine by a horizon when a PM may interrupt a job.
[<Struct>]
type internal Capacity =
    {
        Load: float
        PmCount: int
        /// The age at which each run ends. The first run is empty if the machine starts older than this.
        EndAge: float
    }

/// The relaxation in which jobs may be split freely, across PMs and across machines. Machines are taken to have speed 1
/// and to be always open.
[<RequireQualifiedAccess>]
module internal Preemptive =
    /// The root of an increasing function, by Newton's steps kept inside a bracket. `evaluate` gives (value, slope).
    let inline private root
        (lowest: float)
        (highest: float)
        ([<InlineIfLambda>] evaluate: float -> struct (float * float))
        : float =
        let mutable low = lowest
        let mutable high = highest
        let mutable at = highest
        let mutable step = infinity
        let mutable rounds = 0

        while step > 1e-14 * at && rounds < 400 do
            let struct (value, slope) = evaluate at
            if value > 0.0 then high <- at else low <- at
            let newton = at - value / slope
            let converges = newton >= low && newton <= high && abs (newton - at) <= 0.7 * step
            let next = if converges then newton else 0.5 * (low + high)
            step <- abs (next - at)
            at <- next
            rounds <- rounds + 1

        at

    /// The work that takes exactly `time` from `age`, without a PM: the inverse of `Wear.span`.
    let loadWithin (machine: Machine) (age: float) (time: float) : float =
        if time <= 0.0 then
            0.0
        elif not (Wear.losesTime machine) then
            time
        else
            // Repairs alone fill the time by this load, which keeps the bracket clear of `Meter.Ceiling`.
            let repairsOnly =
                machine.Scale
                * Math.Pow(Wear.hazard machine age + time / machine.RepairTime, 1.0 / machine.Shape)

            root 0.0 (min time repairsOnly) (fun load ->
                struct (Wear.span machine age load - time, Wear.pace machine (age + load)))

    /// The capacity with exactly `pmCount` PMs: equal runs, counting the initial age in the first.
    let capacityWith (machine: Machine) (horizon: float) (pmCount: int) : Capacity =
        let count = float pmCount
        let time = horizon - machine.Ready - count * machine.PmTime
        let spent = Wear.span machine 0.0 machine.Age

        if pmCount = 0 || time <= 0.0 then
            let load = loadWithin machine machine.Age time
            { Load = load; PmCount = 0; EndAge = machine.Age + load }
        elif time <= count * spent then
            let run = loadWithin machine 0.0 (time / count)
            { Load = count * run; PmCount = pmCount; EndAge = run }
        else
            let run = loadWithin machine 0.0 ((time + spent) / (count + 1.0))

            { Load = (count + 1.0) * run - machine.Age; PmCount = pmCount; EndAge = run }

    /// The capacity with the best number of PMs.
    let capacity (machine: Machine) (horizon: float) : Capacity =
        if not (Wear.pmSavesTime machine) || horizon <= machine.Ready then
            capacityWith machine horizon 0
        else
            // Capacity is concave in the PM count and peaks where runs end at τ, so two counts are enough.
            let interval = Wear.bestInterval machine
            let cycle = Wear.span machine 0.0 interval + machine.PmTime
            let firstRun = Wear.span machine machine.Age (max 0.0 (interval - machine.Age))
            let ideal = (horizon - machine.Ready - firstRun) / cycle
            let fewer = if ideal > 0.0 then int (min ideal 1e9) else 0
            let low = capacityWith machine horizon fewer
            let high = capacityWith machine horizon (fewer + 1)
            if high.Load > low.Load then high else low

    /// The machines in kinds, with the count of each. The load is divisible, so no job sets one apart.
    let kindsOf (machines: Machine[]) : (Machine * int)[] =
        Symmetry.machineKinds (Problem.create machines [||] Makespan)
        |> Array.map (fun kind -> machines[kind[0]], kind.Length)

    /// `horizon`, with another `capacityOf` a machine. That gives, for a horizon, the load and its slope.
    let horizonWith
        (capacityOf: Machine -> float -> struct (float * float))
        (machines: Machine[])
        (load: float)
        : float =
        if load <= 0.0 then
            0.0
        else
            let kinds =
                kindsOf machines
                |> Array.map (fun (machine, count) -> machine.Ready, capacityOf machine, float count)

            let surplus (at: float) =
                let mutable total = -load
                let mutable slope = 0.0

                for ready, capacityBy, count in kinds do
                    if at > ready then
                        let struct (fit, rate) = capacityBy at
                        total <- total + count * fit
                        slope <- slope + count * rate

                struct (total, slope)

            let earliest =
                machines
                |> Array.fold (fun soonest machine -> min soonest machine.Ready) infinity

            let isShort (struct (total: float, _: float)) = total < 0.0
            let mutable length = max (load / float machines.Length) Double.Epsilon
            let mutable growth = 1.5

            while isShort (surplus (earliest + length)) && length < 1e200 do
                length <- length * growth
                growth <- growth * 1.5

            root earliest (earliest + length) surplus * (1.0 - 1e-12)

    /// The least horizon by which the machines can do `load`, rounded down so that it is a true bound.
    let horizon (machines: Machine[]) (load: float) : float =
        let capacityOf (machine: Machine) (at: float) =
            let fit = capacity machine at
            struct (fit.Load, 1.0 / Wear.pace machine fit.EndAge)

        horizonWith capacityOf machines load
