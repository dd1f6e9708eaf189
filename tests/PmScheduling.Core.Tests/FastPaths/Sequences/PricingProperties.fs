/// Ties the sequence search's tables and incremental prices to the timeline.
module PmScheduling.Core.Tests.PricingProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Sequenced
open PmScheduling.Core.Tests.Generators
open PmScheduling.Core.Tests.ShopGenerators

/// Applies random moves, each priced in full and against a limit, and compares them with the timeline.
let private pricesEveryMove (problem: Problem) (plan: Sequences) =
    let model = SearchModel.create problem
    let rng = Rng(1, 0)
    let schedule = WindowSchedule(model, MachineWindow.whole problem plan)

    let neighbourhood =
        SequenceNeighbourhood(model, SequenceMove.table model, schedule, rng)

    let target = 0.7 * Timeline.value { problem with Objective = Makespan } plan

    let price =
        if model.PricesMakespan then
            { BusyPrice = 0.0
              Curvature = 0.1
              Target = target
              Knee = infinity
              MissPrice = 2.0
              ToBeat = 1.2 * target }
        else
            FinishPrice.none

    let current () =
        schedule.Save()

        schedule.Saved
        |> Array.mapi (fun index -> Array.append problem.Machines[index].Fixed)

    let machineCost index sequence =
        let struct (sum, finish) = Timeline.machineParts problem index sequence
        let own = FinishPrice.onMachine model index price
        let time = problem.Machines[index].Calendar.OpenTime finish

        sum
        + own.Curvature * (max 0.0 (time - own.Target)) ** 2.0
        + own.MissPrice * max 0.0 (time - own.ToBeat)

    let cost () =
        current () |> Array.mapi machineCost |> Array.sum

    let isPricedRight () =
        let source, target = neighbourhood.Source, neighbourhood.Target
        let before = cost ()
        let limit = 0.02 * before * (rng.NextFloat() - 0.3)
        let limited = schedule.Change(source, target, limit)
        let priced = schedule.Change(source, target, infinity)
        let applied = schedule.Apply(source, target)
        let after = cost ()
        // On a very old machine, the tabulated wear cancels to about six digits.
        let noise = 1e-6 * (1.0 + max before after)

        abs (priced - (after - before)) <= noise
        && abs (applied - priced) <= noise
        && (if priced <= limit - noise then
                abs (limited - priced) <= noise
            else
                limited > limit - 2.0 * noise)

    for machine in schedule.Machines do
        machine.SetFinishPrice price

    let arePriced =
        Seq.forall (fun _ -> not (neighbourhood.Draw()) || isPricedRight ()) (seq { 1..200 })

    (arePriced |> Prop.label "a price differs"), current ()

[<Property(MaxTest = 200)>]
let ``in the ideal shop the price of every move equals the change in the timeline`` () =
    forAll (withPlan (SumProblems.sumProblem medium)) (fun (problem, plan) ->
        let priced, reached = pricesEveryMove problem plan
        priced .&. isValid problem reached)

[<Property(MaxTest = 600)>]
let ``with every feature the price of every move equals the change in the timeline`` () =
    forAll (withShopPlan (shop lines allObjectives (1, 30) (1, 4))) (fun (problem, plan) ->
        let priced, reached = pricesEveryMove problem plan.Sequences
        priced .&. isValidInShop problem (Plan.ofSequences reached))

[<Property(MaxTest = 500)>]
let ``tabulated wear matches the formula`` () =
    forAll (Gen.zip3 wearingMachine (between 0.3 10.0) (between -30.0 15.0)) (fun (wearing, shape, power) ->
        let machine = { wearing with Shape = shape }

        HazardTable(machine).At(machine.Scale * exp power) / exp (power * shape)
        |> closeTo 1.0)

[<Property(MaxTest = 300)>]
let ``tabulated open time matches the calendar, within the table and beyond it`` () =
    let machines = shop (set [ Feature.Calendars ]) [ Makespan ] (5, 5) (1, 1)

    forAll (Gen.zip3 machines (between 0.0 600.0) (between 0.1 12.0)) (fun (problem, time, work) ->
        let calendar = problem.Machines[0].Calendar
        let table = OpenTimeTable(calendar, 400.0)
        let start = calendar.Place(calendar.ClockAt time, work, work).From

        closeTo (calendar.ClockAt time) (table.ClockAt time)
        .&. closeTo (calendar.OpenTime start) (table.Fit(time, work)))
