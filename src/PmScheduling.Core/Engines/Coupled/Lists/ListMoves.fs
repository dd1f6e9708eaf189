namespace PmScheduling.Core.Coupled

open System
open PmScheduling.Core

/// For blocks, see `ListEditor`.
[<RequireQualifiedAccess>]
type internal ListMove =
    /// A block passes some of its machine's other steps.
    | Shift = 0
    /// A block goes to another machine, at about the same time.
    | Transfer = 1
    /// Two blocks change places.
    | Swap = 2
    /// A block goes next to a job of its family.
    | JoinFamily = 3
    /// A step and the one before it on a tool or a crew change turns.
    | JumpQueue = 4
    /// All the operations of an order go earlier or later.
    | ShiftOrder = 5
    | AddPm = 6
    | RemovePm = 7
    /// A PM passes some of its machine's jobs.
    | ShiftPm = 8

/// Draws random edits of a list that keep every job after those that it follows.
[<Sealed>]
type internal ListMoves(shop: CoupledShop, list: StepList, rng: Rng) =
    let problem = shop.Problem
    let jobs, steps, positions = problem.Jobs, list.Steps, list.Positions
    let edit = ListEdit list.Capacity
    let editor = ListEditor(shop, list, edit, rng)

    let critical = ResizeArray<int>()
    let criticalShare = 0.5
    let farther = 0.45

    let table =
        let onlyIf (applies: bool) (weight: float) = if applies then weight else 0.0
        let hasPms = Array.contains true shop.MayNeedPm

        MoveTable
            [ ListMove.Shift, 20.0
              ListMove.Transfer, onlyIf (shop.Eligible |> Array.exists (fun each -> each.Length > 1)) 20.0
              ListMove.Swap, 25.0
              ListMove.JoinFamily, onlyIf (shop.Relatives |> Array.exists (fun each -> each.Length > 1)) 20.0
              ListMove.JumpQueue, onlyIf (shop.FirstPlace.Length > 1) 8.0
              ListMove.ShiftOrder, onlyIf (jobs |> Array.exists (fun job -> job.After.Length > 0)) 5.0
              ListMove.AddPm, onlyIf hasPms 3.0
              ListMove.RemovePm, 0.5 + onlyIf hasPms 2.0
              ListMove.ShiftPm, onlyIf hasPms 6.0 ]

    let chance (share: float) : bool = rng.NextFloat() < share
    let pick (items: int[]) : int = items[rng.Next items.Length]

    /// A job's position, often on a critical chain.
    let anyJob () : int =
        positions[if critical.Count > 0 && chance criticalShare then
                      critical[rng.Next critical.Count]
                  else
                      rng.Next jobs.Length]

    /// The nearest PM on one side of a job, or the machine's step at which the search for one ended.
    let anyPm () : int =
        let mutable position = anyJob ()
        let machine, isBack = steps[position].Machine, chance 0.5
        let mutable left = 24

        while left > 0 && steps[position].Item <> Step.Pm do
            let next =
                if isBack then
                    list.Previous(machine, position)
                else
                    list.Next(machine, position)

            left <- if next < 0 || next = list.Count then 0 else left - 1
            position <- if left > 0 then next else position

        position

    /// From `position`, a geometric number of the machine's steps back or on. It is -1 before the first.
    let wander (machine: int) (position: int) (isBack: bool) : int =
        let goesOn = if chance 0.15 then 0.88 else farther
        let mutable reached = position

        while chance goesOn do
            if isBack then
                reached <- if reached < 0 then reached else list.Previous(machine, reached)
            else
                let next = list.Next(machine, reached)
                reached <- if next < list.Count then next else reached

        reached

    let shift (position: int) : bool =
        let machine = steps[position].Machine

        if chance 0.5 then
            let passed = list.Previous(machine, position)

            passed >= 0
            && editor.Insert(position, machine, wander machine (list.Previous(machine, passed)) true)
        else
            let passed = list.Next(machine, position)

            passed < list.Count
            && editor.Insert(position, machine, wander machine passed false)

    let near (machine: int) (position: int) : int =
        wander machine (list.Previous(machine, position)) (chance 0.5)

    let jumpQueue (position: int) : bool =
        let needs = CoupledShop.needs shop steps[position].Item steps[position].Machine

        needs.Length > 0
        && (let resource = pick needs

            let mutable passes =
                1 + rng.Next(shop.FirstPlace[resource + 1] - shop.FirstPlace[resource])

            let mutable holder = position

            while holder > 0 && passes > 0 do
                holder <- holder - 1

                for held in CoupledShop.needs shop steps[holder].Item steps[holder].Machine do
                    if held = resource then
                        passes <- passes - 1

            if chance 0.5 then
                edit.Put(position, float holder - 0.5, steps[position].Machine)
            else
                edit.Put(holder, float position + 0.5, steps[holder].Machine)

            passes = 0)

    let shiftOrder (position: int) : bool =
        let delay =
            shop.MeanLength
            * (if chance 0.5 then 1.0 else -1.0)
            * Math.Pow(16.0, rng.NextFloat())

        let mutable job = steps[position].Item
        let mutable left = 8

        while left > 0 && jobs[job].After.Length > 0 do
            job <- pick jobs[job].After
            left <- left - 1

        while job >= 0 && edit.Count < 16 do
            let step = &steps[positions[job]]

            edit.Put(
                positions[job],
                float (list.PositionAt(step.Start + delay)) - 0.5
                + ListEdit.Tight * float edit.Count,
                step.Machine
            )

            job <- if shop.Successors[job].Length > 0 then pick shop.Successors[job] else -1

        true

    member _.Edit: ListEdit = edit

    /// Finds the list's critical chains anew.
    member _.Refocus(timePrice: float) : unit =
        CriticalChains.sampleInto critical shop list timePrice

    /// Draws a move into `Edit`. False if it came to nothing.
    member _.Draw() : bool =
        let move = table.Draw rng
        let wantsPm = move = ListMove.RemovePm || move = ListMove.ShiftPm

        let position =
            if wantsPm || (move = ListMove.JumpQueue && chance 0.4) then
                anyPm ()
            else
                anyJob ()

        let item, machine = steps[position].Item, steps[position].Machine
        edit.Clear()

        let isDrawn =
            match move with
            | ListMove.JumpQueue -> jumpQueue position
            | _ when wantsPm <> (item = Step.Pm) -> false
            | ListMove.Transfer ->
                let target = pick shop.Eligible[item]
                target <> machine && editor.Insert(position, target, near target position)
            | ListMove.Swap ->
                let other = near (pick shop.Eligible[item]) position
                other >= 0 && steps[other].Item <> Step.Pm && editor.Swap(position, other)
            | ListMove.JoinFamily ->
                shop.Relatives[item].Length > 1
                && (let other = positions[pick shop.Relatives[item]]
                    let target = steps[other].Machine

                    other <> position
                    && editor.Insert(position, target, (if chance 0.5 then other else list.Previous(target, other))))
            | ListMove.ShiftOrder -> shiftOrder position
            | ListMove.AddPm ->
                editor.AddPmBefore position
                shop.MayNeedPm[machine] && steps[position].StartAge > 0.0
            | ListMove.RemovePm ->
                edit.Put(position, infinity, machine)
                true
            | _ -> shift position

        isDrawn && editor.KeepPrecedence()
