/// The exact method for machines that do not wait for one another: each machine's best sequences for every set of
/// jobs, and then the best partition of the jobs, by dynamic programming over the machines.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SetPartitioning

open System

/// The most jobs that are not fixed. Tables have 2 to this power entries.
[<Literal>]
let MostJobs = 20

/// Adds a machine that may run the jobs of `allowed` to those before it, which may run those of `reached`.
/// Only sets that hold `needed` are of use. Each way's `Source` is this machine's label, and `Rest` a way of `before`.
let private combine
    (budget: Budget)
    (cutoff: float)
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
                        let sum = ownWays[mine].Sum + restWays[rest].Sum
                        let time = Double.MaxNative(ownWays[mine].Time, restWays[rest].Time)
                        work <- work + 6

                        if sum + time < cutoff then
                            result.Offer(set, { Sum = sum; Time = time; Source = ownWays[mine].Source; Rest = rest })

                work <- work + 4
                chosen <- if chosen = 0 then -1 else (chosen - 1) &&& shared

            budget.Spend(float work)

        result.Close set

    budget.Spend(float (2 <<< jobCount))
    result

/// Looks for the best sequences whose value is below `cutoff`, with no regard to crews, tools and `After`.
/// Gives whether the search was complete, and if so, those sequences where there are any.
let solve (budget: Budget) (relaxation: ShopRelaxation) (cutoff: float) : bool * Sequences option =
    let problem, free = relaxation.Problem, relaxation.Free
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
            SubsetLabels(relaxation, kind[0], Array.sum fixedSums - fixedSums[kind[0]], cutoff, budget)

        kind |> Array.iter (fun machine -> tables[machine] <- table)
        table.Fill()

    if not (Array.forall fill (Symmetry.machineKinds problem)) then
        false, None
    else
        let nothing = SubsetFronts free.Length
        nothing.Offer(0, { Sum = 0.0; Time = 0.0; Source = -1; Rest = -1 })
        Seq.iter nothing.Close (seq { 0..all })
        let reached, later = Array.scan (|||) 0 allowed, Array.scanBack (|||) allowed 0
        let layers = ResizeArray [ nothing ]

        while layers.Count <= machines.Length && not budget.IsOver do
            let machine = layers.Count - 1
            let own = tables[machine].Fronts, allowed[machine]

            layers.Add(
                combine
                    budget
                    cutoff
                    free.Length
                    (layers[machine], reached[machine])
                    own
                    (all &&& ~~~later[machine + 1])
            )

        let last = layers[layers.Count - 1]

        match last.Ways[last.Firsts[all] .. last.Firsts[all + 1] - 1] with
        | _ when budget.IsOver -> false, None
        | [||] -> true, None
        | ways ->
            let sequences, _ =
                ways
                |> Array.minBy (fun way -> way.Sum + way.Time)
                |> Array.mapFoldBack
                    (fun machine way ->
                        Array.append machines[machine].Fixed (tables[machine].Steps way.Source),
                        layers[machine].Ways[way.Rest])
                    (Array.init machines.Length id)

            true, Some sequences
