namespace PmScheduling.Core.General

open System.Runtime.CompilerServices
open PmScheduling.Core

/// Times steps by appending them to a shop, and writes them out. It adds the tasks that a meter's limit requires and
/// leaves out those that there is no use for, so what it writes is always a valid list.
[<Sealed>]
type internal ListWriter(shop: Shop) =
    let problem = shop.Problem
    let front = ShopState shop
    let anyPlaces = Array.empty<int>
    let hasFixed = Features.has Feature.Fixed problem
    let written = Array.zeroCreate<ListStep> (ListWriter.Capacity shop)
    let mutable count = 0

    /// The most steps that a list can have: a task comes once at the start, and once after each job that wears it.
    static member Capacity(shop: Shop) : int =
        let machineCount = shop.Problem.Machines.Length

        let mostOnMachine =
            1
            + (shop.FurtherTasks |> Seq.take machineCount |> Seq.map Array.length |> Seq.max)

        let onTools (job: Job) =
            if shop.AssetCount = machineCount then
                0
            else
                job.Tools
                |> Array.sumBy (fun tool -> shop.FurtherTasks[machineCount + tool].Length)

        1
        + shop.Tasks.Length
        + (shop.Problem.Jobs |> Array.sumBy (fun job -> 1 + mostOnMachine + onTools job))

    /// The shop after the steps so far.
    member _.Front: ShopState = front

    member _.Written: ListStep[] = written
    member _.Count: int = count

    member _.Restart(from: ShopState) : unit =
        front.CopyFrom from
        count <- 0

    member private _.AppendTask(asset: int, item: int, origin: int) : unit =
        let step = &written[count]
        step.Asset <- asset
        step.Origin <- origin
        step.Timed <- front.TryTask(asset, item, anyPlaces, front.State asset)
        front.Commit(asset, anyPlaces, &step.Timed)
        count <- count + 1

    /// Appends a step, whose times are worked out anew. False if its asset must take a fixed step, and this is another.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member this.Append(old: inref<ListStep>, origin: int) : bool =
        let asset, item = old.Asset, old.Timed.Item
        let isFixed = hasFixed && front.IsFixed asset

        if isFixed && (Shop.fixedOf shop asset)[front.StepCount asset] <> item then
            false
        elif Item.isJob item then
            let mutable overdue = front.Overdue(asset, item, old.Timed.Work)

            while overdue >= 0 do
                this.AppendTask(shop.Tasks[overdue].Asset, Shop.itemOf shop overdue, -1)
                overdue <- front.Overdue(asset, item, old.Timed.Work)

            let step = &written[count]
            step.Asset <- asset
            step.Origin <- origin
            step.Timed <- front.TryJob(asset, item, old.Timed.Work, anyPlaces, &front.State(asset), &old.Timed.After)
            front.Commit(asset, anyPlaces, &step.Timed)
            count <- count + 1
            true
        else
            if isFixed || front.HasUseFor(Shop.taskOf shop asset item) then
                this.AppendTask(asset, item, origin)

            true

    /// Appends an item that has not been timed before.
    member this.Append(item: int, asset: int) : bool =
        let step = ListStep.untimed problem item asset
        this.Append(&step, -1)
