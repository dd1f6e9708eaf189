namespace PmScheduling.Core.Coupled

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A block is a few steps in a row on one machine: mostly one job, or else a batch of one family.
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

    // Keys this far apart keep a block together between two positions.
    let tight = 1.0 / 256.0
    let farther = 0.45
    let batchShare = 0.4
    let longer = 0.15

    let table =
        let onlyIf (applies: bool) (weight: float) = if applies then weight else 0.0
        let hasPms = Array.contains true shop.MayNeedPm
        let pm = 1.0

        MoveTable
            [ ListMove.Shift, 20.0
              ListMove.Transfer, onlyIf (shop.Eligible |> Array.exists (fun each -> each.Length > 1)) 20.0
              ListMove.Swap, 25.0
              ListMove.JoinFamily, onlyIf (shop.Relatives |> Array.exists (fun each -> each.Length > 1)) 20.0
              ListMove.JumpQueue, onlyIf (shop.FirstPlace.Length > 1) 8.0
              ListMove.ShiftOrder, onlyIf (jobs |> Array.exists (fun job -> job.After.Length > 0)) 5.0
              ListMove.AddPm, onlyIf hasPms (3.0 * pm)
              ListMove.RemovePm, 0.5 + onlyIf hasPms (2.0 * pm)
              ListMove.ShiftPm, onlyIf hasPms (6.0 * pm) ]

    let chance (share: float) : bool = rng.NextFloat() < share
    let pick (items: int[]) : int = items[rng.Next items.Length]

    /// The first PM, or the first job, from a random position on. If there is none, any step.
    let anyStep (isPm: bool) : int =
        let mutable position = rng.Next list.Count
        let mutable left = 64

        while left > 0 && (steps[position].Item = Step.Pm) <> isPm do
            position <- if position + 1 = list.Count then 0 else position + 1
            left <- left - 1

        position

    let mayRun (position: int) (machine: int) : bool =
        if steps[position].Item = Step.Pm then
            shop.MayNeedPm[machine]
        else
            Job.mayRunOn machine jobs[steps[position].Item]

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

    /// The far end of a block that has `position` at one end.
    let blockEnd (position: int) (isBack: bool) : int =
        let machine, family = steps[position].Machine, steps[position].After.Family

        let isBatch =
            steps[position].Item <> Step.Pm
            && shop.Relatives[steps[position].Item].Length > 1
            && chance batchShare

        let mutable reached = position
        let mutable left = if isBatch || chance longer then 12 else 0

        while left > 0 do
            let next =
                if isBack then list.Previous(machine, reached) else list.Next(machine, reached)

            if
                next >= 0
                && next < list.Count
                && (not isBatch || steps[next].After.Family = family)
            then
                reached <- next
                left <- if isBatch || chance 0.5 then left - 1 else 0
            else
                left <- 0

        reached

    /// A key between two of a machine's steps, near the time when the step at `source` could start there.
    let keyBetween (source: int) (machine: int) (previous: int) (next: int) : float =
        let free = if previous < 0 then 0.0 else steps[previous].After.Clock

        if source < 0 || steps[source].Item = Step.Pm then
            let start =
                problem.Machines[machine].PmCalendar.Place(free, problem.Machines[machine].PmTime, 0.0).From

            float (Math.Clamp(list.PositionAt start + rng.Next 3, previous + 1, next)) - 0.5
        else
            let job = steps[source].Item
            let mutable before = list.PositionAt(Math.Max(free, jobs[job].Release))

            for input in jobs[job].After do
                before <- max before (positions[input] + 1)

            for output in shop.Successors[job] do
                before <- min before positions[output]

            float (Math.Clamp(before, previous + 1, next)) - 0.5

    /// Puts the block from `first` to `last` between two steps of `machine`. False if it may not run there.
    let place (first: int) (last: int) (machine: int) (previous: int) (next: int) : bool =
        let mutable key = keyBetween first machine previous next
        let mutable position = first
        let mutable isAllowed = true

        while position <= last do
            isAllowed <- isAllowed && mayRun position machine
            edit.Put(position, key, machine)
            key <- key + tight
            position <- if position = last then last + 1 else list.Next(steps[first].Machine, position)

        isAllowed

    /// Puts a block that has `position` at one end after the step `previous` of `machine`.
    let insert (position: int) (machine: int) (previous: int) : bool =
        let other =
            if steps[position].Item = Step.Pm then
                position
            else
                blockEnd position (chance 0.5)

        let first, last = min position other, max position other
        let next = list.Next(machine, previous)

        (machine <> steps[position].Machine || next < first || previous > last)
        && place first last machine previous next

    let shift (position: int) : bool =
        let machine = steps[position].Machine

        if chance 0.5 then
            let passed = list.Previous(machine, position)

            passed >= 0
            && insert position machine (wander machine (list.Previous(machine, passed)) true)
        else
            let passed = list.Next(machine, position)
            passed < list.Count && insert position machine (wander machine passed false)

    let near (machine: int) (position: int) : int =
        wander machine (list.Previous(machine, position)) (chance 0.5)

    let swap (one: int) (other: int) : bool =
        let oneLast, otherLast = blockEnd one false, blockEnd other false
        let here, there = steps[one].Machine, steps[other].Machine

        (here <> there
         || (oneLast < other && list.Next(here, oneLast) < other)
         || (otherLast < one && list.Next(here, otherLast) < one))
        && place one oneLast there (list.Previous(there, other)) (list.Next(there, otherLast))
        && place other otherLast here (list.Previous(here, one)) (list.Next(here, oneLast))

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
                float (list.PositionAt(step.Start + delay)) - 0.5 + tight * float edit.Count,
                step.Machine
            )

            job <- if shop.Successors[job].Length > 0 then pick shop.Successors[job] else -1

        true

    /// Drags along the jobs that the changed ones would otherwise pass, though they are in one routing.
    /// False if that would move a job twice.
    let keepPrecedence () : bool =
        let mutable isValid = true
        let mutable index = 0

        while isValid && index < edit.Count do
            let change = edit.Changes[index]

            if change.Source >= 0 && steps[change.Source].Item <> Step.Pm then
                let job = steps[change.Source].Item

                for input in jobs[job].After do
                    let at = positions[input]

                    if edit.KeyOf at >= change.Key then
                        isValid <- isValid && not (edit.Moves at || edit.IsFull)

                        edit.Put(
                            at,
                            change.Key - float (rng.Next(2 * problem.Machines.Length)) - tight,
                            steps[at].Machine
                        )

                for output in shop.Successors[job] do
                    let at = positions[output]

                    if edit.KeyOf at <= change.Key then
                        isValid <- isValid && not (edit.Moves at || edit.IsFull)

                        edit.Put(
                            at,
                            change.Key + float (rng.Next(2 * problem.Machines.Length)) + tight,
                            steps[at].Machine
                        )

            index <- index + 1

        isValid

    member _.Edit: ListEdit = edit

    /// Draws a move into `Edit`. False if it came to nothing.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member _.Draw() : bool =
        let move = table.Draw rng
        let wantsPm = move = ListMove.RemovePm || move = ListMove.ShiftPm

        let position =
            if move = ListMove.JumpQueue then rng.Next list.Count else anyStep wantsPm

        let item, machine = steps[position].Item, steps[position].Machine
        edit.Clear()

        let isDrawn =
            match move with
            | ListMove.JumpQueue -> jumpQueue position
            | _ when wantsPm <> (item = Step.Pm) -> false
            | ListMove.Transfer ->
                let target = pick shop.Eligible[item]
                target <> machine && insert position target (near target position)
            | ListMove.Swap ->
                let other = near (pick shop.Eligible[item]) position
                other >= 0 && steps[other].Item <> Step.Pm && swap position other
            | ListMove.JoinFamily ->
                shop.Relatives[item].Length > 1
                && (let other = positions[pick shop.Relatives[item]]
                    let target = steps[other].Machine

                    other <> position
                    && insert position target (if chance 0.5 then other else list.Previous(target, other)))
            | ListMove.ShiftOrder -> shiftOrder position
            | ListMove.AddPm ->
                edit.Put(-1, keyBetween -1 machine (list.Previous(machine, position)) position, machine)
                shop.MayNeedPm[machine] && steps[position].StartAge > 0.0
            | ListMove.RemovePm ->
                edit.Put(position, infinity, machine)
                true
            | _ -> shift position

        isDrawn && keepPrecedence ()
