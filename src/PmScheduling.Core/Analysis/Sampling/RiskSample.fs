namespace PmScheduling.Core.Risk

open System
open System.Numerics
open System.Runtime.InteropServices
open PmScheduling.Core

/// A sample average over stratified draws (a Latin hypercube), with racing: a trial plays the same draws as the list
/// that is held, in blocks that grow, and is dropped as soon as its paired differences look hopeless.
[<Sealed>]
type internal RiskSample(model: LaneModel, objective: Terms, draws: int, firstSeed: int) as this =
    /// The draws in the first block. Each later one doubles the draws so far.
    static let firstDraws = 32

    /// A trial stays in the race while it is within this many standard errors of passing.
    static let lenience = 1.0

    /// Work, in the unit of `Budget`: for each step of the list, for each step that a block plays, and for each lane.
    static let stepWork, blockWork, laneWork = 15.0, 90.0, 1.2

    let problem = model.Shop.Problem
    let program = LaneProgram model.Shop

    let sizes =
        0
        |> Array.unfold (fun sum ->
            if sum >= draws then
                None
            else
                let size = max firstDraws sum in Some(size, sum + size))

    let total = Array.sum sizes

    let blocks =
        sizes |> Array.map (fun size -> LaneBlock(model, size / Vector<float32>.Count))

    let timeTerms =
        { Terms.none with
            Terms.Makespan = objective.Makespan
            Tardiness = objective.Tardiness
            LateCost = objective.LateCost }

    let mutable heldMean = 0.0
    let mutable trialMean = 0.0
    let mutable work = 0.0

    do this.Renew firstSeed

    /// Gives each lane one of `total` equal slices of [0, 1), in random order, and turns it into a value.
    member private _.Stratify(rng: Rng, lanesOf: LaneBlock -> Lanes, valueOf: float -> float) : unit =
        let slices = Array.zeroCreate<float32> total
        let mutable first = 0

        for slice in 0 .. total - 1 do
            let other = rng.Next(slice + 1)
            slices[slice] <- slices[other]
            slices[other] <- float32 (valueOf ((float slice + rng.NextFloat()) / float total))

        for rank in 0 .. blocks.Length - 1 do
            ReadOnlySpan(slices, first, sizes[rank])
                .CopyTo(MemoryMarshal.Cast<Vector<float32>, float32>(Span(lanesOf blocks[rank])))

            first <- first + sizes[rank]

    member this.Renew(seed: int) : unit =
        let rng, machinesOf = Rng(seed, 17), Problem.machinesOf problem

        for job in 0 .. problem.Jobs.Length - 1 do
            this.Stratify(rng, (fun block -> block.Luck[job]), id)

            // A job keeps its draws on any machine, so they follow the law of its first.
            if blocks[0].Severity.Length > 0 then
                let law =
                    RepairLaw.ofMachine { problem.Machines[(machinesOf job)[0]] with Scale = 1.0; RepairTime = 1.0 }

                let lengthAt (share: float) =
                    law.Shape
                    |> ValueOption.fold (fun _ shape -> law.Scale * Math.Pow(-Math.Log(1.0 - share), 1.0 / shape)) 1.0

                this.Stratify(rng, (fun block -> block.Severity[job]), lengthAt)

        work <- work + 5.0 * float (total * problem.Jobs.Length)

    member _.Try(kept: int, tail: ReadOnlySpan<ListStep>, totals: inref<Terms>, most: float) : float =
        let planned = Terms.weigh &timeTerms &totals
        let mostChange = most + planned - heldMean
        let mutable count = 0.0
        let mutable sum = 0.0
        let mutable squares = 0.0
        let mutable rank = 0
        let mutable isIn = true
        program.Compile(kept, tail)
        work <- work + stepWork * float (kept + tail.Length)

        while isIn && rank < blocks.Length do
            let struct (blockSum, blockSquares) = blocks[rank].Play program

            work <-
                work
                + (blockWork + laneWork * float sizes[rank]) * float (program.Steps.Count + 1)

            count <- count + float sizes[rank]
            sum <- sum + blockSum
            squares <- squares + blockSquares
            rank <- rank + 1

            // The error is that of the mean of all the draws, given those so far.
            let variance = Math.Max(0.0, squares - sum * sum / count) / (count - 1.0)
            let error = Math.Sqrt(variance * (1.0 / count - 1.0 / float total))
            isIn <- most = infinity || sum / count - lenience * error <= mostChange

        trialMean <- heldMean + sum / count
        if isIn then trialMean - planned else infinity

    member _.Accept() : unit =
        program.Accept()
        blocks |> Array.iter _.Accept()
        heldMean <- trialMean

    interface IRiskSample with
        member this.Load(steps: ReadOnlySpan<ListStep>, totals: inref<Terms>) : float =
            program.Clear()
            blocks |> Array.iter _.Clear()
            heldMean <- 0.0
            let risk = this.Try(0, steps, &totals, infinity)
            this.Accept()
            risk

        member this.Try(kept: int, tail: ReadOnlySpan<ListStep>, totals: inref<Terms>, most: float) : float =
            this.Try(kept, tail, &totals, most)

        member this.Accept() : unit = this.Accept()
        member this.Renew(seed: int) : unit = this.Renew seed
        member _.Work: float = work

[<RequireQualifiedAccess>]
[<CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal LaneModel =
    /// The calendars are laid out for this many times a plan's makespan, and these weeks more.
    let private reach, spareWeeks = 3.0, 4.0

    /// `repairTimes` is what a failure costs each machine, and `makespan` that of some plan.
    let create (shop: Shop) (objective: Terms) (repairTimes: float[]) (makespan: float) : LaneModel =
        let problem, horizon = shop.Problem, reach * makespan + spareWeeks * Calendar.Week

        let hours =
            Array.append (problem.Machines |> Array.map _.Calendar) (shop.Tasks |> Array.map _.Calendar)
            |> Array.distinct
            |> Array.map (fun calendar -> calendar, LaneCalendar(calendar, horizon))
            |> dict

        { Shop = shop
          RepairTimes = repairTimes
          JobHours = problem.Machines |> Array.map (fun machine -> hours[machine.Calendar])
          TaskHours = shop.Tasks |> Array.map (fun task -> hours[task.Calendar])
          LateRates =
            problem.Jobs
            |> Array.map (fun job ->
                if job.Due < infinity then
                    objective.Tardiness * job.Weight + objective.LateCost * job.LateCost
                else
                    0.0)
          MakespanPrice = objective.Makespan }
