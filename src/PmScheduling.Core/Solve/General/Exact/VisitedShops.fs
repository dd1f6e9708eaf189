namespace PmScheduling.Core.General

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Remembers the states that a depth-first search has been in, to drop one that an earlier state dominates.
/// A state is a vector: two are compared if their first figures are equal, and the rest are the better the lower.
[<Sealed>]
type internal VisitedShops(shop: Shop, goal: Goal, budget: Budget) =
    static let mostFigures = 6_000_000

    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs

    let orders =
        shop.Tasks
        |> Array.map (fun task -> Dominance.ageOrder (Goal.allTerms goal) task.Meter)

    let followers =
        Array.init jobs.Length id
        |> Array.filter (fun job -> jobs[job].After.Length > 0)

    let jobsWhere (holds: Job -> bool) =
        Array.indexed jobs
        |> Array.sumBy (fun (index, job) -> if holds job then 1L <<< index else 0L)

    /// The jobs that may use each machine, and then each tool.
    let users =
        Array.append
            (Array.init machines.Length (fun machine -> jobsWhere (Job.mayRunOn machine)))
            (Array.init problem.Tools.Length (fun tool -> jobsWhere (fun job -> Array.contains tool job.Tools)))

    // Only a set-up can use time from before `Now`.
    let hasSetups =
        jobs |> Array.exists (fun job -> job.Setup > 0.0)
        || machines |> Array.exists (fun machine -> not machine.Changeovers.IsFree)

    let keyLength = 1 + machines.Length + shop.Tasks.Length

    let length =
        keyLength
        + 5
        + shop.AssetCount
        + 2 * shop.Tasks.Length
        + followers.Length
        + Array.last shop.FirstPlace

    let vector = Array.zeroCreate<float> length
    let buckets = Dictionary<int64, ResizeArray<float[]>>()
    let mutable figures = 0

    /// True if the asset may still take a step.
    member _.IsActive(plan: SearchNode, asset: int) : bool =
        users[asset] &&& ~~~plan.Done <> 0L || plan.State.IsFixed asset

    /// Fills the vector, with one value for all times that are too early to matter.
    member private this.Describe(plan: SearchNode) : unit =
        let state = plan.State
        let mutable at = keyLength + 5
        let mutable firstClock = infinity
        Array.Clear vector
        vector[0] <- float plan.Done
        vector[keyLength] <- plan.Now

        // Later steps may or may not raise the makespan, so a sum must be no worse with it and without.
        vector[keyLength + 1] <- Terms.weigh &goal.Value &state.Totals
        vector[keyLength + 2] <- vector[keyLength + 1] - goal.Value.Makespan * state.Totals.Makespan
        vector[keyLength + 3] <- Terms.weigh &goal.Limited &state.Totals
        vector[keyLength + 4] <- vector[keyLength + 3] - goal.Limited.Makespan * state.Totals.Makespan

        for asset in 0 .. shop.AssetCount - 1 do
            if this.IsActive(plan, asset) then
                let clock = state.State(asset).Clock
                vector[at] <- if hasSetups then clock else Double.MaxNative(clock, plan.Now)
                firstClock <- Double.MinNative(firstClock, vector[at])

                if asset < machines.Length then
                    vector[1 + asset] <- float (Dominance.familyKey machines[asset] (state.State(asset).Family) + 2)

            at <- at + 1

        for task in 0 .. shop.Tasks.Length - 1 do
            if this.IsActive(plan, shop.Tasks[task].Asset) then
                let reading = state.Reading task

                // A meter that may still change has not yet earned its charge.
                if shop.Upkeep.Length > 0 then
                    let wear = Upkeep.wearLeft shop.Upkeep[task] reading.Age reading.Hazard

                    for part in 1..4 do
                        let weight = if part <= 2 then goal.Value.WearLeft else goal.Limited.WearLeft
                        vector[keyLength + part] <- vector[keyLength + part] - weight * wear

                vector[1 + machines.Length + task] <- if reading.IsFresh then 1.0 else 0.0
                vector[at] <- if orders[task].OlderCanLose then reading.Age else 0.0
                vector[at + 1] <- if orders[task].YoungerCanLose then -reading.Age else 0.0

            at <- at + 2

        for job in followers do
            if not (plan.IsDone job) then
                vector[at] <- Double.MaxNative(plan.Now, jobs[job].Release)

                for before in jobs[job].After do
                    if plan.IsDone before then
                        vector[at] <- Double.MaxNative(vector[at], state.Ends[before] + jobs[job].Lag)

            at <- at + 1

        for resource in 0 .. shop.FirstPlace.Length - 2 do
            let first, count = shop.FirstPlace[resource], Shop.placeCount shop resource
            let isCrew = resource >= problem.Tools.Length
            let earliest = if isCrew then Double.MaxNative(firstClock, plan.Now) else firstClock

            if isCrew || users[machines.Length + resource] &&& ~~~plan.Done <> 0L then
                for place in first .. first + count - 1 do
                    vector[at + place] <- Double.MaxNative(state.Places[place], earliest)

                if count > 1 then
                    Array.Sort(vector, at + first, count)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Dominates(one: float[], other: float[]) : bool =
        let mutable at = keyLength

        while at < length && one[at] <= other[at] + Dominance.Rounding * abs other[at] do
            at <- at + 1

        at = length
        && MemoryExtensions.SequenceEqual(ReadOnlySpan(one, 0, keyLength), ReadOnlySpan(other, 0, keyLength))

    /// False if an earlier state dominates the plan's. Otherwise it is remembered, while there is memory.
    member this.Admit(plan: SearchNode) : bool =
        this.Describe plan
        let mutable key = plan.Done

        for at in 1 .. keyLength - 1 do
            key <- key * 0x2545F4914F6CDD1DL + int64 vector[at]

        let bucket =
            match buckets.TryGetValue key with
            | true, known -> known
            | _ -> ResizeArray()

        let mutable rival = 0

        while rival < bucket.Count && not (this.Dominates(bucket[rival], vector)) do
            if this.Dominates(vector, bucket[rival]) then
                bucket[rival] <- bucket[bucket.Count - 1]
                bucket.RemoveAt(bucket.Count - 1)
                figures <- figures - length
            else
                rival <- rival + 1

        let isNew = rival = bucket.Count
        budget.Spend(float (200 + 6 * length + 30 * rival))

        if isNew && figures < mostFigures then
            bucket.Add(Array.copy vector)
            buckets[key] <- bucket
            figures <- figures + length

        isNew
