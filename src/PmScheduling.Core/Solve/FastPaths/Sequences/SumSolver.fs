/// The engine for total completion and total tardiness in the ideal shop.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequenceEngine.SumSolver

open System
open PmScheduling.Core

/// The work of a search without a time limit. A unit of work is one or two nanoseconds of one core.
[<Literal>]
let private UsualWork = 8e8

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    SumBounds.best (fun () -> false) (SequenceInstance.create problem)

/// Prices time, which gives a bound and a plan, and goes on to the exact stage where the problem is small enough.
let private relax
    (instance: SequenceInstance)
    (work: float)
    (control: Control)
    (bracket: Bracket<Sequences>)
    : Bracket<Sequences> =
    let jobs = instance.Jobs.Length

    let pricing =
        Math.Min(0.2 * work, 2000.0 * float jobs ** 3.0 + 1e5 * float instance.Linearised.Length)

    match TimePrices.find (Control.stage 0.4 control).ShouldStop instance pricing bracket.Best with
    | ValueNone -> bracket
    | ValueSome prices ->
        let guided: Bracket<Sequences> =
            { Best = FirstPlans.guided control instance prices.Ends bracket.Best
              Bound = Math.Max(bracket.Bound, SequenceInstance.roundUp instance prices.Bound) }

        let share, effort = if jobs <= ExactSums.SureJobs then 0.9, 5.0 else 0.3, 0.25

        if jobs > ExactSums.MostJobs || Bracket.isClosed guided then
            guided
        else
            ExactSums.solve (Control.stage share control) (effort * work) instance prices guided

let private stages
    (method: SequenceMethod)
    (control: Control)
    (instance: SequenceInstance)
    (model: Lazy<SearchModel>)
    (usualWork: float)
    : Stage<Bracket<Sequences>> list =
    let jobs = float instance.Jobs.Length
    let rng = Rng(control.Seed, 0)

    let work =
        control.TimeLimit
        |> ValueOption.fold (fun _ limit -> Math.Max(1e7, 5e8 * limit)) usualWork

    let onPlan
        (improve: Control -> Incumbent<Sequences> -> Incumbent<Sequences>)
        (stage: Control)
        (bracket: Bracket<Sequences>)
        =
        { bracket with Best = improve stage bracket.Best }

    let search (budget: float) (stage: Control) =
        LocalSearch.improve method model.Value budget rng stage

    [ Stages.stage 0.8 (onPlan (fun stage -> FirstPlans.improve stage instance))
      Stages.stage 0.7 (fun stage -> Bracket.withBound (SumBounds.best stage.ShouldStop instance))
      if jobs <= 250.0 && LocalSearch.isSmall model.Value then
          // A short search first, because a good plan makes the proof much cheaper.
          Stages.stage 0.2 (search (Math.Min(0.1 * work, 1000.0 * jobs ** 3.0)))
      Stages.stage 1.0 (relax instance work)
      Stages.stage 1.0 (onPlan (fun stage -> PmPlacement.improve stage model.Value))
      Stages.stage 1.0 (search (Work.unlessTimed control (Math.Min(work, 1e6 * jobs * jobs)))) ]

/// Breaks ties as a planner would: machines finish early, and every PM gains something.
let private tidy
    (control: Control)
    (problem: Problem)
    (model: Lazy<SearchModel>)
    (usualWork: float)
    (held: Incumbent<Sequences>)
    : Sequences =
    let work = Math.Min(0.05 * usualWork, 10_000.0 * float problem.Jobs.Length ** 2.0)

    if control.ShouldStop() then
        IdlePms.remove problem held.Plan
    else
        let pulled = LocalSearch.pullIn control model.Value work (Rng(control.Seed, 1)) held
        IdlePms.remove problem (PmPlacement.improve control model.Value pulled).Plan

/// Never worse than `initial`. Without a time limit it does `effort` times the usual work.
let solve
    (method: SequenceMethod)
    (effort: float)
    (control: Control)
    (problem: Problem)
    (initial: Sequences voption)
    : Outcome =
    let usualWork = effort * UsualWork

    if problem.Jobs.Length = 0 then
        { Plan = Plan.ofSequences (problem.Machines |> Array.map (fun _ -> [||]))
          LowerBound = 0.0
          Interrupted = false }
    else
        let instance = SequenceInstance.create problem
        let given = initial |> ValueOption.map (Incumbent.ofSequences instance.Problem)
        let built = FirstPlans.cheapest instance

        let first =
            given |> ValueOption.fold (fun other warm -> Incumbent.better warm other) built

        control.Report first.Value 0.0

        // Winding up walks the whole plan, and the machines in hand a few times more. The clock cannot cut that short.
        let reserve =
            float problem.Jobs.Length * (2e-7 + 4e-7 / float problem.Machines.Length)

        let timed =
            match control.TimeLimit with
            | ValueSome limit -> Control.stage (1.0 - Math.Min(0.5, reserve / Math.Max(limit, 1e-3))) control
            | ValueNone -> control

        let model = lazy SearchModel.create problem
        let searching = Control.stage 0.97 timed

        let bracket =
            Stages.run searching (stages method searching instance model usualWork) { Best = first; Bound = 0.0 }

        let best, bound = bracket.Best, bracket.Bound
        let interrupted = searching.ShouldStop() && not (Proof.meets bound best.Value)
        let tidied = tidy timed problem model usualWork best

        // Tidying forgives rounding, and the promise about a warm start does not.
        let sequences =
            match given with
            | ValueSome warm when Proof.meets best.Value warm.Value && Timeline.value problem tidied > warm.Value ->
                warm.Plan
            | _ -> tidied

        { Plan = Plan.ofSequences sequences
          LowerBound = bound
          Interrupted = interrupted }
