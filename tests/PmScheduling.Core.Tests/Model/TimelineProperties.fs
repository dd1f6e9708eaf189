module PmScheduling.Core.Tests.TimelineProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Tests.Generators

let private endOf machine (jobs: Job[]) sequence =
    Timeline.machineValue (Problem.create [| machine |] jobs Makespan) 0 sequence

[<Property>]
let ``a job ends after its release, its duration and its expected repairs`` () =
    forAll (withPlan (anyProblem medium)) (fun (problem, plan) ->
        [ for index, sequence in Array.indexed plan do
              let machine, steps = problem.Machines[index], Timeline.steps problem index sequence

              for place, step in Array.indexed steps do
                  let free = if place = 0 then machine.Ready else steps[place - 1].End

                  if step.Item = Item.Pm then
                      closeTo (free + machine.PmTime) step.End
                  else
                      let job = problem.Jobs[step.Item]
                      let before = sequence[.. place - 1]
                      let run = before |> Array.rev |> Array.takeWhile ((<>) Item.Pm)
                      let first = if run.Length = before.Length then machine.Age else 0.0
                      let age = first + Array.sumBy (fun other -> problem.Jobs[other].Duration) run
                      let worn at = (at / machine.Scale) ** machine.Shape
                      let repairs = machine.RepairTime * (worn (age + job.Duration) - worn age)
                      closeTo (max free job.Release + job.Duration + repairs) step.End ]
        |> allOf)

[<Property>]
let ``rescaling the time unit rescales a plan's value`` () =
    forAll (Gen.zip (withPlan (anyProblem medium)) (between 0.01 3600.0)) (fun ((problem, plan), factor) ->
        Timeline.value (rescale factor problem) plan / factor
        |> closeTo (Timeline.value problem plan))

[<Property>]
let ``no run length loses less time for its work than the best interval`` () =
    forAll (Gen.zip wearingMachine (between 1.0 500.0)) (fun (machine, length) ->
        let pace run =
            (machine.PmTime + Wear.span machine 0.0 run) / run

        pace (Wear.bestInterval machine) |> atMost (pace length))

[<Property>]
let ``evening out two runs never hurts`` () =
    let runs = Gen.zip3 (between 0.0 200.0) (between 0.0 200.0) (between 0.0 1.0)

    forAll (Gen.zip (machine plain) runs) (fun (machine, (first, second, share)) ->
        let shift = min first (share * (machine.Age + first - second) / 2.0)

        let finish moved =
            endOf machine [| Job.create (first - moved); Job.create (second + moved) |] [| 0; Item.Pm; 1 |]

        finish shift |> atMost (finish 0.0))

[<Property>]
let ``release order ends a run soonest`` () =
    forAll (problem { medium with Machines = (1, 1) } Makespan) (fun problem ->
        let given = [| 0 .. problem.Jobs.Length - 1 |]
        let finish = endOf problem.Machines[0] problem.Jobs

        finish (Array.sortBy (fun job -> problem.Jobs[job].Release) given)
        |> atMost (finish given))

[<Property>]
let ``removing idle PMs keeps the plan valid and no worse`` () =
    forAll (withPlan (anyProblem medium)) (fun (problem, plan) ->
        let cleaned = IdlePms.remove problem plan

        isValid problem cleaned
        .&. atMost (Timeline.value problem plan) (Timeline.value problem cleaned))

[<Property>]
let ``every PM that is kept makes its machine end sooner`` () =
    forAll (withPlan (problem medium Makespan)) (fun (problem, plan) ->
        IdlePms.remove problem plan
        |> Array.indexed
        |> Array.forall (fun (index, sequence) ->
            let finish = Timeline.machineValue problem index

            [ 0 .. sequence.Length - 1 ]
            |> List.forall (fun place ->
                sequence[place] <> Item.Pm
                || finish (Array.removeAt place sequence) > finish sequence)))
