/// Bounds on the money that the jobs which are not fixed spend, with their PMs.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.LeastSpending

open PmScheduling.Core

let private familySetupCost (relaxation: ShopRelaxation) (mode: Mode) : float =
    relaxation.Machines[mode.Machine].SetupCost * mode.FamilySetup

/// A price for each mode that has its share of wear and PM, and the rebate to take off the sum of those prices.
let amortised (relaxation: ShopRelaxation) (rooms: MachineRoom[]) : (Mode -> float) * float =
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

    (fun mode -> mode.Outlay + familySetupCost relaxation mode + rates[mode.Machine] * mode.Work),
    lines |> Array.sumBy _.Rebate

/// Each job where it is cheapest: with its wear amortised, or with the failures that it has on a new machine.
let bound (relaxation: ShopRelaxation) (rooms: MachineRoom[]) : float =
    let cheapest (price: Mode -> float) =
        relaxation.Free
        |> Array.sumBy (fun job -> ShopRelaxation.least relaxation.Modes[job] price)

    let price, rebate = amortised relaxation rooms

    max
        (cheapest price - rebate)
        (cheapest (fun mode -> ShopRelaxation.spending relaxation mode + familySetupCost relaxation mode))
