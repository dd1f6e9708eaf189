namespace PmScheduling.Core.Risk

open System
open PmScheduling.Core
open System.Numerics

/// The law of a delay, as masses at Origin, Origin + step, and so on. What the masses lack of 1 lies further out.
[<NoEquality; NoComparison>]
type internal Lattice =
    {
        Origin: float
        Mass: float[]
        /// The mean of the whole law, counted from `Origin`.
        Mean: float
    }

/// Mass that falls between two points is split between them, so that every mean stays exact.
[<RequireQualifiedAccess>]
module internal Lattice =
    /// Above this many failures, the chance of none underflows and Panjer's recursion cannot start.
    [<Literal>]
    let MostCounted = 600.0

    [<Literal>]
    let private Negligible = 1e-11

    let zero: Lattice = { Origin = 0.0; Mass = [| 1.0 |]; Mean = 0.0 }

    /// target[at + i] += factor · source[i], as far as both reach.
    let private addScaled (factor: float) (source: float[]) (target: float[]) (at: int) : unit =
        let count = min source.Length (target.Length - at)
        let whole = count - count % Vector<float>.Count
        let mutable index = 0

        while index < whole do
            (Vector<float>(target, at + index) + Vector<float>(source, index) * factor).CopyTo(target, at + index)
            index <- index + Vector<float>.Count

        for rest in whole .. count - 1 do
            target[at + rest] <- target[at + rest] + factor * source[rest]

    let private trimmed (step: float) (lattice: Lattice) : Lattice =
        let mass = lattice.Mass
        let mutable first = 0
        let mutable last = mass.Length - 1

        while last > 0 && mass[last] < Negligible do
            last <- last - 1

        while first < last && mass[first] < Negligible do
            mass[first + 1] <- mass[first + 1] + mass[first]
            first <- first + 1

        { Origin = lattice.Origin + float first * step
          Mass = mass[first..last]
          Mean = lattice.Mean - float first * step }

    /// Σ mass · position, counted from the origin.
    let moment (step: float) (mass: float[]) : float =
        let mutable sum = 0.0

        for index in 1 .. mass.Length - 1 do
            sum <- sum + float index * mass[index]

        step * sum

    /// The masses of one repair, on at most `cells` points from 0.
    let repair (law: RepairLaw) (step: float) (cells: int) : float[] =
        let mass = ResizeArray<float>()
        let mutable excess = law.Mean
        let mutable above = 1.0

        while mass.Count < cells && (above > Negligible || mass.Count < 2) do
            let next = RepairLaw.excess law (float (mass.Count + 1) * step)
            let slope = (excess - next) / step
            mass.Add(max 0.0 (above - slope))
            excess <- next
            above <- slope

        mass.ToArray()

    /// Panjer (1981): g(k) = failures / k · Σ j · f(j) · g(k − j).
    let private panjer (law: RepairLaw) (step: float) (one: float[]) (cells: int) (failures: float) : Lattice =
        let weights =
            Array.init (one.Length - 1) (fun index -> float (index + 1) * one[index + 1])

        let mass: float[] =
            Array.zeroCreate (int (min (float cells) (RepairLaw.most law failures / step + 2.0)))

        for index in 0 .. mass.Length - 1 do
            mass[index] <-
                if index = 0 then
                    exp (failures * (one[0] - 1.0))
                else
                    mass[index] * failures / float index

            if mass[index] > 0.0 then
                addScaled mass[index] weights mass (index + 1)

        trimmed step { Origin = 0.0; Mass = mass; Mean = failures * law.Mean }

    /// The normal density with Edgeworth's term for skewness.
    let private nearNormal (law: RepairLaw) (step: float) (cells: int) (failures: float) : Lattice =
        let spread, bend =
            RepairLaw.spread law failures, min 0.5 (RepairLaw.skewness law failures) / 6.0

        let half = int (min (float cells) (6.0 * spread / step))

        let density (index: int) =
            let score = float (index - half) * step / spread

            exp (-0.5 * score * score)
            * max 0.0 (1.0 + bend * score * (score * score - 3.0))

        let heights = Array.init (2 * half + 1) density
        let total = Array.sum heights
        let mass = heights |> Array.map (fun height -> height / total)
        let mean = moment step mass
        { Origin = failures * law.Mean - mean; Mass = mass; Mean = mean }

    /// True if splitting each repair between points would add much to its variance.
    let isCoarse (law: RepairLaw) (step: float) : bool = step > 0.251 * law.Rms

    /// The time lost to a Poisson count of repairs; `one` comes from `repair`.
    let lost (law: RepairLaw) (step: float) (one: float[]) (cells: int) (failures: float) : Lattice =
        if failures <= 0.0 || law.Mean = 0.0 then
            zero
        elif
            failures > MostCounted
            || (isCoarse law step && RepairLaw.skewness law failures <= 0.3)
        then
            nearNormal law step cells failures
        else
            panjer law step one cells failures

    /// max(0, delay − idle).
    let afterIdle (step: float) (idle: float) (delay: Lattice) : Lattice =
        let origin = delay.Origin - idle

        if origin >= 0.0 then
            { delay with Origin = origin }
        else
            let cut = -origin / step
            let gone = int (min (float delay.Mass.Length) (ceil cut))
            let part = Math.Clamp(float gone - cut, 0.0, 1.0)
            let rest = delay.Mass[gone..]
            let mass: float[] = Array.zeroCreate (rest.Length + 1)
            let mutable mean = delay.Mean + origin

            for index in 0 .. gone - 1 do
                mass[0] <- mass[0] + delay.Mass[index]
                mean <- mean + delay.Mass[index] * (cut - float index) * step

            addScaled (1.0 - part) rest mass 0
            addScaled part rest mass 1
            { Origin = 0.0; Mass = mass; Mean = max 0.0 mean }

    /// The sum of two independent delays.
    let add (step: float) (first: Lattice) (second: Lattice) : Lattice =
        let mass: float[] = Array.zeroCreate (first.Mass.Length + second.Mass.Length - 1)

        for index in 0 .. second.Mass.Length - 1 do
            if second.Mass[index] > Negligible * Negligible then
                addScaled second.Mass[index] first.Mass mass index

        trimmed
            step
            { Origin = first.Origin + second.Origin
              Mass = mass
              Mean = first.Mean + second.Mean }
