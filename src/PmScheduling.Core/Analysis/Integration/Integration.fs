namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core

/// The mean of the makespan, and the range that holds all but its outer 0.2% on each side.
type internal Forecast = { Mean: float; Low: float; High: float; Sampled: bool }

/// Numerical integration of the makespan's law, as the product of the machines' laws, each on a lattice of its own.
[<RequireQualifiedAccess>]
module internal Integration =
    [<Literal>]
    let Outer = 0.002

    /// The multiplications allowed, which keeps a valuation to some hundredths of a second.
    [<Literal>]
    let private MostMultiplications = 1e8

    let private width (exposure: Exposure) : float =
        let failures = Exposure.failures exposure
        RepairLaw.most exposure.Law failures - RepairLaw.least exposure.Law failures

    /// A step that divides a fixed repair time makes the count of repairs exact.
    let private stepFor (cells: int) (exposure: Exposure) : float =
        let even, repair = width exposure / float cells, exposure.Law.Mean

        if exposure.Law.Shape.IsSome || Exposure.failures exposure > Lattice.MostCounted then
            even
        elif exposure.Periods.Length = 1 then
            repair / 4.0
        else
            repair / max 4.0 (ceil (repair / even))

    let private work (cells: int) (exposure: Exposure) : float =
        let step = stepFor cells exposure
        let points, periods = width exposure / step, float exposure.Periods.Length

        if exposure.Law.Shape.IsSome then
            points * (500.0 + points * (periods - 0.5))
        else
            points
            * (100.0
               + points * (periods - 1.0) * min 1.0 (step / exposure.Law.Mean)
               + 50.0 * periods)

    /// False where a period is too skewed for the normal law, and the lattice too coarse to count its repairs.
    let private isAccurate (cells: int) (exposure: Exposure) : bool =
        let law, step = exposure.Law, stepFor cells exposure

        let doubtful (period: BusyPeriod) =
            if RepairLaw.skewness law period.Failures <= 0.2 then
                0.0
            elif period.Failures > Lattice.MostCounted then
                infinity
            elif Lattice.isCoarse law step then
                period.Failures * step * min (step / 4.0) law.Mean
            else
                0.0

        Array.sumBy doubtful exposure.Periods
        <= 0.01 * Exposure.failures exposure * law.Rms * law.Rms

    /// Adds each time above `floor` at which the machine can end, with P(end < time) / P(end ≤ time).
    let private addDrops
        (cells: int)
        (floor: float)
        (times: ResizeArray<float>, ratios: ResizeArray<float>)
        (exposure: Exposure)
        : unit =
        let law, step = exposure.Law, stepFor cells exposure

        let longest =
            int (min (16.0 * float cells) (RepairLaw.most law (Exposure.failures exposure) / step + 2.0))

        let one = Lattice.repair law step longest

        let next (delay: Lattice) (period: BusyPeriod) =
            Lattice.add
                step
                (Lattice.afterIdle step period.Idle delay)
                (Lattice.lost law step one longest period.Failures)

        let delay = Array.fold next Lattice.zero exposure.Periods
        let missing = 1.0 - Array.sum delay.Mass
        let below = ref 0.0

        let place (offset: float) (mass: float) =
            if mass > 1e-15 then
                if exposure.End + delay.Origin + offset > floor then
                    times.Add(exposure.End + delay.Origin + offset)
                    ratios.Add(below.Value / (below.Value + mass))

                below.Value <- below.Value + mass

        delay.Mass |> Array.iteri (fun index mass -> place (float index * step) mass)

        if missing > 1e-13 then
            // The far tail stands at its own mean.
            let mean = (delay.Mean - Lattice.moment step delay.Mass) / missing
            place (max mean (float delay.Mass.Length * step)) missing

    /// Walks down from the latest time, keeping P(makespan < time).
    let private sweep (floor: float) (times: float[]) (ratios: float[]) : Forecast =
        Array.Sort(times, ratios)
        let mutable chance = 1.0
        let mutable excess = 0.0
        let mutable low = floor
        let mutable high = floor

        for index in times.Length - 1 .. -1 .. 0 do
            let lower = chance * ratios[index]
            excess <- excess + (chance - lower) * (times[index] - floor)

            if chance > 1.0 - Outer && lower <= 1.0 - Outer then
                high <- times[index]

            if chance > Outer && lower <= Outer then
                low <- times[index]

            chance <- if lower < 1e-30 then 0.0 else lower

        { Mean = floor + excess; Low = low; High = high; Sampled = false }

    /// The latest of `floor` and the machines' ends; none if that cannot be both quick and accurate.
    let tryForecast (floor: float) (exposures: Exposure[]) : Forecast option =
        [ 1024; 512; 256; 128 ]
        |> List.tryFind (fun cells -> Array.sumBy (work cells) exposures <= MostMultiplications)
        |> Option.filter (fun cells -> Array.forall (isAccurate cells) exposures)
        |> Option.map (fun cells ->
            let times, ratios = ResizeArray<float>(), ResizeArray<float>()
            Array.iter (addDrops cells floor (times, ratios)) exposures
            sweep floor (times.ToArray()) (ratios.ToArray()))
