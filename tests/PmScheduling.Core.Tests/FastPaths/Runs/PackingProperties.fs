module PmScheduling.Core.Tests.PackingProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Runs
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.MakespanProblems

let private packed (problem: Problem) =
    let load = Problem.totalLoad problem
    BinPacking.solve untimed problem 1.0 (ceil (load / float problem.Machines.Length), load + 1.0) Ample

let private tight = packing { tiny with Jobs = (4, 12); Machines = (2, 6) }

[<Property(MaxTest = 200)>]
let ``the packing bound is at most the optimum, and its plan is valid`` () =
    forAll tight (fun problem ->
        let result = packed problem

        atMost (exactOptimum problem) result.Bound
        .&. Option.exists (isValid problem) result.Plan)

[<Property>]
let ``the packing bound is at least the quick bound`` () =
    forAll tight (fun problem -> MakespanBound.quick problem |> atMost (packed problem).Bound)

[<Property(MaxTest = 20)>]
let ``machines that were cut into three jobs each are packed again`` () =
    let cutMachine =
        Gen.zip (Gen.choose (26, 40)) (Gen.choose (26, 33))
        |> Gen.map (fun (first, second) -> [ first; second; 100 - first - second ])

    forAll (Gen.listOfLength 30 cutMachine) (fun cuts ->
        let problem =
            Problem.create
                (Array.create cuts.Length Machine.neverFailing)
                (List.concat cuts |> List.map (float >> Job.create) |> List.toArray)
                Makespan

        Timeline.value problem (MakespanSolver.solve 0.1 untimed problem ValueNone).Sequences
        |> closeTo 100.0)

[<Property(MaxTest = 200)>]
let ``the knapsack table holds the most valuable set for each longest item`` () =
    let items =
        Gen.zip (Gen.choose (1, 40)) (Gen.choose (0, 1000))
        |> Gen.arrayOfLength 8
        |> Gen.map Array.sort

    forAll (Gen.zip3 items (Gen.choose (40, 90)) (Gen.choose (0, 7))) (fun (items, capacity, longest) ->
        let table = KnapsackTable(Array.map fst items, 90)
        table.Fill(fun item -> snd items[item])

        let total part set =
            set |> Seq.sumBy (fun item -> part items[item])

        let best =
            [ for mask in 0 .. (1 <<< longest) - 1 ->
                  longest :: List.filter (fun bit -> mask &&& (1 <<< bit) <> 0) [ 0..longest ] ]
            |> List.filter (fun set -> total fst set <= capacity)
            |> List.map (total snd)
            |> List.max

        let set = table.Set(longest, capacity)

        table.Value(longest, capacity) = best
        && total snd set = best
        && total fst set <= capacity)
