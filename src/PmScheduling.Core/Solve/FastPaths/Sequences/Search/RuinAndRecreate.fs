namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// Slack induction by string removals (Christiaens and Vanden Berghe), for the makespan with changeovers. A move takes
/// strings of jobs from a few machines, and puts each job back where it costs least. Annealing accepts or undoes it.
[<Sealed>]
type internal RuinAndRecreate(model: SearchModel, shop: LoadShop, rng: Rng) =
    let items, choices = shop.Items, shop.Choices

    let machines =
        shop.Prices |> Array.map (fun price -> MachineLoad(price, shop.Families))

    let removed = Array.zeroCreate<int> items.Length
    let touched = Array.zeroCreate<int> machines.Length
    let isTouched = Array.zeroCreate<bool> machines.Length
    let mutable removedCount = 0
    let mutable touchedCount = 0
    let mutable work = 0

    do
        for machine, order in Array.zip machines shop.Orders do
            order |> Array.iteri (fun place job -> machine.Insert(place, job))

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

        for _ in 0 .. rng.Next Tuning.Ruin.mostMachines do
            let machine = this.Touch index
            let before = machine.CostWith 0.0
            let length = Math.Min(machine.Count, 1 + rng.Next Tuning.Ruin.longestString)
            let place = rng.Next(machine.Count - length + 1)

            machine.Remove(place, length, removed, removedCount)
            removedCount <- removedCount + length
            change <- change + machine.CostWith 0.0 - before
            work <- work + 40 + 25 * length

            let job =
                if removedCount > 0 then
                    removed[removedCount - 1 - rng.Next(Math.Max(1, length))]
                else
                    0

            let suited = choices[job]

            let among =
                if model.HasDurations then
                    1 + rng.Next(Math.Min(suited.Length, Tuning.Ruin.quickMachines))
                else
                    suited.Length

            index <- suited[rng.Next among]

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
            let length, before = machine.Price.Lengths[job], machine.CostWith 0.0
            let room = least - (machine.CostWith length - before)

            if room > 0.0 then
                let struct (place, detour) =
                    machine.CheapestPlace(job, rng.Next(20 + machine.Count), room / machine.Price.LeastRate)

                let rise =
                    if place >= 0 then machine.CostWith(length + detour) - before else infinity

                work <- work + 15 + 3 * machine.Count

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
        [| for price, order in Array.zip shop.Prices shop.Orders do
               let families = order |> Array.map (Array.get shop.Families)

               for from, next in Array.pairwise (Array.append [| price.FirstFamily |] families) do
                   price.Changeovers.Time(from, next) |]
        |> Array.filter (fun time -> time > 0.0)
        |> Array.append [| 0.1 * model.MeanWork |]
        |> Array.average

    /// The best jobs found for each machine. The temperature falls from `hot` to `cold`, in units of a typical
    /// changeover. The search ends early if the makespan falls to `bound`.
    member this.Run(budget: Budget, hot: float, cold: float, bound: float) : int[][] =
        let scale =
            this.MeanChangeover()
            + (if model.HasDurations then 0.5 * model.MeanWork else 0.0)

        let mutable latest = this.Latest()
        let mutable best = machines[latest].Finish
        let mutable orders = machines |> Array.map _.Order

        while budget.Progress < 1.0 && not (Proof.meets bound best) do
            let temperature = scale * Annealing.temperature hot cold budget.Progress
            let softness = Tuning.Ruin.softness * temperature

            let price =
                FinishPrice.around model (machines |> Array.map _.Finish) softness Tuning.Cooling.busyShare
                |> FinishPrice.toBeat model best

            for machine in machines do
                machine.Price.Set price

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

        orders
