namespace PmScheduling.Core.Sequenced

open System
open PmScheduling.Core

/// How a sweep cuts up a plan, and how it anneals each window.
[<NoEquality; NoComparison>]
type internal SweepShape =
    {
        /// Machines in a group.
        GroupSize: int
        /// Steps in a window.
        WindowSize: int
        Moves: MoveTable<SequenceMove>
        /// Its work is for each step of a window.
        Annealing: AnnealingSettings
    }

/// Decomposition by machines and by time. A sweep deals the machines into groups, cuts each group's time into windows,
/// and anneals each window by itself. A window only estimates its effect on later steps, so the
/// timeline decides whether a result is kept.
[<RequireQualifiedAccess>]
module internal WindowDecomposition =
    /// The pieces of work to aim for, so that threads have enough to share. It does not depend on their number.
    [<Literal>]
    let private Pieces = 8

    /// A cut moves up to this many steps on to meet a PM, where the age that a window leaves does not matter.
    [<Literal>]
    let private Snap = 6

    /// Random groups. Where jobs are restricted, a group grows by machines that its jobs may move to.
    let private deal (problem: Problem) (plan: Sequences) (size: int) (rng: Rng) : int[][] =
        let order = RadixSort.ascending (Array.init plan.Length (fun _ -> rng.NextFloat()))
        let isDealt = Array.zeroCreate<bool> plan.Length
        let groups = (plan.Length + size - 1) / size

        let dealt =
            Array.init groups (fun group -> Array.zeroCreate<int> ((plan.Length + group) / groups))

        let mutable next = 0

        let partner (machine: int) =
            let item =
                if plan[machine].Length = 0 then
                    Item.Pm
                else
                    plan[machine][rng.Next plan[machine].Length]

            let allowed = if item = Item.Pm then [||] else problem.Jobs[item].Allowed
            if allowed.Length = 0 then machine else allowed[rng.Next allowed.Length]

        for group in dealt do
            for rank in 0 .. group.Length - 1 do
                while isDealt[order[next]] do
                    next <- next + 1

                let wanted = if rank > 0 then partner group[rng.Next rank] else order[next]
                group[rank] <- if isDealt[wanted] then order[next] else wanted
                isDealt[group[rank]] <- true

        dealt

    /// For each boundary between windows, the first step after it on each machine. None is directly after a free PM.
    let private cuts (problem: Problem) (group: TimedSequence[]) (size: int) (rng: Rng) : int[][] =
        let firsts =
            group |> Array.map (fun timed -> problem.Machines[timed.Index].Fixed.Length)

        let lengths = group |> Array.map _.Steps.Length
        let total = Array.sum lengths - Array.sum firsts
        let reached = Array.copy firsts
        let found = ResizeArray [ firsts ]
        let mutable due = if total <= size then total else 1 + rng.Next size

        let endOf (rank: int) =
            if reached[rank] < lengths[rank] then
                group[rank].Steps[reached[rank]].End
            else
                infinity

        let snapped (rank: int) (cut: int) =
            seq { max firsts[rank] (cut - 1) .. min (cut + Snap) lengths[rank] }
            |> Seq.tryFind (fun step -> step = lengths[rank] || group[rank].Steps[step].Item = Item.Pm)
            |> Option.defaultValue cut

        let soonest = TournamentTree(Array.init group.Length endOf)

        for passed in 1 .. total - 1 do
            let rank = soonest.Winner
            reached[rank] <- reached[rank] + 1
            soonest.Set(rank, endOf rank)

            if passed = due then
                found.Add(Array.mapi snapped reached)
                due <- due + size

        found.Add lengths
        found.ToArray()

    /// Anneals the windows between `bounds` from first to last, each from where the one before leaves the machines.
    let private anneal
        (control: Control)
        (model: SearchModel)
        (shape: SweepShape)
        (rng: Rng)
        (plan: Sequences)
        (group: TimedSequence[])
        (bounds: int[][])
        : int[][] =
        let problem = model.Problem
        let states = Array.map2 (TimedSequence.stateAt problem) group bounds[0]
        let results = group |> Array.map (fun _ -> ResizeArray<int>())

        for starts, stops in Array.pairwise bounds do
            let items =
                group
                |> Array.mapi (fun rank timed -> plan[timed.Index][starts[rank] .. stops[rank] - 1])

            let work = shape.Annealing.Work * float (Array.sumBy Array.length items)

            let windowOf (rank: int) (timed: TimedSequence) =
                { Index = timed.Index
                  Start = states[rank]
                  Finish = if starts[rank] > 0 then states[rank].Clock else 0.0
                  Items = items[rank]
                  Suffix =
                    if stops[rank] < timed.Steps.Length then
                        Some(SuffixCost.from model timed stops[rank])
                    else
                        None }

            if work = 0.0 || control.ShouldStop() then
                items |> Array.iteri (fun rank part -> results[rank].AddRange part)
            else
                SequenceAnnealer(
                    model,
                    shape.Moves,
                    Array.mapi windowOf group,
                    { shape.Annealing with Work = work },
                    rng
                )
                    .Run(control, -infinity)
                |> Array.iteri (fun rank part ->
                    results[rank].AddRange part

                    Timeline.walkFrom problem group[rank].Index states[rank] part (fun step ->
                        states[rank] <- step.After))

        results |> Array.map _.ToArray()

    /// What the annealing minimises on one machine, by the timeline.
    let private costOf (model: SearchModel) (price: FinishPrice) (index: int) (sequence: int[]) : float =
        let struct (sum, finish) = Timeline.machineParts model.Problem index sequence
        let hours = model.Hours[index]

        let busy =
            Math.Max(0.0, hours.OpenTime finish - hours.OpenTime model.Problem.Machines[index].Ready)

        sum
        + FinishPrice.cost (FinishPrice.onMachine model index price) busy (hours.OpenTime finish)

    /// New sequences for the machines of one group, annealed in `pieces` spans of time side by side.
    let private improveGroup
        (control: Control)
        (model: SearchModel)
        (shape: SweepShape)
        (pieces: int)
        (plan: Sequences)
        (indices: int[])
        (rng: Rng)
        : int[][] =
        let problem = model.Problem

        let group =
            indices
            |> Array.map (fun index -> TimedSequence.create problem index plan[index])

        let bounds = cuts problem group shape.WindowSize rng
        let count = min pieces (bounds.Length - 1)
        let edge (piece: int) = piece * (bounds.Length - 1) / count

        let annealed =
            Restarts.fork control rng count (fun piece random ->
                anneal control model shape random plan group bounds[edge piece .. edge (piece + 1)])
            |> Array.takeWhile _.IsSome

        let price (sequences: int[][]) =
            Array.map2 (costOf model (defaultValueArg shape.Annealing.Finish FinishPrice.none)) indices sequences
            |> Array.sum

        let original = indices |> Array.map (Array.get plan)
        let before = price original

        // The first `used` pieces, and the old steps after them. Only the first piece knew its true start.
        let joined (used: int) (rank: int) (index: int) =
            [ for piece in annealed[.. used - 1] do
                  piece.Value[rank]
              plan[index][bounds[edge used][rank] ..] ]
            |> Array.concat
            |> MachineWindow.toSequence problem index

        annealed.Length
        |> Seq.unfold (fun used -> if used > 0 then Some(used, used / 2) else None)
        |> Seq.takeWhile (fun used -> used = annealed.Length || not (control.ShouldStop()))
        |> Seq.map (fun used -> Array.mapi (joined used) indices)
        |> Seq.tryFind (fun sequences -> price sequences <= before)
        |> Option.defaultValue original

    /// One sweep. No group gets worse by its steps' cost and the price of its finish times.
    let sweep (control: Control) (model: SearchModel) (shape: SweepShape) (rng: Rng) (plan: Sequences) : Sequences =
        let groups = deal model.Problem plan shape.GroupSize rng
        let pieces = (Pieces + groups.Length - 1) / groups.Length
        let result = Array.copy plan

        let improved =
            Restarts.fork control rng groups.Length (fun group ->
                improveGroup control model shape pieces plan groups[group])

        for group, found in Array.zip groups improved do
            for rank in 0 .. (if found.IsSome then group.Length - 1 else -1) do
                result[group[rank]] <- found.Value[rank]

        result
