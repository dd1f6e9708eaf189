/// The default method for total completion and total tardiness.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SumSolver

open System
open PmScheduling.Core.Sums

/// The work of a search without a time limit. A unit of work is one or two nanoseconds of one core.
[<Literal>]
let private UsualWork = 8e8

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float =
    QuickBounds.best (fun () -> false) (Instance.create problem)

/// Prices time, which gives a bound and a plan, and goes on to the exact stage where the problem is small enough.
let private relax
    (control: Control)
    (instance: Instance)
    (work: float)
    (held: Candidate, bound: float)
    : Candidate * float =
    let jobs = instance.Jobs.Length

    let pricing =
        Math.Min(0.2 * work, 2000.0 * float jobs ** 3.0 + 1e5 * float instance.Steady.Length)

    match TimePrices.find (Control.stage 0.4 control).ShouldStop instance pricing held with
    | ValueNone -> held, bound
    | ValueSome prices ->
        let lifted = Math.Max(bound, Instance.roundUp instance prices.Bound)
        let guided = Construction.guided control instance prices.Ends held

        if jobs > Exact.MostJobs || Proof.meets lifted guided.Value then
            guided, lifted
        elif jobs <= Exact.SureJobs then
            Exact.solve (Control.stage 0.9 control).ShouldStop instance prices (5.0 * work) (guided, lifted)
        else
            Exact.solve (Control.stage 0.3 control).ShouldStop instance prices (0.25 * work) (guided, lifted)

/// Each stage runs only while the plan is above its bound and there is time.
let private optimise (control: Control) (instance: Instance) (usualWork: float) (first: Candidate) : Candidate * float =
    let jobs = float instance.Jobs.Length
    let rng = Rng(control.Seed, 0)

    let work =
        control.TimeLimit
        |> ValueOption.fold (fun _ limit -> Math.Max(1e7, 5e8 * limit)) usualWork

    let onPlan (stage: Candidate -> Candidate) (held: Candidate, bound: float) = stage held, bound

    let search (stage: Control) (budget: float) (held: Candidate, bound: float) =
        Search.improve stage instance bound budget rng held, bound

    // A stage's share is of the time that is left when it starts.
    [ onPlan (fun held -> Construction.improve (Control.stage 0.8 control) instance held)
      fun (held, _) -> held, QuickBounds.best (Control.stage 0.7 control).ShouldStop instance
      if Search.isSmall instance then
          // A short search first, because a good plan makes the proof much cheaper.
          fun state -> search (Control.stage 0.2 control) (Math.Min(0.1 * work, 1000.0 * jobs ** 3.0)) state
      relax control instance work
      onPlan (PmPlacement.improve control instance)
      search control (if control.TimeLimit.IsSome then infinity else Math.Min(work, 1e6 * jobs * jobs)) ]
    |> List.fold
        (fun (held, bound) stage ->
            if Proof.meets bound held.Value || control.ShouldStop() then
                held, bound
            else
                let reached, lifted = stage (held, bound)
                control.Report reached.Value (Math.Min(lifted, reached.Value))
                reached, lifted)
        (first, 0.0)

/// Breaks ties as a planner would: machines finish early, and every PM gains something.
let private tidy (control: Control) (instance: Instance) (usualWork: float) (held: Candidate) : Sequences =
    let work = Math.Min(0.05 * usualWork, 10_000.0 * float instance.Jobs.Length ** 2.0)
    let pulled = Search.pullIn control instance work (Rng(control.Seed, 1)) held
    IdlePms.remove instance.Problem (PmPlacement.improve control instance pulled).Plan

/// `solve`, with the work that it may do if it has no time limit.
let solveWithin (usualWork: float) (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    if problem.Jobs.Length = 0 then
        { Plan = Plan.ofSequences (problem.Machines |> Array.map (fun _ -> [||]))
          LowerBound = 0.0
          Interrupted = false }
    else
        let instance = Instance.create problem
        let given = initial |> ValueOption.map (Candidate.create instance)
        let built = Construction.cheapest instance

        let first =
            given |> ValueOption.fold (fun other warm -> Candidate.better warm other) built

        control.Report first.Value 0.0

        // Winding up walks the whole plan, and the machines in hand a few times more. Nothing stops a walk.
        let reserve =
            float problem.Jobs.Length * (2e-7 + 4e-7 / float problem.Machines.Length)

        let timed =
            match control.TimeLimit with
            | ValueSome limit -> Control.stage (1.0 - Math.Min(0.5, reserve / Math.Max(limit, 1e-3))) control
            | ValueNone -> control

        let searching = Control.stage 0.97 timed
        let best, bound = optimise searching instance usualWork first
        let interrupted = searching.ShouldStop() && not (Proof.meets bound best.Value)
        let tidied = tidy timed instance usualWork best

        // Tidying forgives rounding, and the promise about a warm start does not.
        let sequences =
            match given with
            | ValueSome warm when Proof.meets best.Value warm.Value && Timeline.value problem tidied > warm.Value ->
                warm.Plan
            | _ -> tidied

        { Plan = Plan.ofSequences sequences; LowerBound = bound; Interrupted = interrupted }

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    solveWithin UsualWork control problem initial
