namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// How one window is annealed.
[<Struct>]
type internal AnnealingSettings =
    {
        Work: float
        /// The first temperature, as a multiple of `Rise`.
        Heat: float
        /// The cost of a mild uphill move. Without it, some are sampled.
        Rise: float voption
        /// The last temperature, as a part of the first.
        Fall: float
        /// The price of finish times. Without one the window is a whole plan, and the price follows its makespan.
        Finish: FinishPrice voption
    }

/// Simulated annealing on one window, which remembers the best state that it passes.
[<Sealed>]
type internal SequenceAnnealer
    (model: SearchModel, moves: MoveTable<SequenceMove>, windows: MachineWindow[], settings: AnnealingSettings, rng: Rng)
    =
    let problem = model.Problem
    let schedule = WindowSchedule(model, windows)
    let neighbourhood = SequenceNeighbourhood(model, moves, schedule, rng)
    let machines = schedule.Machines
    let followsMakespan = settings.Finish.IsNone && model.PricesMakespan

    let mutable best = infinity
    let mutable isSaved = true

    /// The true objective where the price follows the makespan, and otherwise the cost that is annealed.
    member private _.Value() : float =
        let mutable total = 0.0
        let mutable latest = 0

        for rank in 0 .. machines.Length - 1 do
            total <-
                total
                + (if followsMakespan then machines[rank].StepsCost else machines[rank].Cost)

            latest <- if machines[rank].Finish > machines[latest].Finish then rank else latest

        if followsMakespan then
            neighbourhood.Critical <- if problem.Objective = Makespan then latest else -1
            total + Objective.ofMakespan problem machines[latest].Finish
        else
            total

    /// Moves the soft target.
    member private _.Aim(softness: float, progress: float) : unit =
        let finishes = machines |> Array.map _.Finish

        let price =
            FinishPrice.around model finishes softness (FinishPrice.busyShareAt model progress)

        let price =
            if problem.Objective = Makespan && best < infinity then
                FinishPrice.toBeat model best price
            else
                price

        for machine in machines do
            machine.SetFinishPrice price

    /// The lower decile of a sample of uphill moves.
    member private _.MildRise() : float =
        Seq.init (Tuning.Cooling.sampleSize settings.Work) (fun _ ->
            if neighbourhood.Draw() then
                schedule.Change(neighbourhood.Source, neighbourhood.Target, infinity)
            else
                0.0)
        |> Annealing.typicalRise Tuning.Cooling.mildQuantile (1e-10 * abs (machines |> Array.sumBy _.Cost))
        |> ValueOption.defaultValue 0.0

    member private this.Hold(temperature: float, count: int) : float =
        let mutable value = this.Value()
        let noise = 1e-13 * abs value

        for _ in 1..count do
            if neighbourhood.Draw() then
                let limit = Annealing.allowance rng temperature
                let change = schedule.Change(neighbourhood.Source, neighbourhood.Target, limit)

                if change <= limit then
                    if not isSaved && (followsMakespan || change > noise) then
                        schedule.Save()
                        isSaved <- true

                    let applied = schedule.Apply(neighbourhood.Source, neighbourhood.Target)
                    value <- if followsMakespan then this.Value() else value + applied

                    if value < best - noise then
                        best <- value
                        isSaved <- false

        let mutable work = neighbourhood.TakeWork count

        for machine in machines do
            work <- work + machine.TakeWork()

        work

    /// The best steps found for each machine. The search ends early if its value falls to `bound`.
    member this.Run(control: Control, bound: float) : int[][] =
        settings.Finish
        |> ValueOption.iter (fun price -> machines |> Array.iter (fun machine -> machine.SetFinishPrice price))

        if followsMakespan then
            this.Aim(Tuning.Cooling.firstSoftness * model.MeanWork, 0.0)

        best <- this.Value()
        schedule.Save()

        let hottest =
            if settings.Heat > 0.0 then
                settings.Heat * ValueOption.defaultWith this.MildRise settings.Rise
            else
                0.0

        let count = Tuning.Cooling.movesPerStep settings.Work machines.Length

        Annealing.cool (Budget(control, settings.Work)) (fun () -> Proof.meets bound best) (fun progress ->
            let temperature = Annealing.temperature hottest (hottest * settings.Fall) progress

            if followsMakespan then
                let worth = FinishPrice.hourly model

                let softness =
                    if worth * temperature > 0.0 then
                        temperature / worth
                    else
                        (1.0 - progress) * Tuning.Cooling.coldSoftness * model.MeanWork

                this.Aim(Math.Clamp(softness, Tuning.Cooling.leastSoftness * model.MeanWork, model.MeanWork), progress)

            this.Hold((if progress < Tuning.Cooling.quenchFrom then temperature else 0.0), count))

        if not isSaved then
            schedule.Save()

        schedule.Saved
