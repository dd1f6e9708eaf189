namespace PmScheduling.Core

open System
open System.Collections.Generic
open System.Runtime.CompilerServices

/// Remembers the states that a depth-first search has been in, to drop one that an earlier state dominates.
/// A state is a vector: two are compared if their first figures are equal, and the rest are the better the lower.
[<Sealed>]
type internal VisitedShops(problem: Problem, shop: PartialShop, budget: Budget) =
    static let mostFigures = 6_000_000

    let machines, jobs = problem.Machines, problem.Jobs
    let orders = machines |> Array.map (Dominance.ageOrder problem)

    let followers =
        Array.init jobs.Length id
        |> Array.filter (fun job -> jobs[job].After.Length > 0)

    let jobsWhere (holds: Job -> bool) =
        Array.indexed jobs
        |> Array.sumBy (fun (index, job) -> if holds job then 1L <<< index else 0L)

    let allowed =
        Array.init machines.Length (fun machine -> jobsWhere (Job.mayRunOn machine))

    let users =
        Array.init problem.Tools.Length (fun tool -> jobsWhere (fun job -> Array.contains tool job.Tools))

    // Only a set-up can use time from before `Now`.
    let hasSetups =
        jobs |> Array.exists (fun job -> job.Setup > 0.0)
        || machines |> Array.exists (fun machine -> not machine.Changeovers.IsFree)

    let keyLength = 1 + machines.Length

    let length =
        keyLength
        + 3
        + 3 * machines.Length
        + followers.Length
        + Array.sumBy Array.length shop.Free

    let vector = Array.zeroCreate<float> length
    let buckets = Dictionary<int64, ResizeArray<float[]>>()
    let mutable figures = 0

    /// True if the machine may still take a step.
    member _.IsActive(machine: int) : bool =
        allowed[machine] &&& ~~~shop.Done <> 0L
        || shop.Taken[machine] < machines[machine].Fixed.Length

    /// Fills the vector, with one value for all times that are too early to matter.
    member private this.Describe() : unit =
        let mutable at = keyLength + 3
        let mutable firstClock = infinity
        Array.Clear vector
        vector[0] <- float shop.Done
        vector[keyLength] <- shop.Sum
        vector[keyLength + 1] <- shop.Sum + Objective.ofMakespan problem shop.Makespan
        vector[keyLength + 2] <- shop.Now

        for machine in 0 .. machines.Length - 1 do
            if this.IsActive machine then
                let state = shop.States[machine]
                let family = Dominance.familyKey machines[machine] state.Family
                vector[1 + machine] <- float (2 * (family + 2) + (if state.IsMaintained then 1 else 0))
                vector[at] <- if hasSetups then state.Clock else Double.MaxNative(state.Clock, shop.Now)
                vector[at + 1] <- if orders[machine].FearsAge then state.Age else 0.0
                vector[at + 2] <- if orders[machine].FearsYouth then -state.Age else 0.0
                firstClock <- Double.MinNative(firstClock, vector[at])

            at <- at + 3

        for job in followers do
            if not (shop.IsDone job) then
                vector[at] <- Double.MaxNative(shop.Now, jobs[job].Release)

                for before in jobs[job].After do
                    if shop.IsDone before then
                        vector[at] <- Double.MaxNative(vector[at], shop.Ends[before] + jobs[job].Lag)

            at <- at + 1

        for resource in 0 .. shop.Free.Length - 1 do
            let free = shop.Free[resource]
            let isCrew = resource >= users.Length

            if isCrew || users[resource] &&& ~~~shop.Done <> 0L then
                for place in 0 .. free.Length - 1 do
                    vector[at + place] <-
                        Double.MaxNative(
                            free[place],
                            (if isCrew then Double.MaxNative(firstClock, shop.Now) else firstClock)
                        )

                if free.Length > 1 then
                    Array.Sort(vector, at, free.Length)

            at <- at + free.Length

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Dominates(one: float[], other: float[]) : bool =
        let mutable at = keyLength

        while at < length && one[at] <= other[at] + Dominance.Rounding * abs other[at] do
            at <- at + 1

        at = length
        && MemoryExtensions.SequenceEqual(ReadOnlySpan(one, 0, keyLength), ReadOnlySpan(other, 0, keyLength))

    /// False if an earlier state dominates the shop's. Otherwise it is remembered, while there is memory.
    member this.Admit() : bool =
        this.Describe()
        let mutable key = shop.Done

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
