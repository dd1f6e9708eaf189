module PmScheduling.Core.Tests.MethodProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Published
open PmScheduling.Core.Tests.Generators

let private free = Control.unlimited 1

let private annealing =
    { Omega = 0.005
      InitialTemperature = 20.0
      Cooling = 0.9
      ReannealInterval = 30
      Iterations = 100 }

let private released = { tiny with AllowedMachines = false }
let private unreleased = { released with Releases = false }
let private oneMachine = { unreleased with Machines = (1, 1); Weights = false }

let private exact solve control problem : Outcome =
    solve control problem |> ValueOption.get

/// Each method, with the problems that it covers.
let private methods: (string * Variety * Objective list * (Control -> Problem -> Outcome)) list =
    [ "separate", tiny, [ Makespan; TotalCompletion; TotalTardiness ], (fun _ -> Separate.solve)
      "spt-rule", oneMachine, [ TotalCompletion ], (fun _ -> SptRule.solve)
      "spt-best", oneMachine, [ TotalCompletion ], exact SptBest.solve
      "h1", oneMachine, [ Makespan ], exact Segments.h1
      "h2", oneMachine, [ Makespan ], exact Segments.h2
      "first-fit", unreleased, [ Makespan ], (fun control -> FirstFit.solve control true)
      "branch-and-bound", unreleased, [ Makespan ], BranchAndBound.solve
      "rj-lpt", released, [ Makespan ], (fun control -> RjLpt.solve control false)
      "rj-lpt, one job per machine", released, [ Makespan ], (fun control -> RjLpt.solve control true)
      "two-phase", released, [ Makespan ], (fun control -> TwoPhase.solve control 0.0)
      "hc", released, [ Makespan ], (fun control -> Hc.solve control 0.05)
      "hcsa", released, [ Makespan ], (fun control -> Hcsa.solve control annealing) ]

let private forEveryMethod (jobs: int * int) check =
    methods
    |> List.map (fun (name, features, objectives, solve) ->
        let problems =
            Gen.elements objectives |> Gen.bind (problem { features with Jobs = jobs })

        forAll problems (fun problem -> check problem solve) |> Prop.label name)
    |> List.reduce (.&.)

let private valueOf problem (outcome: Outcome) =
    Timeline.value problem outcome.Sequences

[<Property(MaxTest = 60)>]
let ``every method gives a valid plan, and a bound that is at most the optimum`` () =
    forEveryMethod (0, 6) (fun problem solve ->
        let outcome = solve free problem

        (isValid problem outcome.Sequences
         && System.Double.IsFinite(valueOf problem outcome))
        .&. (outcome.LowerBound
             |> atMost (if outcome.LowerBound > 0.0 then BruteForce.optimum problem else 0.0)))

[<Property(MaxTest = 15)>]
let ``every method gives a valid plan when it is stopped, whenever that is`` () =
    forEveryMethod (100, 600) (fun problem solve ->
        let polls = ref (problem.Jobs.Length % 4)

        let outcome =
            solve
                { free with
                    ShouldStop = fun () -> System.Threading.Interlocked.Decrement polls < 0 }
                problem

        (isValid problem outcome.Sequences && outcome.Interrupted = (polls.Value < 0))
        .&. (outcome.LowerBound |> atMost (valueOf problem outcome)))

let private neverWorse features (better: Problem -> Outcome) (start: Problem -> Outcome) =
    forAll (problem { features with Jobs = (0, 25) } Makespan) (fun problem ->
        let outcome = better problem

        isValid problem outcome.Sequences
        .&. (valueOf problem outcome |> atMost (valueOf problem (start problem))))

[<Property>]
let ``hcsa is never worse than hc`` () =
    neverWorse released (Hcsa.solve free annealing) (Hc.solve free annealing.Omega)

[<Property>]
let ``the second phase never makes the first worse`` () =
    neverWorse released (TwoPhase.solve free 0.0) (TwoPhase.solve free 1e15)

[<Property(MaxTest = 30)>]
let ``exchanges never make the first fit worse`` () =
    neverWorse unreleased (FirstFit.solve free true) (FirstFit.solve free false)

[<Property>]
let ``without wear or releases, the parallel rules are plain LPT`` () =
    forAll
        (problem { plain with Jobs = (1, 40); Machines = (2, 5) } Makespan
         |> Gen.map withoutWear)
        (fun problem ->
            let loads = Array.zeroCreate<float> problem.Machines.Length

            for job in problem.Jobs |> Array.sortByDescending _.Duration do
                let least = System.Array.IndexOf(loads, Array.min loads)
                loads[least] <- loads[least] + job.Duration

            [ Separate.solve problem
              RjLpt.solve free false problem
              Hc.solve free 0.005 problem ]
            |> List.forall (fun outcome -> valueOf problem outcome = Array.max loads))

[<Property>]
let ``separate does a PM exactly where the age has reached the interval`` () =
    let cases =
        Gen.zip (anyProblem { medium with EdgeCases = false }) (between 20.0 200.0)

    forAll cases (fun (source, interval) ->
        let machines =
            source.Machines
            |> Array.map (fun machine -> { machine with PmInterval = ValueSome interval })

        (Separate.solve { source with Machines = machines }).Sequences
        |> Array.mapi (Timeline.steps source)
        |> Array.concat
        |> Array.forall (fun step -> (step.Item = Item.Pm) = (step.StartAge >= interval)))

[<Property>]
let ``without wear, separate is optimal for weighted completion on one machine`` () =
    forAll
        (problem { oneMachine with Weights = true } TotalCompletion
         |> Gen.map withoutWear)
        (fun problem -> valueOf problem (Separate.solve problem) |> closeTo (BruteForce.optimum problem))
