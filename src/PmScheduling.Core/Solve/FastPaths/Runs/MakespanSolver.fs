/// The runs engine, for makespan: construct, bound, anneal in growing rounds, prove what can be proved, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MakespanSolver

open PmScheduling.Core

/// About how long one pass that rebuilds and prices a whole plan takes for each job.
[<Literal>]
let private PassSecondsPerJob = 1e-6

let private stages
    (effort: float)
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    : Stage<Bracket<Sequences>> list =
    let problem = instance.Problem
    let jobs = float problem.Jobs.Length

    let work (usual: float) =
        Work.unlessTimed control (effort * usual)

    let search = IteratedAnnealing.improve rng instance
    let brief = effort * min 4e7 (2e4 * jobs * jobs)

    [ Stages.stage 1.0 (search (0.0, brief))
      Stages.stage 0.8 (Proving.exactly problem (work 4e8))
      Stages.stage 0.3 (Proving.byWholeJobs problem (min 1e10 (work 2e8)))
      Stages.stage 1.0 (Proving.byPacking instance (min 4e10 (work 6e8)) (search (0.0, 0.5 * brief)))
      Stages.stage 1.0 (search (brief, work (IteratedAnnealing.usualWork problem) - brief)) ]

let private tidy
    (effort: float)
    (control: Control)
    (rng: Rng)
    (instance: MakespanInstance)
    (best: Incumbent<Sequences>)
    : Sequences =
    let problem = instance.Problem

    if problem.Jobs.Length = 0 || control.ShouldStop() then
        best.Plan
    else
        Tidying.run control rng instance (1e4 + effort * Tidying.usualWork problem) best.Plan

/// Reordering a run changes the rounding of its end, and the result must not be worse than `given` even by that.
let private noWorseThan (problem: Problem) (found: Sequences) (given: Incumbent<Sequences>) : Sequences =
    let sortedJobs (sequence: int[]) = Item.jobsOf sequence |> Array.sort

    let fits (plan: Sequences) =
        Timeline.value problem plan <= given.Value

    if fits found then
        found
    else
        let cleaned = IdlePms.remove problem given.Plan

        let patched =
            Timeline.machineValues problem found
            |> Array.mapi (fun machine finish ->
                if finish > given.Value && sortedJobs found[machine] = sortedJobs cleaned[machine] then
                    cleaned[machine]
                else
                    found[machine])

        List.tryFind fits [ patched; cleaned ] |> Option.defaultValue given.Plan

/// Never worse than `initial`. Every count of work is multiplied by `effort`.
let solve (effort: float) (control: Control) (problem: Problem) (initial: Sequences voption) : Outcome =
    let horizon = OwnTime.horizon problem.Machines (Problem.totalLoad problem)
    let instance = MakespanInstance.create problem horizon
    let given = initial |> ValueOption.map (Incumbent.ofSequences problem)
    let built = Incumbent.ofSequences problem (ListScheduling.build problem horizon)

    let start =
        { Best = ValueOption.fold Incumbent.better built given
          Bound = MakespanBound.above problem horizon instance.Grain }

    Bracket.report control start
    let rng = Rng(control.Seed, 0)
    let pass = PassSecondsPerJob * float (1 + problem.Jobs.Length)
    let tidying = Control.keepBack pass control
    let searching = Control.stage 0.95 (Control.keepBack pass tidying)
    let found = Stages.run searching (stages effort searching rng instance) start
    let wasCutShort = searching.ShouldStop()
    let plan = tidy effort tidying rng instance found.Best |> IdlePms.remove problem

    { Plan = Plan.ofSequences (ValueOption.fold (noWorseThan problem) plan given)
      LowerBound = found.Bound
      Interrupted = wasCutShort }
