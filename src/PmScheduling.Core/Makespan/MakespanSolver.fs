/// The default method for makespan: construct, bound, anneal in growing rounds, prove if small, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.MakespanSolver

/// The search's work without a time limit, in units of about 10 ns.
let private allowance (jobCount: int) : int64 =
    min (200_000L * int64 jobCount * int64 jobCount) 180_000_000L + 4000L * int64 jobCount

/// Where the solver stands.
[<NoEquality; NoComparison>]
type private Standing =
    { Best: Incumbent
      Bound: float
      Rounds: int
      Spent: int64 }

let private isProved (standing: Standing) : bool = Proof.meets standing.Bound standing.Best.Value

/// Anneals in rounds that double in length, so that good plans come early and the best ones get time.
let private search (control: Control) (rng: Rng) (shop: Shop) (until: int64) (start: Standing) : Standing =
    let jobCount = int64 shop.Problem.Jobs.Length
    let longest = int64 (Tune.get "LONG" 4000.0) * jobCount * jobCount
    let began = if control.TimeLimit.IsSome then control.Elapsed() else 0.0
    let mutable standing = start

    while standing.Spent < until && not (isProved standing || control.ShouldStop()) do
        // At the pace so far, and a little more: it is better to hurry the last anneal than to leave time over.
        let affordable =
            match control.TimeLimit with
            | ValueSome limit when standing.Spent > start.Spent ->
                let now = control.Elapsed()
                1.3 * float (standing.Spent - start.Spent) * (limit - now) / max 1e-9 (now - began)
            | _ -> infinity

        let left = int64 (min affordable (float (until - standing.Spent)))
        let doubled = min longest (max (standing.Spent * int64 (Tune.get "GROW" 1.0)) (20_000L + 600L * jobCount))
        let work = if left < 3L * doubled then left else doubled

        standing <-
            { standing with
                Best = Rounds.run control rng shop standing.Bound (standing.Rounds, max work 1000L) standing.Best
                Rounds = standing.Rounds + 1
                Spent = standing.Spent + max work 1000L }

        control.Report standing.Best.Value standing.Bound

    standing

let private prove (control: Control) (shop: Shop) (standing: Standing) : Standing =
    let steps =
        match control.TimeLimit with
        | _ when shop.Problem.Jobs.Length <= 16 -> System.Int64.MaxValue / 2L
        | ValueSome limit -> int64 (min 1e17 (5e8 * limit))
        | ValueNone -> 400_000_000L

    match ExactMakespan.solve control shop.Problem (standing.Best.Value * (1.0 - 1e-11)) steps with
    | ExactMakespan.GaveUp -> standing
    | ExactMakespan.NoneBelowLimit -> { standing with Bound = standing.Best.Value }
    | ExactMakespan.Optimal plan ->
        let best = Shop.incumbent shop plan
        { standing with Best = Shop.better standing.Best best; Bound = best.Value }

let private improve (control: Control) (rng: Rng) (shop: Shop) (start: Standing) : Standing =
    let jobCount = shop.Problem.Jobs.Length

    let step (stage: Standing -> Standing) (standing: Standing) =
        if isProved standing || control.ShouldStop() then
            standing
        else
            let next = stage standing
            control.Report next.Best.Value next.Bound
            next

    let raiseBound (standing: Standing) =
        let work = if control.TimeLimit.IsSome then 400_000_000L else 20_000_000L
        let stage = Control.stage 0.2 control

        let confined =
            match Bottleneck.ofEnds shop.Problem (Shop.ends shop standing.Best.Plan) with
            | Some part when part.Jobs.Length <= 16 ->
                match ExactMakespan.solve stage part (standing.Best.Value * (1.0 - 1e-11)) (10L * work) with
                | ExactMakespan.GaveUp -> 0.0
                | ExactMakespan.NoneBelowLimit -> standing.Best.Value
                | ExactMakespan.Optimal plan -> Timeline.value part plan
            | Some part -> WholeJobBound.above stage part (work / 2L) (MakespanBound.quick part)
            | None -> 0.0

        { standing with Bound = WholeJobBound.above stage shop.Problem work (max confined standing.Bound) }

    let pack (standing: Standing) =
        let work = if control.TimeLimit.IsSome then 400_000_000L else 60_000_000L
        let packed = PlainPacking.solve (Control.stage 0.4 control) shop.Problem shop.Grain (standing.Bound, standing.Best.Value) work
        let raised = { standing with Bound = packed.Bound }
        if Tune.get "DBG" 0.0 > 0.0 then printfn "   pack %.3f: %.0f..%.0f -> %.0f %A" (control.Elapsed()) standing.Bound standing.Best.Value packed.Bound (packed.Plan |> Option.map (Timeline.value shop.Problem))

        match packed.Plan with
        | None -> raised
        | Some plan ->
            let mended = search { control with Report = fun _ _ -> () } rng shop (standing.Spent / 2L) { raised with Best = Shop.incumbent shop plan; Spent = 0L }
            { raised with Best = Shop.better standing.Best mended.Best }

    start
    |> step (search control rng shop (min 4_000_000L (2000L * int64 jobCount * int64 jobCount)))
    |> step (if jobCount <= ExactMakespan.MostJobs then prove (Control.stage 0.9 control) shop else id)
    |> step raiseBound
    |> step pack
    |> step (search control rng shop (if control.TimeLimit.IsSome then System.Int64.MaxValue / 4L else allowance jobCount))

/// A true lower bound that takes about n log n time.
let quickBound (problem: Problem) : float = MakespanBound.quick problem

/// Never worse than `initial`.
let solve (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    let horizon = Preemptive.horizon problem.Machines (Problem.totalLoad problem)
    let shop = Shop.create problem horizon
    let given = initial |> ValueOption.map (Shop.incumbent shop)
    let built = Shop.incumbent shop (Construction.build problem horizon)
    let first = ValueOption.fold Shop.better built given
    let start = { Best = first; Bound = MakespanBound.above problem horizon shop.Grain; Rounds = 0; Spent = 0L }
    control.Report first.Value start.Bound

    let rng = Rng(control.Seed, 0)
    let searching = Control.stage 0.95 control
    let found = improve searching rng shop start
    let jobCount = int64 problem.Jobs.Length
    let tidyWork = min (1500L * jobCount * jobCount * int64 problem.Machines.Length) 12_000_000L + 1500L * jobCount
    let tidied = if jobCount = 0L || Tune.get "TIDY" 1.0 = 0.0 then found.Best.Plan else Tidying.run control rng shop tidyWork found.Best.Plan
    let final = Shop.incumbent shop (IdlePms.remove problem tidied)

    { Sequences =
        match given with
        | ValueSome warm when warm.Value < final.Value && not (Tidying.precedes (Shop.ends shop final.Plan) (Shop.ends shop warm.Plan)) ->
            IdlePms.remove problem warm.Plan
        | _ -> final.Plan
      LowerBound = found.Bound
      Interrupted = searching.ShouldStop() }
