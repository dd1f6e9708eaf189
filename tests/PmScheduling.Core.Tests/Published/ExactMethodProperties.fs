module PmScheduling.Core.Tests.ExactMethodProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Published
open PmScheduling.Core.Tests.Generators

let private free = Control.unlimited 1

let private unreleased =
    { tiny with
        Releases = false
        AllowedMachines = false
        Weights = false
        Machines = (1, 4) }

[<Property(MaxTest = 300)>]
let ``branch and bound finds and proves the optimum, from any start`` () =
    let problems = problem unreleased Makespan

    forAll (Gen.frequency [ 3, problems; 1, Gen.map withoutWear problems ] |> withPlan) (fun (problem, start) ->
        let outcome = BranchAndBound.solveFrom free problem start
        let value = Timeline.value problem outcome.Sequences

        (isValid problem outcome.Sequences && Proof.meets outcome.LowerBound value)
        .&. (value |> closeTo (BruteForce.optimum problem)))

[<Property(MaxTest = 150)>]
let ``the end line is below the end of every plan`` () =
    forAll (problem { unreleased with Machines = (1, 1); Jobs = (1, 6) } Makespan) (fun problem ->
        let machine = problem.Machines[0]
        let line = EndLine.create machine

        let forced =
            problem.Jobs
            |> Array.sumBy (fun job -> EndLine.excess machine line job.Duration)

        Problem.totalLoad problem
        |> atMost (EndLine.loadBy line forced (BruteForce.optimum problem) + 1e-6))

[<Property(MaxTest = 200)>]
let ``spt-best has the best of all PM plans for the shortest-first order`` () =
    forAll (problem { unreleased with Machines = (1, 1); Jobs = (0, 9) } TotalCompletion) (fun problem ->
        let order =
            Array.init problem.Jobs.Length id
            |> Array.sortBy (fun job -> problem.Jobs[job].Duration)

        let withPms mask =
            order
            |> Array.collect (fun job -> if (mask >>> job) % 2 = 1 then [| Item.Pm; job |] else [| job |])

        let best =
            Seq.init (1 <<< order.Length) (fun mask -> Timeline.value problem [| withPms mask |])
            |> Seq.min

        Timeline.value problem (SptBest.solve free problem).Value.Sequences
        |> closeTo best)
