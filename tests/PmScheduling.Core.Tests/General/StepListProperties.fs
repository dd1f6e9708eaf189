module PmScheduling.Core.Tests.StepListProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (1, 30) (1, 4))

/// The list after random moves, of which it takes about half.
let private wander (problem: Problem) (plan: Plan) =
    let shop, index = Shop.create problem, ShopIndex.create problem
    let list = StepList shop
    let rng = Rng(problem.Jobs.Length, 0)
    let mayHelp = shop.Tasks |> Array.map (Terms.taskMayHelp (Terms.ofProblem problem))
    let moves = ListMoves(index, list, mayHelp, rng)
    list.Load(ListStep.ofPlan problem plan)

    for move in 1..150 do
        if move % 40 = 0 then
            list.Sort()

        if moves.Draw() then
            if list.Try(moves.Edit, infinity, index.Breadth) && rng.Next 2 = 0 then
                list.Accept()
            else
                list.Reject()

    list

[<Property(MaxTest = 400)>]
let ``any run of moves leaves a valid plan`` () =
    forAll plans (fun (problem, plan) ->
        isValidInShop problem (ListStep.toPlan (Shop.create problem) ((wander problem plan).ToArray())))

[<Property(MaxTest = 400)>]
let ``a list that is timed from checkpoints has the timeline's times and value`` () =
    forAll plans (fun (problem, plan) ->
        let list = wander problem plan
        let reached = ListStep.toPlan (Shop.create problem) (list.ToArray())
        let timed = Timeline.ofPlan problem reached

        let ours =
            timed
            |> Array.mapi (fun machine _ ->
                [| for step in list.ToArray() do
                       if step.Asset = machine then
                           step.Timed.Start, step.Timed.After |])

        (ours = Array.map (Array.map (fun (step: TimedStep) -> step.Start, step.After)) timed)
        .&. closeTo (Timeline.planValue problem reached) (Timeline.valueOf problem list.Last.Totals))
