/// Among plans of equal makespan, pulls in the next latest machine, and so on down.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Tidying

/// At most this many machines get an anneal of their own; the final descent serves the rest.
[<Literal>]
let private MostLevels = 12

/// True if the first plan's ends, from the latest down, come before the second's by more than rounding.
let precedes (first: float[]) (second: float[]) : bool =
    let noise = 1e-12 * Array.max second

    Array.zip (Array.sortDescending first) (Array.sortDescending second)
    |> Array.tryFind (fun (own, other) -> abs (own - other) > noise)
    |> Option.exists (fun (own, other) -> own < other)

/// Holds the `level` latest machines to their ends, and anneals for the makespan of the others.
let private pullIn
    (control: Control)
    (rng: Rng)
    (shop: Shop)
    (level: int)
    (work: int64)
    (plan: Sequences)
    : Sequences option =
    let layout = LayoutPlans.toLayout shop.Problem plan
    let ends = layout.Machines |> Array.map (fun machine -> machine.End)

    let order =
        Array.init ends.Length id
        |> Array.sortBy (fun machine -> -ends[machine], machine)

    let caps = Array.create ends.Length infinity

    for machine in Array.take level order do
        caps[machine] <- ends[machine] * (1.0 + 1e-13)

    let hot, cold =
        Cooling.draw rng shop (10.0 * float work / float shop.Problem.Jobs.Length)

    // Without wear or idle time the load is fixed, so the others cannot all end below their mean.
    let mean = order |> Array.skip level |> Array.averageBy (Array.get ends)

    let isFull =
        ends[order[0]] - ends[order[level]] <= shop.Grain
        && ends[order[level]] - mean < shop.Grain

    let anneal =
        { Hot = hot
          Cold = cold
          Work = work
          Best = ends[order[level]]
          Bound = 0.0
          Grain = shop.Grain }

    if isFull then
        None
    else
        (Annealer.run control rng (Goal.create shop.Weights caps false) anneal layout).Improved

/// Takes only moves after which neither the later nor the earlier of two machines is worse off.
let private descend (control: Control) (rng: Rng) (shop: Shop) (work: int64) (plan: Sequences) : Sequences option =
    let layout = LayoutPlans.toLayout shop.Problem plan
    let goal = Goal.create shop.Weights (Array.create plan.Length infinity) true
    let still = { Temperature = 0.0; Softness = 1e-6 * shop.Typical; Thrift = 0.0 }

    let anneal =
        { Hot = still
          Cold = still
          Work = work
          Best = Goal.latest goal layout
          Bound = 0.0
          Grain = shop.Grain }

    Some (Annealer.run control rng goal anneal layout).Last.Value

/// Spends about `work`, half on anneals and half on the descent. The makespan never rises by more than rounding.
let run (control: Control) (rng: Rng) (shop: Shop) (work: int64) (start: Sequences) : Sequences =
    let jobCount = int64 shop.Problem.Jobs.Length

    let levels =
        min MostLevels (min (start.Length - 1) shop.Problem.Jobs.Length)
        |> min (int (work / (4000L * jobCount)))

    let improve (share: float) (step: Control -> Rng -> Sequences -> Sequences option) (plan: Sequences) =
        let stage = Control.stage share control
        let seed = int (rng.NextBits())
        let lanes = if control.TimeLimit.IsSome then min 2 control.Threads else 2
        let results = Array.create lanes None

        if not (control.ShouldStop()) then
            Control.forEach stage lanes (fun lane -> results[lane] <- step stage (Rng(seed, lane)) plan)

        Array.choose id results
        |> Array.fold
            (fun best found ->
                if precedes (Timeline.machineValues shop.Problem found) (Timeline.machineValues shop.Problem best) then
                    found
                else
                    best)
            plan

    [ 1..levels ]
    |> List.fold
        (fun plan level ->
            plan
            |> improve (1.0 / float (levels - level + 2)) (fun stage own ->
                pullIn stage own shop level (work / int64 (3 * levels))))
        start
    |> improve 1.0 (fun stage own -> descend stage own shop (work / 6L))
