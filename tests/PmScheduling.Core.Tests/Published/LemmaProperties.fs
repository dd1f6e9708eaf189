/// The lemmas of Abdelrahim (2017), each checked against the timeline or brute force.
module PmScheduling.Core.Tests.LemmaProperties

open FsCheck.FSharp
open FsCheck.Xunit
open Xunit
open PmScheduling.Core
open PmScheduling.Core.Published
open PmScheduling.Core.Tests.Generators

let private alone objective machine durations =
    Problem.create [| machine |] (durations |> Seq.map Job.create |> Seq.toArray) objective

/// The value of jobs in the given order, each with or without a PM before it.
let private valueOf objective machine (durations: float list) (pms: bool list) =
    let sequence =
        pms |> List.mapi (fun job pm -> if pm then [ Item.Pm; job ] else [ job ])

    Timeline.value (alone objective machine durations) [| sequence |> List.concat |> List.toArray |]

let private pmPlans count =
    List.init (1 <<< count) (fun mask -> List.init count (fun job -> (mask >>> job) % 2 = 1))

/// The least total completion in the given order, with the first PM decision fixed.
let private bestStarting pm machine (durations: float list) =
    pmPlans (durations.Length - 1)
    |> List.map (fun rest -> valueOf TotalCompletion machine durations (pm :: rest))
    |> List.min

let private usedMachine =
    Gen.map2 (fun machine age -> { (machine: Machine) with Age = age }) wearingMachine (between 1.0 120.0)

let private shortestFirst count =
    Gen.listOfLength count (between 1.0 80.0) |> Gen.map List.sort

/// E{N(duration; age)} · t_r, written out afresh.
let private repairs (machine: Machine) age duration =
    machine.RepairTime
    * (((age + duration) / machine.Scale) ** machine.Shape
       - (age / machine.Scale) ** machine.Shape)

[<Fact>]
let ``lemma 1 is false: shortest first is not always best across runs`` () =
    let machine =
        { Machine.neverFailing with
            Shape = 4.0
            Scale = 50.0
            PmTime = 30.0
            RepairTime = 25.0
            Age = 10.0 }

    let durations = [ 19.0; 26.0; 28.0; 30.0 ]

    let inOrder =
        min (bestStarting false machine durations) (bestStarting true machine durations)

    Assert.True(BruteForce.optimum (alone TotalCompletion machine durations) < inOrder - 7.0)

[<Property>]
let ``lemma 2: inequality 24 says when to move a PM from before two jobs to between them`` () =
    forAll (Gen.zip usedMachine (shortestFirst 2)) (fun (machine, jobs) ->
        let value = valueOf TotalCompletion machine jobs

        let left =
            2.0 * repairs machine 0.0 jobs[0]
            + machine.PmTime
            + repairs machine jobs[0] jobs[1]

        let right = 2.0 * repairs machine machine.Age jobs[0] + repairs machine 0.0 jobs[1]
        left - right |> closeTo (value [ true; false ] - value [ false; true ]))

[<Property(MaxTest = 300)>]
let ``lemmas 3 and 4: a PM shortens a job exactly when the job would end above psi`` () =
    forAll (Gen.zip usedMachine (between 1.0 80.0)) (fun (machine, duration) ->
        let value = valueOf Makespan machine [ duration ]
        let shortens = value [ true ] < value [ false ]

        Quantities.pmShortens machine machine.Age duration = shortens
        && (machine.Age + duration > Quantities.psi machine duration) = shortens)

[<Property>]
let ``lemma 5: the gain from a PM rises with the load, so it breaks even at most once`` () =
    forAll usedMachine (fun machine ->
        [ 1.0..5.0..400.0 ]
        |> List.map (fun load ->
            valueOf Makespan machine [ load ] [ false ]
            - valueOf Makespan machine [ load ] [ true ])
        |> List.pairwise
        |> List.forall (fun (before, after) -> before < after))

let private straddlesInterval (machine: Machine) (jobs: float list) =
    machine.Age < Wear.bestInterval machine
    && Wear.bestInterval machine < machine.Age + jobs[0]

