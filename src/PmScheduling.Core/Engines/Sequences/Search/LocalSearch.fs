/// The local search: rounds of annealing on a small plan, and sweeps of windows over a large one.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequenceEngine.LocalSearch

open System
open PmScheduling.Core

/// The least work for each job that repays cutting a plan into windows.
[<Literal>]
let private LeastWorkPerJob = 500.0

/// True if the plan is annealed whole. With under four machines there are no groups to work on side by side.
let isSmall (instance: SequenceInstance) : bool =
    let machines = instance.Linearised.Length
    machines <= 64 && instance.Jobs.Length <= (if machines < 4 then 250 else 120)

let private annealWhole
    (shouldStop: unit -> bool)
    (instance: SequenceInstance)
    (cooling: AnnealingSettings)
    (target: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    SequenceAnnealer(instance, MachineWindow.whole instance held.Plan, cooling, rng).Run(shouldStop, target)
    |> Incumbent.ofSequences instance.Problem

/// Lanes anneal side by side, and each round is a little longer than the last. Even lanes go on from their own
/// plans, hot enough to leave them; odd lanes reheat the best plan mildly.
let private inRounds
    (control: Control)
    (instance: SequenceInstance)
    (bound: float)
    (work: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let lanes =
        Array.create (if control.TimeLimit.IsSome then max 4 control.Threads else 4) held

    let mutable best = held
    let mutable left = work
    let mutable length = 1000.0 * float instance.Jobs.Length ** 2.0

    while left > 0.0 && not (Proof.meets bound best.Value || control.ShouldStop()) do
        let each = Math.Min(length, left / float lanes.Length)
        let seed = rng.Next Int32.MaxValue
        let leader = best

        Control.forEach control lanes.Length (fun lane ->
            let random = Rng(seed, lane)
            let isRoaming = lane % 2 = 0
            let heat = (if isRoaming then 6.0 else 1.5) * Math.Pow(0.2, random.NextFloat())

            let cooling =
                { Work = each
                  Heat = heat
                  Fall = (if isRoaming then 0.1 else 0.02)
                  FinishWeight = 0.0 }

            lanes[lane] <-
                (if isRoaming then lanes[lane] else leader)
                |> annealWhole control.ShouldStop instance cooling bound random
                |> PmPlacement.improve { control with Threads = 1 } instance)

        best <- Array.fold (fun kept lane -> Incumbent.better lane kept) best lanes
        control.Report best.Value bound
        left <- if each < length then 0.0 else left - each * float lanes.Length
        length <- Math.Min(1.1 * length, 1e9)

    best

/// Windows of several sizes: long ones let a job move far, and short ones are quicker to settle.
let private shapeOf (instance: SequenceInstance) (pass: int) (cooling: AnnealingSettings) : SweepShape =
    let count = instance.Linearised.Length
    let machines = if count < 4 then count else min 4 ((count + 1) / 2)
    let depth = if pass % 2 = 0 then 400 else 40

    { Machines = machines
      Steps = Math.Clamp(2 * instance.Jobs.Length / 3, 1, machines * depth)
      Cooling = cooling }

/// Under a time limit, each sweep is sized by the speed of the one before.
let private inSweeps
    (control: Control)
    (instance: SequenceInstance)
    (bound: float)
    (work: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let jobs = float instance.Jobs.Length
    let mutable best = held
    let mutable left = work
    let mutable speed = 1e9
    let mutable pass = 0

    let affordable (rest: float) (rate: float) =
        match control.TimeLimit with
        | ValueSome limit -> Math.Min(rest, rate * (limit - control.Elapsed()))
        | ValueNone -> rest

    let passes =
        Math.Round(Math.Clamp(Math.Sqrt(affordable work speed / jobs / 4000.0), 1.0, 200.0))

    while left >= LeastWorkPerJob * jobs
          && not (Proof.meets bound best.Value || control.ShouldStop()) do
        let each =
            Math.Max(LeastWorkPerJob, affordable left speed / jobs / Math.Max(1.0, passes - float pass))

        let heat =
            1.0
            * Math.Min(1.0, each / 1e5)
            * Math.Pow(0.01, Math.Min(1.0, float pass / passes))

        let started = Control.now control

        let shape =
            shapeOf instance pass { Work = each; Heat = heat; Fall = 0.3; FinishWeight = 0.0 }

        best <- WindowDecomposition.run control instance shape rng best

        if pass % 4 = 3 then
            best <- PmPlacement.improve control instance best

        if control.TimeLimit.IsSome then
            speed <- each * jobs / Math.Max(1e-4, control.Elapsed() - started)

        control.Report best.Value bound
        left <- left - each * jobs
        pass <- pass + 1

    best

/// Searches until `work` is spent, the plan meets `bound`, or it is stopped. Never worse than `held`.
let improve
    (control: Control)
    (instance: SequenceInstance)
    (bound: float)
    (work: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    (if isSmall instance then inRounds else inSweeps) control instance bound work rng held

/// Among plans of the same value, looks for one whose machines finish early and together.
let pullIn
    (control: Control)
    (instance: SequenceInstance)
    (work: float)
    (rng: Rng)
    (held: Incumbent<Sequences>)
    : Incumbent<Sequences> =
    let jobs = float instance.Jobs.Length

    if work < LeastWorkPerJob * jobs || control.ShouldStop() then
        held
    else
        let byFinish = { instance.Problem with Objective = Makespan }

        let squares (plan: Sequences) =
            plan
            |> Array.mapi (fun index steps ->
                Math.Max(0.0, Timeline.machineValue byFinish index steps - instance.Opening)
                ** 2.0)
            |> Array.sum

        // Finish times count for too little to buy a real loss, and for enough to show above rounding.
        let before = squares held.Plan
        let heaviest = (instance.Jobs |> Array.maxBy _.Weight).Weight

        let scale =
            held.Value + (if heaviest > 0.0 then heaviest else 1.0) * instance.MeanDuration

        let cooling =
            { Work = work
              Heat = 0.1
              Fall = 0.01
              FinishWeight = 1e-7 * scale / (before + instance.MeanDuration ** 2.0) }

        let tidied =
            if isSmall instance then
                annealWhole control.ShouldStop instance cooling -infinity rng held
            else
                WindowDecomposition.run
                    control
                    instance
                    (shapeOf instance 0 { cooling with Work = work / jobs; Heat = 0.0 })
                    rng
                    held

        if tidied.Value <= held.Value * (1.0 + 1e-14) && squares tidied.Plan < before then
            tidied
        else
            held
