namespace PmScheduling.Core.General

open PmScheduling.Core

/// The biased random choices that moves are made of: jobs, tasks and places.
[<Sealed>]
type internal ListPicker(index: ShopIndex, list: StepList, rng: Rng) =
    let shop, steps, positions = list.Last.Shop, list.Steps, list.Positions
    let machineCount = index.Problem.Machines.Length
    let critical = ResizeArray<int>()

    member _.OneOf(items: int[]) : int = items[rng.Next items.Length]

    /// Finds the list's critical chains anew.
    member _.Refocus(prices: Forecasting) : unit =
        CriticalChains.sampleInto critical index list prices

    /// A job's position, often on a critical chain.
    member this.Job() : int =
        if critical.Count > 0 && rng.Chance ListTuning.Picks.criticalChance then
            positions[critical[rng.Next critical.Count]]
        else
            this.OneOf positions

    /// The position of a job that is new or away from its old machine, or of any job if there is none.
    member _.StrayJob(anchor: Anchor) : int =
        let mutable job = rng.Next positions.Length
        let mutable left = positions.Length

        while left > 0 && anchor.Homes[job] = steps[positions[job]].Asset do
            job <- (job + 1) % positions.Length
            left <- left - 1

        positions[job]

    /// The machine of the job at `position`, or one of its tools that has tasks.
    member _.AssetOf(position: int) : int =
        let tools = index.Problem.Jobs[steps[position].Item].Tools

        let rank =
            if shop.AssetCount > machineCount then
                rng.Next(tools.Length + 1)
            else
                tools.Length

        if rank < tools.Length && shop.FurtherTasks[machineCount + tools[rank]].Length > 0 then
            machineCount + tools[rank]
        else
            steps[position].Asset

    /// The position of the nearest task on one side of a job, or -1.
    member this.Task() : int =
        let mutable position = this.Job()
        let asset, isBack = this.AssetOf position, rng.Chance 0.5
        let mutable left = ListTuning.Picks.mostWalked

        while position >= 0 && Item.isJob steps[position].Item do
            let next =
                if isBack then list.Previous(asset, position) else list.Next(asset, position)

            position <- if next = list.Count || left = 0 then -1 else next
            left <- left - 1

        position

    /// The position of the first task from a random place on, or -1. It also reaches an asset that has no job left.
    member _.AnyTask() : int =
        let mutable position = rng.Next list.Count

        while position < list.Count && Item.isJob steps[position].Item do
            position <- position + 1

        if position < list.Count then position else -1

    /// From `position`, a geometric number of the asset's steps back or on. It is -1 before the first.
    member _.Wander(asset: int, position: int, isBack: bool) : int =
        let goesOn =
            if rng.Chance ListTuning.Picks.farChance then
                ListTuning.Picks.farReach
            else
                ListTuning.Picks.nearReach

        let mutable reached = position

        while rng.Chance goesOn do
            if isBack then
                reached <- if reached < 0 then reached else list.Previous(asset, reached)
            else
                let next = list.Next(asset, reached)
                reached <- if next < list.Count then next else reached

        reached

    /// One of the machine's steps at about the time of `position`, or -1.
    member this.Near(machine: int, position: int) : int =
        this.Wander(machine, list.Previous(machine, position), rng.Chance 0.5)
