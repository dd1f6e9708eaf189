/// Bounds on the money that the jobs which are not fixed spend, with their PMs.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.LeastSpending

open PmScheduling.Core

let private familySetupCost (relaxation: ShopRelaxation) (case: BestCase) : float =
    relaxation.Machines[case.Machine].SetupCost * case.FamilySetup

/// A price for each best case that has its share of wear and PM, and the rebate to take off the sum of those prices.
let amortised (relaxation: ShopRelaxation) (rooms: MachineRoom[]) : (BestCase -> float) * float =
    let machines = relaxation.Problem.Machines

    let lines =
        machines
        |> Array.mapi (fun index machine ->
            WearLine.below
                machine.PmCost
                machine.RepairCost
                machine
                relaxation.Starts[index]
                rooms[index].Demand.Outlook)

    let rates = lines |> Array.map _.Rate |> ShopRelaxation.withIdealPrice machines

    (fun case -> case.Outlay + familySetupCost relaxation case + rates[case.Machine] * case.Work),
    lines |> Array.sumBy _.Rebate

/// Each job where it is cheapest: with its wear amortised, or with the failures that it has on a new machine.
let bound (relaxation: ShopRelaxation) (rooms: MachineRoom[]) : float =
    let cheapest (price: BestCase -> float) =
        relaxation.Free
        |> Array.sumBy (fun job -> ShopRelaxation.least relaxation.Cases[job] price)

    let price, rebate = amortised relaxation rooms

    max
        (cheapest price - rebate)
        (cheapest (fun case -> ShopRelaxation.spending relaxation case + familySetupCost relaxation case))
