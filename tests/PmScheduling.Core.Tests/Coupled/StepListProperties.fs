module PmScheduling.Core.Tests.StepListProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Coupled
open PmScheduling.Core.Tests.ShopGenerators

let private plans = withShopPlan (shop everything allObjectives (1, 30) (1, 4))

/// The list after random moves, of which it takes about half.
let private wander (problem: Problem) (plan: Plan) =
    let shop = CoupledShop.create problem
    let list = StepList shop
    let rng = Rng(problem.Jobs.Length, 0)
    let moves = ListMoves(shop, list, rng)
    list.Load(ListStep.ofPlan problem plan)

    for move in 1..150 do
        if move % 40 = 0 then
            list.Sort()

        if moves.Draw() then
            if list.Try(moves.Edit, infinity, 0.0) && rng.Next 2 = 0 then
                list.Accept()
            else
                list.Reject()

    list

[<Property(MaxTest = 400)>]
let ``any run of moves leaves a valid plan`` () =
    forAll plans (fun (problem, plan) ->
        isValidInShop problem (ListStep.toPlan problem ((wander problem plan).ToArray())))

[<Property(MaxTest = 400)>]
let ``a list that is timed from checkpoints has the timeline's times and value`` () =
    forAll plans (fun (problem, plan) ->
        let list = wander problem plan
        let timed = Timeline.ofPlan problem (ListStep.toPlan problem (list.ToArray()))

        let ours =
            timed
            |> Array.mapi (fun machine _ ->
                [| for step in list.ToArray() do
                       if step.Machine = machine then
                           step.Start, step.After |])

        let value =
            list.Last.Cost + Objective.ofMakespan problem (Array.max list.Last.Finishes)

        (ours = Array.map (Array.map (fun (step: TimedStep) -> step.Start, step.After)) timed)
        .&. closeTo (Timeline.timedValue problem timed) value)
