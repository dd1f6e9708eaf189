/// The local search: a multi-start search on a small plan, and sweeps of windows over a large one.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.SequenceImprover

open System
open PmScheduling.Core

/// True if the plan is annealed whole.
let isSmall (model: SearchModel) : bool =
    let machines = model.Problem.Machines.Length

    machines <= Tuning.Search.mostWholeMachines
    && model.Problem.Jobs.Length
       <= Tuning.Search.wholeJobs (SearchModel.isRugged model) machines

let private finishes (problem: Problem) (plan: Sequences) : float[] =
    Timeline.machineValues { problem with Objective = Makespan } plan

/// Windows of several sizes: long ones let a job move far, and short ones are quicker to settle.
let private shapeOf
    (model: SearchModel)
    (moves: MoveTable<SequenceMove>)
    (pass: int)
    (settings: AnnealingSettings)
    : SweepShape =
    let count = model.Problem.Machines.Length
    let wanted = Tuning.Sweeps.groupSize model.HasDurations model.Flexibility
    let machines = if count < 4 then count else min wanted ((count + 1) / 2)

    let depth =
        if pass % 2 = 0 then Tuning.Sweeps.longWindow else Tuning.Sweeps.shortWindow

    { GroupSize = machines
      WindowSize = Math.Clamp(2 * model.Problem.Jobs.Length / 3, 1, min Tuning.Sweeps.mostWindow (machines * depth))
      Moves = moves
      Annealing = settings }

/// Each sweep is cooler than the last, and aims at a sharper target for the makespan.
let private inSweeps
    (budget: Budget)
    (model: SearchModel)
    (bound: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let control, problem = budget.Control, model.Problem
    let jobs = float problem.Jobs.Length
    let moves = SequenceMove.table model
    let passes = Tuning.Sweeps.count (budget.Left / jobs)

    let length (_: int) =
        Math.Max(Tuning.Sweeps.leastWorkPerJob * jobs, (budget.Spent + budget.Left) / passes)

    let play (pass: int) (work: float) (best: Incumbent<Sequences>, current: Sequences) =
        let progress = budget.Progress

        let price =
            if model.PricesMakespan then
                let softness =
                    model.MeanWork * Annealing.temperature 1.0 Tuning.Sweeps.lastSoftness progress

                FinishPrice.around model (finishes problem current) softness (FinishPrice.busyShareAt model progress)
            else
                FinishPrice.none

        let settings =
            { Work = work / jobs
              Heat =
                Math.Min(1.0, work / jobs / Tuning.Sweeps.fullHeatWorkPerJob)
                * Annealing.temperature 1.0 Tuning.Sweeps.lastHeat progress
              Fall = Tuning.Sweeps.fallInWindow
              Rise = ValueNone
              Finish = ValueSome price }

        let swept =
            WindowDecomposition.sweep control model (shapeOf model moves pass settings) rng current
            |> Incumbent.ofSequences problem

        let reached =
            if (pass + 1) % Tuning.Sweeps.sweepsPerPmPlacement = 0 then
                PmPlacement.improve control model swept
            else
                swept

        let leader = Incumbent.better reached best

        control.Report leader.Value bound
        leader, reached.Plan

    let isDone (best: Incumbent<Sequences>, _) =
        Proof.meets bound best.Value
        || budget.Left < Tuning.Sweeps.leastWorkPerJob * jobs

    Restarts.inRounds budget length isDone play (held, held.Plan) |> fst

/// Searches until `work` is spent, the plan meets its bound, or it is stopped. The plan gets no worse.
let improve
    (method: SequenceMethod)
    (model: SearchModel)
    (work: float)
    (rng: Rng)
    (control: Control)
    (bracket: Bracket<Sequences>)
    : Bracket<Sequences> =
    let budget = Budget(control, work)

    let search = if isSmall model then MultiStart.improve method else inSweeps

    { bracket with Best = search budget model bracket.Bound rng bracket.Best }

/// Among plans of the same value, looks for one whose machines finish early and together.
let pullIn
    (control: Control)
    (model: SearchModel)
    (work: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let problem = model.Problem
    let jobs = float problem.Jobs.Length

    if
        work < Tuning.Sweeps.leastWorkPerJob * jobs
        || model.PricesMakespan
        || control.ShouldStop()
    then
        held
    else
        let opening = problem.Machines |> Seq.map _.Ready |> Seq.min

        let squares (plan: Sequences) =
            finishes problem plan
            |> Array.sumBy (fun finish -> Math.Max(0.0, finish - opening) ** 2.0)

        let before = squares held.Plan

        let heaviest =
            Seq.init problem.Jobs.Length (fun job -> (WeightedJob.ofItem problem job).Weight)
            |> Seq.max

        let scale = held.Value + (if heaviest > 0.0 then heaviest else 1.0) * model.MeanWork

        let price =
            { FinishPrice.none with
                Curvature = Tuning.Ties.weight * scale / (before + model.MeanWork ** 2.0)
                Target = opening }

        let settings =
            { Work = work
              Heat = Tuning.Ties.heat
              Rise = ValueSome(price.Curvature * model.MeanWork ** 2.0)
              Fall = Tuning.Ties.fall
              Finish = ValueSome price }

        let moves = SequenceMove.table model

        let tidied =
            if isSmall model then
                MultiStart.anneal control model moves settings -infinity rng held.Plan
            else
                WindowDecomposition.sweep
                    control
                    model
                    (shapeOf model moves 0 { settings with Work = work / jobs; Heat = 0.0 })
                    rng
                    held.Plan
                |> Incumbent.ofSequences problem

        if tidied.Value <= held.Value * (1.0 + 1e-14) && squares tidied.Plan < before then
            tidied
        else
            held
