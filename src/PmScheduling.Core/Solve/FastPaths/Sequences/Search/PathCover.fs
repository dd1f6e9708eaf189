namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices

/// The jobs of a `LoadShop`, as linked paths on their machines. It is a plan when no machine has more than one path.
/// Each further path is a break, whose changeover is not yet known.
[<Sealed>]
type internal PathCover(shop: LoadShop) =
    let count = shop.Items.Length

    // By 2 · job + side: the neighbour or 0, the changeover to it, and without one the job's place among the ends.
    let neighbours = Array.zeroCreate<int> (2 * count)
    let times = Array.zeroCreate<float> (2 * count)
    let places = Array.zeroCreate<int> (2 * count)
    let ends = Array.zeroCreate<int> (2 * count)
    let machineOf = Array.zeroCreate<int> count
    let loads = Array.zeroCreate<float> shop.Prices.Length
    let paths = Array.zeroCreate<int> shop.Prices.Length
    let mutable endCount = 0
    let mutable breaks = 0

    let addEnd (index: int) : unit =
        neighbours[index] <- 0
        times[index] <- 0.0
        places[index] <- endCount
        ends[endCount] <- index
        endCount <- endCount + 1

    let attach (index: int) (neighbour: int) (time: float) : unit =
        neighbours[index] <- neighbour
        times[index] <- time
        endCount <- endCount - 1
        ends[places[index]] <- ends[endCount]
        places[ends[endCount]] <- places[index]

    let change (machine: int) (load: float) (added: int) : unit =
        breaks <- breaks + Math.Max(1, paths[machine] + added) - Math.Max(1, paths[machine])
        paths[machine] <- paths[machine] + added
        loads[machine] <- loads[machine] + load

    do
        shop.Orders
        |> Array.iteri (fun machine order ->
            for job in order do
                machineOf[job] <- machine
                addEnd (2 * job)
                addEnd (2 * job + 1)
                change machine shop.Prices[machine].Lengths[job] 1)

    /// The load and the number of paths of each machine.
    member _.Loads: float[] = loads

    member _.Paths: int[] = paths
    member _.MachineOf: int[] = machineOf
    member _.IsPlan: bool = breaks = 0
    member _.EndCount: int = endCount

    /// A job with no neighbour on one side, and that side.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.End(rank: int) : struct (int * int) =
        struct (ends[rank] >>> 1, ends[rank] &&& 1)

    /// 0 if there is none.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Neighbour(job: int, side: int) : int = neighbours[2 * job + side]

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Time(job: int, side: int) : float = times[2 * job + side]

    /// The job at which the path ends on that side.
    member this.Farthest(job: int, side: int) : int =
        let mutable reached = job

        while this.Neighbour(reached, side) <> 0 do
            reached <- this.Neighbour(reached, side)

        reached

    /// Parts a job from its neighbour, if it has one on that side.
    member this.Cut(job: int, side: int) : unit =
        let neighbour = this.Neighbour(job, side)

        if neighbour <> 0 then
            change machineOf[job] (-this.Time(job, side)) 1
            addEnd (2 * job + side)
            addEnd (2 * neighbour + 1 - side)

    /// Joins the ends of two paths of one machine.
    member _.Join(job: int, side: int, neighbour: int, time: float) : unit =
        change machineOf[job] time -1
        attach (2 * job + side) neighbour time
        attach (2 * neighbour + 1 - side) job time

    /// Makes the job a path of its own on `machine`.
    member this.Move(job: int, machine: int) : unit =
        this.Cut(job, Side.Before)
        this.Cut(job, Side.After)
        change machineOf[job] (-shop.Prices[machineOf[job]].Lengths[job]) -1
        machineOf[job] <- machine
        change machine shop.Prices[machine].Lengths[job] 1

    /// Each machine's paths, one after another.
    member this.Orders() : int[][] =
        let orders = shop.Prices |> Array.map (fun _ -> ResizeArray<int>())

        for first in 1 .. count - 1 do
            let mutable job = if this.Neighbour(first, Side.Before) = 0 then first else 0

            while job <> 0 do
                orders[machineOf[job]].Add job
                job <- this.Neighbour(job, Side.After)

        orders |> Array.map _.ToArray()
