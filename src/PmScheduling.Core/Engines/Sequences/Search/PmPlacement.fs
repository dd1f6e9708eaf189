/// The best PMs for a fixed order of jobs, by dynamic programming over the positions that a machine can reach.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.SequenceEngine.PmPlacement

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Up to this many jobs on a machine the result is exact, as long as `MostLabels` positions are enough.
[<Literal>]
let private ExactJobs = 200

[<Literal>]
let private MostLabels = 48

/// On longer sequences, the places tried for a PM are about this many to a best interval.
[<Literal>]
let private PlacesPerRun = 10.0

/// A position, and the ranks of the jobs that got a PM on the way to it, latest first.
[<Struct>]
type private Label = { At: IdealState; Pms: int list }

/// Drops each label that an earlier, and so younger, one beats. Returns how many are left.
[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let private prune (least: float) (most: float) (labels: Label[]) (count: int) : int =
    let mutable kept = 0

    for index in 0 .. count - 1 do
        let label = labels[index]
        let mutable rival = kept - 1

        while rival >= 0 && not (IdealState.beats least most labels[rival].At label.At) do
            rival <- rival - 1

        if rival < 0 then
            while kept > 0
                  && labels[kept - 1].At.Age = label.At.Age
                  && IdealState.beats least most label.At labels[kept - 1].At do
                kept <- kept - 1

            labels[kept] <- label
            kept <- kept + 1

    kept

/// For each rank, the weight of the jobs from there on, and of those among them that a delay makes later now.
let private weightsAhead
    (instance: SequenceInstance)
    (machine: Machine)
    (sequence: int[])
    (count: int)
    : float[] * float[] =
    let all = Array.zeroCreate<float> (count + 1)
    let late = Array.zeroCreate<float> (count + 1)

    let steps =
        Timeline.steps { instance.Problem with Machines = [| machine |] } 0 sequence

    let mutable rank = count

    for index in steps.Length - 1 .. -1 .. 0 do
        if steps[index].Item <> Step.Pm then
            let job = instance.Jobs[steps[index].Item]
            let waits = index > 0 && steps[index].Start > steps[index - 1].End
            rank <- rank - 1
            all[rank] <- all[rank + 1] + job.Weight

            if not waits then
                late[rank] <- late[rank + 1] + (if steps[index].End >= job.Due then job.Weight else 0.0)

    all, late

[<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
let private bestRanks
    (shouldStop: unit -> bool)
    (instance: SequenceInstance)
    (index: int)
    (sequence: int[])
    : int list voption =
    let machine = instance.Problem.Machines[index]
    let order = Step.jobsOf sequence
    let all, late = weightsAhead instance machine sequence order.Length
    let isLong = order.Length > ExactJobs
    let spacing = instance.Linearised[index].Interval / PlacesPerRun
    let room = if isLong then MostLabels / 3 else MostLabels
    let labels = Array.zeroCreate<Label> (2 * MostLabels)
    // A slight price on time makes the earlier finish win where the cost ties.
    let slight = if all[0] > 0.0 then 1e-12 * all[0] else 1.0
    let mutable count = 1
    let mutable rank = 0
    labels[0] <- { At = IdealState.start machine; Pms = [] }

    while rank < order.Length && not (rank % 1024 = 1023 && shouldStop ()) do
        let job = instance.Jobs[order[rank]]
        let most = all[rank] + slight
        let least = if SequenceInstance.isLinear instance then most else slight

        if not isLong || labels[0].At.Age > spacing || job.Release > labels[0].At.Clock then
            Array.Copy(labels, 0, labels, count, count)

            for label in 0 .. count - 1 do
                labels[label] <-
                    { At = IdealState.afterPm machine labels[label].At
                      Pms = rank :: labels[label].Pms }

            count <- prune least most labels (2 * count)

            if count > room then
                count <- prune (late[rank] + slight) (late[rank] + slight) labels count

            if count > room then
                // What is left gets cheaper with age, so keep the oldest and thin out the rest.
                for label in 0 .. room - 1 do
                    labels[label] <- labels[label * (count - 1) / (room - 1)]

                count <- room

        for label in 0 .. count - 1 do
            labels[label] <- { labels[label] with At = IdealState.afterJob machine job labels[label].At }

        rank <- rank + 1

    if rank < order.Length then
        ValueNone
    else
        ValueSome
            (labels
             |> Array.take count
             |> Array.minBy (fun label -> label.At.Cost, label.At.Clock))
                .Pms

/// One machine's sequence with its PMs placed anew, or as it was if that is better or the work was stopped.
let onMachine (shouldStop: unit -> bool) (instance: SequenceInstance) (index: int) (sequence: int[]) : int[] =
    let withPms (ranks: int list) =
        let steps = ResizeArray<int> sequence.Length
        let mutable pending = List.rev ranks
        let mutable rank = 0

        for item in sequence do
            if item <> Step.Pm then
                if not pending.IsEmpty && pending.Head = rank then
                    steps.Add Step.Pm
                    pending <- pending.Tail

                steps.Add item
                rank <- rank + 1

        steps.ToArray()

    if
        sequence.Length = 0
        || not (Wear.pmSavesTime instance.Problem.Machines[index])
        || shouldStop ()
    then
        sequence
    else
        let value = Timeline.machineValue instance.Problem index

        bestRanks shouldStop instance index sequence
        |> ValueOption.map withPms
        |> ValueOption.filter (fun placed -> value placed <= value sequence)
        |> ValueOption.defaultValue sequence

/// Places the PMs anew on every machine that there is time for.
let improve (control: Control) (instance: SequenceInstance) (held: Incumbent<Sequences>) : Incumbent<Sequences> =
    let plan = Array.copy held.Plan
    let gains = Array.zeroCreate<float> plan.Length

    Control.forEach control plan.Length (fun index ->
        plan[index] <- onMachine control.ShouldStop instance index held.Plan[index]

        if not (Object.ReferenceEquals(plan[index], held.Plan[index])) then
            let value = Timeline.machineValue instance.Problem index
            gains[index] <- value held.Plan[index] - value plan[index])

    SequenceInstance.afterGain instance held plan (Array.sum gains)
