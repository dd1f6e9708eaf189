/// The stages of the makespan solver that raise its bound. Each may spend about `work`.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.Proving

open PmScheduling.Core

/// Up to this many jobs the exact stage takes a fraction of a second, and so its work is not counted.
[<Literal>]
let private AlwaysExact = 16

/// The optimal plan of `problem` if it beats `best`, and the bound that the search proves.
let private below (control: Control) (problem: Problem) (best: float) (work: float) : Sequences option * float =
    let budget =
        Budget(control, (if problem.Jobs.Length <= AlwaysExact then infinity else work))

    match ExactMakespan.solve budget problem (best * (1.0 - 1e-11)) with
    | ExactMakespan.GaveUp -> None, 0.0
    | ExactMakespan.NoneBelowLimit -> None, best
    | ExactMakespan.Optimal plan -> Some plan, Timeline.value problem plan

let exactly (problem: Problem) (work: float) (control: Control) (bracket: Bracket<Sequences>) : Bracket<Sequences> =
    if problem.Jobs.Length > ExactMakespan.MostJobs then
        bracket
    else
        let plan, bound = below control problem bracket.Best.Value work

        Option.foldBack (Incumbent.ofSequences problem >> Bracket.withPlan) plan bracket
        |> Bracket.withBound bound

let byWholeJobs (problem: Problem) (work: float) (control: Control) (bracket: Bracket<Sequences>) : Bracket<Sequences> =
    Bracket.withBound (WholeJobBound.above control problem work bracket.Bound) bracket

/// The rounded packing often misses the bound on a few machines only, so it gets a `search` of its own.
let byPacking
    (instance: MakespanInstance)
    (work: float)
    (search: Control -> Bracket<Sequences> -> Bracket<Sequences>)
    (control: Control)
    (bracket: Bracket<Sequences>)
    : Bracket<Sequences> =
    let packed =
        BinPacking.solve
            (Control.stage Tuning.Solver.packingShare control)
            instance.Problem
            instance.Grain
            (bracket.Bound, bracket.Best.Value)
            work

    let mended (plan: Sequences) =
        (search (Control.quiet control) { Best = Incumbent.ofSequences instance.Problem plan; Bound = packed.Bound })
            .Best

    Option.foldBack (mended >> Bracket.withPlan) packed.Plan bracket
    |> Bracket.withBound packed.Bound