let private isBelowPsi (machine: Machine) (jobs: float list) =
    machine.Age + jobs[0] < Quantities.psi machine jobs[0]

[<Property>]
let ``lemma 6: its two inequalities decide the PM before the last two jobs`` () =
    let cases =
        Gen.zip usedMachine (shortestFirst 2)
        |> Gen.filter (fun (machine, jobs) -> straddlesInterval machine jobs && isBelowPsi machine jobs)

    forAll cases (fun (machine, jobs) ->
        let canWait = bestStarting false machine jobs <= bestStarting true machine jobs
        SptRule.pmCanWait machine machine.Age jobs[0] jobs[1] = canWait)

[<Fact>]
let ``lemma 6 is false when more jobs follow`` () =
    let machine =
        { Machine.neverFailing with
            Shape = 2.0
            Scale = 100.0
            PmTime = 5.0
            RepairTime = 15.0
            Age = 45.0 }

    let jobs = [ 30.0; 30.0; 30.0 ]
    Assert.True(straddlesInterval machine jobs && isBelowPsi machine jobs)
    Assert.False(SptRule.pmCanWait machine machine.Age jobs[0] jobs[1])
    Assert.True(bestStarting false machine jobs < bestStarting true machine jobs - 0.01)

[<Property>]
let ``lemma 7: a job that would end above psi gets a PM, whatever follows`` () =
    let cases =
        Gen.zip usedMachine (shortestFirst 5)
        |> Gen.filter (fun (machine, jobs) -> not (isBelowPsi machine jobs))

    forAll cases (fun (machine, jobs) -> bestStarting true machine jobs |> atMost (bestStarting false machine jobs))

[<Property>]
let ``lemma 8: some plan of least makespan ends with two jobs in shortest-first order`` () =
    let insertions job (order: float list) =
        List.init (order.Length + 1) (fun at -> List.insertAt at job order)

    let orders =
        List.fold (fun shorter job -> List.collect (insertions job) shorter) [ [] ]

    forAll (Gen.zip (machine plain) (shortestFirst 4)) (fun (machine, jobs) ->
        List.allPairs (orders jobs |> List.filter (fun order -> order[2] <= order[3])) (pmPlans 4)
        |> List.map (fun (order, pms) -> valueOf Makespan machine order pms)
        |> List.min
        |> closeTo (BruteForce.optimum (alone Makespan machine jobs)))

[<Property>]
let ``lemma 9: on a new machine a plan and its reverse have one makespan`` () =
    let jobs = Gen.listOfLength 7 (between 1.0 80.0)

    forAll (Gen.zip3 wearingMachine jobs (Gen.elements (pmPlans 6))) (fun (machine, jobs, between) ->
        valueOf Makespan machine (List.rev jobs) (false :: List.rev between)
        |> closeTo (valueOf Makespan machine jobs (false :: between)))

[<Property>]
let ``lemma 10: evening out two runs shortens the makespan`` () =
    forAll (Gen.zip3 wearingMachine (shortestFirst 2) (between 0.05 0.95)) (fun (machine, runs, share) ->
        let shift = share * (runs[1] - runs[0])

        valueOf Makespan machine [ runs[0] + shift; runs[1] - shift ] [ false; true ]
        |> atMost (valueOf Makespan machine runs [ false; true ]))

[<Property>]
let ``lemma 11: in the preemptive optimum every machine ends at the same time`` () =
    forAll (problem { plain with Jobs = (5, 20); Machines = (2, 5) } Makespan) (fun problem ->
        let horizon = BranchAndBound.rootBound problem

        problem.Machines
        |> Array.map (fun machine ->
            let share = Preemptive.capacity machine horizon
            let later = List.replicate share.PmCount share.EndAge
            let runs = share.Load - List.sum later :: later

            valueOf Makespan machine runs (false :: List.replicate share.PmCount true)
            |> closeTo horizon)
        |> Array.reduce (.&.))
