/// The default method for makespan: construct, bound, anneal in growing rounds, prove what can be proved, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MakespanSolver

/// About how long one pass that rebuilds and prices a whole plan takes for each job.
[<Literal>]
let private PassSecondsPerJob = 1e-6

let private improve (effort: float) (control: Control) (rng: Rng) (shop: Shop) (start: MakespanState) : MakespanState =
    let jobs = float shop.Problem.Jobs.Length

    // Work is in units of about 10 ns. Under a time limit the clock ends each stage instead.
    let work (usual: float) =
        if control.TimeLimit.IsSome then
            System.Int64.MaxValue / 64L
        else
            int64 (effort * usual)

    // A small plan freezes early in each anneal, so the same count of work takes it less time.
    let most = if jobs < 100.0 then 1.4e8 else 7e7

    [ MakespanState.search control rng shop (int64 (effort * min 4e6 (2000.0 * jobs * jobs)))
      fun state -> Proving.exactly (Control.stage 0.8 control) shop (work 4e7) state
      fun state -> Proving.byBottlenecks (Control.stage 0.2 control) shop (work 1e7) state
      fun state -> Proving.byWholeJobs (Control.stage 0.3 control) shop (min 1_000_000_000L (work 2e7)) state
      Proving.byPacking control rng shop (min 4_000_000_000L (work 6e7))
      MakespanState.search control rng shop (work (min (2e5 * jobs * jobs) most + 4000.0 * jobs)) ]
    |> List.fold
        (fun state stage ->
            if MakespanState.isProved state || control.ShouldStop() then
                state
            else
                let next = stage state
                control.Report next.Best.Value next.Bound
                next)
        start

let private tidy (effort: float) (control: Control) (rng: Rng) (shop: Shop) (best: Incumbent<Sequences>) : Sequences =
    let jobs = float shop.Problem.Jobs.Length

    let work =
        min (1500.0 * jobs * jobs * float shop.Problem.Machines.Length) 1.2e7
        + 1500.0 * jobs

    if jobs = 0.0 || control.ShouldStop() then
        best.Plan
    elif ExactTidying.suits shop.Problem then
        ExactTidying.solve control shop.Problem best.Value
        |> Option.defaultValue best.Plan
    else
        Tidying.run control rng shop (1000L + int64 (effort * work)) best.Plan

/// Reordering a run changes the rounding of its end, and the result must not be worse than `given` even by that.
let private noWorseThan (shop: Shop) (found: Sequences) (given: Incumbent<Sequences>) : Sequences =
    let sortedJobs (sequence: int[]) = Step.jobsOf sequence |> Array.sort

    let fits (plan: Sequences) =
        Timeline.value shop.Problem plan <= given.Value

    if fits found then
        found
    else
        let cleaned = IdlePms.remove shop.Problem given.Plan

        let patched =
            Timeline.machineValues shop.Problem found
            |> Array.mapi (fun machine finish ->
                if finish > given.Value && sortedJobs found[machine] = sortedJobs cleaned[machine] then
                    cleaned[machine]
                else
                    found[machine])

        List.tryFind fits [ patched; cleaned ] |> Option.defaultValue given.Plan

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float = MakespanBound.quick problem

let private run (effort: float) (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    let horizon = Preemptive.horizon problem.Machines (Problem.totalLoad problem)
    let shop = Shop.create problem horizon
    let given = initial |> ValueOption.map (Shop.incumbent shop)

    let first =
        ValueOption.fold Shop.better (Shop.incumbent shop (Construction.build problem horizon)) given

    let start =
        MakespanState.create first (MakespanBound.above problem horizon shop.Grain)

    control.Report first.Value start.Bound

    let rng = Rng(control.Seed, 0)
    let pass = PassSecondsPerJob * float (1 + problem.Jobs.Length)
    let tidying = Control.keepBack pass control
    let searching = Control.stage 0.95 (Control.keepBack pass tidying)
    let found = improve effort searching rng shop start
    let wasCutShort = searching.ShouldStop()
    let plan = tidy effort tidying rng shop found.Best |> IdlePms.remove problem

    { Plan = Plan.ofSequences (ValueOption.fold (noWorseThan shop) plan given)
      LowerBound = found.Bound
      Interrupted = wasCutShort }

/// `solve`, with every count of work multiplied by `effort`.
let solveWith (effort: float) (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    Shortlist.within problem initial (run effort control)

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    solveWith 1.0 control problem initial
