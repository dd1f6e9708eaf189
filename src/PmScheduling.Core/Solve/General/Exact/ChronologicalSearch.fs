namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// Depth-first branch and bound for the least value among the plans without a violation. Each
/// branch appends a step that starts no
/// sooner than the one before, so a plan is met in one order only, but for ties.
/// That order and the rules of dominance agree. Take the optimal plan whose starts, latest first, are
/// lexicographically least. A rule that cuts it off gives an optimal plan whose remaining steps start no later, and
/// that plan either goes on from a state that is searched, or is lexicographically less.
[<Sealed>]
type internal ChronologicalSearch(shop: Shop, goal: Goal, budget: Budget, firstCutoff: float) =
    let problem = shop.Problem
    let machines, jobs = problem.Machines, problem.Jobs
    let bound = CompletionBound(goal.Value, problem)

    let limitBound =
        if Goal.hasLimit goal then
            Some(CompletionBound(goal.Limited, problem))
        else
            None

    let visited = VisitedShops(shop, goal, budget)
    let terms = Goal.allTerms goal

    /// Each asset's tasks that may help.
    let tasksOf =
        shop.FurtherTasks
        |> Array.mapi (fun asset further ->
            if asset < machines.Length then Array.append [| asset |] further else further)
        |> Array.map (Array.filter (fun task -> Terms.taskMayHelp terms shop.Tasks[task]))

    let inputs =
        jobs
        |> Array.map (fun job -> job.After |> Array.fold (fun set before -> set ||| (1L <<< before)) 0L)

    let nodeWork = 100.0 + bound.Work * (if limitBound.IsSome then 2.0 else 1.0)
    let path = ResizeArray<Turn * int>()

    /// The shop at each depth.
    let states = ResizeArray [ ShopState shop ]

    /// The machine of the same kind before each, or -1. Of two that have not begun, the first begins first.
    let twins = Array.create shop.AssetCount -1

    do
        for kind in (if shop.Anchor.IsSome then [||] else Symmetry.machineKinds problem) do
            for before, machine in Array.pairwise kind do
                twins[machine] <- before

    /// True where a job changes nothing but its machine's clock and costs the same on any machine.
    let isMemoryless =
        shop.Anchor.IsNone
        && problem.Tasks.Length = 0
        && jobs |> Array.forall (fun job -> job.Setup = 0.0 && job.Tools.Length = 0)
        && machines
           |> Array.forall (fun each ->
               not (Wear.canFail each)
               && each.MaxAge = infinity
               && each.Changeovers.IsFree
               && each.RunCost = 0.0)

    let mutable cutoff = firstCutoff
    let mutable best = None

    /// Best fit: the resource's place that fell free last, by `time`.
    let placeBy (state: ShopState) (time: float) (resource: int) : int =
        let first = shop.FirstPlace[resource]
        let mutable chosen = -1

        for place in first .. shop.FirstPlace[resource + 1] - 1 do
            if
                state.Places[place] <= time
                && (chosen < 0 || state.Places[place] > state.Places[chosen])
            then
                chosen <- place

        chosen - first

    /// Adds a branch for each time at which the step can take its places. A later time leaves earlier places to other
    /// steps, whose set-ups may need them.
    let offer (branches: ResizeArray<struct (Turn * TimedStep)>) (state: ShopState) (asset: int) (item: int) : unit =
        let demands, first = Shop.demands shop asset item, branches.Count

        let mutable time =
            Double.MaxNative(state.State(asset).Clock, state.Free(demands, Array.empty, Phase.Throughout))

        while time < infinity do
            let places =
                if demands.Length = 0 then Array.empty else Array.zeroCreate<int> demands.Length

            let mutable next = infinity

            for rank in 0 .. demands.Length - 1 do
                let resource = demands[rank].Resource
                places[rank] <- placeBy state time resource

                for place in shop.FirstPlace[resource] .. shop.FirstPlace[resource + 1] - 1 do
                    next <-
                        if state.Places[place] > time then
                            Double.MinNative(next, state.Places[place])
                        else
                            next

            let turn = { Asset = asset; Places = places }
            let step = state.Try(turn, item, state.State(asset))

            if
                branches.Count > first
                && (let struct (_, earlier) = branches[branches.Count - 1] in earlier.Start = step.Start)
            then
                branches.RemoveAt(branches.Count - 1)

            branches.Add(struct (turn, step))
            budget.Spend 100.0
            time <- next

    let branchesOf (plan: SearchNode) : ResizeArray<struct (Turn * TimedStep)> =
        let branches, state = ResizeArray(), plan.State

        for asset in 0 .. shop.AssetCount - 1 do
            if state.IsFixed asset then
                let item = machines[asset].Fixed[state.StepCount asset]

                if not (Item.isJob item) || inputs[item] &&& ~~~plan.Done = 0L then
                    offer branches state asset item
            elif
                visited.IsActive(plan, asset)
                && (state.StepCount asset > 0
                    || twins[asset] < 0
                    || state.StepCount twins[asset] > 0)
            then
                for job in 0 .. (if asset < machines.Length then jobs.Length - 1 else -1) do
                    if
                        not (plan.IsDone job)
                        && inputs[job] &&& ~~~plan.Done = 0L
                        && Job.mayRunOn asset jobs[job]
                        && state.Overdue(asset, job, Problem.work problem job asset) < 0
                    then
                        offer branches state asset job

                for task in tasksOf[asset] do
                    if state.HasUseFor task then
                        offer branches state asset (Shop.itemOf shop task)

        branches

    member private this.Descend(plan: SearchNode, turn: Turn, step: TimedStep) : unit =
        path.Add((turn, step.Item))

        if states.Count = path.Count then
            states.Add(plan.State.Copy())

        let state = states[path.Count]
        state.CopyFrom plan.State
        state.Commit(turn.Asset, turn.Places, &step)

        if state.Totals.Overrun = 0.0 then
            this.Explore
                { State = state
                  Done = if Item.isJob step.Item then plan.Done ||| (1L <<< step.Item) else plan.Done
                  Now = step.Start }

        path.RemoveAt(path.Count - 1)

    member private this.Explore(plan: SearchNode) : unit =
        budget.Spend nodeWork

        if
            budget.IsOver
            || bound.Reaches(plan, cutoff)
            || limitBound
               |> Option.exists (fun limited -> limited.Reaches(plan, Dominance.pastLimit goal))
        then
            ()
        elif
            plan.Done = (1L <<< jobs.Length) - 1L
            && not (Seq.exists plan.State.IsFixed (seq { 0 .. machines.Length - 1 }))
        then
            let score = Goal.score goal &plan.State.Totals

            if score.Violation = 0.0 then
                best <- Some(Shop.planOf shop (path.ToArray()))
                cutoff <- Dominance.cutoff score
        elif visited.Admit plan then
            let branches = branchesOf plan

            let starts, order =
                Array.zeroCreate<float> branches.Count, Array.init branches.Count id

            let mutable firstEnd = infinity

            for index in order do
                let struct (_, step) = branches[index]
                starts[index] <- step.Start

                // Only active schedules: no step starts after a job could have run wholly before it.
                if isMemoryless && Item.isJob step.Item && step.End > step.Start then
                    firstEnd <- Double.MinNative(firstEnd, step.End)

            Array.Sort(starts, order)

            for index in order do
                let struct (turn, step) = branches[index]

                if step.Start >= plan.Now && step.Start < firstEnd then
                    this.Descend(plan, turn, step)

    /// The best plan below the first cutoff that is found within the budget.
    member this.Run() : Plan option =
        this.Explore { State = states[0]; Done = 0L; Now = 0.0 }
        best
