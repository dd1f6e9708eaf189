namespace PmScheduling.Core.General

open System
open PmScheduling.Core

/// The one set of moves: random edits of a list that keep every job after those that it follows. For blocks, see
/// `ListEditor`. `mayHelp` says which tasks are worth adding.
[<Sealed>]
type internal ListMoves(index: ShopIndex, list: StepList, mayHelp: bool[], rng: Rng) =
    let shop, jobs, steps, positions =
        list.Last.Shop, index.Problem.Jobs, list.Steps, list.Positions

    let edit = ListEdit list.Capacity
    let editor = ListEditor(index, list, edit, mayHelp, rng)
    let pick = ListPicker(index, list, rng)

    /// A block passes some of its asset's other steps.
    let shift (position: int) : bool =
        let asset = steps[position].Asset

        if rng.Chance 0.5 then
            let passed = list.Previous(asset, position)

            passed >= 0
            && editor.Insert(position, asset, pick.Wander(asset, list.Previous(asset, passed), true))
        else
            let passed = list.Next(asset, position)

            passed < list.Count
            && editor.Insert(position, asset, pick.Wander(asset, passed, false))

    /// A block goes to another machine, at about the same time.
    let transfer (position: int) : bool =
        let target = pick.OneOf index.Eligible[steps[position].Item]

        target <> steps[position].Asset
        && editor.Insert(position, target, pick.Near(target, position))

    /// Two blocks change places.
    let swap (position: int) : bool =
        let other = pick.Near(pick.OneOf index.Eligible[steps[position].Item], position)
        other >= 0 && Item.isJob steps[other].Item && editor.Swap(position, other)

    /// A block goes next to a job of its family.
    let joinFamily (position: int) : bool =
        let relatives = index.Relatives[steps[position].Item]

        let other =
            if relatives.Length > 1 then positions[pick.OneOf relatives] else position

        let target = steps[other].Asset

        other <> position
        && editor.Insert(position, target, (if rng.Chance 0.5 then other else list.Previous(target, other)))

    /// A block goes to any machine: at any time, or just in time for its due date.
    let relocate (position: int) : bool =
        let step = &steps[position].Timed
        let target, due = pick.OneOf index.Eligible[step.Item], jobs[step.Item].Due

        let place =
            if due < infinity && rng.Chance 0.5 then
                list.PositionAt(due - (step.End - step.Taken))
            else
                rng.Next(list.Count + 1)

        editor.Insert(position, target, pick.Near(target, place))

    /// A job goes back to its old machine, before the first job there that used to come after it.
    let restore (anchor: Anchor) (position: int) : bool =
        let job = steps[position].Item
        let home = anchor.Homes[job]

        let comesLater (other: int) =
            Item.isJob other
            && anchor.Homes[other] = home
            && anchor.Ranks[other] > anchor.Ranks[job]

        let mutable previous = -1
        let mutable next = if home < 0 then list.Count else list.Next(home, -1)

        while next < list.Count && not (comesLater steps[next].Item) do
            previous <- if Item.isJob steps[next].Item || rng.Chance 0.5 then next else previous
            next <- list.Next(home, next)

        home >= 0 && editor.Insert(position, home, previous)

    /// A step and one before it on a resource change turns.
    let jumpQueue (position: int) : bool =
        let demands = Shop.demands shop steps[position].Asset steps[position].Item

        demands.Length > 0
        && (let resource = demands[rng.Next demands.Length].Resource
            let mutable passes = 1 + rng.Next(Shop.placeCount shop resource)
            let mutable holder = position

            while holder > 0 && passes > 0 do
                holder <- holder - 1

                for held in Shop.demands shop steps[holder].Asset steps[holder].Item do
                    if held.Resource = resource then
                        passes <- passes - 1

            if rng.Chance 0.5 then
                editor.Put(position, float holder - 0.5)
            else
                editor.Put(holder, float position + 0.5)

            passes = 0)

    /// All the operations of an order go earlier or later.
    let shiftOrder (position: int) : bool =
        let delay =
            (if rng.Chance 0.5 then index.MeanLength else -index.MeanLength)
            * Math.Pow(ListTuning.Picks.orderReach, rng.NextFloat())

        let mutable job = steps[position].Item
        let mutable left = ListTuning.Picks.mostOperations / 2

        while left > 0 && jobs[job].After.Length > 0 do
            job <- pick.OneOf jobs[job].After
            left <- left - 1

        while job >= 0 && edit.Count < ListTuning.Picks.mostOperations do
            let place = list.PositionAt(steps[positions[job]].Timed.Start + delay)
            editor.Put(positions[job], float place - 0.5 + ListEdit.Tight * float edit.Count)

            job <-
                if index.Successors[job].Length > 0 then
                    pick.OneOf index.Successors[job]
                else
                    -1

        true

    /// A task of the job's machine or of one of its tools comes before it.
    let addTask (position: int) : bool =
        let asset = pick.AssetOf position
        let further = shop.FurtherTasks[asset]

        let rank =
            rng.Next(further.Length + (if asset = steps[position].Asset then 1 else 0))

        let task = if rank < further.Length then further[rank] else asset
        editor.AddTaskBefore(position, task)
        mayHelp[task] && (task <> asset || steps[position].Timed.StartAge > 0.0)

    let removeTask (position: int) : bool =
        editor.Put(position, infinity)
        true

    /// A machine's task passes some of its steps, and a tool's task some of the tool's jobs.
    let shiftTask (position: int) : bool =
        if steps[position].Asset < index.Problem.Machines.Length then
            shift position
        else
            jumpQueue position

    let table =
        let move (applies: bool) (weight: float) (choose: unit -> int) (draft: int -> bool) : Move =
            { Weight = if applies then weight else 0.0
              Draft = fun () -> let position = choose () in position >= 0 && draft position }

        let hasTasks, hasChoice =
            Array.contains true mayHelp, Array.exists (fun (each: int[]) -> each.Length > 1)

        let jobOrTask () =
            if hasTasks && rng.Chance ListTuning.Picks.taskJumpsChance then
                pick.Task()
            else
                pick.Job()

        [ move true ListTuning.Weights.shift pick.Job shift
          move (hasChoice index.Eligible) ListTuning.Weights.transfer pick.Job transfer
          move true ListTuning.Weights.swap pick.Job swap
          move (hasChoice index.Relatives) ListTuning.Weights.joinFamily pick.Job joinFamily
          move (Array.last shop.FirstPlace > 0) ListTuning.Weights.jumpQueue jobOrTask jumpQueue
          move (Features.has Feature.Precedence index.Problem) ListTuning.Weights.shiftOrder pick.Job shiftOrder
          move true ListTuning.Weights.relocate pick.Job relocate
          move hasTasks ListTuning.Weights.addTask pick.Job addTask
          move hasTasks ListTuning.Weights.removeTask pick.Task removeTask
          move true ListTuning.Weights.removeIdleTask pick.AnyTask removeTask
          move hasTasks ListTuning.Weights.shiftTask pick.Task shiftTask
          for anchor in Option.toList shop.Anchor do
              let stray () =
                  if rng.Chance 0.5 then pick.StrayJob anchor else pick.Job()

              move true ListTuning.Weights.nearOldPlan stray relocate
              move true ListTuning.Weights.nearOldPlan stray (restore anchor) ]
        |> List.map (fun each -> each, each.Weight)
        |> MoveTable

    member _.Edit: ListEdit = edit

    /// Finds the list's critical chains anew.
    member _.Refocus(prices: Forecasting) : unit = pick.Refocus prices

    /// Draws a move into `Edit`. False if it came to nothing.
    member _.Draw() : bool =
        edit.Clear()
        table.Draw(rng).Draft() && editor.KeepPrecedence()

    /// Puts into `Edit` the removal of the task at `position`.
    member _.DraftRemoval(position: int) : unit =
        edit.Clear()
        editor.Put(position, infinity)
