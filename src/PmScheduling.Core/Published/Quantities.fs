/// The reliability quantities of Abdelrahim (2017) and Díaz et al. (2019) that `Wear` does not hold.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Published.Quantities

open System
open MathNet.Numerics
open PmScheduling.Core

/// The expected repair time of `duration` of work from `age`.
let repairs (machine: Machine) (age: float) (duration: float) : float =
    machine.RepairTime * Wear.failures machine age duration

/// True if a PM first makes this one job end sooner: Lemma 4 of the thesis (π > Ψ), and equation 3 of Díaz et al.
let pmShortens (machine: Machine) (age: float) (duration: float) : bool =
    Wear.pmSavesTime machine
    && machine.PmTime + repairs machine 0.0 duration < repairs machine age duration

/// The share of time spent working, in the long run, when a PM follows every `interval` of work. Each run then starts
/// at the age that a PM brings its end back to. Without any effect, the age grows for ever.
let availability (machine: Machine) (interval: float) : float =
    let running =
        if machine.PmEffect > 0.0 then
            Wear.span machine (interval / machine.PmEffect - interval) interval
        elif machine.Shape < 1.0 || not (Wear.losesTime machine) then
            interval
        elif machine.Shape = 1.0 then
            Wear.span machine 0.0 interval
        else
            infinity

    interval / (running + machine.PmTime)

/// The age by which repairs, counted from the machine's age, add up to one PM and the repairs of a run of `run`.
let private breakEvenAge (machine: Machine) (run: float) : float =
    if Wear.losesTime machine then
        let failures =
            machine.PmTime / machine.RepairTime
            + Wear.hazard machine run
            + Wear.hazard machine machine.Age

        machine.Scale * Math.Pow(failures, 1.0 / machine.Shape)
    else
        infinity

/// γ, equation 38. Infinite where failures cost no time.
let gamma (machine: Machine) : float = breakEvenAge machine 0.0

/// Ψ, equation 45. Infinite where failures cost no time.
let psi (machine: Machine) (duration: float) : float = breakEvenAge machine duration

/// μ, equation 35. Infinite where τ is.
let mu (machine: Machine) : float =
    let interval = Wear.bestInterval machine
    if interval < infinity then breakEvenAge machine interval else infinity

/// η · Γ(1 + 1/β), equation 9 of Díaz et al.
let weibullMean (shape: float) (scale: float) : float =
    scale * SpecialFunctions.Gamma(1.0 + 1.0 / shape)
