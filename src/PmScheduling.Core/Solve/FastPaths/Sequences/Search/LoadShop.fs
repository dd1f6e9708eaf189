namespace PmScheduling.Core.Sequenced

open System.Runtime.CompilerServices
open PmScheduling.Core

/// A machine that never waits and does not age. Its finish and its price follow from its load: its jobs' lengths and changeovers.
[<Sealed>]
type internal LoadPrice(model: SearchModel, window: MachineWindow, items: int[]) =
    let hours = model.Hours[window.Index]
    let origin = hours.OpenTime window.Start.Clock
    let mutable price = FinishPrice.none

    /// Each item's set-up and work. Infinite if it may not run here.
    member val Lengths: float[] =
        OpenTimeStep(model, window.Index, items).Jobs
        |> Array.map (fun job -> if job.Work < infinity then job.Setup + job.Span else infinity)

    member val Changeovers: Changeovers = model.Problem.Machines[window.Index].Changeovers
    member _.FirstFamily: int = window.Start.Family

    /// The least that a unit of load costs.
    member _.LeastRate: float = price.BusyPrice

    member _.Finish(isEmpty: bool, load: float) : float =
        if isEmpty then window.Finish else hours.ClockAt(origin + load)

    member _.Set(common: FinishPrice) : unit =
        price <- FinishPrice.onMachine model window.Index common

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Of(load: float) : float =
        FinishPrice.cost price load (origin + load)

/// Windows whose machines are all priced by their loads. Jobs are numbered from 1, through the windows in turn.
[<NoEquality; NoComparison>]
type internal LoadShop =
    {
        /// The item and the family of each number. Number 0 stands for no job.
        Items: int[]
        Families: int[]
        Prices: LoadPrice[]
        /// The machines that may run each job, the quickest first.
        Choices: int[][]
        /// Each machine's jobs, at the start.
        Orders: int[][]
    }

[<RequireQualifiedAccess>]
module internal LoadShop =
    let create (model: SearchModel) (windows: MachineWindow[]) : LoadShop =
        let jobs = windows |> Array.map (fun window -> Item.jobsOf window.Items)
        let items = Array.append [| Item.Pm |] (Array.concat jobs)
        let prices = windows |> Array.map (fun window -> LoadPrice(model, window, items))

        { Items = items
          Families =
            items
            |> Array.map (fun item -> if item = Item.Pm then Family.Absent else model.Problem.Jobs[item].Family)
          Prices = prices
          Choices =
            Array.init items.Length (fun job ->
                Array.init prices.Length id
                |> Array.filter (fun index -> prices[index].Lengths[job] < infinity)
                |> Array.sortBy (fun index -> prices[index].Lengths[job], (index + job) % prices.Length))
          Orders =
            jobs
            |> Array.mapFold (fun next own -> Array.init own.Length ((+) next), next + own.Length) 1
            |> fst }

    /// True for the makespan with changeovers on several machines, where no job waits and no machine ages.
    let suits (model: SearchModel) : bool =
        let problem = model.Problem

        problem.Objective = Makespan
        && model.HasChangeovers
        && problem.Machines.Length > 1
        && not model.HasReleases
        && not (Features.has Feature.Unbroken problem)
        && Seq.forall
            (fun index -> not (OpenTimeStep(model, index, [| Item.Pm |]).Ages))
            (seq { 0 .. problem.Machines.Length - 1 })
