namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// A machine without wear that is never slower than the real one. It takes `Rate` for each unit of work,
/// starts at `Ready`, and may start a job up to `Lead` before its release.
///
/// The time that a run of load x takes is convex, so it lies above its tangent at `RunLength`, Rate · x − Lead.
/// Lead is at most the PM time, so the PM between two runs pays for it, and a chain of runs gains it only once.
[<Struct>]
type internal LinearisedMachine = { Rate: float; Lead: float; RunLength: float; Ready: float }

[<RequireQualifiedAccess>]
module internal LinearisedMachine =
    /// When the linearised machine would be free, if the real one stood at `position`: age uses up the lead.
    let inline freeAt (linearised: LinearisedMachine) (position: IdealState) : float =
        if position.Age >= linearised.RunLength then
            position.Clock
        else
            let unused =
                linearised.Lead - ((linearised.Rate - 1.0) * position.Age - position.Repairs)

            position.Clock - unused - 1e-14 * linearised.Lead

    /// `load` is all the work in the problem, and `share` the part that one machine can expect.
    let create (load: float) (share: float) (machine: Machine) : LinearisedMachine =
        let paceAt (age: float) =
            if age > 0.0 then
                1.0 + machine.RepairTime * machine.Shape * Wear.hazard machine age / age
            else
                1.0

        if Wear.pmSavesTime machine then
            let interval = Math.Min(Wear.bestInterval machine, machine.Age + 0.5 * share)

            let linearised =
                { Rate = paceAt interval
                  Lead = machine.RepairTime * (machine.Shape - 1.0) * Wear.hazard machine interval
                  RunLength = interval
                  Ready = 0.0 }

            { linearised with Ready = freeAt linearised (IdealState.start machine) }
        else
            // With shape ≤ 1 a machine is fastest at the greatest age that it can reach.
            { Rate = paceAt (machine.Age + load)
              Lead = 0.0
              RunLength = 0.0
              Ready = machine.Ready }

    /// The time that the linearised machine may charge for a job. One longer than `RunLength` forces a long run.
    let length (machine: Machine) (linearised: LinearisedMachine) (duration: float) : float =
        if duration > linearised.RunLength && Wear.pmSavesTime machine then
            Wear.span machine 0.0 duration + linearised.Lead
        else
            linearised.Rate * duration
