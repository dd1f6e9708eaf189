namespace PmScheduling.Core

open System

/// Depth-first branch and bound for machines that wait for one another. Each branch appends a step that starts no
/// sooner than the one before, so a plan is met in one order only, but for ties.
/// That order and the rules of dominance agree. Take the optimal plan whose starts, latest first, are
/// lexicographically least. A rule that cuts it off gives an optimal plan whose remaining steps start no later, and
/// that plan either goes on from a state that is searched, or is lexicographically less.
[<Sealed>]
type internal ChronologicalSearch(relaxation: ShopRelaxation, budget: Budget, firstCutoff: float) =
    let problem = relaxation.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let shop = PartialShop problem
    let bound = CompletionBound(relaxation, shop)
    let visited = VisitedShops(problem, shop, budget)
    let mayMaintain = machines |> Array.map (Objective.pmMayHelp problem)

    let inputs =
        jobs
        |> Array.map (fun job -> job.After |> Array.fold (fun set before -> set ||| (1L <<< before)) 0L)

    let nodeWork =
        100.0
        + 25.0
          * float (Array.sumBy Array.length relaxation.Modes + jobs.Length + machines.Length)

    let path = ResizeArray<Turn * int>()

    let crews =
        machines
        |> Array.map (fun each ->
            if each.Crew = Machine.NoCrew then
                [||]
            else
                [| problem.Tools.Length + each.Crew |])

    /// The machine of the same kind before each, or -1. Of two that have not begun, the first begins first.
    let twins = Array.create machines.Length -1

    do
        for kind in Symmetry.machineKinds problem do
            for before, machine in Array.pairwise kind do
                twins[machine] <- before

    /// True where a job changes nothing but its machine's clock and costs the same on any machine.
    let isMemoryless =
        problem.Penalties.MoveCost = 0.0
        && jobs |> Array.forall (fun job -> job.Setup = 0.0 && job.Tools.Length = 0)
        && machines
           |> Array.forall (fun each ->
               not (Wear.canFail each)
               && each.MaxAge = infinity
               && each.Changeovers.IsFree
               && each.RunCost = 0.0)

    let mutable cutoff = firstCutoff
    let mutable best = None

    let resourcesOf (machine: int) (item: int) =
        if item = Step.Pm then crews[machine] else jobs[item].Tools

    /// Best fit: the place that fell free last, by `time`.
    let placeBy (time: float) (free: float[]) =
        let mutable chosen = -1

        for place in 0 .. free.Length - 1 do
            if free[place] <= time && (chosen < 0 || free[place] > free[chosen]) then
                chosen <- place

        chosen

    /// Adds a branch for each time at which the step can take its places. A later time leaves earlier places to other
    /// steps, whose set-ups may need them.
    member private _.Offer(branches: ResizeArray<struct (Turn * TimedStep)>, machine: int, item: int) : unit =
        let resources, state = resourcesOf machine item, shop.States[machine]
        let mutable time = state.Clock
        let mutable ready = 0.0
        let first = branches.Count

        for resource in resources do
            time <- Double.MaxNative(time, shop.FirstFree resource)

        if item <> Step.Pm then
            for before in jobs[item].After do
                ready <- Double.MaxNative(ready, shop.Ends[before] + jobs[item].Lag)

        while time < infinity do
            let step =
                if item = Step.Pm then
                    Step.pm machines[machine] time state
                else
                    Step.job problem machine item time ready state

            let places =
                if resources.Length = 0 then [||] else Array.zeroCreate<int> resources.Length

            let mutable next = infinity

            for rank in 0 .. resources.Length - 1 do
                places[rank] <- placeBy time shop.Free[resources[rank]]

                for free in shop.Free[resources[rank]] do
                    next <- if free > time then Double.MinNative(next, free) else next

            if
                branches.Count > first
                && (let struct (_, earlier) = branches[branches.Count - 1] in earlier.Start = step.Start)
            then
                branches.RemoveAt(branches.Count - 1)

            branches.Add(struct ({ Machine = machine; Places = places }, step))
            budget.Spend 100.0
            time <- next

    member private this.Branches() : ResizeArray<struct (Turn * TimedStep)> =
        let branches = ResizeArray()

        for machine in 0 .. machines.Length - 1 do
            let state, taken = shop.States[machine], shop.Taken[machine]

            if taken < machines[machine].Fixed.Length then
                let item = machines[machine].Fixed[taken]

                if item = Step.Pm || inputs[item] &&& ~~~shop.Done = 0L then
                    this.Offer(branches, machine, item)
            elif
                visited.IsActive machine
                && (taken > 0 || twins[machine] < 0 || shop.Taken[twins[machine]] > 0)
            then
                for job in 0 .. jobs.Length - 1 do
                    if
                        not (shop.IsDone job)
                        && inputs[job] &&& ~~~shop.Done = 0L
                        && Job.mayRunOn machine jobs[job]
                        && not (Step.needsPm machines[machine] (Problem.work problem job machine) state)
                    then
                        this.Offer(branches, machine, job)

                if mayMaintain[machine] && state.Age > 0.0 && not state.IsMaintained then
                    this.Offer(branches, machine, Step.Pm)

        branches

    member private this.Descend(turn: Turn, step: TimedStep) : unit =
        let machine, resources = turn.Machine, resourcesOf turn.Machine step.Item

        let state, wasDone, now, sum, makespan =
            shop.States[machine], shop.Done, shop.Now, shop.Sum, shop.Makespan

        let wereFree =
            if resources.Length = 0 then [||] else Array.zeroCreate<float> resources.Length

        for rank in 0 .. resources.Length - 1 do
            wereFree[rank] <- shop.Free[resources[rank]][turn.Places[rank]]
            shop.Free[resources[rank]][turn.Places[rank]] <- step.End

        if step.Item <> Step.Pm then
            shop.Ends[step.Item] <- step.End
            shop.Done <- wasDone ||| (1L <<< step.Item)
            shop.Makespan <- Double.MaxNative(makespan, step.End)

        shop.States[machine] <- step.After
        shop.Taken[machine] <- shop.Taken[machine] + 1
        shop.Now <- step.Start
        shop.Sum <- sum + Objective.ofStep problem machine step
        path.Add((turn, step.Item))
        this.Explore()
        path.RemoveAt(path.Count - 1)
        shop.States[machine] <- state
        shop.Taken[machine] <- shop.Taken[machine] - 1
        shop.Done <- wasDone
        shop.Now <- now
        shop.Sum <- sum
        shop.Makespan <- makespan

        for rank in 0 .. resources.Length - 1 do
            shop.Free[resources[rank]][turn.Places[rank]] <- wereFree[rank]

    member this.Explore() : unit =
        budget.Spend nodeWork

        if budget.IsOver || bound.Reaches cutoff then
            ()
        elif
            shop.Done = (1L <<< jobs.Length) - 1L
            && not (Seq.exists visited.IsActive (seq { 0 .. machines.Length - 1 }))
        then
            best <- Some(Plan.ofTurns machines.Length (path.ToArray()))
            cutoff <- Dominance.cutoff (shop.Sum + Objective.ofMakespan problem shop.Makespan)
        elif visited.Admit() then
            let branches = this.Branches()

            let starts, order =
                Array.zeroCreate<float> branches.Count, Array.init branches.Count id

            let mutable firstEnd = infinity

            for index in order do
                let struct (_, step) = branches[index]
                starts[index] <- step.Start

                // Only active schedules: no step starts after a job could have run wholly before it.
                if isMemoryless && step.Item <> Step.Pm && step.End > step.Start then
                    firstEnd <- Double.MinNative(firstEnd, step.End)

            Array.Sort(starts, order)

            for index in order do
                let struct (turn, step) = branches[index]

                if step.Start >= shop.Now && step.Start < firstEnd then
                    this.Descend(turn, step)

    /// The best plan found below the first cutoff.
    member _.Best: Plan option = best
