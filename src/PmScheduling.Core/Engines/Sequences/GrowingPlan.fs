namespace PmScheduling.Core.Sums

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A plan that grows one job at a time. It picks each job's machine, and whether a PM goes first.
[<Sealed>]
type internal GrowingPlan(instance: Instance) =
    let machines = instance.Problem.Machines
    let count = machines.Length
    let everyMachine = Array.init count id
    let positions = Array.map Position.start machines
    let sequences = Array.init count (fun _ -> ResizeArray<int>())

    // When each machine would end a job of mean length, and a tournament over those times: node 1 holds the winner.
    let outlooks = Array.zeroCreate<float> count
    let winners = Array.init (2 * count) (fun node -> max 0 (node - count))

    let outlook (index: int) (release: float) (duration: float) =
        let steady = instance.Steady[index]
        let position = positions[index]

        let worn =
            Steady.freeAt steady position - position.Clock
            + Math.Min(steady.Lead, (steady.Rate - 1.0) * duration)

        Math.Max(position.Clock + Math.Max(0.0, worn), release) + steady.Rate * duration

    let play (node: int) =
        let left = winners[2 * node]
        let right = winners[2 * node + 1]
        winners[node] <- if outlooks[right] < outlooks[left] then right else left

    do
        for index in 0 .. count - 1 do
            outlooks[index] <- outlook index 0.0 instance.MeanDuration

        for node in count - 1 .. -1 .. 1 do
            play node

    /// When the next machine falls free.
    member _.Now: float = positions[winners[1]].Clock

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.Choose(job: Operation) : int =
        let allowed =
            if instance.IsRestricted then
                instance.Problem.Jobs[job.Item].Allowed
            else
                everyMachine

        if count > 8 && (allowed.Length = 0 || allowed.Length = count) then
            winners[1]
        else
            let mutable chosen = -1
            let mutable soonest = infinity

            for index in (if allowed.Length = 0 then everyMachine else allowed) do
                let finish = outlook index job.Release job.Duration

                if
                    chosen < 0
                    || finish < soonest
                    || (finish = soonest && outlooks[index] < outlooks[chosen])
                then
                    chosen <- index
                    soonest <- finish

            chosen

    /// Appends the job, and returns the time from which it could start.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Place(job: Operation) : float =
        let index = this.Choose job
        let machine = machines[index]
        let steady = instance.Steady[index]
        let before = positions[index]
        positions[index] <- Position.afterJob machine job before

        let mayPay =
            before.Age + job.Duration > steady.Interval || job.Release > before.Clock

        if mayPay && before.Age > 0.0 && Wear.pmSavesTime machine then
            let maintained = Position.afterJob machine job (Position.afterPm machine before)

            // The steady machine's clock counts the age that each choice leaves to later jobs.
            if Steady.freeAt steady maintained < Steady.freeAt steady positions[index] then
                positions[index] <- maintained
                sequences[index].Add Step.Pm

        sequences[index].Add job.Item
        outlooks[index] <- outlook index 0.0 instance.MeanDuration
        let mutable node = (count + index) / 2

        while node >= 1 do
            play node
            node <- node / 2

        Math.Max(before.Clock, job.Release)

    member _.Result: Candidate =
        { Plan = sequences |> Array.map _.ToArray()
          Value = positions |> Array.sumBy _.Cost }
