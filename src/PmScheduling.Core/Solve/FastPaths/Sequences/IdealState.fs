namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A job or a PM as every objective sees it: ending at t costs Weight · max(0, t − Due).
/// Total completion is the case in which every due date is 0.
[<Struct>]
type internal WeightedJob =
    {
        /// A job index, or `Item.Pm`.
        Item: int
        Duration: float
        Release: float
        Due: float
        Weight: float
    }

/// Where a machine of the ideal shop stands after some of its steps.
[<Struct>]
type internal IdealState =
    {
        Clock: float
        Age: float
        /// repairTime · H(Age), kept so that a step needs one power and not two.
        Repairs: float
        Cost: float
    }

[<RequireQualifiedAccess>]
module internal WeightedJob =
    let inline pm () : WeightedJob =
        { Item = Item.Pm; Duration = 0.0; Release = 0.0; Due = 0.0; Weight = 0.0 }

    /// The job or PM under the problem's objective. `Duration` is the job's own, whatever the machine.
    let ofItem (problem: Problem) (item: int) : WeightedJob =
        if item = Item.Pm then
            pm ()
        else
            let job = &problem.Jobs[item]

            let weight =
                match problem.Objective with
                | TotalCompletion -> job.Weight
                | TotalTardiness when job.Due < infinity -> job.Weight
                | TotalCost when job.Due < infinity -> job.LateCost
                | _ -> 0.0

            { Item = item
              Duration = job.Duration
              Release = job.Release
              Due = if problem.Objective <> TotalCompletion && weight > 0.0 then job.Due else 0.0
              Weight = weight }

    let inline cost (job: WeightedJob) (finish: float) : float =
        job.Weight * Double.MaxNative(0.0, finish - job.Due)

/// The step function in the ideal shop, with the cost so far: a faster form for the algorithms that branch.
[<RequireQualifiedAccess>]
module internal IdealState =
    let start (machine: Machine) : IdealState =
        { Clock = machine.Ready
          Age = machine.Age
          Repairs = machine.RepairTime * Wear.hazard machine machine.Age
          Cost = 0.0 }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let afterPm (machine: Machine) (before: IdealState) : IdealState =
        { Clock = before.Clock + machine.PmTime
          Age = 0.0
          Repairs = 0.0
          Cost = before.Cost }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let afterJob (machine: Machine) (job: WeightedJob) (before: IdealState) : IdealState =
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
          Cost = before.Cost + WeightedJob.cost job clock }

    /// True if `first` can cost no more than `second` in the end, given that the same jobs follow and that
    /// each unit of delay adds between `least` and `most` to their cost. Ages are for the caller to compare.
    let inline beats (least: float) (most: float) (first: IdealState) (second: IdealState) : bool =
        let delay = first.Clock - second.Clock
        first.Cost + Double.MaxNative(least * delay, most * delay) <= second.Cost
