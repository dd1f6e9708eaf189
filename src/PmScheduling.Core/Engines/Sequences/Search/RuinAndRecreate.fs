namespace PmScheduling.Core.SequenceEngine

open System
open PmScheduling.Core

/// Slack induction by string removals (Christiaens and Vanden Berghe), for the makespan with changeovers. A move takes
/// strings of jobs from a few machines, and puts each job back where it costs least. Annealing accepts or undoes it.
[<Sealed>]
type internal RuinAndRecreate(model: SearchModel, windows: MachineWindow[], rng: Rng) =
    let items =
        Array.append [| Step.Pm |] (windows |> Array.collect (fun window -> Step.jobsOf window.Items))

    let families =
        items
        |> Array.map (fun item -> if item = Step.Pm then Family.Absent else model.Problem.Jobs[item].Family)

    let machines =
        windows
        |> Array.map (fun window -> MachineLoad(model, window, OpenTimeStep(model, window.Index, items).Jobs, families))

    // The machines that may run each job, the quickest first.
    let choices =
        Array.init items.Length (fun job ->
            Array.init machines.Length id
            |> Array.filter (fun index -> machines[index].Lengths[job] < infinity)
            |> Array.sortBy (fun index -> machines[index].Lengths[job], (index + job) % machines.Length))

    let removed = Array.zeroCreate<int> items.Length
    let touched = Array.zeroCreate<int> machines.Length
    let isTouched = Array.zeroCreate<bool> machines.Length
    let mutable removedCount = 0
    let mutable touchedCount = 0
    let mutable work = 0

    do
        let mutable job = 0

        for index in 0 .. machines.Length - 1 do
            for place in 0 .. (Step.jobsOf windows[index].Items).Length - 1 do
                job <- job + 1
                machines[index].Insert(place, job)

    member private _.Touch(index: int) : MachineLoad =
        if not isTouched[index] then
            isTouched[index] <- true
            touched[touchedCount] <- index
            touchedCount <- touchedCount + 1
            machines[index].Save()

        machines[index]

    /// Takes strings from `first`, and from machines that suit the jobs taken. Returns the change in cost.
    member private this.Ruin(first: int) : float =
        let mutable change = 0.0
        let mutable index = first
        removedCount <- 0

        for _ in 0 .. rng.Next 4 do
            let machine = this.Touch index
            let before = machine.CostWith 0.0
            let length = Math.Min(machine.Count, 1 + rng.Next 3)
            let place = rng.Next(machine.Count - length + 1)

            for _ in 1..length do
                removed[removedCount] <- machine.RemoveAt place
                removedCount <- removedCount + 1

            change <- change + machine.CostWith 0.0 - before
            work <- work + 40 + 25 * length

            let suited =
                choices[if removedCount > 0 then
                            removed[removedCount - 1 - rng.Next(Math.Max(1, length))]
                        else
                            0]

            index <-
                suited[rng.Next(
                           if model.HasDurations then
                               1 + rng.Next(Math.Min(suited.Length, 8))
                           else
                               suited.Length
                       )]

        change

    /// Puts the job in its cheapest place, but for a few that it skips at random. Returns what that costs, or infinity
    /// if it is more than `most`.
    member private this.Reinsert(job: int, most: float) : float =
        let mutable least = most
        let mutable chosen = -1
        let mutable chosenPlace = 0
        let suited = choices[job]
        work <- work + 40 + 4 * suited.Length

        for index in suited do
            let machine = machines[index]
            let length, before = machine.Lengths[job], machine.CostWith 0.0

            if machine.CostWith length - before < least then
                let skipped = rng.Next(20 + machine.Count)
                let mutable detour = infinity
                let mutable place = 0
                work <- work + 15 + 6 * machine.Count

                for each in 0 .. machine.Count do
                    let other = machine.Detour(each - 1, job, each)

                    if other < detour && each <> skipped then
                        detour <- other
                        place <- each

                let rise =
                    if detour < infinity then
                        machine.CostWith(length + detour) - before
                    else
                        infinity

                if rise < least then
                    least <- rise
                    chosen <- index
                    chosenPlace <- place

        if chosen < 0 then
            infinity
        else
            this.Touch(chosen).Insert(chosenPlace, job)
            least

    /// True if the move was kept.
    member private this.Move(first: int, limit: float) : bool =
        let mutable change = this.Ruin first

        while removedCount > 0 && change < infinity do
            let drawn = rng.Next removedCount
            let job = removed[drawn]
            removedCount <- removedCount - 1
            removed[drawn] <- removed[removedCount]
            change <- change + this.Reinsert(job, limit - change + 1e-9 * model.MeanWork)

        for rank in 0 .. touchedCount - 1 do
            isTouched[touched[rank]] <- false

            if change = infinity then
                machines[touched[rank]].Restore()

        touchedCount <- 0
        change < infinity

    member private _.Latest() : int =
        let mutable latest = 0
        let mutable finish = 0.0
        work <- work + 4 * machines.Length

        for index in 0 .. machines.Length - 1 do
            let own = machines[index].Finish

            if own > finish then
                latest <- index
                finish <- own

        latest

    /// The mean of the changeovers that the plan has.
    member private _.MeanChangeover() : float =
        [| for window in windows do
               for step in Timeline.stepsFrom model.Problem window.Index window.Start window.Items do
                   if step.Item <> Step.Pm && step.Setup > model.Problem.Jobs[step.Item].Setup then
                       step.Setup - model.Problem.Jobs[step.Item].Setup |]
        |> Array.append [| 0.1 * model.MeanWork |]
        |> Array.average

    /// The best jobs found for each machine. The search ends early if the makespan falls to `bound`.
    member this.Run(budget: Budget, heat: float, bound: float) : int[][] =
        let hottest =
            heat
            * (this.MeanChangeover()
               + (if model.HasDurations then 0.5 * model.MeanWork else 0.0))

        let mutable latest = this.Latest()
        let mutable best = machines[latest].Finish
        let mutable orders = machines |> Array.map _.Order

        while budget.Progress < 1.0 && not (Proof.meets bound best) do
            let temperature = Annealing.temperature hottest (0.12 * hottest) budget.Progress

            let price =
                FinishPrice.around model (machines |> Array.map _.Finish) (3.0 * temperature) FinishPrice.Thrift 0.0
                |> FinishPrice.toBeat model 0.5 best

            for machine in machines do
                machine.SetPrice price

            for _ in 1..256 do
                if
                    this.Move(
                        (if rng.Next 4 = 0 then latest else rng.Next machines.Length),
                        Annealing.allowance rng temperature
                    )
                then
                    latest <- this.Latest()

                    if machines[latest].Finish < best then
                        best <- machines[latest].Finish
                        orders <- machines |> Array.map _.Order

            budget.Spend(float work)
            work <- 0

        orders |> Array.map (Array.map (Array.get items))

    static member Suits(model: SearchModel) : bool =
        let problem = model.Problem

        problem.Objective = Makespan
        && model.HasChangeovers
        && problem.Machines.Length > 1
        && not model.HasReleases
        && (Features.jobWith problem Feature.Unbroken).IsNone
        && Seq.forall
            (fun index -> not (OpenTimeStep(model, index, [| Step.Pm |]).Ages))
            (seq { 0 .. problem.Machines.Length - 1 })
