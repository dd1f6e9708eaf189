/// The perturbation of an iterated local search. It pays only after much else has been rearranged, and so is too far
/// uphill for single moves.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Runs.MachineSwap

open PmScheduling.Core

/// Swaps all the work of the latest machine with another's. If one job alone nearly fills the makespan, within `margin`,
/// the other is the machine that would end that job soonest. Otherwise it is drawn at random, if `gambles`.
let ofLatest (rng: Rng) (problem: Problem) (margin: float, gambles: bool) (plan: Sequences) : Sequences =
    let ends = Timeline.machineValues problem plan
    let latest = Array.findIndex ((=) (Array.max ends)) ends

    let endAlone (machine: int) (job: int) = LoadBounds.endAlone problem job machine

    let mayTake (machine: int) (sequence: int[]) =
        sequence
        |> Array.forall (fun item -> item = Item.Pm || Job.mayRunOn machine problem.Jobs[item])

    let others =
        Array.init (plan.Length - 1) (fun step -> (latest + 1 + step) % plan.Length)
        |> Array.filter (fun other -> mayTake other plan[latest] && mayTake latest plan[other])

    let critical =
        plan[latest]
        |> Array.filter (fun item -> item <> Item.Pm && endAlone latest item >= ends[latest] - margin)

    let swap (other: int) =
        plan |> Array.updateAt latest plan[other] |> Array.updateAt other plan[latest]

    if others.Length = 0 then
        plan
    elif critical.Length > 0 && not (gambles && rng.Next 4 = 0) then
        let job = Array.maxBy (endAlone latest) critical

        Array.append [| latest |] others
        |> Array.minBy (fun machine -> endAlone machine job)
        |> swap
    elif gambles then
        swap others[rng.Next others.Length]
    else
        plan
