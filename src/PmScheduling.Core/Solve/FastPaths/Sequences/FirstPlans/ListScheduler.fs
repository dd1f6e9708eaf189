namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// List scheduling: a plan grows one job at a time. This picks each job's machine, and whether a PM goes first.
[<Sealed>]
type internal ListScheduler(instance: SequenceInstance) =
    let machines = instance.Problem.Machines
    let count = machines.Length
    let everyMachine = Array.init count id
    let positions = Array.map IdealState.start machines
    let sequences = Array.init count (fun _ -> ResizeArray<int>())

    let outlook (index: int) (release: float) (duration: float) =
        let linearised = instance.Linearised[index]
        let position = positions[index]

        let worn =
            LinearisedMachine.freeAt linearised position - position.Clock
            + Math.Min(linearised.Lead, (linearised.Rate - 1.0) * duration)

        Math.Max(position.Clock + Math.Max(0.0, worn), release)
        + linearised.Rate * duration

    // When each machine would end a job of mean length.
    let outlooks =
        TournamentTree(Array.init count (fun index -> outlook index 0.0 instance.MeanDuration))

    /// When the next machine falls free.
    member _.Now: float = positions[outlooks.Winner].Clock

    member private _.Choose(job: WeightedJob) : int =
        let allowed =
            if instance.IsRestricted then
                instance.Problem.Jobs[job.Item].Allowed
            else
                everyMachine

        if count > 8 && (allowed.Length = 0 || allowed.Length = count) then
            outlooks.Winner
        else
            let mutable chosen = -1
            let mutable soonest = infinity

            for index in (if allowed.Length = 0 then everyMachine else allowed) do
                let finish = outlook index job.Release job.Duration

                if
                    chosen < 0
                    || finish < soonest
                    || (finish = soonest && outlooks.Key index < outlooks.Key chosen)
                then
                    chosen <- index
                    soonest <- finish

            chosen

    /// Appends the job, and returns the time from which it could start.
    member this.Place(job: WeightedJob) : float =
        let index = this.Choose job
        let machine = machines[index]
        let linearised = instance.Linearised[index]
        let before = positions[index]
        positions[index] <- IdealState.afterJob machine job before

        let mayPay =
            before.Age + job.Duration > linearised.RunLength || job.Release > before.Clock

        if mayPay && before.Age > 0.0 && Wear.pmSavesTime machine then
            let maintained = IdealState.afterJob machine job (IdealState.afterPm machine before)

            // The linearised machine's clock counts the age that each choice leaves to later jobs.
            if
                LinearisedMachine.freeAt linearised maintained < LinearisedMachine.freeAt linearised positions[index]
            then
                positions[index] <- maintained
                sequences[index].Add Item.Pm

        sequences[index].Add job.Item
        outlooks.Set(index, outlook index 0.0 instance.MeanDuration)
        Math.Max(before.Clock, job.Release)

    member _.Result: Incumbent<Sequences> =
        { Plan = sequences |> Array.map _.ToArray()
          Value = positions |> Array.sumBy _.Cost }
