/// Further tasks, on machines and on tools, and crews that a set-up or a run holds.
module PmScheduling.Core.Tests.TaskProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private withTasks = everything.Add Feature.FurtherTasks
let private withPeople = withTasks.Add Feature.PhaseCrews

/// A plan that names its places is not what the reference follows.
let private isAsReferenceSays (problem: Problem) (plan: Plan) =
    let loose =
        { plan with
            Turns = plan.Turns |> Array.map (fun turn -> { turn with Places = [||] }) }

    match ShopReference.follow problem loose with
    | Some reached -> closeTo (ShopReference.value problem problem.Objective reached) (Timeline.planValue problem loose)
    | None -> false |> Prop.label "it breaks a rule"

let private annealed effort (problem, plan) =
    let search =
        GeneralSolver.inTurn [ 0.2, GeneralSolver.rule; 0.8, GeneralSolver.annealing ]

    (Standings.after (search effort) (Control.unlimited 1) problem plan).Leader

[<Property(MaxTest = 300)>]
let ``a dispatched plan keeps every rule, and has the reference's value`` () =
    forAll (withShopPlan (shop withPeople allObjectives (0, 20) (1, 4))) (fun (problem, plan) ->
        isAsReferenceSays problem plan)

[<Property(MaxTest = 100)>]
let ``so does a plan that the rule and the annealing have improved`` () =
    forAll (withShopPlan (shop withPeople allObjectives (1, 12) (1, 3))) (fun (problem, plan) ->
        isAsReferenceSays problem (annealed 0.05 (problem, plan)).Plan)

[<Property(MaxTest = 35)>]
let ``the exact stage proves the optimum with further tasks`` () =
    forAll (withShopPlan (shop withTasks allObjectives (1, 3) (1, 2))) (fun (problem, plan) ->
        let optimum, result = ShopBruteForce.optimum problem, Standings.proved problem plan
        closeTo optimum result.Leader.Score.Value .&. closeTo optimum result.LowerBound)

[<Property(MaxTest = 60)>]
let ``the search finds the optimum of a tiny problem with tasks and people`` () =
    forAll (withShopPlan (shop withPeople allObjectives (1, 3) (1, 2))) (fun (problem, plan) ->
        closeTo (ShopBruteForce.optimum problem) (annealed 3.0 (problem, plan)).Score.Value)

[<Property(MaxTest = 60)>]
let ``whatever the features, the solver's bound is true`` () =
    forAll (shop withPeople allObjectives (1, 3) (1, 2)) (fun problem ->
        let outcome =
            Portfolio.search 0.02 (Control.unlimited 1) (Scorer.ofProblem problem) ValueNone

        atMost (ShopBruteForce.optimum problem) outcome.LowerBound
        .&. isAsReferenceSays problem outcome.Plan)

[<Property(MaxTest = 100)>]
let ``what the bounds or the exact stage do not support gets no bound and no proof`` () =
    forAll (withShopPlan (shop withPeople allObjectives (1, 4) (1, 3))) (fun (problem, plan) ->
        (problem.Tasks.Length = 0 || Portfolio.quickBound problem = 0.0)
        && (not (Features.has Feature.PhaseCrews problem)
            || (Standings.proved problem plan).LowerBound = 0.0))
