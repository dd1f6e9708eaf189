/// Jobs that each need several machines or tools of one place can all keep one another out, though no one resource
/// is common to them. Such a clique of the conflict graph runs one job at a time, so any clique gives a makespan bound.
/// A tabu search looks for the heaviest.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ConflictClique

open PmScheduling.Core

/// Jobs that need the same resources are one vertex. Only the heaviest vertices are kept.
[<Literal>]
let private MostVertices = 600

/// Each move pushes one vertex into the clique, and those that it does not conflict with out.
let private heaviest (budget: Budget) (weights: float[]) (strangers: int[][]) (starts: int[][]) : bool[] =
    let rng = Rng(0, 0)
    let inside, gains = Array.zeroCreate<bool> weights.Length, Array.copy weights
    let tabuUntil = Array.zeroCreate<int> weights.Length
    let weight = ref 0.0
    let mutable best = Array.copy inside
    let mutable bestWeight = 0.0
    let mutable move = 0

    let flip (vertex: int) =
        let change = if inside[vertex] then -weights[vertex] else weights[vertex]
        inside[vertex] <- not inside[vertex]
        weight.Value <- weight.Value + change

        for other in strangers[vertex] do
            gains[other] <- gains[other] - change

    let push (vertex: int) (tenure: int) =
        for other in strangers[vertex] do
            if inside[other] then
                flip other
                tabuUntil[other] <- tenure

        if not inside[vertex] then
            flip vertex

    while not budget.IsOver && move < BoundTuning.cliqueStarts * weights.Length do
        if move % weights.Length = 0 then
            starts[move / weights.Length % starts.Length]
            |> Array.iter (fun vertex -> push vertex 0)

        let mutable chosen = -1

        for vertex in 0 .. weights.Length - 1 do
            if
                not inside[vertex]
                && tabuUntil[vertex] <= move
                && (chosen < 0 || gains[vertex] > gains[chosen])
            then
                chosen <- vertex

        if chosen >= 0 then
            push chosen (move + BoundTuning.cliqueTenure + rng.Next BoundTuning.cliqueTenureSpread)

        if weight.Value > bestWeight + 1e-9 * bestWeight then
            best <- Array.copy inside
            bestWeight <- weight.Value

        budget.Spend(5.0 * float weights.Length)
        move <- move + 1

    best

/// The jobs of a heavy clique, given the jobs of each resource that has one place. None if no job needs two.
let find (budget: Budget) (holds: ResourceLoad.Hold[]) (users: int[][]) : int[] =
    let needs = holds |> Array.map (fun _ -> List.empty<int>)

    users
    |> Array.iteri (fun resource -> Array.iter (fun job -> needs[job] <- resource :: needs[job]))

    if needs |> Array.forall (fun each -> each.Length <= 1) then
        [||]
    else
        let weightOf (jobs: int[]) =
            jobs |> Array.sumBy (fun job -> holds[job].Length)

        let sets, members =
            Array.init holds.Length id
            |> Array.filter (fun job -> not needs[job].IsEmpty)
            |> Array.groupBy (Array.get needs)
            |> Array.sortByDescending (snd >> weightOf)
            |> Array.truncate MostVertices
            |> Array.unzip

        let verticesWhere (passes: int list -> bool) =
            Array.init sets.Length id |> Array.filter (fun vertex -> passes sets[vertex])

        let strangers =
            sets
            |> Array.map (fun own ->
                let isOwn = Array.zeroCreate<bool> users.Length
                own |> List.iter (fun resource -> isOwn[resource] <- true)
                verticesWhere (List.exists (Array.get isOwn) >> not))

        let starts =
            Array.init users.Length id
            |> Array.sortByDescending (fun resource -> weightOf users[resource])
            |> Array.truncate BoundTuning.cliqueStarts
            |> Array.map (fun resource -> verticesWhere (List.contains resource))

        heaviest budget (Array.map weightOf members) strangers starts
        |> Array.map2 (fun jobs isInside -> if isInside then jobs else [||]) members
        |> Array.concat
