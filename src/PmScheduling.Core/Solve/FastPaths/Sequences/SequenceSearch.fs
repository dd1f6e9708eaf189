/// The search for any problem whose machines do not wait for one another.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.SequenceSearch

open System
open PmScheduling.Core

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
        let work = effort * Math.Min(Tuning.Search.work, Tuning.workPerSquare * jobs * jobs)
        let rng = Rng(control.Seed, 0)

        let start: Bracket<Sequences> =
            { Best = { Plan = bracket.Best.Plan.Sequences; Value = bracket.Best.Value }
              Bound = bracket.Bound }

        let pricing =
            control.TimeLimit
            |> ValueOption.fold
                (fun _ limit -> Tuning.Search.pricingWorkPerSecond * (limit - control.Elapsed()))
                (Tuning.Search.pricingPart * work)

        let stages =
            [ if jobs > Tuning.Search.firstPlanJobs then
                  let share =
                      if SequenceImprover.isSmall model then
                          Tuning.Search.firstPlanShareIfSmall
                      else
                          Tuning.Search.firstPlanShareIfLarge

                  Stages.stage share (ShopFirstPlans.improve model pricing)
              Stages.stage
                  (if model.PricesMakespan then 1.0 else Tuning.Search.searchingShare)
                  (SequenceImprover.improve method model (Work.unlessTimed control work) rng) ]

        let found = Stages.run control stages start

        let tidied =
            SequenceImprover.pullIn control model (Tuning.Search.tidyingPart * work) rng found.Best

        let best = if tidied.Value <= bracket.Best.Value then tidied else found.Best

        { bracket with
            Best = Incumbent.ofPlan problem (Plan.ofSequences (IdlePms.remove problem best.Plan)) }
