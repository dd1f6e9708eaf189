namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// Turns changes to the machines' sequences into edits of a list. It moves blocks: a few steps in a row on one machine,
/// which are mostly one job, or else a batch of one family.
[<Sealed>]
type internal ListEditor(index: ShopIndex, list: StepList, edit: ListEdit, mayHelp: bool[], rng: Rng) =
    let shop, problem = list.Last.Shop, index.Problem
    let jobs, steps, positions = problem.Jobs, list.Steps, list.Positions

    /// A machine's own PM may go along to another machine, where it is that one's.
    let mayRun (position: int) (machine: int) : bool =
        match steps[position].Item with
        | Item.Pm -> mayHelp[machine] || machine = steps[position].Asset
        | item when Item.isJob item -> Job.mayRunOn machine jobs[item]
        | _ -> machine = steps[position].Asset

    /// The far end of a block that has `position` at one end.
    let blockEnd (position: int) (isBack: bool) : int =
        let machine, family = steps[position].Asset, steps[position].Timed.After.Family

        let isBatch =
            Item.isJob steps[position].Item
            && index.Relatives[steps[position].Item].Length > 1
            && rng.Chance ListTuning.Blocks.batchChance

        let mutable reached = position

        let mutable left =
            if isBatch || rng.Chance ListTuning.Blocks.longerChance then
                ListTuning.Blocks.mostSteps
            else
                0

        while left > 0 do
            let next =
                if isBack then list.Previous(machine, reached) else list.Next(machine, reached)

            if
                next >= 0
                && next < list.Count
                && (not isBatch || steps[next].Timed.After.Family = family)
            then
                reached <- next
                left <- if isBatch || rng.Chance ListTuning.Blocks.growthChance then left - 1 else 0
            else
                left <- 0

        reached

    /// A key between two of an asset's steps, near the time when `item` could start there. `source` is its position.
    let keyBetween (source: int) (item: int) (asset: int) (previous: int) (next: int) : float =
        let free = if previous < 0 then 0.0 else steps[previous].Timed.End

        if not (Item.isJob item) then
            let task = shop.Tasks[Shop.taskOf shop asset item]
            let start = task.Calendar.Place(free, task.Duration, 0.0).From

            float (Math.Clamp(list.PositionAt start + rng.Next ListTuning.Blocks.taskSpread, previous + 1, next))
            - 0.5
        else
            let job = item

            let keepsTurn =
                jobs[job].Tools.Length > 0 && rng.Chance ListTuning.Blocks.keepsTurnChance

            let mutable before =
                if keepsTurn then source else list.PositionAt(Math.Max(free, jobs[job].Release))

            for input in jobs[job].After do
                before <- max before (positions[input] + 1)

            for output in index.Successors[job] do
                before <- min before positions[output]

            float (Math.Clamp(before, previous + 1, next)) - 0.5

    /// Puts the block from `first` to `last` between two steps of `machine`. False if it may not run there.
    let place (first: int) (last: int) (machine: int) (previous: int) (next: int) : bool =
        let mutable key = keyBetween first steps[first].Item machine previous next
        let mutable position = first
        let mutable isAllowed = true

        while position <= last do
            isAllowed <- isAllowed && mayRun position machine
            edit.Put(position, key, steps[position].Item, machine)
            key <- key + ListEdit.Tight
            position <- if position = last then last + 1 else list.Next(steps[first].Asset, position)

        isAllowed

    /// A PM that was there for its machine's last block goes when that block leaves. Kept, its price would bar the move.
    let dropStrandedPm (first: int) (last: int) : unit =
        let machine = steps[first].Asset
        let before = list.Previous(machine, first)

        if
            before >= 0
            && steps[before].Item = Item.Pm
            && list.Next(machine, last) >= list.Count
            && problem.Machines[machine].Fixed.Length = 0
        then
            edit.Put(before, infinity, Item.Pm, machine)

    /// Puts a block that has `position` at one end after the step `previous` of `machine`.
    member _.Insert(position: int, machine: int, previous: int) : bool =
        let other =
            if Item.isJob steps[position].Item then
                blockEnd position (rng.Chance 0.5)
            else
                position

        let first, last = min position other, max position other
        let next = list.Next(machine, previous)

        if machine <> steps[position].Asset then
            dropStrandedPm first last

        (machine <> steps[position].Asset || next < first || previous > last)
        && place first last machine previous next

    /// Exchanges the blocks that begin at two positions. Neighbours are left to `Insert`.
    member _.Swap(one: int, other: int) : bool =
        let oneLast, otherLast = blockEnd one false, blockEnd other false
        let here, there = steps[one].Asset, steps[other].Asset

        (here <> there
         || (oneLast < other && list.Next(here, oneLast) < other)
         || (otherLast < one && list.Next(here, otherLast) < one))
        && place one oneLast there (list.Previous(there, other)) (list.Next(there, otherLast))
        && place other otherLast here (list.Previous(here, one)) (list.Next(here, oneLast))

    /// Gives the step at `position` a new key on its own asset. An infinite key takes it out.
    member _.Put(position: int, key: float) : unit =
        edit.Put(position, key, steps[position].Item, steps[position].Asset)

    /// A tool's task goes directly before the job, since it must follow the tool's last use.
    member _.AddTaskBefore(position: int, task: int) : unit =
        let asset, item = shop.Tasks[task].Asset, Shop.itemOf shop task

        let key =
            if asset = steps[position].Asset then
                keyBetween -1 item asset (list.Previous(asset, position)) position
            else
                float position - 0.5

        edit.Put(-1, key, item, asset)

    /// Drags along the jobs that the changed ones would otherwise pass, though they are in one routing.
    /// False if that would move a job twice.
    member this.KeepPrecedence() : bool =
        let mutable isValid = true
        let mutable rank = 0

        while isValid && rank < edit.Count do
            let change = edit.Changes[rank]

            if change.Source >= 0 && Item.isJob change.Item then
                let job = change.Item

                for input in jobs[job].After do
                    let at = positions[input]

                    if edit.KeyOf at >= change.Key then
                        isValid <- isValid && not (edit.Moves at || edit.IsFull)
                        this.Put(at, change.Key - float (rng.Next(2 * index.Breadth)) - ListEdit.Tight)

                for output in index.Successors[job] do
                    let at = positions[output]

                    if edit.KeyOf at <= change.Key then
                        isValid <- isValid && not (edit.Moves at || edit.IsFull)
                        this.Put(at, change.Key + float (rng.Next(2 * index.Breadth)) + ListEdit.Tight)

            rank <- rank + 1

        isValid
