namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// List scheduling by a rule that looks at the shop as it stands: at changeovers, at tools in use, and at what a task
/// would cost just now. So a task is taken early where it falls in closed time, and put off while its crew is away.
[<Sealed>]
type internal RuleDispatcher(shop: Shop, index: ShopIndex, queues: JobQueues, rule: DispatchRule) =
    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let writer = ListWriter shop
    let front = writer.Front
    let arrivals = Arrivals(front, index.Successors)
    let waiting = Array.init queues.Count (fun _ -> ResizeArray<int>())
    let free = TournamentTree(machines |> Array.map (fun _ -> infinity))
    let hasWaited = Array.zeroCreate<bool> machines.Length
    let mutable work = 0.0

    /// A moment, by which to look for open time and to wake just after an event.
    static let instant = 1e-6

    let take (step: ListStep) : unit =
        writer.Append(&step, -1) |> ignore

        if Item.isJob step.Item then
            arrivals.Planned step.Item

    let wake (machine: int) (time: float) : unit =
        let from = Math.Max(time, front.State(machine).Clock)
        free.Set(machine, machines[machine].Calendar.Place(from, instant, 0.0).From)

    let toolsFree (machine: int) (job: int) (earliest: float) : float =
        Math.Max(earliest, front.Free(Shop.demands shop machine job, Array.empty, Phase.Throughout))

    /// A queue keeps its most urgent job last.
    let admit (job: int) : unit =
        let queue, key = waiting[queues.QueueOf[job]], rule.Urgent[job] + rule.Offsets[job]

        queue.Insert(
            BinarySearch.first 0 queue.Count (fun at -> rule.Urgent[queue[at]] + rule.Offsets[queue[at]] <= key),
            job
        )

        work <- work + float (2 * index.Eligible[job].Length + queue.Count / 16)

        for machine in index.Eligible[job] do
            if free.Key machine = infinity then
                wake machine (arrivals.TimeOf job)

    /// True if the meter has passed the best interval for a task that costs what one would now, before this job.
    let isTimeFor (number: int) (machine: int) (job: int) : bool =
        let task, calendar, price =
            shop.Tasks[number], machines[machine].Calendar, rule.Prices[machine]

        let step =
            front.TryTask(task.Asset, Shop.itemOf shop number, Array.empty, front.State(task.Asset))

        let could =
            toolsFree machine job (Math.Max(front.State(machine).Clock, arrivals.TimeOf job))

        let delay = Math.Max(0.0, calendar.OpenTime step.End - calendar.OpenTime could)
        let labourPrice = if task.Crew = Machine.NoCrew then price else RuleTuning.crewPrice

        let spent =
            price * rule.Weight RuleWeight.TaskDelay * delay
            + labourPrice * rule.Weight RuleWeight.TaskLabour * task.Duration
            + rule.TimeForMoney * rule.TaskPrices[number]

        let repair =
            price * task.Meter.RepairTime + rule.TimeForMoney * rule.RepairPrices[number]

        let interval = Meter.intervalFor spent repair task.Effect task.Meter

        let due =
            if delay <= task.Duration then
                Math.Min(interval, RuleTuning.earlyShare * task.Effect * task.Meter.MaxAge)
            else
                interval

        (front.Reading(number).Age + 0.5 * Problem.work problem job machine)
        * task.Effect
        >= due * rule.Patience[number]

    /// The waiting job with the least key on this machine, or -1.
    member private _.Choose(number: int, now: float) : int =
        let served, machine = queues.Served[number], machines[number]
        let depth = max RuleTuning.leastDepth (RuleTuning.mostSeen / max 1 served.Length)
        let mutable chosen = -1
        let mutable least = infinity

        for each in served do
            let queue = waiting[each]

            for place in max 0 (queue.Count - depth) .. queue.Count - 1 do
                let job = queue[place]
                let equipped = toolsFree number job now

                let wait =
                    if equipped > now then
                        machine.Calendar.OpenTime equipped - machine.Calendar.OpenTime now
                    else
                        0.0

                let lost =
                    rule.Weight RuleWeight.Changeover
                    * machine.Changeovers.Time(front.State(number).Family, jobs[job].Family)
                    + rule.Weight RuleWeight.Waiting * wait
                    + rule.Weight RuleWeight.Slowness
                      * (Problem.work problem job number - queues.LeastWork[job])

                let key = Math.Max(rule.Urgent[job], now) + rule.Offsets[job] + rule.Loss * lost
                work <- work + RuleTuning.candidateWork

                if chosen < 0 || key < least then
                    chosen <- job
                    least <- key

        work <- work + RuleTuning.choiceWork + float (2 * served.Length)
        chosen

    /// A machine whose best job lacks a tool looks once more before it books it, so that the holder may go on.
    member private this.Serve(machine: int, now: float) : unit =
        match this.Choose(machine, now) with
        | -1 -> free.Set(machine, infinity)
        | job when not hasWaited[machine] && toolsFree machine job now > now ->
            hasWaited[machine] <- true
            wake machine (Math.Min(toolsFree machine job now + instant, now + index.MeanLength))
        | job ->
            let queue = waiting[queues.QueueOf[job]]
            queue.RemoveAt(queue.LastIndexOf job)
            hasWaited[machine] <- false

            Shop.iterMeters shop machine job (fun task ->
                if rule.MayHelp[task] && isTimeFor task machine job then
                    take (ListStep.untimed problem (Shop.itemOf shop task) shop.Tasks[task].Asset))

            take (ListStep.untimed problem job machine)
            wake machine now

    /// A list that begins with `opening`, which holds all fixed steps, and its totals. Nothing if the budget is
    /// interrupted.
    member this.Run(opening: ListStep[], budget: Budget) : struct (ListStep[] * Terms) voption =
        Array.iter take opening

        while (not arrivals.IsEmpty || free.Least < infinity) && not budget.Interrupted do
            if not arrivals.IsEmpty && arrivals.NextTime <= free.Least then
                let job = arrivals.Next()

                if not (arrivals.IsPlanned job) then
                    admit job
            else
                this.Serve(free.Winner, free.Least)

            budget.Spend(RuleTuning.eventWork + work)
            work <- 0.0

        if Seq.forall arrivals.IsPlanned (seq { 0 .. jobs.Length - 1 }) then
            ValueSome(struct (Array.sub writer.Written 0 writer.Count, front.Totals))
        else
            ValueNone
