namespace PmScheduling.Core.SequenceEngine

open System
open PmScheduling.Core

/// How a sweep cuts up a plan, and how it anneals each window.
[<Struct>]
type internal SweepShape =
    {
        /// Machines in a group.
        Machines: int
        /// Steps in a window.
        Steps: int
        /// Its work is for each step of a window.
        Cooling: AnnealingSettings
    }

/// One pass over a large plan: the machines are dealt into groups, each group's time is cut into windows, and each
/// window is annealed by itself. A window only estimates its effect on later steps, so the timeline has the last word.
[<RequireQualifiedAccess>]
module internal WindowDecomposition =
    /// The pieces of work to aim for, so that threads have enough to share. It does not depend on their number.
    [<Literal>]
    let private Pieces = 8

    /// A cut moves up to this many steps on to meet a PM, where the age that a window leaves does not matter.
    [<Literal>]
    let private Snap = 6

    /// Random groups. Where jobs are restricted, a group grows by machines that its jobs may move to.
    let private deal (instance: SequenceInstance) (plan: Sequences) (size: int) (rng: Rng) : int[][] =
        let order = RadixSort.ascending (Array.init plan.Length (fun _ -> rng.NextFloat()))
        let isDealt = Array.zeroCreate<bool> plan.Length
        let groups = (plan.Length + size - 1) / size
        let mutable next = 0

        let partner (machine: int) =
            let item =
                if plan[machine].Length = 0 then
                    Step.Pm
                else
                    plan[machine][rng.Next plan[machine].Length]

            let allowed = if item = Step.Pm then [||] else instance.Problem.Jobs[item].Allowed
            if allowed.Length = 0 then machine else allowed[rng.Next allowed.Length]

        let dealt =
            Array.init groups (fun group -> Array.zeroCreate<int> ((plan.Length + group) / groups))

        for group in dealt do
            for rank in 0 .. group.Length - 1 do
                while isDealt[order[next]] do
                    next <- next + 1

                let wanted =
                    if rank > 0 && instance.IsRestricted then
                        partner group[rng.Next rank]
                    else
                        order[next]

                group[rank] <- if isDealt[wanted] then order[next] else wanted
                isDealt[group[rank]] <- true

        dealt

    /// For each boundary between windows, the first step after it on each machine.
    let private cuts (courses: TimedSequence[]) (size: int) (rng: Rng) : int[][] =
        let lengths = courses |> Array.map _.Steps.Length
        let total = Array.sum lengths
        let reached = Array.zeroCreate<int> courses.Length
        let found = ResizeArray [ Array.copy reached ]
        let mutable due = if total <= size then total else 1 + rng.Next size

        let endOf (rank: int) =
            if reached[rank] < lengths[rank] then
                courses[rank].Steps[reached[rank]].End
            else
                infinity

        let snapped (rank: int) (cut: int) =
            seq { cut .. min (cut + Snap) lengths[rank] }
            |> Seq.tryFind (fun step -> step = lengths[rank] || courses[rank].Steps[step].Item = Step.Pm)
            |> Option.defaultValue cut

        for passed in 1 .. total - 1 do
            let mutable soonest = 0

            for rank in 1 .. courses.Length - 1 do
                if endOf rank < endOf soonest then
                    soonest <- rank

            reached[soonest] <- reached[soonest] + 1

            if passed = due then
                found.Add(Array.mapi snapped reached)
                due <- due + size

        found.Add lengths
        found.ToArray()

    /// Anneals the windows between `bounds` from first to last, each from where the one before leaves the machines.
    let private anneal
        (shouldStop: unit -> bool)
        (instance: SequenceInstance)
        (cooling: AnnealingSettings)
        (rng: Rng)
        (group: (int * TimedSequence * int[])[])
        (bounds: int[][])
        : int[][] =
        let machines =
            group
            |> Array.mapi (fun rank (_, course, _) -> SuffixCost.machineAt course (bounds[0][rank]))

        let results = group |> Array.map (fun _ -> ResizeArray<int>())

        for starts, stops in Array.pairwise bounds do
            let items =
                group
                |> Array.mapi (fun rank (_, _, sequence) -> sequence[starts[rank] .. stops[rank] - 1])

            let work = cooling.Work * float (Array.sumBy Array.length items)

            if work = 0.0 || shouldStop () then
                items |> Array.iteri (fun rank part -> results[rank].AddRange part)
            else
                let stretches =
                    group
                    |> Array.mapi (fun rank (index, course, _) ->
                        { Index = index
                          Machine = machines[rank]
                          Items = items[rank]
                          Sequel = SuffixCost.from instance course stops[rank] })

                SequenceAnnealer(instance, stretches, { cooling with Work = work }, rng).Run(shouldStop, -infinity)
                |> Array.iteri (fun rank part ->
                    results[rank].AddRange part

                    for step in
                        Timeline.steps { instance.Problem with Machines = machines } rank part
                        |> Array.tryLast
                        |> Option.toList do
                        machines[rank] <- { machines[rank] with Ready = step.End; Age = step.EndAge })

        results |> Array.map _.ToArray()

    /// Improves one group in `plan`, in `pieces` spans of time side by side, and returns the gain.
    let private improveGroup
        (control: Control)
        (instance: SequenceInstance)
        (shape: SweepShape)
        (pieces: int)
        (plan: Sequences)
        (indices: int[], seed: int)
        : float =
        let group =
            indices
            |> Array.map (fun index ->
                index, SuffixCost.course instance instance.Problem.Machines[index] plan[index], plan[index])

        let bounds =
            cuts (group |> Array.map (fun (_, course, _) -> course)) shape.Steps (Rng(seed, -1))

        let count = min pieces (bounds.Length - 1)
        let edge (piece: int) = piece * (bounds.Length - 1) / count
        let annealed = Array.zeroCreate<int[][]> count

        Control.forEach control count (fun piece ->
            annealed[piece] <-
                anneal
                    control.ShouldStop
                    instance
                    shape.Cooling
                    (Rng(seed, piece))
                    group
                    bounds[edge piece .. edge (piece + 1)])

        let price (sequences: int[][]) =
            Array.map2 (Timeline.machineValue instance.Problem) indices sequences
            |> Array.sum

        let original = indices |> Array.map (Array.get plan)
        let before = price original

        // The first `used` pieces, and the old steps after them. Only the first piece knew its true start.
        let joined (used: int) =
            original
            |> Array.mapi (fun rank sequence ->
                Array.concat
                    [ for piece in 0 .. used - 1 do
                          annealed[piece][rank]
                      sequence[bounds[edge used][rank] ..] ])

        let mutable used = count
        let mutable gain = 0.0

        while used > 0 do
            let sequences = joined used
            let after = price sequences

            if after <= before then
                for rank in 0 .. indices.Length - 1 do
                    plan[indices[rank]] <- sequences[rank]

                gain <- before - after

            used <- if after <= before || control.ShouldStop() then 0 else used / 2

        gain

    /// Never worse than `held`.
    let run
        (control: Control)
        (instance: SequenceInstance)
        (shape: SweepShape)
        (rng: Rng)
        (held: Incumbent<Sequences>)
        : Incumbent<Sequences> =
        let plan = Array.copy held.Plan

        let groups =
            deal instance plan shape.Machines rng
            |> Array.map (fun group -> group, rng.Next Int32.MaxValue)

        let pieces = (Pieces + groups.Length - 1) / groups.Length
        let gains = Array.zeroCreate<float> groups.Length

        Control.forEach control groups.Length (fun group ->
            if not (control.ShouldStop()) then
                gains[group] <- improveGroup control instance shape pieces plan groups[group])

        SequenceInstance.afterGain instance held plan (Array.sum gains)
