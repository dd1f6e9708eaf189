namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// A count of the work that a machine or a tool has done, with the Weibull wear that goes with it. A failure gets a
/// minimal repair. Without wear the shape is 1, the scale is infinite and there is no repair time.
[<Struct>]
type internal Meter =
    {
        Shape: float
        Scale: float
        RepairTime: float
        RepairCost: float
        /// The count at the start.
        Age: float
        /// A job that would end past this needs the meter's task first. Infinite where there is no such rule.
        MaxAge: float
    }

/// A piece of maintenance, with the meter that it resets.
type internal MaintenanceTask =
    {
        /// What is serviced: see `Problem.assetCount`.
        Asset: int
        Meter: Meter
        Duration: float
        Cost: float
        /// The task multiplies its meter by 1 − this.
        Effect: float
        /// An index into `Problem.Crews`, or `Machine.NoCrew`.
        Crew: int
        Calendar: Calendar
        /// As items, all the other tasks of the asset whose meters it resets too.
        Covers: int[]
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Meter =
    /// `hazard` never exceeds this, so a hopeless run prices as huge and never as NaN.
    /// The facade refuses any plan that reaches it.
    [<Literal>]
    let Ceiling = 1e150

    let inline canFail (meter: Meter) : bool = meter.Scale < infinity

    /// True if failures come more often with age.
    let inline wearsOut (meter: Meter) : bool = canFail meter && meter.Shape > 1.0

    /// H(a) = (a / η)^β: the failures expected between age 0 and age a.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let hazard (meter: Meter) (age: float) : float =
        if age <= 0.0 || not (canFail meter) then
            0.0
        else
            Math.Min(Math.Pow(age / meter.Scale, meter.Shape), Ceiling)

    /// H(a + p) − H(a), given the two hazards.
    let inline failuresBetween (meter: Meter) (age: float) (work: float) (before: float) (after: float) : float =
        if work * meter.Shape < 1e-6 * age then
            // On a very old machine the difference cancels to noise; its series does not.
            let growth = work / age
            before * meter.Shape * growth * (1.0 + 0.5 * (meter.Shape - 1.0) * growth)
        else
            after - before

    /// True if `work` may not follow without the meter's task. `isFresh` says that no job has run since the last one.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let isOverdue (maxAge: float) (age: float) (isFresh: bool) (work: float) : bool =
        age + work > maxAge + 1e-9 && age > 0.0 && not isFresh

    /// The work between tasks that spends least for each unit of work, if a task spends `task` and a failure `repair`:
    /// e · η · (task / (repair · (β − 1) · (1 − (1 − e)^β)))^(1/β), with e the effect. Infinite where it never pays.
    let intervalFor (task: float) (repair: float) (effect: float) (meter: Meter) : float =
        if wearsOut meter && repair > 0.0 && effect > 0.0 then
            let removed = 1.0 - Math.Pow(1.0 - effect, meter.Shape)
            let ratio = task / (repair * (meter.Shape - 1.0) * removed)
            effect * meter.Scale * Math.Pow(ratio, 1.0 / meter.Shape)
        else
            infinity
