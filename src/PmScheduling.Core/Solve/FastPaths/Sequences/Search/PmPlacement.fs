/// The best PMs for a fixed order of jobs, by dynamic programming over the states that a machine can reach.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.Sequenced.PmPlacement

open System
open PmScheduling.Core

/// Up to this many jobs on a machine of the ideal shop the result is exact, as long as `MostLabels` are enough.
[<Literal>]
let private ExactJobs = 200

[<Literal>]
let private MostLabels = 48

/// On longer sequences, the places tried for a PM are about this many to a run.
[<Literal>]
let private PlacesPerRun = 10.0

/// A state, its cost, and the ranks of the jobs that got a PM on the way to it, latest first.
[<Struct>]
type private Label = { At: MachineState; Cost: float; Pms: int list }

/// Of labels in order of age, drops each that a younger one beats, if a unit of delay adds between `least` and `most`
/// to the cost of the jobs that are left. Returns how many remain.
let private prune (least: float) (most: float) (labels: Label[]) (count: int) : int =
    let inline beats (first: Label) (second: Label) =
        let delay = first.At.Clock - second.At.Clock
        first.Cost + Double.MaxNative(least * delay, most * delay) <= second.Cost

    let mutable kept = 0

    for index in 0 .. count - 1 do
        let label = labels[index]
        let mutable rival = kept - 1

        while rival >= 0 && not (beats labels[rival] label) do
            rival <- rival - 1

        if rival < 0 then
            while kept > 0
                  && labels[kept - 1].At.Age = label.At.Age
                  && beats label labels[kept - 1] do
                kept <- kept - 1

            labels[kept] <- label
            kept <- kept + 1

    kept

/// Sorts by age. Only an imperfect PM leaves the labels out of order.
let private sortByAge (labels: Label[]) (count: int) : unit =
    for index in 1 .. count - 1 do
        let label = labels[index]

        let place =
            BinarySearch.first 0 index (fun other -> labels[other].At.Age > label.At.Age)

        Array.Copy(labels, place, labels, place + 1, index - place)
        labels[place] <- label

/// The labels after all the window's jobs, or none if the work was stopped. Each unit of the finish costs `hourly`.
let private finalLabels
    (shouldStop: unit -> bool)
    (model: SearchModel)
    (hourly: float)
    (timed: TimedSequence)
    : Label[] =
    let problem, index = model.Problem, timed.Index
    let machine = problem.Machines[index]
    let hazards = model.Hazards[index].Value

    let places =
        [| machine.Fixed.Length .. timed.Steps.Length - 1 |]
        |> Array.filter (fun place -> timed.Steps[place].Item <> Item.Pm)

    let ahead =
        Array.scanBack (fun place sum -> sum + (WeightedJob.ofItem problem timed.Steps[place].Item).Weight) places 0.0

    let isLong = places.Length > ExactJobs

    let spacing =
        (timed.Steps |> Array.sumBy _.Work)
        / float (1 + timed.Steps.Length - places.Length)
        / PlacesPerRun

    let room = if isLong then MostLabels / 3 else MostLabels
    let labels = Array.zeroCreate<Label> (2 * MostLabels)
    // A slight price on time makes the earlier finish win where the cost ties.
    let slight = hourly + 1e-12 * (1.0 + ahead[0])
    let mutable count = 1
    let mutable rank = 0
    let mutable sinceTried = infinity

    labels[0] <-
        { At = TimedSequence.stateAt problem timed machine.Fixed.Length
          Cost = 0.0
          Pms = [] }

    while rank < places.Length && not (rank % 1024 = 1023 && shouldStop ()) do
        let item, work = timed.Steps[places[rank]].Item, timed.Steps[places[rank]].Work
        let most = ahead[rank] + slight
        let least = if model.HasSlack then slight else most
        let isForced = Step.needsPm machine work labels[count - 1].At

        if
            not labels[0].At.IsMaintained
            && (isForced
                || not isLong
                || sinceTried > spacing
                || problem.Jobs[item].Release > labels[0].At.Clock)
        then
            Array.Copy(labels, 0, labels, count, count)
            let mutable reached = count

            for label in 0 .. count - 1 do
                let before = labels[label]
                let step = Step.pmWith hazards.At machine 0.0 before.At

                labels[label] <-
                    { At = step.After
                      Cost = before.Cost + Objective.ofStep problem index step
                      Pms = rank :: before.Pms }

                reached <- if Step.needsPm machine work before.At then reached else reached + 1

            if machine.PmEffect < 1.0 then
                sortByAge labels reached

            count <- prune least most labels reached
            sinceTried <- 0.0

            if count > room then
                let likely = timed.LateWeight[places[rank]] + slight
                count <- prune likely likely labels count

            if count > room then
                // What is left gets cheaper with age, so keep the oldest and thin out the rest.
                for label in 0 .. room - 1 do
                    labels[label] <- labels[label * (count - 1) / (room - 1)]

                count <- room

        for label in 0 .. count - 1 do
            let step =
                Step.jobWith
                    hazards.At
                    (fun failures -> machine.RepairTime * failures)
                    machine
                    problem.Jobs
                    item
                    work
                    0.0
                    0.0
                    labels[label].At

            labels[label] <-
                { labels[label] with
                    At = step.After
                    Cost = labels[label].Cost + Objective.ofStep problem index step }

        sinceTried <- sinceTried + work
        rank <- rank + 1

    if rank < places.Length then [||] else Array.take count labels

/// One machine's sequence with its PMs placed anew, or as it was if that is better or the work was stopped. Where the
/// makespan has a price, the machine ends no later.
let onMachine (shouldStop: unit -> bool) (model: SearchModel) (index: int) (sequence: int[]) : int[] =
    let problem = model.Problem
    let machine = problem.Machines[index]

    let withPms (label: Label) =
        let hasPm = Array.zeroCreate<bool> sequence.Length
        label.Pms |> List.iter (fun rank -> hasPm[rank] <- true)

        [| yield! machine.Fixed
           for rank, job in Array.indexed (Item.jobsOf sequence[machine.Fixed.Length ..]) do
               if hasPm[rank] then
                   Item.Pm

               job |]

    if
        sequence.Length = machine.Fixed.Length
        || not (Objective.pmMayHelp problem machine)
        || shouldStop ()
    then
        sequence
    else
        let struct (cost, finish) = Timeline.machineParts problem index sequence
        let latest = if model.PricesMakespan then finish else infinity

        finalLabels shouldStop model (FinishPrice.hourly model) (TimedSequence.create problem index sequence)
        |> Array.filter (fun label -> label.At.Clock <= latest * (1.0 + 1e-9))
        |> Array.sortBy (fun label -> label.Cost, label.At.Clock)
        |> Array.tryHead
        |> Option.map withPms
        |> Option.filter (fun placed ->
            let struct (placedCost, placedFinish) = Timeline.machineParts problem index placed
            placedCost <= cost && placedFinish <= latest)
        |> Option.defaultValue sequence

/// Places the PMs anew on every machine that there is time for.
let improve (control: Control) (model: SearchModel) (held: Incumbent<Sequences>) : Incumbent<Sequences> =
    let plan = Array.copy held.Plan

    Control.forEach control plan.Length (fun index ->
        plan[index] <- onMachine control.ShouldStop model index plan[index])

    if Array.forall2 LanguagePrimitives.PhysicalEquality plan held.Plan then
        held
    else
        Incumbent.ofSequences model.Problem plan
