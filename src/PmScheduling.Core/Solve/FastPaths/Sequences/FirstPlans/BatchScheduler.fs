namespace PmScheduling.Core.Sequenced

open System
open System.Collections.Generic
open PmScheduling.Core

/// How list scheduling trades urgency against machine time.
[<Struct>]
type internal BatchRule =
    {
        /// The most jobs in a batch.
        Size: float
        /// A job joins a batch only if its key is at most this far above the first job's.
        LookAhead: float
        /// What a unit of set-up or work counts for in the choice of a machine, beside the job's end.
        MachineTimePrice: float
    }

/// List scheduling with family batches, for every feature. The job with the least key goes to the machine that suits
/// it best, and the next jobs of its family follow it there.
[<Sealed>]
type internal BatchScheduler(model: SearchModel, keys: float[], order: int[], rule: BatchRule) =
    // A job that may run on more machines is tried on only this many, and on the first to be free.
    let mostTried = 32

    let problem = model.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let machinesOf = Problem.machinesOf problem

    let states =
        Array.init machines.Length (fun index -> (MachineWindow.afterFixed problem index [||]).Start)

    let sequences = machines |> Array.map (fun machine -> ResizeArray machine.Fixed)

    let isPlaced =
        Plan.homes jobs.Length (machines |> Array.map _.Fixed)
        |> Array.map (fun home -> home >= 0)

    let free = TournamentTree(states |> Array.map _.Clock)

    let pmAges =
        machines
        |> Array.map (fun machine -> Wear.bestInterval machine / machine.PmEffect)

    // The next job of each job's family, or -1.
    let successors =
        let latest = Dictionary<int, int>()
        let next = Array.create jobs.Length -1

        for job in Array.rev order do
            if jobs[job].Family <> Family.Absent then
                next[job] <- latest.GetValueOrDefault(jobs[job].Family, -1)
                latest[jobs[job].Family] <- job

        next

    let append (index: int) (job: int) =
        let work, state = Problem.work problem job index, states[index]

        let isDue =
            state.Age > 0.0
            && state.Age + 0.5 * work > pmAges[index]
            && not state.IsMaintained

        if isDue || Step.needsPm machines[index] work state then
            states[index] <- (Step.pm machines[index] 0.0 state).After
            sequences[index].Add Item.Pm

        states[index] <- (Step.job problem index job 0.0 0.0 states[index]).After
        sequences[index].Add job
        isPlaced[job] <- true
        free.Set(index, states[index].Clock)

    let score (job: int) (index: int) =
        let machine, state = machines[index], states[index]
        let setup = machine.Changeovers.Time(state.Family, jobs[job].Family)
        let work = Problem.work problem job index
        let wait = Math.Max(0.0, jobs[job].Release - state.Clock)

        state.Clock
        + 1.01 * wait
        + model.Hours[index].Dilation
          * (setup + work + rule.MachineTimePrice * (setup + work * machine.Speed))

    let choose (job: int) =
        let allowed = machinesOf job

        let mutable chosen =
            if Job.mayRunOn free.Winner jobs[job] then free.Winner else allowed[0]

        let mutable least = score job chosen

        for rank in 0 .. min mostTried allowed.Length - 1 do
            let index = allowed[(rank + (job % allowed.Length) * mostTried) % allowed.Length]
            let other = score job index

            if other < least then
                chosen <- index
                least <- other

        chosen

    /// None if it was stopped.
    member _.Run(shouldStop: unit -> bool) : Sequences voption =
        let mutable rank = 0

        while rank < order.Length && not (rank % 1024 = 0 && shouldStop ()) do
            let first = order[rank]
            rank <- rank + 1

            if not isPlaced[first] then
                let index = choose first
                let mutable next = successors[first]
                let mutable size = 1
                append index first

                while next >= 0
                      && float size < rule.Size
                      && keys[next] <= keys[first] + rule.LookAhead do
                    if
                        not isPlaced[next]
                        && jobs[next].Release <= states[index].Clock
                        && Job.mayRunOn index jobs[next]
                    then
                        append index next

                    size <- size + 1
                    next <- successors[next]

        if rank < order.Length then
            ValueNone
        else
            ValueSome(sequences |> Array.map _.ToArray())
