/// The wear on a machine's own meter.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Wear

open System

let canFail (machine: Machine) : bool = Meter.canFail machine.Meter

/// True if failures cost the machine any time.
let losesTime (machine: Machine) : bool =
    canFail machine && machine.RepairTime > 0.0

/// True if a PM can ever shorten later work. It may also save money or be required: see `Terms.taskMayHelp`.
let pmSavesTime (machine: Machine) : bool =
    losesTime machine && machine.Shape > 1.0 && machine.PmEffect > 0.0

let hazard (machine: Machine) (age: float) : float = Meter.hazard machine.Meter age

/// H(a + p) − H(a), given the two hazards.
let inline failuresBetween (machine: Machine) (age: float) (work: float) (before: float) (after: float) : float =
    Meter.failuresBetween machine.Meter age work before after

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

/// The work between PMs that spends least for each unit of work, if a PM spends `pm` and a failure `repair`.
let intervalFor (pm: float) (repair: float) (machine: Machine) : float =
    Meter.intervalFor pm repair machine.PmEffect machine.Meter

/// τ, the interval that loses least time. With a perfect PM it is η · (pmTime / (repairTime · (β − 1)))^(1/β).
let bestInterval (machine: Machine) : float =
    intervalFor machine.PmTime machine.RepairTime machine
