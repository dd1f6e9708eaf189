/// The searches for the makespan where steps have constant lengths.
module PmScheduling.Core.Tests.SteadyShopProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.General
open PmScheduling.Core.Steady
open PmScheduling.Core.Tests.ShopGenerators

let private jobShop =
    set
        [ Feature.Releases
          Feature.AllowedMachines
          Feature.Speeds
          Feature.Durations
          Feature.Setups
          Feature.Precedence ]

let private steady (features: Features) (jobs: int * int) =
    shop features [ Makespan ] jobs (1, 4)
    |> Gen.map (fun problem ->
        { problem with
            Machines = problem.Machines |> Array.map (fun machine -> { machine with RepairTime = 0.0 }) })
    |> Gen.map (fun problem -> problem, Dispatch.usual problem)

[<Property(MaxTest = 300)>]
let ``after tabu moves the graph is a valid plan, with the timeline's starts and true tails`` () =
    forAll (steady jobShop (1, 40)) (fun (problem, plan) ->
        let shop, start = ShopIndex.create problem, Timetable.ofPlan problem plan
        let graph, afresh = DisjunctiveGraph shop, DisjunctiveGraph shop
        let tabu = TabuSearch(shop, graph, Rng(1, 0))
        graph.Load(start.List, start.Homes)

        for _ in 1..60 do
            tabu.Advance 0.0 |> ignore

        afresh.Load(graph.Order, graph.Machines)

        let moved =
            Timetable.toPlan problem { start with List = graph.Order; Homes = graph.Machines }

        isValidInShop problem moved
        .&. (moved.Sequences = Array.map Seq.toArray graph.Sequences)
        .&. allOf (Seq.map2 closeTo (Timetable.ofPlan problem moved).Starts graph.Heads)
        .&. (afresh.Tails = graph.Tails)
        .&. closeTo (Timeline.planValue problem moved) (Seq.map2 (+) graph.Heads graph.Tails |> Seq.max))

[<Property(MaxTest = 300)>]
let ``a justified timetable is a valid plan, and without set-ups it is no later on the timeline`` () =
    forAll (steady (jobShop.Add Feature.Tools) (1, 30)) (fun (problem, plan) ->
        let budget = Budget(Control.unlimited 1, 1e5)

        let found =
            Justification(ShopIndex.create problem, Rng(1, 0)).Anneal(budget, Timetable.ofPlan problem plan, 0.0)

        let timed = Timetable.toPlan problem found.Plan
        let hasSetups = (Features.ofProblem problem).Contains Feature.Setups

        isValidInShop problem timed
        .&. (hasSetups || Timeline.planValue problem timed <= found.Value + 1e-6))

[<Property(MaxTest = 200)>]
let ``a profile gives the earliest gap that a scan of the hours gives`` () =
    forAll
        (Gen.zip (Gen.choose (1, 3)) (Gen.listOfLength 30 (Gen.zip (Gen.choose (0, 60)) (Gen.choose (1, 8)))))
        (fun (capacity, asked) ->
            let profile, taken = UsageProfile capacity, Array.zeroCreate<int> 400
            profile.Clear()

            asked
            |> List.forall (fun (from, length) ->
                let start =
                    seq { from..390 }
                    |> Seq.find (fun hour -> Array.max taken[hour .. hour + length - 1] < capacity)

                let fitted = profile.Fit(float from, float length)
                profile.Take(float start, float (start + length))

                for hour in start .. start + length - 1 do
                    taken[hour] <- taken[hour] + 1

                fitted = float start))

let private improve effort control bound (problem: Problem) plan =
    let search =
        if Features.has Feature.Tools problem then
            SteadyPath.justification
        else
            SteadyPath.tabuSearch

    let start = { Best = Incumbent.ofPlan problem plan; Bound = bound }
    ((search Dispatch.atRandom).Improve effort problem control start).Best

[<Property(MaxTest = 100)>]
let ``the search finds the least makespan of a tiny shop`` () =
    forAll (steady (jobShop.Add Feature.Tools) (1, 4)) (fun (problem, plan) ->
        let optimum, control = ShopBruteForce.optimum problem, Control.unlimited 1
        let steadily = improve 1.0 control optimum problem plan

        // The general annealing finishes what the steady searches leave, as it does in the portfolio.
        let scorer = Scorer.ofProblem problem
        let start = { Leader = Scorer.rate scorer steadily.Plan; LowerBound = optimum }
        let found = (GeneralSolver.annealing 0.03 scorer control start).Leader

        isValidInShop problem steadily.Plan
        .&. isValidInShop problem found.Plan
        .&. closeTo optimum found.Score.Value)

[<Property(MaxTest = 30)>]
let ``one seed gives one population on any number of threads`` () =
    forAll (steady (jobShop.Add Feature.Tools) (10, 30)) (fun (problem, plan) ->
        let on threads =
            (improve 0.03 { Control.unlimited 7 with Threads = threads } 0.0 problem plan).Plan

        on 1 = on 3)
