/// The makespan by runs: construct, bound, anneal in growing rounds, prove what can be proved, and tidy.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MakespanSolver

open PmScheduling.Core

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
    let brief = effort * Tuning.Solver.shortSearchWork jobs

    let wholeJobWork =
        min Tuning.Solver.mostWholeJobWork (work Tuning.Solver.wholeJobWork)

    let packingWork = min Tuning.Solver.mostPackingWork (work Tuning.Solver.packingWork)

    [ Stages.stage 1.0 (search (0.0, brief))
      Stages.stage Tuning.Solver.exactShare (Proving.exactly problem (work Tuning.Solver.exactWork))
      Stages.stage Tuning.Solver.wholeJobShare (Proving.byWholeJobs problem wholeJobWork)
      Stages.stage 1.0 (Proving.byPacking instance packingWork (search (0.0, Tuning.Solver.mendingPart * brief)))
      Stages.stage 1.0 (search (brief, work (Tuning.Solver.searchWork jobs) - brief)) ]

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
        let work =
            Tuning.Tidying.work effort (float problem.Jobs.Length) (float problem.Machines.Length)

        Tidying.run control rng instance work best.Plan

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
    let pass = Tuning.Solver.passSecondsPerJob * float (1 + problem.Jobs.Length)
    let tidying = Control.keepBack pass control

    let searching =
        Control.stage Tuning.Solver.searchingShare (Control.keepBack pass tidying)

    let found = Stages.run searching (stages effort searching rng instance) start
    let wasCutShort = searching.ShouldStop()
    let plan = tidy effort tidying rng instance found.Best |> IdlePms.remove problem

    { Plan = Plan.ofSequences (ValueOption.fold (noWorseThan problem) plan given)
      LowerBound = found.Bound
      Interrupted = wasCutShort }
