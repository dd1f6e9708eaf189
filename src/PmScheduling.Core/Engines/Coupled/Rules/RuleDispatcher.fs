namespace PmScheduling.Core.Coupled

open System
open System.Collections.Generic
open PmScheduling.Core

/// List scheduling by a rule that looks at the shop as it stands: at changeovers, at tools in use, and at what a PM
/// would cost just now. So a PM is taken early where it falls in closed time, and put off while its crew is away.
[<Sealed>]
type internal RuleDispatcher(shop: CoupledShop, queues: JobQueues, rule: DispatchRule) =
    // A machine looks at about this many of the jobs that wait for it.
    let mostSeen = 48

    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let timer = ListTimer(shop, 2 * jobs.Length + machines.Length)
    let front = timer.Front
    let unmet = jobs |> Array.map _.After.Length
    let isTaken = Array.zeroCreate<bool> jobs.Length
    let arrivalOf = Array.zeroCreate<float> jobs.Length
    let arrivals = PriorityQueue<int, float>()
    let waiting = Array.init queues.Count (fun _ -> ResizeArray<int>())
    let free = TournamentTree(machines |> Array.map (fun _ -> infinity))
    let hasWaited = Array.zeroCreate<bool> machines.Length
    let mutable work = 0.0

    let announce (job: int) : unit =
        arrivalOf[job] <- jobs[job].Release

        for input in jobs[job].After do
            arrivalOf[job] <- Math.Max(arrivalOf[job], timer.Ends[input] + jobs[job].Lag)

        arrivals.Enqueue(job, arrivalOf[job])

    let take (step: ListStep) : unit =
        timer.Append &step |> ignore

        if step.Item <> Step.Pm then
            isTaken[step.Item] <- true

            for next in shop.Successors[step.Item] do
                unmet[next] <- unmet[next] - 1

                if unmet[next] = 0 then
                    announce next

    let wake (machine: int) (time: float) : unit =
        let from = Math.Max(time, front.States[machine].Clock)
        free.Set(machine, machines[machine].Calendar.Place(from, 1e-6, 0.0).From)

    /// A queue keeps its most urgent job last.
    let admit (job: int) : unit =
        let queue, key = waiting[queues.QueueOf[job]], rule.Urgent[job] + rule.Offsets[job]

        queue.Insert(
            BinarySearch.first 0 queue.Count (fun at -> rule.Urgent[queue[at]] + rule.Offsets[queue[at]] <= key),
            job
        )

        work <- work + float (2 * shop.Eligible[job].Length + queue.Count / 16)

        for machine in shop.Eligible[job] do
            if free.Key machine = infinity then
                wake machine arrivalOf[job]

    /// True if the machine has worked longer than the best interval for a PM that costs what one would now.
    let wantsPm (index: int) (job: int) : bool =
        let machine, state = machines[index], front.States[index]
        let pm = Step.pm machine (front.Free(shop.PmNeeds[index], 0.0)) state
        let could = front.Free(jobs[job].Tools, Math.Max(state.Clock, arrivalOf[job]))

        let delay =
            Math.Max(0.0, machine.Calendar.OpenTime pm.End - machine.Calendar.OpenTime could)

        let money = if problem.Objective = TotalCost then rule.TimeForMoney else 0.0

        let spent =
            rule.Prices[index] * rule.Weight RuleWeight.PmDelay * delay
            + rule.Weight RuleWeight.PmLabour
              * machine.PmTime
              * (if machine.Crew = Machine.NoCrew then rule.Prices[index] else 0.5)
            + money * machine.PmCost

        let interval =
            Wear.intervalFor spent (rule.Prices[index] * machine.RepairTime + money * machine.RepairCost) machine

        let due =
            if delay <= machine.PmTime then
                Math.Min(interval, 0.7 * machine.PmEffect * machine.MaxAge)
            else
                interval

        (state.Age + 0.5 * Problem.work problem job index) * machine.PmEffect
        >= due * rule.Patience[index]

    /// The waiting job with the least key on this machine, or -1.
    member private _.Choose(index: int, now: float) : int =
        let served, machine = queues.Served[index], machines[index]
        let depth = max 3 (mostSeen / max 1 served.Length)
        let mutable chosen = -1
        let mutable least = infinity

        for each in served do
            let queue = waiting[each]

            for place in max 0 (queue.Count - depth) .. queue.Count - 1 do
                let job = queue[place]
                let equipped = front.Free(jobs[job].Tools, now)

                let wait =
                    if equipped > now then
                        machine.Calendar.OpenTime equipped - machine.Calendar.OpenTime now
                    else
                        0.0

                let lost =
                    rule.Weight RuleWeight.Changeover
                    * machine.Changeovers.Time(front.States[index].Family, jobs[job].Family)
                    + rule.Weight RuleWeight.Waiting * wait
                    + rule.Weight RuleWeight.Slowness
                      * (Problem.work problem job index - queues.LeastWork[job])

                let key = Math.Max(rule.Urgent[job], now) + rule.Offsets[job] + rule.Loss * lost
                work <- work + 20.0

                if chosen < 0 || key < least then
                    chosen <- job
                    least <- key

        work <- work + float (300 + 2 * served.Length)
        chosen

    /// A machine whose best job lacks a tool looks once more before it books it, so that the holder may go on.
    member private this.Serve(index: int, now: float) : unit =
        match this.Choose(index, now) with
        | -1 -> free.Set(index, infinity)
        | job when not hasWaited[index] && front.Free(jobs[job].Tools, now) > now ->
            hasWaited[index] <- true
            wake index (Math.Min(front.Free(jobs[job].Tools, now) + 1e-6, now + shop.MeanLength))
        | job ->
            let queue = waiting[queues.QueueOf[job]]
            queue.RemoveAt(queue.LastIndexOf job)
            hasWaited[index] <- false

            if shop.MayNeedPm[index] && wantsPm index job then
                take (ListStep.untimed problem Step.Pm index)

            take (ListStep.untimed problem job index)
            wake index now

    /// A list that begins with `opening`, which holds all fixed steps. Nothing if the budget is interrupted.
    member this.Run(opening: ListStep[], budget: Budget) : Incumbent<ListStep[]> voption =
        for job in 0 .. jobs.Length - 1 do
            if unmet[job] = 0 then
                announce job

        Array.iter take opening

        while (arrivals.Count > 0 || free.Least < infinity) && not budget.Interrupted do
            if arrivals.Count > 0 && arrivalOf[arrivals.Peek()] <= free.Least then
                let job = arrivals.Dequeue()

                if not isTaken[job] then
                    admit job
            else
                this.Serve(free.Winner, free.Least)

            budget.Spend(150.0 + work)
            work <- 0.0

        if Array.contains false isTaken then
            ValueNone
        else
            ValueSome
                { Plan = Array.sub timer.Written 0 timer.Count
                  Value = front.Cost + Objective.ofMakespan problem (Array.max front.Finishes) }
