namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// A problem in the form that the evaluator reads: all maintenance as tasks, and all tools and crews as resources.
/// A task and its meter have the same number. The first are the machines' own PMs, in the machines' order.
[<NoEquality; NoComparison>]
type internal Shop =
    {
        Problem: Problem
        AssetCount: int
        Tasks: MaintenanceTask[]
        /// Each asset's tasks, but for a machine's own PM.
        FurtherTasks: int[][]
        /// By machine and then by job. Resources that are never short are left out.
        JobDemands: Demand[][][]
        TaskDemands: Demand[][]
        /// Resource r has the places from `FirstPlace[r]` up to `FirstPlace[r + 1]`. One that is never short has none.
        FirstPlace: int[]
        /// By task. Empty unless `Terms.Maintenance` and `Terms.WearLeft` are to be counted.
        Upkeep: UpkeepRates[]
        /// The plan from which `Terms.Moves` and its like are counted.
        Anchor: Anchor option
    }

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Shop =
    let create (problem: Problem) : Shop =
        let tasks, isScarce = Problem.tasks problem, Resources.areScarce problem
        let further = Array.create (Problem.assetCount problem) [||]

        let scarce (demands: Demand[]) =
            if demands.Length = 0 then
                demands
            else
                demands |> Array.filter (fun each -> isScarce[each.Resource])

        for asset, own in
            [| problem.Machines.Length .. tasks.Length - 1 |]
            |> Array.groupBy (fun task -> tasks[task].Asset) do
            further[asset] <- own

        let demandsWith (ofMachine: Demand[]) =
            problem.Jobs
            |> Array.map (fun job ->
                if job.Tools.Length = 0 then
                    ofMachine
                else
                    Array.append (scarce (Resources.ofJob job)) ofMachine)

        let ofMachines =
            problem.Machines |> Array.map (Resources.ofMachine problem >> scarce)

        let shared =
            Array.distinct ofMachines
            |> Array.map (fun each -> each, demandsWith each)
            |> dict

        { Problem = problem
          AssetCount = further.Length
          Tasks = tasks
          FurtherTasks = further
          JobDemands = ofMachines |> Array.map (fun each -> shared[each])
          TaskDemands = tasks |> Array.map (Resources.ofTask problem >> scarce)
          FirstPlace =
            Array.map2 (fun places isShort -> if isShort then places else 0) (Resources.places problem) isScarce
            |> Array.scan (+) 0
          Upkeep = [||]
          Anchor = None }

    let withUpkeep (shop: Shop) : Shop =
        { shop with Upkeep = Upkeep.rates shop.Problem }

    /// The number of the task that an item stands for on an asset.
    let inline taskOf (shop: Shop) (asset: int) (item: int) : int =
        if item = Item.Pm then
            asset
        else
            shop.Problem.Machines.Length + Item.ofFurtherTask item

    let inline itemOf (shop: Shop) (task: int) : int =
        if task < shop.Problem.Machines.Length then
            Item.Pm
        else
            Item.ofFurtherTask (task - shop.Problem.Machines.Length)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let demands (shop: Shop) (asset: int) (item: int) : Demand[] =
        if Item.isJob item then
            shop.JobDemands[asset][item]
        else
            shop.TaskDemands[taskOf shop asset item]

    let inline placeCount (shop: Shop) (resource: int) : int =
        shop.FirstPlace[resource + 1] - shop.FirstPlace[resource]

    let inline calendarOf (shop: Shop) (asset: int) (item: int) : Calendar =
        if Item.isJob item then
            shop.Problem.Machines[asset].Calendar
        else
            shop.Tasks[taskOf shop asset item].Calendar

    /// Calls `visit` on each meter that a job advances on a machine, but for the machine's own.
    let inline iterFurtherMeters (shop: Shop) (machine: int) (job: int) ([<InlineIfLambda>] visit: int -> unit) : unit =
        if shop.Problem.Tasks.Length > 0 then
            let tools, machineCount = shop.Problem.Jobs[job].Tools, shop.Problem.Machines.Length

            for rank in -1 .. (if shop.AssetCount > machineCount then tools.Length - 1 else -1) do
                for task in shop.FurtherTasks[if rank < 0 then machine else machineCount + tools[rank]] do
                    visit task

    /// Calls `visit` on each meter that a job advances on a machine.
    let inline iterMeters (shop: Shop) (machine: int) (job: int) ([<InlineIfLambda>] visit: int -> unit) : unit =
        visit machine
        iterFurtherMeters shop machine job visit

    /// The fixed steps of an asset.
    let inline fixedOf (shop: Shop) (asset: int) : int[] =
        if asset < shop.Problem.Machines.Length then
            shop.Problem.Machines[asset].Fixed
        else
            Array.empty

    /// The plan that takes these turns. It keeps them only where one asset can wait for another.
    let planOf (shop: Shop) (steps: (Turn * int)[]) : Plan =
        let plan = Plan.ofTurns shop.AssetCount steps

        if Array.last shop.FirstPlace > 0 || Features.has Feature.Precedence shop.Problem then
            plan
        else
            Plan.ofSequences plan.Sequences
