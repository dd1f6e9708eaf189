/// Weibull wear under minimal repair.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Wear

open System

/// `hazard` never exceeds this, so a hopeless run prices as huge and never as NaN.
/// The facade refuses any plan that reaches it.
[<Literal>]
let Ceiling = 1e150

let canFail (machine: Machine) : bool = machine.Scale < infinity

/// True if failures cost the machine any time.
let losesTime (machine: Machine) : bool =
    canFail machine && machine.RepairTime > 0.0

/// True if a PM can ever shorten later work. It may also save money or be required: see `Objective.pmMayHelp`.
let pmSavesTime (machine: Machine) : bool =
    losesTime machine && machine.Shape > 1.0 && machine.PmEffect > 0.0

/// H(a) = (a / η)^β: the failures expected between age 0 and age a.
let hazard (machine: Machine) (age: float) : float =
    if age <= 0.0 || not (canFail machine) then
        0.0
    else
        Math.Min(Math.Pow(age / machine.Scale, machine.Shape), Ceiling)

/// H(a + p) − H(a), given the two hazards.
let inline failuresBetween (machine: Machine) (age: float) (work: float) (before: float) (after: float) : float =
    if work * machine.Shape < 1e-6 * age then
        // On a very old machine the difference cancels to noise; its series does not.
        let growth = work / age
        before * machine.Shape * growth * (1.0 + 0.5 * (machine.Shape - 1.0) * growth)
    else
        after - before

/// H(a + p) − H(a).
let failures (machine: Machine) (age: float) (work: float) : float =
    failuresBetween machine age work (hazard machine age) (hazard machine (age + work))

/// The time that `duration` of work takes from `age`, expected repairs included.
let span (machine: Machine) (age: float) (duration: float) : float =
    duration + machine.RepairTime * failures machine age duration

/// The time that one more unit of work takes at `age`: 1 + repairTime · H′(age).
let pace (machine: Machine) (age: float) : float =
    if not (losesTime machine) then
        1.0
    else
        let at = Math.Max(age, 1e-12 * machine.Scale)
        1.0 + machine.RepairTime * machine.Shape * hazard machine at / at

/// The work between PMs that spends least for each unit of work, if a PM spends `pm` and a failure `repair`:
/// e · η · (pm / (repair · (β − 1) · (1 − (1 − e)^β)))^(1/β), with e the PM's effect. Infinite where a PM never pays.
let intervalFor (pm: float) (repair: float) (machine: Machine) : float =
    if canFail machine && repair > 0.0 && machine.Shape > 1.0 && machine.PmEffect > 0.0 then
        let removed = 1.0 - Math.Pow(1.0 - machine.PmEffect, machine.Shape)
        let ratio = pm / (repair * (machine.Shape - 1.0) * removed)
        machine.PmEffect * machine.Scale * Math.Pow(ratio, 1.0 / machine.Shape)
    else
        infinity

/// τ, the interval that loses least time. With a perfect PM it is η · (pmTime / (repairTime · (β − 1)))^(1/β).
let bestInterval (machine: Machine) : float =
    intervalFor machine.PmTime machine.RepairTime machine
