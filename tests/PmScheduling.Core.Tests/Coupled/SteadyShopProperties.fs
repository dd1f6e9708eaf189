/// The searches for the makespan where steps have constant lengths.
module PmScheduling.Core.Tests.SteadyShopProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Coupled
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
        let shop, start = CoupledShop.create problem, Timetable.ofPlan problem plan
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
            Justification(CoupledShop.create problem, Rng(1, 0)).Anneal(budget, Timetable.ofPlan problem plan, 0.0)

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

[<Property(MaxTest = 100)>]
let ``the search finds the least makespan of a tiny shop`` () =
    forAll (steady (jobShop.Add Feature.Tools) (1, 4)) (fun (problem, plan) ->
        let optimum, start = ShopBruteForce.optimum problem, Incumbent.ofPlan problem plan

        let found =
            (CoupledSolver.improve 1.0 problem (Control.unlimited 1) { Best = start; Bound = optimum }).Best

        isValidInShop problem found.Plan .&. closeTo optimum found.Value)

[<Property(MaxTest = 30)>]
let ``one seed gives one population on any number of threads`` () =
    forAll (steady (jobShop.Add Feature.Tools) (10, 30)) (fun (problem, plan) ->
        let on threads =
            let control = { Control.unlimited 7 with Threads = threads }

            (CoupledSolver.improve 0.03 problem control { Best = Incumbent.ofPlan problem plan; Bound = 0.0 })
                .Best.Plan

        on 1 = on 3)
