/// The runs engine's search by itself. It keeps a `MaxAge`, of which that engine's bounds and exact stage know nothing.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.RunSearch

open PmScheduling.Core.Runs

let supports: Features = MakespanSolver.engine.Supports.Add Feature.MaxAge

/// Never worse than the plan of `bracket`. `effort` multiplies the usual count of work.
let improve (effort: float) (problem: Problem) (control: Control) (bracket: Bracket<Plan>) : Bracket<Plan> =
    Features.require "The runs search" supports problem

    if problem.Jobs.Length = 0 then
        bracket
    else
        let horizon = OwnTime.horizon problem.Machines (Problem.totalLoad problem)
        let instance = MakespanInstance.create problem horizon

        let built =
            ListScheduling.build problem horizon
            |> RunPlans.withinMaxAge problem
            |> Incumbent.ofSequences problem

        let given = { Plan = bracket.Best.Plan.Sequences; Value = bracket.Best.Value }
        let start = { Best = Incumbent.better given built; Bound = bracket.Bound }
        Bracket.report control start

        let work = Work.unlessTimed control (effort * IteratedAnnealing.usualWork problem)
        let searching = Control.stage 0.95 control

        let found =
            (IteratedAnnealing.improve (Rng(control.Seed, 0)) instance (0.0, work) searching start).Best

        let tidied =
            Tidying.run control (Rng(control.Seed, 1)) instance (effort * Tidying.usualWork problem) found.Plan

        // Loads that are kept up move by move carry rounding, so the timeline has the last word on ages.
        let keepsMaxAge (plan: Sequences) =
            Array.mapi (Timeline.overdue problem) plan |> Array.forall Array.isEmpty

        [ tidied; found.Plan ]
        |> List.tryFind (fun plan -> keepsMaxAge plan && Timeline.value problem plan <= bracket.Best.Value)
        |> Option.fold (fun _ plan -> { bracket with Best = Incumbent.ofPlan problem (Plan.ofSequences plan) }) bracket
