module PmScheduling.Core.Tests.SumBoundProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.SumProblems

let private solveExactly work (instance: SequenceInstance) plan =
    let start = { Best = Incumbent.ofSequences instance.Problem plan; Bound = 0.0 }

    let solved =
        ExactSums.solve (Control.unlimited 1) work instance (pricesFrom instance plan) start

    solved.Best, solved.Bound

[<Property(MaxTest = 600)>]
let ``the quick bound is at most the optimum`` () =
    forAll (sumProblem tiny) (fun problem -> SumSolver.quickBound problem |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 300)>]
let ``the bound from prices is at most the optimum`` () =
    forAll (withPlan (sumProblem few)) (fun (problem, plan) ->
        (pricesFrom (SequenceInstance.create problem) plan).Bound
        |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 300)>]
let ``a linearised machine ends no job later than the real one`` () =
    forAll (withPlan (sumProblem { medium with Machines = (1, 1) })) (fun (problem, plan) ->
        let machine = problem.Machines[0]
        let linearised = (SequenceInstance.create problem).Linearised[0]

        let steps =
            Timeline.steps problem 0 plan[0]
            |> Array.filter (fun step -> step.Item <> Item.Pm)

        let advance clock (step: TimedStep) =
            let job = problem.Jobs[step.Item]

            max clock (job.Release - linearised.Lead)
            + LinearisedMachine.length machine linearised job.Duration

        Array.scan advance linearised.Ready steps
        |> Array.tail
        |> Array.map2 (fun (step: TimedStep) clock -> clock - step.End) steps
        |> Array.max
        |> atMost 0.0)

[<Property(MaxTest = 30)>]
let ``with wear the quick bound on completion is near the best plan, and above the optimum without wear`` () =
    let busy = { plain with Jobs = (100, 120); Machines = (1, 1); Ages = false }

    forAll (problem busy TotalCompletion) (fun problem ->
        let bound = SumSolver.quickBound problem
        let unworn = { problem with Machines = [| Machine.neverFailing |] }

        (valueOf unworn (solve unworn) < bound)
        .&. atMost bound (0.9 * valueOf problem (solve problem)))

[<Property(MaxTest = 200)>]
let ``rescaling time rescales the quick bound`` () =
    forAll (problem medium TotalTardiness) (fun problem ->
        SumSolver.quickBound (rescale 0.37 problem) / 0.37
        |> closeTo (SumSolver.quickBound problem))

[<Property(MaxTest = 300)>]
let ``the exact stage finds and proves the optimum from any plan`` () =
    forAll (withPlan (sumProblem few)) (fun (problem, plan) ->
        let instance = SequenceInstance.create problem
        let optimum = BruteForce.optimum problem

        let found, bound = solveExactly 1e9 instance plan

        isValid problem found.Plan
        .&. closeTo optimum (Timeline.value problem found.Plan)
        .&. closeTo optimum bound)

[<Property(MaxTest = 100)>]
let ``an exact stage that runs out of work claims no proof`` () =
    forAll (withPlan (sumProblem few)) (fun (problem, plan) ->
        let instance = SequenceInstance.create problem

        solveExactly 300.0 instance plan |> snd |> atMost (BruteForce.optimum problem))

[<Property(MaxTest = 15)>]
let ``closing the gap by parts ends at the optimum that the textbook recursion gives`` () =
    // On one machine without wear or releases, the last job of a set ends at the set's load.
    let optimum (jobs: Job[]) =
        let best = Array.zeroCreate (1 <<< jobs.Length)
        let loads = Array.zeroCreate best.Length

        for set in 1 .. best.Length - 1 do
            loads[set] <-
                loads[set &&& (set - 1)]
                + jobs[System.Numerics.BitOperations.TrailingZeroCount set].Duration

            best[set] <- infinity

            for last in 0 .. jobs.Length - 1 do
                if set &&& (1 <<< last) <> 0 then
                    let cost = jobs[last].Weight * max 0.0 (loads[set] - jobs[last].Due)
                    best[set] <- min best[set] (best[set ^^^ (1 <<< last)] + cost)

        Array.last best

    let single =
        problem { plain with Jobs = (17, 17); Machines = (1, 1); Weights = true } TotalTardiness
        |> Gen.bind (fun each -> Gen.elements [ withoutWear each; { each with Machines = [| Machine.neverFailing |] } ])

    forAll single (fun problem ->
        let instance = SequenceInstance.create problem
        let first = FirstPlans.cheapest instance

        let found, bound = solveExactly 1e10 instance first.Plan

        closeTo (optimum problem.Jobs) found.Value .&. closeTo found.Value bound)

[<Fact>]
let ``a job far shorter than a cell of the price grid is priced`` () =
    let problem =
        Problem.create [| Machine.neverFailing |] (Array.map Job.create [| 1e-30; 1.0; 5.0 |]) TotalCompletion

    Assert.InRange((pricesFrom (SequenceInstance.create problem) [| [| 2; 1; 0 |] |]).Bound, 6.0, 7.0)
