/// The search for any problem whose machines do not wait for one another.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequenceEngine.SequenceSearch

open System
open PmScheduling.Core

/// The work of a search without a time limit.
[<Literal>]
let private UsualWork = 1.5e9

/// Never worse than the bracket's plan. Without a time limit it does `effort` times the usual work.
let improve
    (method: SequenceMethod)
    (effort: float)
    (problem: Problem)
    (control: Control)
    (bracket: Bracket<Plan>)
    : Bracket<Plan> =
    if problem.Jobs.Length = 0 || Bracket.isClosed bracket || control.ShouldStop() then
        bracket
    else
        let model = SearchModel.create problem
        let jobs = float problem.Jobs.Length
        let work = effort * Math.Min(UsualWork, 1e6 * jobs * jobs)
        let rng = Rng(control.Seed, 0)

        let start: Bracket<Sequences> =
            { Best = { Plan = bracket.Best.Plan.Sequences; Value = bracket.Best.Value }
              Bound = bracket.Bound }

        let pricing =
            control.TimeLimit
            |> ValueOption.fold (fun _ limit -> 3e7 * (limit - control.Elapsed())) (0.05 * work)

        let stages =
            [ if jobs > 300.0 then
                  Stages.stage (if LocalSearch.isSmall model then 0.1 else 0.5) (ShopFirstPlans.improve model pricing)
              Stages.stage
                  (if model.PricesMakespan then 1.0 else 0.98)
                  (LocalSearch.improve method model (Work.unlessTimed control work) rng) ]

        let found = Stages.run control stages start

        let tidied = LocalSearch.pullIn control model (0.02 * work) rng found.Best
        let best = if tidied.Value <= bracket.Best.Value then tidied else found.Best

        { bracket with
            Best = Incumbent.ofPlan problem (Plan.ofSequences (IdlePms.remove problem best.Plan)) }
