namespace PmScheduling.Core.General

open System.Collections.Generic
open PmScheduling.Core

/// Non-delay list scheduling for any problem. Whenever a machine falls free, the most urgent job that waits for it
/// goes to the machine where it ends first. A task comes once its meter has counted `intervals` since the last.
[<Sealed>]
type private Dispatcher(shop: Shop, priorities: float[], intervals: float[]) =
    /// A job that may run on more machines is tried on only this many.
    static let mostTried = 24

    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let state = ShopState shop
    let machinesOf = Problem.machinesOf problem
    let successors = Precedence.successors jobs
    let arrivals = Arrivals(state, successors)
    let fixedHomes = Plan.homes jobs.Length (machines |> Array.map _.Fixed)
    let sinceTask = shop.Tasks |> Array.map _.Meter.Age
    let steps = ResizeArray<Turn * int>()
    let free = TournamentTree(machines |> Array.map _.Ready)
    let asleep = Stack<int>()
    let waitingAnywhere = PriorityQueue<int, struct (float * int)>()

    let waitingAt =
        machines |> Array.map (fun _ -> PriorityQueue<int, struct (float * int)>())

    let isOpenToAll (machine: int) = not (state.IsFixed machine)

    let wake (time: float) (machine: int) =
        if free.Key machine = infinity then
            free.Set(machine, max time (state.State(machine).Clock))

    let append (asset: int) (item: int) =
        let step = state.Append(Turn.on asset, item)
        steps.Add((Turn.on asset, item))

        if asset < machines.Length then
            free.Set(asset, step.End)

        if Item.isJob item then
            Shop.iterMeters shop asset item (fun task -> sinceTask[task] <- sinceTask[task] + step.Work)
            arrivals.Planned item

            for next in successors[item] do
                if fixedHomes[next] >= 0 && arrivals.HasInputs next then
                    wake 0.0 fixedHomes[next]
        else
            let task = Shop.taskOf shop asset item
            sinceTask[task] <- 0.0

            for covered in shop.Tasks[task].Covers do
                sinceTask[Shop.taskOf shop asset covered] <- 0.0

    let isDue (task: int) (work: float) =
        let reading = state.Reading task

        (sinceTask[task] >= intervals[task] && sinceTask[task] > 0.0)
        || Meter.isOverdue shop.Tasks[task].Meter.MaxAge reading.Age reading.IsFresh work

    /// It allows for the machine's own PM, and for no other task.
    let endOn (job: int) (machine: int) =
        let ready =
            if isDue machine (Problem.work problem job machine) then
                state.Try(Turn.on machine, Item.Pm, state.State(machine)).After
            else
                state.State(machine)

        state.Try(Turn.on machine, job, ready).End

    let place (job: int) (caller: int) =
        let allowed = machinesOf job
        let mutable chosen = caller
        let mutable soonest = endOn job caller

        for rank in 0 .. min mostTried allowed.Length - 1 do
            let machine = allowed[(rank + (job % allowed.Length) * mostTried) % allowed.Length]

            if machine <> caller && isOpenToAll machine && state.State(machine).Clock < soonest then
                let finish = endOn job machine

                if finish < soonest then
                    chosen <- machine
                    soonest <- finish

        let work = Problem.work problem job chosen

        Shop.iterMeters shop chosen job (fun task ->
            if isDue task work then
                append shop.Tasks[task].Asset (Shop.itemOf shop task))

        append chosen job

    let first (queue: PriorityQueue<int, struct (float * int)>) =
        while queue.Count > 0 && arrivals.IsPlanned(queue.Peek()) do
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
            match machines[machine].Fixed[state.StepCount machine] with
            | item when not (Item.isJob item) || arrivals.HasInputs item -> append machine item
            | _ -> sleep machine

    let admit (job: int) =
        let key = struct (priorities[job], job)

        if jobs[job].Allowed.Length = 0 then
            waitingAnywhere.Enqueue(job, key)

            while asleep.Count > 0 && free.Key(asleep.Peek()) < infinity do
                asleep.Pop() |> ignore

            if asleep.Count > 0 then
                wake (arrivals.TimeOf job) (asleep.Pop())
        else
            for machine in jobs[job].Allowed do
                waitingAt[machine].Enqueue(job, key)
                wake (arrivals.TimeOf job) machine

    member _.Run() : (Turn * int)[] =
        while not arrivals.IsEmpty || free.Least < infinity do
            if not arrivals.IsEmpty && arrivals.NextTime <= free.Least then
                let job = arrivals.Next()

                if fixedHomes[job] < 0 then
                    admit job
            else
                serve free.Winner

        steps.ToArray()

[<RequireQualifiedAccess>]
module internal Dispatch =
    /// The work between two of each task that loses least time.
    let bestInterval (task: MaintenanceTask) : float =
        Meter.intervalFor task.Duration task.Meter.RepairTime task.Effect task.Meter

    /// A plan for any problem, in about n log n time. It is valid, but may lack room in the calendars. `intervals` is
    /// the work between two of each of `Problem.tasks`.
    let plan (problem: Problem) (priorities: float[]) (intervals: float[]) : Plan =
        let shop = Shop.create problem
        Dispatcher(shop, priorities, intervals).Run() |> Shop.planOf shop

    /// By the usual priority rule, with tasks at their best intervals.
    let usual (problem: Problem) : Plan =
        plan problem (Priorities.usual problem) (Array.map bestInterval (Problem.tasks problem))

    /// The same with tasks at the intervals of least upkeep, which the shop must count.
    let forUpkeep (shop: Shop) : Plan =
        let interval (rates: UpkeepRates) =
            if rates.BestAge < infinity then rates.Task.Effect * rates.BestAge else infinity

        plan shop.Problem (Priorities.usual shop.Problem) (Array.map interval shop.Upkeep)

    /// Plans for the makespan that differ by noise on the priorities. They have only the tasks that are required.
    let atRandom (problem: Problem) : Rng -> Plan =
        let priorities = Priorities.mostWorkRemaining problem
        let never = Problem.tasks problem |> Array.map (fun _ -> infinity)
        fun rng -> plan problem (priorities |> Array.map (fun priority -> priority * (0.5 + rng.NextFloat()))) never
