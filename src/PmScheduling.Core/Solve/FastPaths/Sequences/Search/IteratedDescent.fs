/// Iterated local search on one machine that never waits and does not age.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.IteratedDescent

open System
open PmScheduling.Core

/// A descent looks at about n³ / 6 moves.
[<Literal>]
let private MostJobs = 150

let suits (model: SearchModel) : bool =
    let problem = model.Problem

    problem.Machines.Length = 1
    && problem.Jobs.Length <= MostJobs
    && (Item.jobsOf problem.Machines[0].Fixed).Length + 8 <= problem.Jobs.Length
    && problem.Machines[0].Calendar.IsAlwaysOpen
    && not (model.HasReleases || OpenTimeStep(model, 0, [| Item.Pm |]).Ages)

/// Disturbs the order by a few random moves.
let private kick (descent: SingleMachineDescent) (count: int) (rng: Rng) : unit =
    let longest = max 4 (count / 12)

    for _ in 0 .. rng.Next 2 do
        let first, second = 1 + rng.Next longest, 1 + rng.Next longest
        let early = 1 + rng.Next(count + 1 - first - second)

        if descent.MeanChangeover > 0.0 then
            descent.Exchange(early, early + first, early + first + second)
        else
            descent.Swap(1 + rng.Next count, 1 + rng.Next count)

/// The best sequence met within the budget, from `sequence` or, if `isRestart`, from its jobs in random order.
let run
    (budget: Budget)
    (model: SearchModel)
    (bound: float)
    (isRestart: bool)
    (rng: Rng)
    (sequence: int[])
    : Incumbent<Sequences> =
    let problem = model.Problem
    let machine = problem.Machines[0]
    let window = (MachineWindow.whole problem [| sequence |])[0]
    let items = Array.append [| Item.Pm |] (Item.jobsOf window.Items)
    let count = items.Length - 1

    // A slight price on changeovers decides between orders that are equally late.
    let price =
        1e-6
        + FinishPrice.hourly model
        + (if problem.Objective = TotalCost then machine.SetupCost else 0.0)

    let descent =
        SingleMachineDescent(OpenTimeStep(model, 0, items).Jobs, machine.Changeovers, window.Start, price)

    let planOf (order: int[]) =
        Incumbent.ofSequences problem [| Array.append machine.Fixed (Array.map (Array.get items) order) |]

    let mutable current =
        Array.init count (fun _ -> if isRestart then rng.NextFloat() else 0.0)
        |> RadixSort.ascending
        |> Array.map ((+) 1)

    let mutable currentCost = infinity
    let mutable bestCost = infinity
    let mutable best = planOf current
    let mutable rise = 0.0

    // Moves that add much changeover seldom gain. How much is too much differs by problem, so each run draws it.
    let reach =
        Tuning.Descent.leastReach
        * Math.Pow(Tuning.Descent.reachSpread, rng.NextFloat())
        * descent.MeanChangeover

    descent.Load current

    while not (budget.IsOver || Proof.meets bound best.Value) do
        descent.Descend(1 + rng.Next count, reach * rng.NextFloat(), budget)

        if descent.Cost < currentCost * (1.0 - 1e-10) && not model.HasChangeovers then
            descent.WakeAll()
            descent.Descend(1 + rng.Next count, 0.0, budget)

        if descent.Cost < bestCost * (1.0 - 1e-10) then
            descent.WakeAll()
            descent.Descend(1, infinity, budget)
            bestCost <- descent.Cost
            best <- Incumbent.better best (planOf descent.Order)

        if descent.Cost > currentCost * (1.0 + 1e-10) then
            rise <- rise + Tuning.Descent.newestRiseShare * (descent.Cost - currentCost - rise)

        if
            descent.Cost
            <= currentCost
               + Annealing.allowance
                   rng
                   (rise
                    * Annealing.temperature Tuning.Descent.heat Tuning.Descent.lastHeat budget.Progress)
        then
            current <- descent.Order
            currentCost <- descent.Cost
        else
            descent.Load current

        kick descent count rng

    best
