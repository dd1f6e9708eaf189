namespace PmScheduling.Core.Coupled

open System
open PmScheduling.Core

/// Turns changes to the machines' sequences into edits of a list. It moves blocks: a few steps in a row on one machine,
/// which are mostly one job, or else a batch of one family.
[<Sealed>]
type internal ListEditor(shop: CoupledShop, list: StepList, edit: ListEdit, rng: Rng) =
    let problem = shop.Problem
    let jobs, steps, positions = problem.Jobs, list.Steps, list.Positions
    let batchShare = 0.4
    let longer = 0.15
    let chance (share: float) : bool = rng.NextFloat() < share

    let mayRun (position: int) (machine: int) : bool =
        if steps[position].Item = Step.Pm then
            shop.MayNeedPm[machine]
        else
            Job.mayRunOn machine jobs[steps[position].Item]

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
    /// At times a job with tools stays as near its old position as it can, and so keeps its turn on them.
    let keyBetween (source: int) (machine: int) (previous: int) (next: int) : float =
        let free = if previous < 0 then 0.0 else steps[previous].After.Clock

        if source < 0 || steps[source].Item = Step.Pm then
            let start =
                problem.Machines[machine].PmCalendar.Place(free, problem.Machines[machine].PmTime, 0.0).From

            float (Math.Clamp(list.PositionAt start + rng.Next 3, previous + 1, next)) - 0.5
        else
            let job = steps[source].Item
            let keepsTurn = jobs[job].Tools.Length > 0 && chance 0.25

            let mutable before =
                if keepsTurn then source else list.PositionAt(Math.Max(free, jobs[job].Release))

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
            key <- key + ListEdit.Tight
            position <- if position = last then last + 1 else list.Next(steps[first].Machine, position)

        isAllowed

    /// Puts a block that has `position` at one end after the step `previous` of `machine`.
    member _.Insert(position: int, machine: int, previous: int) : bool =
        let other =
            if steps[position].Item = Step.Pm then
                position
            else
                blockEnd position (chance 0.5)

        let first, last = min position other, max position other
        let next = list.Next(machine, previous)

        (machine <> steps[position].Machine || next < first || previous > last)
        && place first last machine previous next

    /// Exchanges the blocks that begin at two positions. Neighbours are left to `Insert`.
    member _.Swap(one: int, other: int) : bool =
        let oneLast, otherLast = blockEnd one false, blockEnd other false
        let here, there = steps[one].Machine, steps[other].Machine

        (here <> there
         || (oneLast < other && list.Next(here, oneLast) < other)
         || (otherLast < one && list.Next(here, otherLast) < one))
        && place one oneLast there (list.Previous(there, other)) (list.Next(there, otherLast))
        && place other otherLast here (list.Previous(here, one)) (list.Next(here, oneLast))

    member _.AddPmBefore(position: int) : unit =
        let machine = steps[position].Machine
        edit.Put(-1, keyBetween -1 machine (list.Previous(machine, position)) position, machine)

    /// Drags along the jobs that the changed ones would otherwise pass, though they are in one routing.
    /// False if that would move a job twice.
    member _.KeepPrecedence() : bool =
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
                            change.Key - float (rng.Next(2 * problem.Machines.Length)) - ListEdit.Tight,
                            steps[at].Machine
                        )

                for output in shop.Successors[job] do
                    let at = positions[output]

                    if edit.KeyOf at <= change.Key then
                        isValid <- isValid && not (edit.Moves at || edit.IsFull)

                        edit.Put(
                            at,
                            change.Key + float (rng.Next(2 * problem.Machines.Length)) + ListEdit.Tight,
                            steps[at].Machine
                        )

            index <- index + 1

        isValid
