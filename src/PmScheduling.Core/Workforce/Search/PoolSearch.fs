/// The method `auto` for shared crews: iterated local search on the pools.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Workforce.PoolSearch

open PmScheduling.Core

type private RatedPools = { Pools: int[]; Standing: StaffingRank }

[<Literal>]
let private UsualWork = 1.5e9

/// The search ends after this many perturbations in a row that gain nothing.
[<Literal>]
let private Patience = 30

/// The people released from one kind, and hired of another in their place.
let private exchanges: (int * int) list = [ 1, 1; 1, 2; 2, 1; 2, 3; 3, 2 ]

/// Each move is the change to some pools. It hires, releases or exchanges people, in all periods or in one.
let private moves (department: Department) : (int * int) list seq =
    let periods = [ 0 .. department.Periods.Length - 1 ]
    let kinds = department.Kinds

    let changes =
        [ for kind in 0 .. kinds.Length - 1 do
              [ kind, -1 ]
              [ kind, 1 ]
          for kind in 0 .. kinds.Length - 1 do
              for other in 0 .. kinds.Length - 1 do
                  for released, hired in exchanges do
                      if
                          kind <> other
                          && (released = hired || kinds[kind].Section = kinds[other].Section)
                      then
                          [ kind, -released; other, hired ] ]

    seq {
        for scope in List.distinct (periods :: List.map List.singleton periods) do
            for change in changes do
                [ for period in scope do
                      for kind, gain in change -> Department.group department period kind, gain ]
    }

let run (control: Control) (department: Department) (objective: StaffingObjective) : Staffing =
    let budget = Budget(control, Work.unlessTimed control UsualWork)
    let rng = Rng(control.Seed, 0)
    let most = Pools.widest department
    let neighbourhood = moves department

    let rate (pools: int[]) =
        budget.Spend(1e4 + 1e3 * float (Department.slotCount department))

        let figures, standing =
            StaffingObjective.assess department objective (Pools.staffing department pools)

        // A pool with more hours than its people can give acts as a larger pool with smaller crews.
        let overflow =
            (figures.Groups, pools)
            ||> Array.map2 (fun group pool -> float (max 0 (group.Heads - pool)))
            |> Array.sum

        { Pools = pools
          Standing = { standing with Violation = standing.Violation + 1e-6 * overflow } }

    let moved (pools: int[]) (move: (int * int) list) =
        let changed = Array.copy pools

        for group, gain in move do
            changed[group] <- max 0 (min most[group] (changed[group] + gain))

        changed

    let gainBy (move: (int * int) list) (current: RatedPools) =
        let pools = moved current.Pools move

        if budget.IsOver || pools = current.Pools then
            None
        else
            Some(rate pools)
            |> Option.filter (fun next -> StaffingRank.beats current.Standing next.Standing)

    let descend =
        Iteration.toEnd (fun (current: RatedPools) ->
            let next =
                neighbourhood
                |> Seq.takeWhile (fun _ -> not budget.IsOver)
                |> Seq.fold (fun held move -> Iteration.toEnd (gainBy move) held) current

            if next.Pools = current.Pools then None else Some next)

    let perturb (failures: int, best: RatedPools) =
        if failures = Patience || budget.IsOver then
            None
        else
            let found =
                List.init 3 (fun _ -> rng.Next most.Length, rng.Next 7 - 3)
                |> moved best.Pools
                |> rate
                |> descend

            Some(
                if StaffingRank.beats best.Standing found.Standing then
                    (0, found)
                else
                    (failures + 1, best)
            )

    budget.Poll()

    let _, best =
        Iteration.toEnd perturb (0, Pools.start department objective most |> rate |> descend)

    Pools.staffing department best.Pools
