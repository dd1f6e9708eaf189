namespace PmScheduling.Core

open System.Collections.Generic

/// Non-delay list scheduling for any problem. Whenever a machine falls free, the most urgent job that waits for it
/// goes to the machine where it ends first. A machine gets a PM once it has worked `intervals` since the last.
[<Sealed>]
type private Dispatcher(problem: Problem, priorities: float[], intervals: float[]) =
    // A job that may run on more machines is tried on only this many.
    let mostTried = 24

    let machines, jobs = problem.Machines, problem.Jobs
    let shop = ShopState problem
    let machinesOf = Problem.machinesOf problem
    let successors = Precedence.successors jobs
    let fixedHomes = Plan.homes jobs.Length (machines |> Array.map _.Fixed)
    let unmet = jobs |> Array.map _.After.Length
    let fixedDone = Array.zeroCreate<int> machines.Length
    let sincePm = machines |> Array.map _.Age
    let steps = ResizeArray<Turn * int>()

    let arrivals = PriorityQueue<int, struct (float * int)>()
    let free = TournamentTree(machines |> Array.map _.Ready)
    let asleep = Stack<int>()
    let waitingAnywhere = PriorityQueue<int, struct (float * int)>()

    let waitingAt =
        machines |> Array.map (fun _ -> PriorityQueue<int, struct (float * int)>())

    let turnOf (machine: int) : Turn = { Machine = machine; Places = [||] }

    let isOpenToAll (machine: int) =
        fixedDone[machine] = machines[machine].Fixed.Length

    let arrival (job: int) =
        max jobs[job].Release (shop.InputsReady job)

    let wake (time: float) (machine: int) =
        if free.Key machine = infinity then
            free.Set(machine, max time (shop.State machine).Clock)

    let announce (job: int) =
        if fixedHomes[job] >= 0 then
            wake 0.0 fixedHomes[job]
        else
            arrivals.Enqueue(job, struct (arrival job, job))

    let append (machine: int) (item: int) =
        let step = shop.Append(turnOf machine, item)
        steps.Add((turnOf machine, item))
        sincePm[machine] <- if item = Step.Pm then 0.0 else sincePm[machine] + step.Work
        free.Set(machine, step.End)

        if item <> Step.Pm then
            for next in successors[item] do
                unmet[next] <- unmet[next] - 1

                if unmet[next] = 0 then
                    announce next

    let wantsPm (machine: int) (job: int) =
        let state = shop.State machine

        (sincePm[machine] >= intervals[machine] && sincePm[machine] > 0.0)
        || Step.needsPm machines[machine] (Problem.work problem job machine) state

    let endOn (job: int) (machine: int) =
        let state = shop.State machine

        let ready =
            if wantsPm machine job then
                shop.Try(turnOf machine, Step.Pm, state).After
            else
                state

        shop.Try(turnOf machine, job, ready).End

    let place (job: int) (caller: int) =
        let allowed = machinesOf job
        let mutable chosen = caller
        let mutable soonest = endOn job caller

        for rank in 0 .. min mostTried allowed.Length - 1 do
            let machine = allowed[(rank + (job % allowed.Length) * mostTried) % allowed.Length]

            if machine <> caller && isOpenToAll machine && (shop.State machine).Clock < soonest then
                let finish = endOn job machine

                if finish < soonest then
                    chosen <- machine
                    soonest <- finish

        if wantsPm chosen job then
            append chosen Step.Pm

        append chosen job

    let first (queue: PriorityQueue<int, struct (float * int)>) =
        while queue.Count > 0 && shop.IsDone(queue.Peek()) do
            queue.Dequeue() |> ignore

        if queue.Count > 0 then queue.Peek() else -1

    let sleep (machine: int) =
        free.Set(machine, infinity)

        if isOpenToAll machine then
            asleep.Push machine

    let serve (machine: int) =
        if isOpenToAll machine then
            match first waitingAt[machine], first waitingAnywhere with
            | -1, -1 -> sleep machine
            | own, any when any < 0 || (own >= 0 && priorities[own] <= priorities[any]) -> place own machine
            | _, any -> place any machine
        else
            match machines[machine].Fixed[fixedDone[machine]] with
            | item when item = Step.Pm || unmet[item] = 0 ->
                fixedDone[machine] <- fixedDone[machine] + 1
                append machine item
            | _ -> sleep machine

    let admit (job: int) =
        let key = struct (priorities[job], job)

        if jobs[job].Allowed.Length = 0 then
            waitingAnywhere.Enqueue(job, key)

            while asleep.Count > 0 && free.Key(asleep.Peek()) < infinity do
                asleep.Pop() |> ignore

            if asleep.Count > 0 then
                wake (arrival job) (asleep.Pop())
        else
            for machine in jobs[job].Allowed do
                waitingAt[machine].Enqueue(job, key)
                wake (arrival job) machine

    member _.Run() : (Turn * int)[] =
        for job in 0 .. jobs.Length - 1 do
            if unmet[job] = 0 then
                announce job

        while arrivals.Count > 0 || free.Least < infinity do
            if arrivals.Count > 0 && arrival (arrivals.Peek()) <= free.Least then
                admit (arrivals.Dequeue())
            else
                serve free.Winner

        steps.ToArray()

[<RequireQualifiedAccess>]
module internal Dispatch =
    /// A valid plan for any problem, in about n log n time. `intervals` is each machine's work between PMs.
    let plan (problem: Problem) (priorities: float[]) (intervals: float[]) : Plan =
        let full =
            Dispatcher(problem, priorities, intervals).Run()
            |> Plan.ofTurns problem.Machines.Length

        if Features.areCoupled (Features.ofProblem problem) then
            full
        else
            Plan.ofSequences full.Sequences

    /// By the usual priority rule, with PMs at the best interval.
    let usual (problem: Problem) : Plan =
        plan problem (Priorities.usual problem) (Array.map Wear.bestInterval problem.Machines)
