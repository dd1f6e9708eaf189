/// The solver for total completion and total tardiness in the ideal shop.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.SumSolver

open System
open PmScheduling.Core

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
        Tuning.Sums.pricingWork work (float jobs) (float instance.Linearised.Length)

    match TimePrices.find (Control.stage Tuning.Sums.pricingShare control).ShouldStop instance pricing bracket.Best with
    | ValueNone -> bracket
    | ValueSome prices ->
        let guided: Bracket<Sequences> =
            { Best = FirstPlans.guided control instance prices.Ends bracket.Best
              Bound = Math.Max(bracket.Bound, SequenceInstance.roundUp instance prices.Bound) }

        let share, effort =
            if jobs <= ExactSums.SureJobs then
                Tuning.Sums.likelyProof
            else
                Tuning.Sums.unlikelyProof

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
        |> ValueOption.fold
            (fun _ limit -> Math.Max(Tuning.Sums.leastWork, Tuning.Sums.workPerSecond * limit))
            usualWork

    let onPlan
        (improve: Control -> Incumbent<Sequences> -> Incumbent<Sequences>)
        (stage: Control)
        (bracket: Bracket<Sequences>)
        =
        { bracket with Best = improve stage bracket.Best }

    let search (budget: float) (stage: Control) =
        SequenceImprover.improve method model.Value budget rng stage

    [ Stages.stage Tuning.Sums.firstPlanShare (onPlan (fun stage -> FirstPlans.improve stage instance))
      Stages.stage Tuning.Sums.boundShare (fun stage -> Bracket.withBound (SumBounds.best stage.ShouldStop instance))
      if jobs <= Tuning.Sums.shortSearchJobs && SequenceImprover.isSmall model.Value then
          // A short search first, because a good plan makes the proof much cheaper.
          Stages.stage Tuning.Sums.shortSearchShare (search (Tuning.Sums.shortSearchWork work jobs))
      Stages.stage 1.0 (relax instance work)
      Stages.stage 1.0 (onPlan (fun stage -> PmPlacement.improve stage model.Value))
      Stages.stage 1.0 (search (Work.unlessTimed control (Math.Min(work, Tuning.workPerSquare * jobs * jobs)))) ]

/// Breaks ties as a planner would: machines finish early, and every PM gains something.
let private tidy
    (control: Control)
    (problem: Problem)
    (model: Lazy<SearchModel>)
    (usualWork: float)
    (held: Incumbent<Sequences>)
    : Sequences =
    let work = Tuning.Sums.tidyingWork usualWork (float problem.Jobs.Length)

    if control.ShouldStop() then
        IdlePms.remove problem held.Plan
    else
        let pulled =
            SequenceImprover.pullIn control model.Value work (Rng(control.Seed, 1)) held

        IdlePms.remove problem (PmPlacement.improve control model.Value pulled).Plan

/// Never worse than `initial`. Without a time limit it does `effort` times the usual work.
let solve
    (method: SequenceMethod)
    (effort: float)
    (control: Control)
    (problem: Problem)
    (initial: Sequences voption)
    : Outcome =
    let usualWork = effort * Tuning.Sums.work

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

        let reserve =
            Tuning.Sums.windUpSeconds (float problem.Jobs.Length) (float problem.Machines.Length)

        let timed =
            match control.TimeLimit with
            | ValueSome limit -> Control.stage (1.0 - Math.Min(0.5, reserve / Math.Max(limit, 1e-3))) control
            | ValueNone -> control

        let model = lazy SearchModel.create problem
        let searching = Control.stage Tuning.Sums.searchingShare timed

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
