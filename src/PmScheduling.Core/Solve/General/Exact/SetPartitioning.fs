/// The exact method for machines that do not wait for one another: each machine's best sequences for every set of
/// jobs, and then the best partition of the jobs, by dynamic programming over the machines.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.SetPartitioning

open System
open PmScheduling.Core

/// The most jobs that are not fixed. Tables have 2 to this power entries.
[<Literal>]
let MostJobs = 20

/// Adds a machine that may run the jobs of `allowed` to those before it, which may run those of `reached`.
/// Only sets that hold `needed` are of use. Each way's `Source` is this machine's label, and `Rest` a way of `before`.
let private combine
    (budget: Budget)
    (goal: SubsetGoal)
    (jobCount: int)
    (before: SubsetFronts, reached: int)
    (own: SubsetFronts, allowed: int)
    (needed: int)
    : SubsetFronts =
    let result = SubsetFronts jobCount

    let ownFirsts, ownWays, restFirsts, restWays =
        own.Firsts, own.Ways, before.Firsts, before.Ways

    for set in 0 .. (1 <<< jobCount) - 1 do
        if
            set &&& needed = needed
            && set &&& ~~~(reached ||| allowed) = 0
            && not budget.IsOver
        then
            let shared = set &&& reached &&& allowed
            let mutable chosen = shared
            let mutable work = 0

            while chosen >= 0 do
                let part = chosen ||| (set &&& ~~~reached)

                for mine in ownFirsts[part] .. ownFirsts[part + 1] - 1 do
                    for rest in restFirsts[set - part] .. restFirsts[set - part + 1] - 1 do
                        let value = PartialSum.join ownWays[mine].Value restWays[rest].Value
                        work <- work + 6

                        if value.Whole < goal.Cutoff then
                            let limited = PartialSum.join ownWays[mine].Limited restWays[rest].Limited

                            if limited.Whole <= goal.Limit then
                                result.Offer(
                                    set,
                                    { Value = value; Limited = limited; Source = ownWays[mine].Source; Rest = rest }
                                )

                work <- work + 4
                chosen <- if chosen = 0 then -1 else (chosen - 1) &&& shared

            budget.Spend(float work)

        result.Close set

    budget.Spend(float (2 <<< jobCount))
    result

/// Looks for the best sequences that meet the goal, with no regard to crews, tools and `After`.
/// Gives whether the search was complete, and if so, those sequences where there are any.
let solve (budget: Budget) (goal: SubsetGoal) : bool * Sequences option =
    let problem, free = goal.Relaxation.Problem, goal.Relaxation.Free
    let machines = problem.Machines
    let all = (1 <<< free.Length) - 1

    let fixedSums =
        machines
        |> Array.mapi (fun index machine ->
            let struct (sum, _) = Timeline.machineParts problem index machine.Fixed
            sum)

    let allowed =
        Array.init machines.Length (fun machine ->
            Array.indexed free
            |> Array.sumBy (fun (bit, job) -> if Job.mayRunOn machine problem.Jobs[job] then 1 <<< bit else 0))

    let tables = Array.zeroCreate<SubsetLabels> machines.Length

    let fill (kind: int[]) =
        let table =
            SubsetLabels(goal, kind[0], Array.sum fixedSums - fixedSums[kind[0]], budget)

        kind |> Array.iter (fun machine -> tables[machine] <- table)
        table.Fill()

    // Machines are alike only if they are so at the prices of both parts.
    let kinds =
        Symmetry.machineKinds problem
        |> Array.collect (Array.groupBy (Array.get goal.Limited.Machines) >> Array.map snd)

    if not (Array.forall fill kinds) then
        false, None
    else
        let nothing = SubsetFronts free.Length
        nothing.Offer(0, { Value = PartialSum.zero; Limited = PartialSum.zero; Source = -1; Rest = -1 })
        Seq.iter nothing.Close (seq { 0..all })
        let reached, later = Array.scan (|||) 0 allowed, Array.scanBack (|||) allowed 0
        let layers = ResizeArray [ nothing ]

        while layers.Count <= machines.Length && not budget.IsOver do
            let machine = layers.Count - 1
            let own = tables[machine].Fronts, allowed[machine]

            layers.Add(
                combine budget goal free.Length (layers[machine], reached[machine]) own (all &&& ~~~later[machine + 1])
            )

        let last = layers[layers.Count - 1]

        match last.Ways[last.Firsts[all] .. last.Firsts[all + 1] - 1] with
        | _ when budget.IsOver -> false, None
        | [||] -> true, None
        | ways ->
            let sequences, _ =
                ways
                |> Array.minBy _.Value.Whole
                |> Array.mapFoldBack
                    (fun machine way ->
                        Array.append machines[machine].Fixed (tables[machine].Steps way.Source),
                        layers[machine].Ways[way.Rest])
                    (Array.init machines.Length id)

            true, Some sequences
