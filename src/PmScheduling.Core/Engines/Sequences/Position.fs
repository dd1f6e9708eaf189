namespace PmScheduling.Core.Sums

open System
open PmScheduling.Core

/// A job or a PM as both objectives see it: ending at t costs Weight · max(0, t − Due).
/// Total completion is the case in which every due date is 0.
[<Struct>]
type internal Operation =
    {
        /// A job index, or `Step.Pm`.
        Item: int
        Duration: float
        Release: float
        Due: float
        Weight: float
    }

/// Where a machine stands after some of its steps.
[<Struct>]
type internal Position =
    {
        Clock: float
        Age: float
        /// repairTime · H(Age), kept so that a step needs one power and not two.
        Repairs: float
        Cost: float
    }

[<RequireQualifiedAccess>]
module internal Operation =
    let inline pm () : Operation =
        { Item = Step.Pm; Duration = 0.0; Release = 0.0; Due = 0.0; Weight = 0.0 }

    let inline cost (operation: Operation) (finish: float) : float =
        operation.Weight * Double.MaxNative(0.0, finish - operation.Due)

/// The timeline one step at a time, for the algorithms that branch.
[<RequireQualifiedAccess>]
module internal Position =
    let start (machine: Machine) : Position =
        { Clock = machine.Ready
          Age = machine.Age
          Repairs = machine.RepairTime * Wear.hazard machine machine.Age
          Cost = 0.0 }

    let inline afterPm (machine: Machine) (before: Position) : Position =
        { Clock = before.Clock + machine.PmTime
          Age = 0.0
          Repairs = 0.0
          Cost = before.Cost }

    let inline afterJob (machine: Machine) (job: Operation) (before: Position) : Position =
        let age = before.Age + job.Duration
        let repairs = machine.RepairTime * Wear.hazard machine age

        let span =
            if job.Duration * machine.Shape < 1e-6 * before.Age then
                Wear.span machine before.Age job.Duration
            else
                job.Duration + (repairs - before.Repairs)

        let clock = Double.MaxNative(before.Clock, job.Release) + span

        { Clock = clock
          Age = age
          Repairs = repairs
          Cost = before.Cost + Operation.cost job clock }

    /// True if `first` can cost no more than `second` in the end, given that the same jobs follow and that
    /// each unit of delay adds between `least` and `most` to their cost. Ages are for the caller to compare.
    let inline beats (least: float) (most: float) (first: Position) (second: Position) : bool =
        let delay = first.Clock - second.Clock
        first.Cost + Double.MaxNative(least * delay, most * delay) <= second.Cost
