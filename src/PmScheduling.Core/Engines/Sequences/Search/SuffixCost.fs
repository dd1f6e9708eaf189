namespace PmScheduling.Core.SequenceEngine

open System
open PmScheduling.Core

/// What the steps after a window cost, as a function of where the window leaves the machine.
[<NoEquality; NoComparison>]
type internal SuffixCost =
    {
        /// Their cost at evenly spaced start times, up to a constant. Empty if the window ends the sequence.
        Knots: float[]
        FirstKnot: float
        KnotsPerTime: float
        /// The work that follows before a PM, averaged by weight, and the repairs that it meets now.
        RunLoad: float
        RunRepairs: float
        /// From a start at t the machine finishes at max(t + Length, Floor).
        Length: float
        Floor: float
    }

/// One machine's timed steps, with sums from each step to the end.
[<NoEquality; NoComparison>]
type internal TimedSequence =
    {
        Machine: Machine
        Steps: TimedStep[]
        /// The weight of the late jobs that a delay here would reach.
        LateWeight: float[]
        /// The time that the remaining steps take, idle time apart.
        Busy: float[]
    }

[<RequireQualifiedAccess>]
module internal SuffixCost =
    /// Steps that are looked at one by one. Those beyond count at their present slope.
    [<Literal>]
    let private Reach = 1000

    [<Literal>]
    let private KnotsEachSide = 32

    let none: SuffixCost =
        { Knots = [||]
          FirstKnot = 0.0
          KnotsPerTime = 0.0
          RunLoad = 0.0
          RunRepairs = 0.0
          Length = 0.0
          Floor = 0.0 }

    let course (instance: SequenceInstance) (machine: Machine) (sequence: int[]) : TimedSequence =
        let steps =
            Timeline.steps { instance.Problem with Machines = [| machine |] } 0 sequence

        let lateWeight = Array.zeroCreate<float> (steps.Length + 1)
        let busy = Array.zeroCreate<float> (steps.Length + 1)

        for index in steps.Length - 1 .. -1 .. 0 do
            let step = steps[index]
            let job = SequenceInstance.jobOf instance step.Item
            busy[index] <- busy[index + 1] + (step.End - step.Start)

            if index = 0 || step.Start <= steps[index - 1].End then
                lateWeight[index] <- lateWeight[index + 1] + (if step.End >= job.Due then job.Weight else 0.0)

        { Machine = machine; Steps = steps; LateWeight = lateWeight; Busy = busy }

    /// The machine as it stands before step `index`.
    let machineAt (course: TimedSequence) (index: int) : Machine =
        if index = 0 then
            course.Machine
        else
            { course.Machine with
                Ready = course.Steps[index - 1].End
                Age = course.Steps[index - 1].EndAge }

    /// The steps from `first` on. From a start at t each ends at max(t + length, floor), so its cost is a hinge
    /// in t. Sharing each hinge between the two nearest knots never understates the cost of a change.
    let from (instance: SequenceInstance) (course: TimedSequence) (first: int) : SuffixCost =
        let steps = course.Steps
        let machine = machineAt course first
        let spacing = instance.MeanDuration / 8.0
        let firstKnot = machine.Ready - float KnotsEachSide * spacing
        let bends = Array.zeroCreate<float> (2 * KnotsEachSide + 2)
        let last = min steps.Length (first + Reach)
        let mutable floor = -infinity
        let mutable runLoad = 0.0
        let mutable inRun = true
        let mutable weight = 0.0
        let mutable weightedLoad = 0.0

        let addHinge (at: float) (slope: float) =
            let place = Math.Clamp((at - firstKnot) / spacing, 0.0, float (2 * KnotsEachSide))
            let knot = int place
            bends[knot] <- bends[knot] + slope * (float (knot + 1) - place)
            bends[knot + 1] <- bends[knot + 1] + slope * (place - float knot)

        for index in first .. last - 1 do
            let step = steps[index]
            let job = SequenceInstance.jobOf instance step.Item
            floor <- Math.Max(floor, job.Release) + (step.End - step.Start)
            addHinge (Math.Max(floor, job.Due) - (course.Busy[first] - course.Busy[index + 1])) job.Weight
            inRun <- inRun && step.Item <> Step.Pm
            runLoad <- if inRun then runLoad + job.Duration else runLoad

            if step.End >= job.Due then
                weight <- weight + job.Weight
                weightedLoad <- weightedLoad + job.Weight * runLoad

        addHinge (floor - (course.Busy[first] - course.Busy[last])) course.LateWeight[last]
        weight <- weight + course.LateWeight[last]
        weightedLoad <- weightedLoad + course.LateWeight[last] * runLoad
        let load = if weight > 0.0 then weightedLoad / weight else runLoad
        let slopes = Array.scan (+) 0.0 bends |> Array.tail

        if first = steps.Length then
            none
        else
            { Knots = slopes |> Array.scan (fun cost slope -> cost + slope * spacing) 0.0
              FirstKnot = firstKnot
              KnotsPerTime = 1.0 / spacing
              RunLoad = load
              RunRepairs = machine.RepairTime * Wear.failures machine machine.Age load
              Length = course.Busy[first]
              Floor = floor + course.Busy[last] }
