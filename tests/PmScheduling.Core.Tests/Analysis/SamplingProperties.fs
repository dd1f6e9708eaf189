module PmScheduling.Core.Tests.SamplingProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.ShopGenerators

let private means = [ Makespan; TotalTardiness; TotalCost ]

let private sampled (problem: Problem) (plan: Plan) (draws: int) =
    let shop, objective = Shop.create problem, Terms.ofProblem problem
    let list = StepList shop
    list.Load(ListStep.ofPlan problem plan)

    // Unbroken jobs and bad luck can take a small plan far past its planned end.
    let model =
        LaneModel.create shop objective (problem.Machines |> Array.map _.RepairTime) (10.0 * list.Last.Totals.Makespan)

    list, (fun () -> RiskSample(model, objective, draws, 3) :> IRiskSample)

/// Lanes are in single precision.
let private near (problem: Problem) (list: StepList) expected actual =
    let prices =
        10.0 + (problem.Jobs |> Array.sumBy (fun job -> job.Weight + job.LateCost))

    abs (actual - expected)
    <= 1e-4 * (abs expected + prices * (1.0 + list.Last.Totals.Makespan))
    |> Prop.label $"{actual} should be near {expected}"

[<Property(MaxTest = 300)>]
let ``where nothing fails, every lane has the planned times`` () =
    let reliable (problem: Problem) =
        { problem with
            Machines = problem.Machines |> Array.map (fun each -> { each with RepairTime = 0.0 }) }

    forAll (withShopPlan (shop everything means (1, 25) (1, 4) |> Gen.map reliable)) (fun (problem, plan) ->
        let list, create = sampled problem plan 32
        near problem list 0.0 (create().Load(list.Span, &list.Last.Totals)))

[<Property(MaxTest = 100)>]
let ``after any run of moves, the sample that followed them agrees with one that starts afresh`` () =
    forAll (withShopPlan (shop everything means (1, 25) (1, 4))) (fun (problem, plan) ->
        let list, create = sampled problem plan 64

        let sample, index, rng =
            create (), ShopIndex.create problem, Rng(problem.Jobs.Length, 0)

        let moves =
            ListMoves(index, list, list.Last.Shop.Tasks |> Array.map (fun _ -> true), rng)

        let mutable risk = sample.Load(list.Span, &list.Last.Totals)

        for _ in 1..80 do
            if moves.Draw() then
                let isValid = list.Try(moves.Edit, infinity, index.Breadth)
                let most = if rng.Next 2 = 0 then infinity else risk

                let tried =
                    if isValid then
                        sample.Try(list.TrialFrom, list.TrialTail, &list.TrialLast.Totals, most)
                    else
                        infinity

                if tried < infinity && rng.Next 2 = 0 then
                    list.Accept()
                    sample.Accept()
                    risk <- tried
                else
                    list.Reject()

        near problem list (create().Load(list.Span, &list.Last.Totals)) risk)

[<Property(MaxTest = 40)>]
let ``the lanes' mean is that of the simulation, where no step has a choice of places`` () =
    let single (problem: Problem) =
        { problem with
            Tools = problem.Tools |> Array.map (fun _ -> 1)
            Crews = problem.Crews |> Array.map (fun crew -> { crew with Size = 1 }) }

    forAll (withShopPlan (shop everything means (1, 8) (1, 3) |> Gen.map single)) (fun (problem, plan) ->
        let draws, weights = 4096, Terms.ofProblem problem
        let list, create = sampled problem plan draws

        let mean =
            Timeline.planValue problem plan + create().Load(list.Span, &list.Last.Totals)

        let player = Player(Playback.create problem plan)

        let values =
            Array.init draws (fun number -> Timeline.valueOf problem (player.Play(1, number).State.Totals))

        let average = Array.average values

        let error =
            sqrt (values |> Array.averageBy (fun each -> (each - average) ** 2.0))
            / sqrt (float draws)

        // Either sample may miss a rare failure that the other has.
        let unseen =
            1e-3
            * Calendar.Week
            * (weights.Makespan
               + (problem.Jobs |> Array.sumBy (fun job -> job.Weight + job.LateCost)))

        abs (mean - average) <= 6.0 * error + 1e-3 * average + unseen
        |> Prop.label $"{mean} should be {average} ± {error}")
