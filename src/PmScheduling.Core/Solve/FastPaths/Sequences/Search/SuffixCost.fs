namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// One machine's timed steps. The arrays have an entry for each step, and one more for the end.
[<NoEquality; NoComparison>]
type internal TimedSequence =
    {
        Index: int
        Steps: TimedStep[]
        /// The weight of the late jobs that a delay here would reach.
        LateWeight: float[]
        /// The open time that the remaining steps take, waits for releases apart.
        Busy: float[]
        /// The open time before which the step gains nothing by a free machine.
        Earliest: float[]
    }

[<RequireQualifiedAccess>]
module internal TimedSequence =
    let create (problem: Problem) (index: int) (sequence: int[]) : TimedSequence =
        let steps = Timeline.steps problem index sequence
        let machine = problem.Machines[index]

        let lateWeight, busy, earliest =
            Array.zeroCreate (steps.Length + 1),
            Array.zeroCreate (steps.Length + 1),
            Array.zeroCreate (steps.Length + 1)

        let inline openTime (time: float) =
            if machine.Calendar.IsAlwaysOpen then time else machine.Calendar.OpenTime time

        for place in steps.Length - 1 .. -1 .. 0 do
            let step = &steps[place]
            let job = WeightedJob.ofItem problem step.Item
            let free = openTime (if place = 0 then machine.Ready else steps[place - 1].End)
            earliest[place] <- openTime job.Release - step.Setup
            busy[place] <- busy[place + 1] + (openTime step.End - Math.Max(free, earliest[place]))

            if place = 0 || earliest[place] <= free then
                lateWeight[place] <- lateWeight[place + 1] + (if step.End >= job.Due then job.Weight else 0.0)

        { Index = index
          Steps = steps
          LateWeight = lateWeight
          Busy = busy
          Earliest = earliest }

    /// The machine as it stands before step `place`.
    let stateAt (problem: Problem) (timed: TimedSequence) (place: int) : MachineState =
        if place = 0 then
            Step.start problem.Machines[timed.Index]
        else
            timed.Steps[place - 1].After

/// An estimate of what the steps after a window cost, from where the window leaves the machine. Times are open times.
[<NoEquality; NoComparison>]
type internal SuffixCost =
    {
        /// Their cost at evenly spaced start times, up to a constant.
        Knots: float[]
        FirstKnot: float
        KnotsPerTime: float
        /// The work that follows before a PM, and the same averaged by the weight that it delays.
        RunLoad: float
        WeightedLoad: float
        /// The family of the first job.
        Family: int
        /// The time that its changeover and the repairs during `WeightedLoad` take now.
        Lost: float
        /// From a start at t the machine finishes at max(t + Length, Floor).
        Length: float
        Floor: float
    }

[<RequireQualifiedAccess>]
module internal SuffixCost =
    /// Steps that are looked at one by one. Those beyond count at their present slope.
    [<Literal>]
    let private Reach = 1000

    [<Literal>]
    let private KnotsEachSide = 32

    /// The steps from `first` on, of which there must be one. From a start at t each ends at max(t + length, floor), so
    /// its cost is a hinge in t. Sharing each hinge between the two nearest knots never understates a change.
    let from (model: SearchModel) (timed: TimedSequence) (first: int) : SuffixCost =
        let problem, steps, hours = model.Problem, timed.Steps, model.Hours[timed.Index]
        let machine = problem.Machines[timed.Index]
        let state = TimedSequence.stateAt problem timed first
        let spacing = model.MeanWork / 8.0
        let firstKnot = hours.OpenTime state.Clock - float KnotsEachSide * spacing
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
            bends[knot] <- bends[knot] + hours.Dilation * slope * (float (knot + 1) - place)
            bends[knot + 1] <- bends[knot + 1] + hours.Dilation * slope * (place - float knot)

        for place in first .. last - 1 do
            let step = &steps[place]
            let job = WeightedJob.ofItem problem step.Item

            floor <-
                Math.Max(floor, timed.Earliest[place])
                + (timed.Busy[place] - timed.Busy[place + 1])

            addHinge
                (Math.Max(floor, hours.OpenTime job.Due)
                 - (timed.Busy[first] - timed.Busy[place + 1]))
                job.Weight

            inRun <- inRun && step.Item <> Item.Pm
            runLoad <- if inRun then runLoad + step.Work else runLoad

            if step.End >= job.Due then
                weight <- weight + job.Weight
                weightedLoad <- weightedLoad + job.Weight * runLoad

        addHinge (floor - (timed.Busy[first] - timed.Busy[last])) timed.LateWeight[last]
        weight <- weight + timed.LateWeight[last]
        weightedLoad <- weightedLoad + timed.LateWeight[last] * runLoad
        let load = if weight > 0.0 then weightedLoad / weight else runLoad

        let family =
            steps[min (steps.Length - 1) (if steps[first].Item = Item.Pm then first + 1 else first)].After.Family

        { Knots =
            Array.scan (+) 0.0 bends
            |> Array.tail
            |> Array.scan (fun cost slope -> cost + slope * spacing) 0.0
          FirstKnot = firstKnot
          KnotsPerTime = 1.0 / spacing
          RunLoad = runLoad
          WeightedLoad = load
          Family = family
          Lost =
            machine.RepairTime * Wear.failures machine state.Age load
            + machine.Changeovers.Time(state.Family, family)
          Length = timed.Busy[first]
          Floor = floor + timed.Busy[last] }

    let inline at (suffix: SuffixCost) (start: float) : float =
        let knots = suffix.Knots
        let place = (start - suffix.FirstKnot) * suffix.KnotsPerTime

        let knot =
            int (Double.MinNative(Double.MaxNative(place, 0.0), float (knots.Length - 2)))

        knots[knot] + (place - float knot) * (knots[knot + 1] - knots[knot])

/// One machine's part of a window: the steps that a search may change, and what comes before and after them.
[<NoEquality; NoComparison>]
type internal MachineWindow =
    {
        Index: int
        Start: MachineState
        /// The end of the last job before the window, or 0.
        Finish: float
        Items: int[]
        Suffix: SuffixCost option
    }

[<RequireQualifiedAccess>]
module internal MachineWindow =
    /// A window on `items`, directly after the machine's fixed steps.
    let afterFixed (problem: Problem) (index: int) (items: int[]) : MachineWindow =
        let machine = problem.Machines[index]
        let steps = Timeline.steps problem index machine.Fixed

        { Index = index
          Start = steps |> Array.fold (fun _ step -> step.After) (Step.start machine)
          Finish = Timeline.makespan [| steps |]
          Items = items
          Suffix = None }

    /// The windows that hold all of a plan that may change.
    let whole (problem: Problem) (plan: Sequences) : MachineWindow[] =
        plan
        |> Array.mapi (fun index items -> afterFixed problem index items[problem.Machines[index].Fixed.Length ..])

    /// A machine's valid sequence: its fixed steps, and then `items` with the PMs that they require.
    let toSequence (problem: Problem) (index: int) (items: int[]) : int[] =
        SearchModel.withRequiredPms problem index (afterFixed problem index items).Start items
        |> Array.append problem.Machines[index].Fixed
