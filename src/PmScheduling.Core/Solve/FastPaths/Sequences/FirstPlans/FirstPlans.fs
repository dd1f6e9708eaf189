/// List scheduling by priority rules, each plan in about n log n time.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.FirstPlans

open System
open System.Collections.Generic
open PmScheduling.Core

/// Jobs that are placed between two looks at the stop test.
[<Literal>]
let private Batch = 2048

/// Places the jobs in the order given.
let inOrder
    (shouldStop: unit -> bool)
    (instance: SequenceInstance)
    (jobs: WeightedJob[])
    : Incumbent<Sequences> voption =
    let plan = ListScheduler instance
    let mutable placed = 0

    while placed < jobs.Length && not (placed % Batch = Batch - 1 && shouldStop ()) do
        plan.Place jobs[placed] |> ignore
        placed <- placed + 1

    if placed = jobs.Length then ValueSome plan.Result else ValueNone

/// The best of `held` and of those of `count` plans that there is time to build.
let private bestOf
    (control: Control)
    (count: int)
    (held: Incumbent<Sequences>)
    (build: int -> Incumbent<Sequences> voption)
    : Incumbent<Sequences> =
    Restarts.fork control (Rng(0, 0)) count (fun index _ -> build index)
    |> Array.map ValueOption.flatten
    |> Array.fold (ValueOption.fold Incumbent.better) held

/// One sort and one pass, which run to the end even if the time is up. The order is by release,
/// by due date or by Smith's rule.
let cheapest (instance: SequenceInstance) : Incumbent<Sequences> =
    let order =
        if instance.HasReleases then
            instance.Jobs |> JobOrder.by _.Release
        elif instance.HasSlack then
            instance.Jobs
            |> JobOrder.by (fun job -> if job.Weight > 0.0 then job.Due else infinity)
        else
            instance.Jobs |> JobOrder.by (fun job -> -JobOrder.density job)

    (inOrder (fun () -> false) instance order).Value

/// The best of `held` and plans that follow the jobs' `ends` in a relaxation. There a job that is on time hardly
/// minds when it runs, so some of the plans order such jobs by due date instead.
let guided
    (control: Control)
    (instance: SequenceInstance)
    (ends: float[])
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let keys =
        [| fun (job: WeightedJob) -> ends[job.Item] - 0.5 * job.Duration
           fun job -> ends[job.Item] - job.Duration
           if instance.HasSlack then
               fun job -> Math.Max(ends[job.Item], job.Due)
               fun job -> Math.Max(ends[job.Item], job.Due) - 0.5 * job.Duration |]

    bestOf control keys.Length held (fun index ->
        inOrder control.ShouldStop instance (JobOrder.by keys[index] instance.Jobs))

let private leastKey (queue: PriorityQueue<int, float>) : float =
    let mutable item = 0
    let mutable key = 0.0
    if queue.TryPeek(&item, &key) then key else infinity

/// Whenever a machine falls free, takes the released job with the greatest apparent tardiness cost:
/// ln(density) − slack / lookAhead. A long look-ahead gives Smith's rule, and a short one the least slack.
/// Jobs that have slack all gain priority at one rate and the rest not at all, so two heaps keep them in order.
let private dispatch
    (shouldStop: unit -> bool)
    (instance: SequenceInstance)
    (byRelease: WeightedJob[])
    (byLatestStart: WeightedJob[])
    (lookAhead: float)
    : Incumbent<Sequences> voption =
    let plan = ListScheduler instance
    let jobs = instance.Jobs
    let relaxed = PriorityQueue<int, float>()
    let urgent = PriorityQueue<int, float>()
    let isRelaxed = Array.zeroCreate<bool> jobs.Length
    let mutable now = instance.Opening
    let mutable released = 0
    let mutable pressed = 0
    let mutable placed = 0
    let mutable turns = 0

    let urgentKey (job: WeightedJob) =
        -Math.Log(Math.Clamp(JobOrder.density job, 1e-300, 1e300))

    let relaxedKey (job: WeightedJob) =
        urgentKey job + (job.Due - job.Duration) / lookAhead

    while placed < jobs.Length && not (turns % Batch = 0 && shouldStop ()) do
        turns <- turns + 1

        if released < jobs.Length && byRelease[released].Release <= now then
            let job = byRelease[released]
            released <- released + 1

            if job.Weight > 0.0 && job.Due - job.Duration > now then
                isRelaxed[job.Item] <- true
                relaxed.Enqueue(job.Item, relaxedKey job)
            else
                urgent.Enqueue(job.Item, if job.Weight > 0.0 then urgentKey job else Double.MaxValue)
        elif
            pressed < byLatestStart.Length
            && byLatestStart[pressed].Due - byLatestStart[pressed].Duration <= now
        then
            let job = byLatestStart[pressed]
            pressed <- pressed + 1

            if isRelaxed[job.Item] then
                isRelaxed[job.Item] <- false
                urgent.Enqueue(job.Item, urgentKey job)
        elif relaxed.Count > 0 && not isRelaxed[relaxed.Peek()] then
            relaxed.Dequeue() |> ignore
        elif placed = released then
            now <- byRelease[released].Release
        else
            let takeRelaxed =
                leastKey relaxed - now / lookAhead < leastKey urgent || urgent.Count = 0

            let item = if takeRelaxed then relaxed.Dequeue() else urgent.Dequeue()
            isRelaxed[item] <- false
            placed <- placed + 1
            let start = plan.Place jobs[item]

            // A machine that few jobs may use stays free, and must not hold the clock back.
            if instance.IsRestricted && start > now then
                now <- now + (start - now) / float (1 + instance.Linearised.Length)

            now <- Math.Max(now, plan.Now)

    if placed = jobs.Length then ValueSome plan.Result else ValueNone

/// The best of `held` and the dispatching rule, with look-aheads from part of a job to the whole horizon.
let improve (control: Control) (instance: SequenceInstance) (held: Incumbent<Sequences>) : Incumbent<Sequences> =
    if SequenceInstance.isLinear instance || control.ShouldStop() then
        held
    else
        let jobs = instance.Jobs
        let byRelease = if instance.HasReleases then jobs |> JobOrder.by _.Release else jobs

        let byLatestStart =
            if instance.HasSlack && not (control.ShouldStop()) then
                jobs |> JobOrder.by (fun job -> job.Due - job.Duration)
            else
                [||]

        let tries =
            if instance.HasSlack then Math.Clamp(600_000 / jobs.Length, 4, 12) else 1

        let shortest = 0.25 * instance.MeanDuration

        let range =
            4.0 * Math.Max(4.0, float jobs.Length / float instance.Linearised.Length)

        bestOf control tries held (fun index ->
            dispatch
                control.ShouldStop
                instance
                byRelease
                byLatestStart
                (shortest * Math.Pow(range, float index / float tries)))
