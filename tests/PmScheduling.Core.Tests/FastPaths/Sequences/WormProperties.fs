module PmScheduling.Core.Tests.WormProperties

open System
open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.ShopGenerators

/// Each job has a family of its own, and may be kept off some machines.
let private unrelated jobRange machineRange =
    gen {
        let! random = Gen.choose (0, 1_000_000) |> Gen.map Random
        let! jobs = Gen.choose jobRange
        let! machines = Gen.choose machineRange
        let time () = float (random.Next(1, 100))

        let machine _ =
            let rules =
                [| for from in 0 .. jobs - 1 do
                       for next in 0 .. jobs - 1 do
                           if from <> next then
                               { From = from; To = next; Time = time (); IsOwn = true } |]

            { Machine.neverFailing with Changeovers = Changeovers(jobs, rules) }

        let job index =
            { Job.create 1.0 with
                Family = index
                Durations = Array.init machines (fun each -> { Machine = each; Work = time () })
                Allowed = if random.Next 6 = 0 then [| random.Next machines |] else [||] }

        return Problem.create (Array.init machines machine) (Array.init jobs job) Makespan
    }

/// Held and Karp's dynamic program for each set of jobs on each machine, and then every split of the jobs.
let private leastMakespan (problem: Problem) =
    let count = problem.Jobs.Length

    let loads index (machine: Machine) =
        let ending = Array2D.create (1 <<< count) count infinity

        for jobs in 1 .. (1 <<< count) - 1 do
            for last in 0 .. count - 1 do
                let rest = jobs ^^^ (1 <<< last)

                if rest < jobs && Job.mayRunOn index problem.Jobs[last] then
                    let after before =
                        ending[rest, before] + machine.Changeovers.Time(before, last)

                    let start = if rest = 0 then 0.0 else Seq.min (Seq.init count after)
                    ending[jobs, last] <- start + Problem.work problem last index

        Array.init (1 <<< count) (fun jobs -> if jobs = 0 then 0.0 else Array.min ending[jobs, *])

    let together (first: float[]) (second: float[]) =
        Array.init first.Length (fun jobs ->
            Seq.unfold (fun part -> if part = 0 then None else Some(part, (part - 1) &&& jobs)) jobs
            |> Seq.fold (fun least part -> min least (max first[part] second[jobs ^^^ part])) second[jobs])

    problem.Machines |> Array.mapi loads |> Array.reduce together |> Array.last

let private anneal work bound problem (plan: Plan) =
    let model = SearchModel.create problem
    let start = LoadShop.create model (MachineWindow.whole problem plan.Sequences)

    WormAnnealer(model, start, Rng(1, 0)).Run(Budget(Control.unlimited 1, work), 1.0, bound)
    |> Array.map (Array.map (Array.get start.Items))
    |> Plan.ofSequences

[<Property(MaxTest = 60)>]
let ``the worm gives a valid plan, even if it is stopped with breaks open`` () =
    forAll (withShopPlan (unrelated (1, 40) (2, 5))) (fun (problem, plan) ->
        isValidInShop problem (anneal 2e5 0.0 problem plan))

[<Property(MaxTest = 15)>]
let ``the worm alone comes near the least makespan`` () =
    forAll (withShopPlan (unrelated (9, 10) (2, 2))) (fun (problem, plan) ->
        let optimum = leastMakespan problem
        let found = Timeline.planValue problem (anneal 2e7 optimum problem plan)

        (found >= optimum && found <= 1.05 * optimum)
        |> Prop.label $"{found} against {optimum}")

[<Property(MaxTest = 8)>]
let ``the search finds the least makespan where the worm takes part`` () =
    forAll (withShopPlan (unrelated (12, 12) (2, 2))) (fun (problem, plan) ->
        SequencesPath.worm.Suits problem
        ==> lazy
            (let optimum = leastMakespan problem
             let start: Bracket<Plan> = { Best = Incumbent.ofPlan problem plan; Bound = optimum }
             closeTo optimum (SequencesPath.worm.Improve 1.0 problem (Control.unlimited 1) start).Best.Value))
