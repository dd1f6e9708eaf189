namespace PmScheduling.Core.Sequenced

open System
open System.Collections.Generic
open System.Numerics
open System.Runtime.CompilerServices
open PmScheduling.Core

/// One step of a partial plan, and the index of the step before it.
[<Struct>]
type internal TrailStep = { Before: int; Item: int16; Machine: uint16 }

/// A partial plan whose machines so far take no more jobs.
[<Struct>]
type internal Handover = { Spent: float; LastStep: int }

type internal SubsetResult =
    | Cheapest of Sequences
    | NoneBelowCutoff
    | Unfinished

/// Dynamic programming over sets of jobs. It fills the machines one after another, and drops a partial plan once
/// another beats it or the prices of time show that it must cost `cutoff` or more. For up to 64 jobs.
[<Sealed>]
type internal SubsetProgram(instance: SequenceInstance, prices: TimePrices, cutoff: float, budget: Budget) =
    // These keep the memory near 200 MB at worst.
    static let mostSteps = 8_000_000
    static let mostPartials = 1_000_000

    let jobs = instance.Jobs
    let machines = instance.Problem.Machines
    let everyJob = UInt64.MaxValue >>> (64 - jobs.Length)
    let isLinear = SequenceInstance.isLinear instance
    let trail = ResizeArray<TrailStep>()

    let allowed =
        Array.init machines.Length (fun machine ->
            jobs
            |> Array.sumBy (fun job ->
                if Job.mayRunOn machine instance.Problem.Jobs[job.Item] then
                    1UL <<< job.Item
                else
                    0UL))

    // From each machine on: the jobs that can still be placed, and the price of all the time.
    let placeable = Array.scanBack (|||) allowed 0UL

    let supply =
        Array.scanBack
            (+)
            (instance.Linearised
             |> Array.mapi (fun index each -> TimePrices.after prices index each.Ready))
            0.0

    let limit = cutoff + 1e-11 * (Array.sum prices.Payments + supply[0])

    // By the number of jobs placed. A machine may stay unused, so handovers are kept from one machine to the next.
    let handovers =
        Array.init (jobs.Length + 1) (fun _ -> Dictionary<uint64, Handover>())

    let mutable current = ParetoLabels()
    let mutable next = ParetoLabels()

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Offer
        (labels: ParetoLabels, machine: int, set: uint64, weight: float, at: IdealState, step: TrailStep)
        : unit =
        let least = if isLinear && machine = machines.Length - 1 then weight else 0.0
        let compared = labels.Comparisons

        if labels.Offer(set, least, weight, at, trail.Count) then
            trail.Add step

        budget.Spend(float (40L + 6L * (labels.Comparisons - compared)))

    /// Hands the set's cheapest plan over to the later machines, and adds a PM to each of its plans.
    member private this.Settle(machine: int, rank: int, weight: float, owed: float) : unit =
        let set = current.SetAt rank
        let closed = handovers[BitOperations.PopCount set]
        let mayClose = set ||| placeable[machine + 1] = everyJob
        let mutable index = current.HeadAt rank
        let mutable known = Unchecked.defaultof<Handover>

        while index >= 0 do
            let partial = current.LabelAt index
            index <- partial.Next
            budget.Spend 20.0

            if
                mayClose
                && partial.At.Cost + owed - supply[machine + 1] < limit
                && not (closed.TryGetValue(set, &known) && known.Spent <= partial.At.Cost)
            then
                closed[set] <- { Spent = partial.At.Cost; LastStep = partial.Trail }

            if partial.At.Age > 0.0 && Wear.pmSavesTime machines[machine] then
                let step =
                    { Before = partial.Trail; Item = int16 Item.Pm; Machine = uint16 machine }

                this.Offer(current, machine, set, weight, IdealState.afterPm machines[machine] partial.At, step)

    /// Adds each job that is left to each plan of one set.
    member private this.Expand(machine: int, rank: int) : unit =
        let set = current.SetAt rank
        let linearised = instance.Linearised[machine]
        let wearing = machines[machine]
        let stepWork = if Wear.canFail wearing then 40.0 else 15.0
        let mutable weight = 0.0
        let mutable owed = 0.0

        for job in 0 .. jobs.Length - 1 do
            if set &&& (1UL <<< job) = 0UL then
                weight <- weight + jobs[job].Weight
                owed <- owed + prices.Payments[job]

        this.Settle(machine, rank, weight, owed)
        budget.Spend(float (2 * jobs.Length))
        let mutable index = current.HeadAt rank

        while index >= 0 do
            let partial = current.LabelAt index
            let mutable left = allowed[machine] &&& ~~~set
            index <- partial.Next
            budget.Spend(stepWork * float (BitOperations.PopCount left))

            while left <> 0UL do
                let job = BitOperations.TrailingZeroCount left
                let at = IdealState.afterJob wearing jobs[job] partial.At

                let unsold =
                    TimePrices.after prices machine (LinearisedMachine.freeAt linearised at)
                    + supply[machine + 1]

                left <- left &&& (left - 1UL)

                if at.Cost + (owed - prices.Payments[job]) - unsold < limit then
                    let step = { Before = partial.Trail; Item = int16 job; Machine = uint16 machine }
                    this.Offer(next, machine, set ||| (1UL <<< job), Math.Max(0.0, weight - jobs[job].Weight), at, step)

    /// Starts `machine` from each plan of `placed` jobs that the machines before it handed over.
    member private _.Open(machine: int, placed: int) : unit =
        let start = IdealState.start machines[machine]

        for pair in handovers[placed] do
            budget.Spend 50.0

            if pair.Key ||| placeable[machine] = everyJob then
                // With no limit on the price of delay, a plan beats another only if it is no later and no dearer.
                current.Offer(
                    pair.Key,
                    0.0,
                    Double.MaxValue,
                    { start with Cost = pair.Value.Spent },
                    pair.Value.LastStep
                )
                |> ignore

        handovers[placed].Clear()

    /// False if the search was stopped, or ran out of work or room.
    member private this.Fill() : bool =
        let mutable isAlive = true
        handovers[0][0UL] <- { Spent = 0.0; LastStep = -1 }

        for machine in 0 .. machines.Length - 1 do
            next.Reset machines[machine]

            for placed in 0 .. (if isAlive then jobs.Length else -1) do
                let spare = current
                current <- next
                next <- spare
                next.Reset machines[machine]
                let mutable rank = 0

                if isAlive then
                    this.Open(machine, placed)

                while isAlive && rank < current.Count do
                    this.Expand(machine, rank)

                    isAlive <- not budget.IsOver && trail.Count < mostSteps && next.Size < mostPartials
                    rank <- rank + 1

        isAlive

    /// After a full run, the best plan if any costs less than the cutoff.
    member private _.Best: Sequences voption =
        match handovers[jobs.Length].TryGetValue everyJob with
        | false, _ -> ValueNone
        | true, found ->
            let plan = Array.create machines.Length []
            let mutable index = found.LastStep

            while index >= 0 do
                let step = trail[index]
                plan[int step.Machine] <- int step.Item :: plan[int step.Machine]
                index <- step.Before

            ValueSome(Array.map Array.ofList plan)

    member this.Run() : SubsetResult =
        if this.Fill() then
            ValueOption.fold (fun _ plan -> Cheapest plan) NoneBelowCutoff this.Best
        else
            Unfinished
