/// Compares the sizes of a crew.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Risk.CrewSizes

open PmScheduling.Core

/// The plan of one problem in another that differs only in its crews' sizes. Steps keep their order, and each takes
/// the first fitter to be free.
let adapt (source: Problem) (plan: Plan) (target: Problem) : Plan =
    match TurnOrder.ofTimes source plan.Sequences (TurnOrder.timesOf (Timeline.ofPlan source plan)) with
    | Ok ordered when Features.isCoupled target ->
        TurnOrder.settle
            target
            { ordered with
                Turns = ordered.Turns |> Array.map (fun turn -> { turn with Places = [||] }) }
    | _ -> Plan.ofSequences plan.Sequences

/// The place of the least size that no larger one beats by more than `worth` of that size for each person added.
/// `sizes` ascend, and lower `values` are better.
let enough (sizes: int[]) (values: float[]) (worth: float[]) : int =
    let isBeaten (own: int) =
        seq { own + 1 .. sizes.Length - 1 }
        |> Seq.exists (fun other -> values[own] - values[other] > worth[own] * float (sizes[other] - sizes[own]))

    seq { 0 .. sizes.Length - 1 } |> Seq.find (isBeaten >> not)
