namespace PmScheduling.Core.SequenceEngine

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// The jobs of a machine that never waits and does not age. It finishes after their lengths and changeovers.
[<Sealed>]
type internal MachineLoad(model: SearchModel, window: MachineWindow, jobs: MachineJob[], families: int[]) =
    let changeovers = model.Problem.Machines[window.Index].Changeovers
    let hours = model.Hours[window.Index]
    let origin = hours.OpenTime window.Start.Clock

    let lengths =
        jobs
        |> Array.map (fun job -> if job.Work < infinity then job.Setup + job.Span else infinity)

    let order = Array.zeroCreate<int> jobs.Length
    let saved = Array.zeroCreate<int> jobs.Length
    let mutable count = 0
    let mutable busy = 0.0
    let mutable savedCount = 0
    let mutable savedBusy = 0.0
    let mutable price = FinishPrice.none

    member _.Count: int = count
    member _.Lengths: float[] = lengths
    member _.Order: int[] = order[.. count - 1]

    member _.Finish: float =
        if count = 0 then window.Finish else hours.ClockAt(origin + busy)

    member _.SetPrice(common: FinishPrice) : unit =
        price <- FinishPrice.onMachine model window.Index common

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.CostWith(added: float) : float =
        FinishPrice.cost price (busy + added) (origin + busy + added)

    /// The changeover that `job` adds between the places `before` and `after`.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Detour(before: int, job: int, after: int) : float =
        let from = if before >= 0 then families[order[before]] else window.Start.Family
        let next = if after < count then families[order[after]] else Family.Absent

        changeovers.Time(from, families[job]) + changeovers.Time(families[job], next)
        - changeovers.Time(from, next)

    member this.Insert(place: int, job: int) : unit =
        busy <- busy + lengths[job] + this.Detour(place - 1, job, place)
        order.AsSpan(place, count - place).CopyTo(order.AsSpan(place + 1))
        order[place] <- job
        count <- count + 1

    member this.RemoveAt(place: int) : int =
        let job = order[place]
        busy <- busy - lengths[job] - this.Detour(place - 1, job, place + 1)
        count <- count - 1
        order.AsSpan(place + 1, count - place).CopyTo(order.AsSpan place)
        job

    member _.Save() : unit =
        order.AsSpan(0, count).CopyTo(saved.AsSpan())
        savedCount <- count
        savedBusy <- busy

    member _.Restore() : unit =
        saved.AsSpan(0, savedCount).CopyTo(order.AsSpan())
        count <- savedCount
        busy <- savedBusy
