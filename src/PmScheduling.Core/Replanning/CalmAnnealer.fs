namespace PmScheduling.Core

open System

type private CalmMove =
    /// Back to its old machine, between its old neighbours.
    | Restore = 0
    /// A new or moved job to any place, which disturbs nothing more.
    | PlaceFreeJob = 1
    | Relocate = 2
    | ShiftNearby = 3
    | SwapMachines = 4
    | TogglePm = 5

[<Struct>]
type private ListedJob = { Job: int; Runner: int; HasPm: bool }

/// Simulated annealing with strategic oscillation on one list of all jobs: it lowers the disturbance, and pays for a
/// value above `limit` at a price that rises while the value stays there and falls while it does not.
[<Sealed>]
type internal CalmAnnealer(problem: Problem, old: Sequences, limit: float, start: Plan, rng: Rng) =
    static let moves =
        MoveTable
            [ CalmMove.Restore, 3.0
              CalmMove.PlaceFreeJob, 2.0
              CalmMove.Relocate, 2.0
              CalmMove.ShiftNearby, 2.0
              CalmMove.SwapMachines, 1.0
              CalmMove.TogglePm, 1.0 ]

    let shop = ShopState problem
    let meter = DisturbanceMeter(problem.Jobs.Length, old)
    let machinesOf = Problem.machinesOf problem
    let taken = Array.zeroCreate<int> problem.Machines.Length
    let steps = ResizeArray<struct (int * int)>()
    let oldPlaces = Array.zeroCreate<int> problem.Jobs.Length

    let mutable held =
        [| for machine, timed in Array.indexed (Timeline.ofPlan problem start) do
               for place, step in Array.indexed timed do
                   if step.Item <> Step.Pm then
                       step.End,
                       { Job = step.Item
                         Runner = machine
                         HasPm = place > 0 && timed[place - 1].Item = Step.Pm } |]
        |> Seq.sortBy fst
        |> Seq.map snd
        |> Seq.toArray

    let mutable trial = Array.copy held
    let mutable sum = 0.0
    let mutable makespan = 0.0
    let mutable lateness = 0.0

    do
        old
        |> Array.iter (Step.jobsOf >> Array.iteri (fun place job -> oldPlaces[job] <- place))

    let append (machine: int) (item: int) =
        let step = shop.Append({ Machine = machine; Places = [||] }, item)
        steps.Add(struct (machine, item))
        taken[machine] <- taken[machine] + 1
        sum <- sum + Objective.ofStep problem machine step
        lateness <- lateness + CalmRank.lateness problem step
        makespan <- if item = Step.Pm then makespan else Math.Max(makespan, step.End)

    /// False if the job may not come next. Fixed PMs and those that `MaxAge` requires are added as they fall due.
    let tryAppend (entry: ListedJob) : bool =
        let index, machine = entry.Runner, problem.Machines[entry.Runner]
        let isFixed () = taken[index] < machine.Fixed.Length

        if isFixed () && machine.Fixed[taken[index]] = Step.Pm then
            append index Step.Pm

        let isLegal =
            (not (isFixed ()) || machine.Fixed[taken[index]] = entry.Job)
            && problem.Jobs[entry.Job].After |> Array.forall shop.IsDone

        if isLegal then
            let state = shop.State index

            let wantsPm =
                entry.HasPm || Step.needsPm machine (Problem.work problem entry.Job index) state

            if wantsPm && not (state.IsMaintained || isFixed ()) then
                append index Step.Pm

            append index entry.Job

        isLegal

    /// The trial's value, or infinity if it is no plan. Its steps are left in `steps`.
    let timeTrial () : float =
        shop.Reset()
        Array.Clear taken
        steps.Clear()
        sum <- 0.0
        makespan <- 0.0
        lateness <- 0.0

        if Array.forall tryAppend trial then
            for index in 0 .. taken.Length - 1 do
                if taken[index] < problem.Machines[index].Fixed.Length then
                    append index Step.Pm

            sum + Objective.ofMakespan problem makespan
        else
            infinity

    let measureTrial () : Disturbance =
        meter.Measure(fun visit ->
            for place in 0 .. steps.Count - 1 do
                let struct (machine, item) = steps[place]

                if item <> Step.Pm then
                    visit item machine (place > 0 && steps[place - 1] = struct (machine, Step.Pm)))

    let move (from: int) (onto: int) (entry: ListedJob) =
        if from < onto then
            Array.Copy(trial, from + 1, trial, from, onto - from)
        else
            Array.Copy(trial, onto, trial, onto + 1, from - onto)

        trial[onto] <- entry

    let nearby (place: int) =
        Math.Clamp(place + rng.Next(4 * taken.Length + 5) - 2 * taken.Length - 2, 0, trial.Length - 1)

    let relocate (place: int) (onto: int) =
        let allowed = machinesOf trial[place].Job
        move place onto { trial[place] with Runner = allowed[rng.Next allowed.Length]; HasPm = false }

    let restore (place: int) =
        let job = trial[place].Job
        let home = meter.Home job

        if home >= 0 && Job.mayRunOn home problem.Jobs[job] then
            let comesLater (other: ListedJob) =
                other.Runner = home
                && meter.Home other.Job = home
                && oldPlaces[other.Job] > oldPlaces[job]

            let next =
                trial |> Array.tryFindIndex comesLater |> Option.defaultValue trial.Length

            move place (if next > place then next - 1 else next) { Job = job; Runner = home; HasPm = meter.HadPm job }

    /// The first job from a random place on that is new or away from its old machine, if there is one.
    let freeJob (first: int) =
        let mutable offset = 0

        while offset < trial.Length
              && meter.Home trial[(first + offset) % trial.Length].Job = trial[(first + offset) % trial.Length].Runner do
            offset <- offset + 1

        (first + offset) % trial.Length

    let draw () =
        held.CopyTo(trial, 0)
        let place = rng.Next trial.Length
        let entry = trial[place]

        match moves.Draw rng with
        | CalmMove.Restore -> restore (if rng.Next 2 = 0 then place else freeJob place)
        | CalmMove.PlaceFreeJob -> relocate (freeJob place) (rng.Next trial.Length)
        | CalmMove.Relocate -> relocate place (if rng.Next 2 = 0 then nearby place else rng.Next trial.Length)
        | CalmMove.ShiftNearby -> move place (nearby place) entry
        | CalmMove.SwapMachines ->
            let other = nearby place
            let partner = trial[other]

            if
                Job.mayRunOn partner.Runner problem.Jobs[entry.Job]
                && Job.mayRunOn entry.Runner problem.Jobs[partner.Job]
            then
                trial[place] <- { entry with Job = partner.Job }
                trial[other] <- { partner with Job = entry.Job }
        | _ ->
            trial[place] <-
                { entry with
                    HasPm = not entry.HasPm && Objective.pmMayHelp problem problem.Machines[entry.Runner] }

    let mutable value = timeTrial ()
    let mutable disturbance = measureTrial ()
    let mutable price = 3.0 / Math.Max(1e-9, Math.Max(value - limit, 0.01 * limit))
    let mutable best = ValueNone

    let cost (value: float) (disturbance: Disturbance) =
        float disturbance.Moved
        + 0.04 * float disturbance.Reordered
        + 0.02 * float disturbance.PmChanges
        + price * (Math.Max(0.0, value - limit) + 1e-3 * value)

    member _.Best: (CalmRank * struct (int * int)[]) voption = best

    /// Makes some moves at one temperature, and returns their work.
    member _.Hold(temperature: float) : float =
        let count = Math.Clamp(4000 / trial.Length, 1, 64)

        for _ in 1..count do
            draw ()
            let tried = timeTrial ()

            if tried < infinity then
                let measured = measureTrial ()

                let rank = { Disturbance = measured; Lateness = lateness; Value = tried }

                if tried <= limit && best |> ValueOption.forall (fun (least, _) -> rank < least) then
                    best <- ValueSome(rank, steps.ToArray())

                if
                    cost tried measured - cost value disturbance
                    <= Annealing.allowance rng temperature
                then
                    let former = held
                    held <- trial
                    trial <- former
                    value <- tried
                    disturbance <- measured

        price <- Math.Clamp(price * (if value > limit then 1.03 else 0.97), 1e-30, 1e30)
        120.0 * float count * float (trial.Length + taken.Length)
