namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// The beginning of a plan, as a depth-first search holds it. Steps are added in the order of their starts, so all
/// that are still to come start at `Now` or later.
[<Sealed>]
type internal PartialShop(problem: Problem) =
    let places (count: int) =
        Array.zeroCreate<float> (min count problem.Machines.Length)

    member val States: MachineState[] = Array.map Step.start problem.Machines

    /// How many steps each machine has taken.
    member val Taken: int[] = Array.zeroCreate problem.Machines.Length

    /// The end of each job that is done. A bound may keep its estimates for the others here.
    member val Ends: float[] = Array.zeroCreate problem.Jobs.Length

    /// When each place is free: the copies of each tool, and then the places of each crew.
    member val Free: float[][] =
        Array.append (Array.map places problem.Tools) (problem.Crews |> Array.map (fun crew -> places crew.Size))

    /// The jobs that are done, as a bit mask.
    member val Done: int64 = 0L with get, set

    member val Now: float = 0.0 with get, set
    member val Sum: float = 0.0 with get, set
    member val Makespan: float = 0.0 with get, set

    member this.IsDone(job: int) : bool = this.Done &&& (1L <<< job) <> 0L

    /// When the first place of a resource is free.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.FirstFree(resource: int) : float =
        let mutable first = infinity

        for time in this.Free[resource] do
            first <- Double.MinNative(first, time)

        first

/// A lower bound on every plan that goes on from a `PartialShop`: each job at its soonest and cheapest, the load of
/// each machine and tool, and the load of all machines together.
[<Sealed>]
type internal CompletionBound(relaxation: ShopRelaxation, shop: PartialShop) =
    let problem = relaxation.Problem
    let machineCount = problem.Machines.Length
    let tails = ShopRelaxation.tails true relaxation
    let shortest = Array.init problem.Jobs.Length (ShopRelaxation.shortest relaxation)
    let hours = ShopRelaxation.hours relaxation

    // For each machine and then each tool: the work that only it can do, and that work's least head and tail.
    let loads = Array.zeroCreate<float> (machineCount + problem.Tools.Length)
    let heads, leastTails = Array.copy loads, Array.copy loads

    let demand (resource: int) (job: int) (head: float) =
        loads[resource] <- loads[resource] + shortest[job]
        heads[resource] <- Double.MinNative(heads[resource], head)
        leastTails[resource] <- Double.MinNative(leastTails[resource], tails[job])

    /// True if the work, and the work with its set-ups, can fit on the machines by `deadline`.
    let fits (deadline: float) (work: float) (withSetups: float) =
        let mutable room = 0.0
        let mutable roomForSetups = 0.0

        for machine in 0 .. machineCount - 1 do
            let calendar, clock = problem.Machines[machine].Calendar, shop.States[machine].Clock
            let limit = calendar.OpenTime deadline + Calendar.Slack
            room <- room + Math.Max(0.0, limit - calendar.OpenTime(Math.Max(clock, shop.Now)))
            roomForSetups <- roomForSetups + Math.Max(0.0, limit - calendar.OpenTime clock)

        work <= room && withSetups <= roomForSetups

    /// True if no such plan has a value below `cutoff`.
    member _.Reaches(cutoff: float) : bool =
        let mutable sum = shop.Sum
        let mutable makespan = shop.Makespan
        let mutable work = 0.0
        let mutable withSetups = 0.0
        Array.Clear loads
        Array.Fill(heads, infinity)
        Array.Fill(leastTails, infinity)

        for job in relaxation.Order do
            if not (shop.IsDone job) then
                let own, modes = problem.Jobs[job], relaxation.Modes[job]
                let mutable ready = Double.MaxNative(shop.Now, own.Release)
                let mutable toolsFree = 0.0
                let mutable head = infinity
                let mutable soonest = infinity
                let mutable cheapest = infinity

                for before in own.After do
                    ready <- Double.MaxNative(ready, shop.Ends[before] + own.Lag)

                for tool in own.Tools do
                    toolsFree <- Double.MaxNative(toolsFree, shop.FirstFree tool)

                for mode in modes do
                    let start =
                        Double.MaxNative(
                            ready,
                            Double.MaxNative(shop.States[mode.Machine].Clock, toolsFree) + mode.Setup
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

                shop.Ends[job] <- soonest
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
                let places = if isMachine then 1 else shop.Free[resource - machineCount].Length

                let finish =
                    calendar.Place(heads[resource], loads[resource] / float places, 0.0).Until

                makespan <- Double.MaxNative(makespan, finish + leastTails[resource])

        sum + Objective.ofMakespan problem makespan >= cutoff
        || (let deadline = ShopRelaxation.makespanFor relaxation (cutoff - sum)
            deadline < Calendar.End && not (fits deadline work withSetups))
