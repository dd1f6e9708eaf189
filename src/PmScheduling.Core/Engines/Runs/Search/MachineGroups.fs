/// Splits a big plan into groups of machines, so that each thread improves a part that fits its cache.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MachineGroups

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
    (shop: Shop)
    (plan: Sequences)
    (machines: int[])
    (improve: Shop -> Sequences -> Sequences)
    : Sequences =
    let jobs = ResizeArray<int>()

    let renumber (item: int) =
        if item = Step.Pm then
            item
        else
            jobs.Add item
            jobs.Count - 1

    let part = machines |> Array.map (fun machine -> Array.map renumber plan[machine])

    let problem =
        { shop.Problem with
            Machines = Array.map (Array.get shop.Problem.Machines) machines
            Jobs =
                jobs.ToArray()
                |> Array.map (fun job -> Job.onMachines machines shop.Problem.Jobs[job]) }

    if jobs.Count = 0 then
        part
    else
        improve
            { shop with
                Problem = problem
                Weights = Array.map (Array.get shop.Weights) machines }
            part
        |> Array.map (Array.map (fun item -> if item = Step.Pm then item else jobs[item]))

/// Improves `count` groups side by side. `improve` takes the group's number.
let improve
    (control: Control)
    (rng: Rng)
    (shop: Shop)
    (count: int)
    (improveGroup: int -> Shop -> Sequences -> Sequences)
    (plan: Sequences)
    : Sequences =
    let groups = deal rng (Timeline.machineValues shop.Problem plan) count
    let improved = Array.copy plan

    Control.forEach control count (fun group ->
        if not (control.ShouldStop()) then
            within shop plan groups[group] (improveGroup group)
            |> Array.iteri (fun place sequence -> improved[groups[group][place]] <- sequence))

    improved
