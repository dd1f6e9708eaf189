module PmScheduling.Core.Tests.ReplanningProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.ShopGenerators

let private asOld problem (plan: Plan) : OldPlan =
    { Sequences = plan.Sequences
      Times = TurnOrder.timesOf (Timeline.ofPlan problem plan) }

/// Any of the jobs in any order on any machine, whatever the rules.
let private anyOldPlan (problem: Problem) =
    gen {
        let! order = Gen.shuffle [| 0 .. problem.Jobs.Length - 1 |]
        let! homes = Gen.arrayOfLength order.Length (Gen.choose (-1, problem.Machines.Length - 1))
        let! pms = Gen.arrayOfLength order.Length (Gen.elements [ 0; 0; 0; 1; 2 ])

        let sequences =
            Array.init problem.Machines.Length (fun machine ->
                [| for job in order do
                       if homes[job] = machine then
                           yield! Array.create pms[job] Item.Pm
                           job |])

        let times =
            sequences
            |> Array.map (Array.mapi (fun place _ -> { From = float place; Until = float place + 1.0 }))

        return problem, ({ Sequences = sequences; Times = times }: OldPlan)
    }

let private leastChange problem (old: Plan) best =
    LeastChange.choose (Control.unlimited 1) (LeastChange.scorerFor false problem old.Sequences old) 0.05 old best

let private movedJobs (old: Sequences) (now: Sequences) =
    Array.map2 (fun before after -> (Array.except after (Item.jobsOf before)).Length) old now
    |> Array.sum

[<Property(MaxTest = 400)>]
let ``any old plan adapts to a valid one`` () =
    forAll (shop everything allObjectives (0, 14) (1, 3) |> Gen.bind anyOldPlan) (fun (problem, old) ->
        isValidInShop problem (Adaptation.toPlan problem old))

[<Property(MaxTest = 200)>]
let ``a plan that still fits keeps every job in its place`` () =
    forAll (withShopPlan (shop everything allObjectives (0, 14) (1, 3))) (fun (problem, plan) ->
        Array.map Item.jobsOf (Adaptation.toPlan problem (asOld problem plan)).Sequences = Array.map
            Item.jobsOf
            plan.Sequences)

[<Property(MaxTest = 40)>]
let ``the plan with the least change is valid, within the limit, and moves no more jobs than the best`` () =
    forAll (withShopPlan (shop everything allObjectives (2, 7) (2, 3))) (fun (problem, old) ->
        let control = Control.unlimited 1

        let best =
            (Portfolio.search 0.01 control (Scorer.ofProblem problem) (ValueSome old)).Plan

        let limit = 1.05 * Timeline.planValue problem best
        let chosen = leastChange problem old best

        isValidInShop problem chosen
        .&. atMost limit (Timeline.planValue problem chosen)
        .&. (movedJobs old.Sequences chosen.Sequences
             <= movedJobs old.Sequences best.Sequences))

[<Property(MaxTest = 25)>]
let ``on tiny problems no plan within the limit moves fewer jobs`` () =
    forAll (withShopPlan (shop lines [ Makespan; TotalTardiness ] (2, 4) (2, 2))) (fun (problem, old) ->
        let control = Control.unlimited 1
        let best = (Auto.solve control problem (ValueSome old)).Plan
        let limit = 1.05 * Timeline.planValue problem best + 1e-9
        let homes = Plan.homes problem.Jobs.Length old.Sequences

        let fewest =
            [ for moved in 0 .. (1 <<< homes.Length) - 1 do
                  let machines =
                      homes |> Array.mapi (fun job home -> home ^^^ ((moved >>> job) &&& 1))

                  if Array.forall2 Job.mayRunOn machines problem.Jobs then
                      let jobs =
                          Array.map2
                              (fun machine (job: Job) -> { job with Allowed = [| machine |] })
                              machines
                              problem.Jobs

                      if ShopBruteForce.optimum { problem with Jobs = jobs } <= limit then
                          System.Numerics.BitOperations.PopCount(uint32 moved) ]
            |> List.min

        movedJobs old.Sequences (leastChange problem old best).Sequences = fewest)

[<Property>]
let ``the jobs out of order are as few as can be, and leave the rest in order`` () =
    forAll (Gen.choose (0, 9) |> Gen.bind (fun count -> Gen.shuffle [| 0 .. count - 1 |])) (fun ranks ->
        let without (isOut: int -> bool) =
            [ for index in 0 .. ranks.Length - 1 do
                  if not (isOut index) then
                      ranks[index] ]

        let isSorted (rest: int list) = rest = List.sort rest
        let out = Subsequence.outOfOrder ranks
        let rest = without (fun index -> Array.contains index out)

        isSorted rest
        && [ 0 .. (1 <<< ranks.Length) - 1 ]
           |> List.map (fun mask -> without (fun index -> (mask >>> index) &&& 1 = 1))
           |> List.forall (fun other -> other.Length <= rest.Length || not (isSorted other)))
