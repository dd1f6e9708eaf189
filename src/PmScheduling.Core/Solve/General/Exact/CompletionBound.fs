namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// The beginning of a plan, as a depth-first search holds it. Steps are added in the order of their starts, so all
/// that are still to come start at `Now` or later.
[<Struct; NoEquality; NoComparison>]
type internal SearchNode =
    {
        State: ShopState
        /// The jobs that are done, as a bit mask.
        Done: int64
        Now: float
    }

    member this.IsDone(job: int) : bool = this.Done &&& (1L <<< job) <> 0L

    /// When the first place of a resource is free.
    member this.FirstFree(resource: int) : float =
        if Shop.placeCount this.State.Shop resource = 0 then
            0.0
        else
            this.State.Places[this.State.PlaceFor(resource, Array.empty, 0)]

/// A lower bound on every plan that goes on from a `SearchNode`: each job at its soonest and cheapest, the load of
/// each machine and tool, and the load of all machines together. It bounds the sum that `weights` give.
[<Sealed>]
type internal CompletionBound(weights: Terms, original: Problem) =
    let relaxation = ShopRelaxation.create weights original
    let problem = relaxation.Problem
    let machineCount = problem.Machines.Length
    let tails = ShopRelaxation.tails true relaxation
    let shortest = Array.init problem.Jobs.Length (ShopRelaxation.shortest relaxation)
    let hours = ShopRelaxation.hours relaxation

    // For each machine and then each tool: the work that only it can do, and that work's least head and tail.
    let loads = Array.zeroCreate<float> (machineCount + problem.Tools.Length)
    let heads, leastTails = Array.copy loads, Array.copy loads

    let soonestEnds = Array.zeroCreate<float> problem.Jobs.Length

    let demand (resource: int) (job: int) (head: float) =
        loads[resource] <- loads[resource] + shortest[job]
        heads[resource] <- Double.MinNative(heads[resource], head)
        leastTails[resource] <- Double.MinNative(leastTails[resource], tails[job])

    /// True if the work, and the work with its set-ups, can fit on the machines by `deadline`.
    let fits (plan: SearchNode) (deadline: float) (work: float) (withSetups: float) =
        let mutable room = 0.0
        let mutable roomForSetups = 0.0

        for machine in 0 .. machineCount - 1 do
            let calendar, clock =
                problem.Machines[machine].Calendar, plan.State.State(machine).Clock

            let limit = calendar.OpenTime deadline + Calendar.Slack
            room <- room + Math.Max(0.0, limit - calendar.OpenTime(Math.Max(clock, plan.Now)))
            roomForSetups <- roomForSetups + Math.Max(0.0, limit - calendar.OpenTime clock)

        work <= room && withSetups <= roomForSetups

    /// The work of one call, in the unit of `Budget`.
    member val Work: float =
        25.0
        * float (Array.sumBy Array.length relaxation.Cases + problem.Jobs.Length + machineCount)

    /// True if no plan that goes on from this one has a sum below `cutoff`.
    member _.Reaches(plan: SearchNode, cutoff: float) : bool =
        let mutable makespan = plan.State.Totals.Makespan

        let mutable sum =
            Terms.weigh &weights &plan.State.Totals - weights.Makespan * makespan

        let mutable work = 0.0
        let mutable withSetups = 0.0
        Array.Clear loads
        Array.Fill(heads, infinity)
        Array.Fill(leastTails, infinity)

        for job in relaxation.Order do
            if plan.IsDone job then
                soonestEnds[job] <- plan.State.Ends[job]
            else
                let own, modes = problem.Jobs[job], relaxation.Cases[job]
                let mutable ready = Double.MaxNative(plan.Now, own.Release)
                let mutable toolsFree = 0.0
                let mutable head = infinity
                let mutable soonest = infinity
                let mutable cheapest = infinity

                for before in own.After do
                    ready <- Double.MaxNative(ready, soonestEnds[before] + own.Lag)

                for tool in own.Tools do
                    toolsFree <- Double.MaxNative(toolsFree, plan.FirstFree tool)

                for mode in modes do
                    let start =
                        Double.MaxNative(
                            ready,
                            Double.MaxNative(plan.State.State(mode.Machine).Clock, toolsFree) + mode.Setup
                        )

                    let finish = ShopRelaxation.endFrom relaxation job mode start
                    head <- Double.MinNative(head, start)
                    soonest <- Double.MinNative(soonest, finish)

                    cheapest <-
                        Double.MinNative(
                            cheapest,
                            ShopRelaxation.spending relaxation mode
                            + ShopRelaxation.lateCost relaxation job finish
                        )

                soonestEnds[job] <- soonest
                sum <- sum + cheapest
                makespan <- Double.MaxNative(makespan, soonest)
                work <- work + shortest[job]
                withSetups <- withSetups + ShopRelaxation.least modes (fun mode -> mode.Setup + mode.Length)

                if modes.Length = 1 then
                    demand modes[0].Machine job head

                for tool in own.Tools do
                    demand (machineCount + tool) job head

        for resource in 0 .. loads.Length - 1 do
            if loads[resource] > 0.0 then
                let isMachine = resource < machineCount
                let calendar = if isMachine then problem.Machines[resource].Calendar else hours

                let places =
                    if isMachine then 1 else min machineCount problem.Tools[resource - machineCount]

                let finish =
                    calendar.Place(heads[resource], loads[resource] / float places, 0.0).Until

                makespan <- Double.MaxNative(makespan, finish + leastTails[resource])

        sum + Objective.ofMakespan problem makespan >= cutoff
        || (let deadline = ShopRelaxation.makespanFor relaxation (cutoff - sum)
            deadline < Calendar.End && not (fits plan deadline work withSetups))
