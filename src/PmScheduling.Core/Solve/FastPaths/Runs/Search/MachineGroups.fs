/// Decomposition: splits a big plan into groups of machines, so that each thread improves a part that fits its cache.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MachineGroups

open PmScheduling.Core

/// Deals the machines out from the latest to the earliest, so that every group has late and early ones.
let private deal (rng: Rng) (ends: float[]) (count: int) : int[][] =
    let order = Array.init ends.Length id
    System.Array.Sort(Array.map (~-) ends, order)

    for place in 0 .. order.Length - 1 do
        let other = place - rng.Next(place % count + 1)
        let machine = order[place]
        order[place] <- order[other]
        order[other] <- machine

    Array.init count (fun group ->
        [| for place in group..count .. order.Length - 1 -> order[place] |]
        |> Array.sort)

/// Applies `improve` to the given machines and their jobs as a problem of their own.
let private within
    (instance: MakespanInstance)
    (plan: Sequences)
    (machines: int[])
    (improve: MakespanInstance -> Sequences -> Sequences)
    : Sequences =
    let jobs = ResizeArray<int>()

    let renumber (item: int) =
        if item = Item.Pm then
            item
        else
            jobs.Add item
            jobs.Count - 1

    let part = machines |> Array.map (fun machine -> Array.map renumber plan[machine])

    let problem =
        { instance.Problem with
            Machines = Array.map (Array.get instance.Problem.Machines) machines
            Jobs =
                jobs.ToArray()
                |> Array.map (fun job -> Job.onMachines machines instance.Problem.Jobs[job]) }

    if jobs.Count = 0 then
        part
    else
        improve
            { instance with
                Problem = problem
                Weights = Array.map (Array.get instance.Weights) machines }
            part
        |> Array.map (Array.map (fun item -> if item = Item.Pm then item else jobs[item]))

/// Improves `count` groups side by side.
let improve
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    (count: int)
    (improveGroup: Rng -> MakespanInstance -> Sequences -> Sequences)
    (plan: Sequences)
    : Sequences =
    let groups = deal rng (Timeline.machineValues instance.Problem plan) count
    let improved = Array.copy plan

    let results =
        Restarts.fork control rng count (fun group own -> within instance plan groups[group] (improveGroup own))

    for machines, result in Array.zip groups results do
        result
        |> ValueOption.iter (Array.iteri (fun place sequence -> improved[machines[place]] <- sequence))

    improved
