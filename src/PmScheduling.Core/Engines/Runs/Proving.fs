/// The stages of the makespan solver that raise its bound. Each takes an allowance of work, in units of about 10 ns.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Proving

/// Up to this many jobs the exact stage takes a fraction of a second, and so needs no allowance.
[<Literal>]
let private AlwaysExact = 16

/// The optimal plan of `problem` if it beats `best`, and the bound that the search proves.
let private below (control: Control) (problem: Problem) (best: float) (work: int64) : Sequences option * float =
    let steps =
        if problem.Jobs.Length <= AlwaysExact then
            System.Int64.MaxValue / 2L
        else
            10L * work

    match ExactMakespan.solve control problem (best * (1.0 - 1e-11)) steps with
    | ExactMakespan.GaveUp -> None, 0.0
    | ExactMakespan.NoneBelowLimit -> None, best
    | ExactMakespan.Optimal plan -> Some plan, Timeline.value problem plan

let exactly (control: Control) (shop: Shop) (work: int64) (state: MakespanState) : MakespanState =
    if shop.Problem.Jobs.Length > ExactMakespan.MostJobs then
        state
    else
        let plan, bound = below control shop.Problem state.Best.Value work

        { state with
            Best = plan |> Option.map (Shop.incumbent shop) |> Option.fold Shop.better state.Best
            Bound = max state.Bound bound }

let byBottlenecks (control: Control) (shop: Shop) (work: int64) (state: MakespanState) : MakespanState =
    let boundOf (part: Problem) =
        if part.Jobs.Length <= AlwaysExact then
            snd (below control part state.Best.Value work)
        else
            WholeJobBound.above control part work (MakespanBound.quick part)

    let parts =
        Bottleneck.ofEnds shop.Problem (Timeline.machineValues shop.Problem state.Best.Plan)

    { state with Bound = parts |> List.map boundOf |> List.fold max state.Bound }

let byWholeJobs (control: Control) (shop: Shop) (work: int64) (state: MakespanState) : MakespanState =
    { state with Bound = WholeJobBound.above control shop.Problem work state.Bound }

/// The rounded packing often misses the bound on a few machines only, so it gets some anneals of its own.
let byPacking (control: Control) (rng: Rng) (shop: Shop) (work: int64) (state: MakespanState) : MakespanState =
    let packed =
        PlainPacking.solve (Control.stage 0.4 control) shop.Problem shop.Grain (state.Bound, state.Best.Value) work

    let mend (plan: Sequences) =
        MakespanState.create (Shop.incumbent shop plan) packed.Bound
        |> MakespanState.search (Control.quiet control) rng shop (state.Spent / 2L)
        |> _.Best

    { state with
        Best = packed.Plan |> Option.map mend |> Option.fold Shop.better state.Best
        Bound = packed.Bound }
