/// Optima on the shop floor, by trying every order of jobs and tasks, every machine, and every copy of a tool or place
/// in a crew. It shares no search and no step function with the product. Quick up to about 5 jobs.
module internal PmScheduling.Core.Tests.ShopBruteForce

open PmScheduling.Core
open PmScheduling.Core.Tests.ShopReference

let private placesFor (problem: Problem) asset item =
    List.foldBack
        (fun options ways ->
            [ for place in options do
                  for way in ways -> place :: way ])
        (needs problem asset item)
        [ [] ]

/// Two steps in a row that share nothing give the same times in either order, so only one order is tried.
let private isSwapped (problem: Problem) node asset item places =
    match node.Steps with
    | (lastAsset, lastItem, lastPlaces) :: _ ->
        asset < lastAsset
        && not (Item.isJob item && Array.contains lastItem problem.Jobs[item].After)
        && not (places |> List.exists (fun place -> List.contains place lastPlaces))
    | [] -> false

/// Calls `found` with every plan that fits the calendars. No figure ever falls as a plan grows, so a beginning that
/// `isBeaten` is dropped.
let private search (problem: Problem) isBeaten found =
    let extend node =
        if not node.HasRoom || isBeaten node then
            []
        elif isComplete problem node then
            found node
            []
        else
            [ for asset in 0 .. node.Stations.Length - 1 do
                  for item in choices problem node asset do
                      for places in placesFor problem asset item do
                          if not (isSwapped problem node asset item places) then
                              take problem node asset item places ]

    let mutable pending = [ root problem ]

    while not pending.IsEmpty do
        pending <- extend pending.Head @ pending.Tail

/// The least of a figure over the plans that are `isAllowed`. Infinite if there is none.
let least (problem: Problem) isAllowed figure =
    let best = ref infinity

    search problem (fun node -> not (isAllowed node) || figure node >= best.Value) (fun node ->
        best.Value <- figure node)

    best.Value

let optimum (problem: Problem) : float =
    least problem (fun _ -> true) (value problem problem.Objective)

/// The total costs, each with its makespan or total tardiness, that no plan beats on both.
let front (problem: Problem) (against: Objective) : (float * float) list =
    let points = ref []

    let pointOf node =
        value problem TotalCost node, value problem against node

    let covers (cost, value) (otherCost, otherValue) =
        cost <= otherCost + 1e-9 && value <= otherValue + 1e-9

    let isBeaten node =
        points.Value |> List.exists (fun held -> covers held (pointOf node))

    search problem isBeaten (fun node ->
        points.Value <- pointOf node :: List.filter (covers (pointOf node) >> not) points.Value)

    points.Value
