module PmScheduling.Core.Tests.UpkeepProperties

open FsCheck.FSharp
open FsCheck.Xunit
open PmScheduling.Core
open PmScheduling.Core.Risk
open PmScheduling.Core.Tests.ShopGenerators

let private wearAt (rates: UpkeepRates) age =
    Upkeep.wearLeft rates age (Meter.hazard rates.Task.Meter age)

let private meters =
    shop lines [ TotalCost ] (0, 0) (1, 1) |> Gen.map (Upkeep.rates >> Array.head)

/// The problem in which all that is spent is upkeep, in the same prices as `Upkeep.rates` has.
let private forUpkeepAlone (problem: Problem) =
    let priced = if Upkeep.isInMoney problem then problem else Upkeep.inHours problem

    { priced with
        Machines =
            priced.Machines
            |> Array.map (fun each -> { each with SetupCost = 0.0; RunCost = 0.0 }) }

let private upkeepOf (problem: Problem) (node: ShopReference.Node) =
    node.Spent + Array.sum (Array.map2 wearAt (Upkeep.rates problem) node.Ages)

let private upkeepOfPlan (problem: Problem) (plan: Plan) =
    let totals = Timeline.totals (Shop.withUpkeep (Shop.create problem)) plan
    totals.Maintenance + totals.WearLeft

[<Property(MaxTest = 300)>]
let ``no steady cycle within the limit costs less for each hour than the best rate, and the best age attains it`` () =
    forAll (Gen.zip meters (Generators.between 0.05 3.0)) (fun (rates, share) ->
        let meter, effect = rates.Task.Meter, rates.Task.Effect

        let rateAt age =
            let worn at = (at / meter.Scale) ** meter.Shape

            (rates.TaskPrice + rates.FailurePrice * (worn age - worn ((1.0 - effect) * age)))
            / (effect * age)

        if rates.Rate = 0.0 then
            Prop.ofTestable (wearAt rates (50.0 * share) <= rates.TaskPrice)
        else
            atMost (rateAt (min meter.MaxAge (share * rates.BestAge))) rates.Rate
            .&. closeTo (rateAt rates.BestAge) rates.Rate)

[<Property(MaxTest = 400)>]
let ``the wear left behind never falls with age, and a task lowers it by no more than its price`` () =
    forAll (Gen.zip3 meters (Generators.between 0.0 150.0) (Generators.between 0.0 30.0)) (fun (rates, age, more) ->
        atMost (wearAt rates (age + more)) (wearAt rates age)
        .&. atMost (rates.TaskPrice + wearAt rates ((1.0 - rates.Task.Effect) * age)) (wearAt rates age))

[<Property(MaxTest = 200)>]
let ``a plan's upkeep is what the reference spends on it, and the wear at its last ages`` () =
    forAll
        (withShopPlan (shop (everything.Add Feature.FurtherTasks) [ TotalCost ] (0, 15) (1, 3)))
        (fun (problem, plan) ->
            let priced = forUpkeepAlone problem
            closeTo (upkeepOf priced (ShopReference.follow priced plan).Value) (upkeepOfPlan problem plan))

[<Property(MaxTest = 60)>]
let ``of the plans with the least tardiness, the solver's has the least upkeep, but for a hundredth of a PM for each job``
    ()
    =
    forAll (shop everything [ TotalTardiness ] (1, 4) (1, 2)) (fun problem ->
        let plan, priced =
            (Auto.solve (Control.unlimited 1) problem ValueNone).Plan, forUpkeepAlone problem

        let tardiness = ShopBruteForce.optimum problem

        let least =
            ShopBruteForce.least
                priced
                (fun node -> ShopReference.value priced TotalTardiness node <= tardiness + 1e-9)
                (upkeepOf priced)

        let typical = Upkeep.typicalTask (Upkeep.rates problem)

        closeTo tardiness (Timeline.planValue problem plan)
        .&. atMost (least + 0.01 * typical * float problem.Jobs.Length) (upkeepOfPlan problem plan))

[<Property(MaxTest = 60)>]
let ``the solver leaves no PM that gains nothing in value or upkeep`` () =
    forAll (shop lines allObjectives (2, 7) (1, 3)) (fun problem ->
        let plan = (Auto.solve (Control.unlimited 1) problem ValueNone).Plan

        allOf
            [ for index, sequence in Array.indexed plan.Sequences do
                  for place in problem.Machines[index].Fixed.Length .. sequence.Length - 1 do
                      let without = Array.removeAt place sequence

                      if
                          sequence[place] = Item.Pm
                          && Array.isEmpty (Timeline.overdue problem index without)
                      then
                          let other = Plan.ofSequences (Array.updateAt index without plan.Sequences)

                          (Timeline.planValue problem other > Timeline.planValue problem plan
                           || upkeepOfPlan problem other > upkeepOfPlan problem plan)
                          |> Prop.label $"the PM at {place} on machine {index} is idle" ])

[<Property(MaxTest = 150)>]
let ``no plan's cost without delays by failure, with its wear left behind, is below the bound on the mean cost`` () =
    forAll (shop everything [ TotalCost ] (1, 4) (1, 2)) (fun problem ->
        // A mean is at least this where its times are not convex in the repairs, and at least the planned value where they are.
        let relaxed =
            if
                MeanRelaxations.ofProblem problem
                |> List.exists (fun each -> Array.exists Wear.losesTime each.Machines)
            then
                problem
            else
                List.last (MeanRelaxations.ofProblem problem)

        let wear (node: ShopReference.Node) =
            if Upkeep.isInMoney problem then
                Array.sum (Array.map2 wearAt (Upkeep.rates problem) node.Ages)
            else
                0.0

        atMost
            (ShopBruteForce.least relaxed (fun _ -> true) (fun node ->
                ShopReference.value relaxed TotalCost node + wear node))
            (MeanBound.quick problem))
