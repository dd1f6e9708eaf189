namespace PmScheduling.Core.Coupled

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Times steps by appending them to a checkpoint, and writes them out. It adds the PMs that `MaxAge` requires and
/// leaves out those that meet a maintained or new machine, so what it writes is always a valid list.
[<Sealed>]
type internal ListTimer(shop: CoupledShop, capacity: int) =
    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let front = Checkpoint shop
    let written = Array.zeroCreate<ListStep> capacity
    let ends = Array.zeroCreate<float> jobs.Length
    let mutable count = 0

    // The guide adds up the time for which machines are busy, and the mean end of a job once for each machine.
    let busyWeight, endWeight = 2.0, 1.0 * float machines.Length / float jobs.Length

    /// The shop after the steps so far.
    member _.Front: Checkpoint = front

    member _.Written: ListStep[] = written
    member _.Count: int = count

    /// The end of each job, as last timed. The caller restores those of a trial that it gives up.
    member _.Ends: float[] = ends

    member _.Restart(from: Checkpoint) : unit =
        front.CopyFrom from
        count <- 0

    member private _.AppendPm(index: int) : unit =
        let machine, state = machines[index], front.States[index]
        let free = front.Free(shop.PmNeeds[index], state.Clock)
        let timed = Step.pm machine free state

        written[count] <-
            { Item = Step.Pm
              Machine = index
              Work = 0.0
              Free = free
              InputsReady = 0.0
              StartAge = state.Age
              StartFamily = state.Family
              Start = timed.Start
              After = timed.After
              Cost = Objective.ofStep problem index timed
              Guide = busyWeight * machine.PmTime
              Pressure = 0.0 }

        front.Commit(&written[count], shop.PmNeeds[index])
        count <- count + 1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.AppendJob(old: inref<ListStep>, machine: Machine) : unit =
        let item, index = old.Item, old.Machine
        let job = &jobs[item]
        let state = front.States[index]
        let free = front.Free(job.Tools, state.Clock)
        let mutable ready = 0.0

        for before in job.After do
            ready <- Double.MaxNative(ready, ends[before] + job.Lag)

        let step = &written[count]

        if
            free = old.Free
            && ready = old.InputsReady
            && state.Age = old.StartAge
            && state.Family = old.StartFamily
        then
            step <- old
        else
            let knownAge, knownHazard = old.After.Age, old.After.Hazard

            let timed =
                Step.jobWith
                    (fun age -> if age = knownAge then knownHazard else Wear.hazard machine age)
                    (fun failures -> machine.RepairTime * failures)
                    machine
                    jobs
                    item
                    old.Work
                    free
                    ready
                    state

            step <-
                { Item = item
                  Machine = index
                  Work = timed.Work
                  Free = free
                  InputsReady = ready
                  StartAge = state.Age
                  StartFamily = state.Family
                  Start = timed.Start
                  After = timed.After
                  Cost = Objective.ofStep problem index timed
                  Guide =
                    busyWeight * (timed.Setup + timed.Work + machine.RepairTime * timed.Failures)
                    + endWeight * timed.End
                  Pressure = if timed.End > shop.Dues[item] then shop.LateCosts[item] else 0.0 }

        ends[item] <- step.After.Clock
        front.Commit(&step, job.Tools)
        count <- count + 1

    /// False if the machine must take a fixed step, and this is another.
    member this.Append(step: inref<ListStep>) : bool =
        let index = step.Machine
        let machine = machines[index]
        let state = &front.States[index]
        let isFixed = shop.HasFixed && front.Begun[index] < machine.Fixed.Length

        if isFixed && machine.Fixed[front.Begun[index]] <> step.Item then
            false
        elif step.Item = Step.Pm then
            if isFixed || (state.Age > 0.0 && not state.IsMaintained) then
                this.AppendPm index

            true
        else
            if Step.needsPm machine step.Work state && not isFixed then
                this.AppendPm index

            this.AppendJob(&step, machine)
            true
