/// Works out who gets a crew or a tool first, from the machines' sequences and any times that they came with.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.TurnOrder

open System
open System.Collections.Generic

/// Stands for the times of a step that came without any.
let untimed: Interval = { From = nan; Until = nan }

/// Interval partitioning by best fit: in the order of their times, each step takes the place that fell free last
/// before it. A step without times, and one with no choice, gets no places.
let private placesOf (problem: Problem) (sequences: Sequences) (times: Interval[][]) : int[][][] =
    let room (count: int) =
        Array.zeroCreate<float> (min count problem.Machines.Length)

    let copies = Array.map room problem.Tools
    let fitters = problem.Crews |> Array.map (fun crew -> room crew.Size)
    let places = sequences |> Array.map (Array.map (fun _ -> Array.empty<int>))

    let resources (machine: int) (item: int) =
        if item <> Step.Pm then problem.Jobs[item].Tools |> Array.map (Array.get copies)
        elif problem.Machines[machine].Crew = Machine.NoCrew then [||]
        else [| fitters[problem.Machines[machine].Crew] |]

    let take (held: Interval) (free: float[]) =
        let misfit (place: int) =
            let early = held.From - free[place]
            struct (early < -Calendar.Slack, abs early)

        let place = Seq.minBy misfit (seq { 0 .. free.Length - 1 })
        free[place] <- max free[place] held.Until
        place

    let holds =
        [| for machine, sequence in Array.indexed sequences do
               for position, item in Array.indexed sequence do
                   let needed = resources machine item

                   if
                       not (Double.IsNaN (times[machine][position]).From)
                       && needed |> Array.exists (fun free -> free.Length > 1)
                   then
                       times[machine][position], machine, position, needed |]

    for held, machine, position, needed in
        holds
        |> Array.sortBy (fun (held, machine, position, _) -> held, machine, position) do
        places[machine][position] <- Array.map (take held) needed

    places

/// Of the jobs that machines are left waiting at, a cycle in which each waits for the next.
let private deadlock (problem: Problem) (sequences: Sequences) (shop: ShopState) (taken: int[]) : int[] =
    let homes = Plan.homes problem.Jobs.Length sequences

    let waitsFor (job: int) =
        match sequences[homes[job]][taken[homes[job]]] with
        | first when first <> job -> first
        | _ -> problem.Jobs[job].After |> Array.find (shop.IsDone >> not)

    Precedence.cycleFrom waitsFor (Seq.find (shop.IsDone >> not) (seq { 0 .. homes.Length - 1 }))

/// Gives each turn to the machine whose next step is first: by `times`, from when the step takes its tools or crew to
/// its end, and where it has none, first come, first served. Fails with the jobs that wait for one another in a circle.
let ofTimes (problem: Problem) (sequences: Sequences) (times: Interval[][]) : Result<Plan, int[]> =
    let shop = ShopState problem
    let places = placesOf problem sequences times
    let taken = Array.zeroCreate<int> sequences.Length
    let queue = PriorityQueue<int, struct (float * float * int)>()
    let waiting = Dictionary<int, int list>()
    let turns = ResizeArray<Turn>()

    let offer (machine: int) =
        if taken[machine] < sequences[machine].Length then
            let item = sequences[machine][taken[machine]]
            let given = times[machine][taken[machine]]
            let inputs = if item = Step.Pm then [||] else problem.Jobs[item].After

            match inputs |> Array.tryFindBack (shop.IsDone >> not) with
            | Some input -> waiting[input] <- machine :: waiting.GetValueOrDefault(input, [])
            | None when Double.IsNaN given.From ->
                let ready =
                    if item = Step.Pm then
                        0.0
                    else
                        max (shop.InputsReady item) problem.Jobs[item].Release

                queue.Enqueue(machine, struct (max ready (shop.State machine).Clock, infinity, machine))
            | None -> queue.Enqueue(machine, struct (given.From, given.Until, machine))

    for machine in 0 .. sequences.Length - 1 do
        offer machine

    while queue.Count > 0 do
        let machine = queue.Dequeue()
        let turn = { Machine = machine; Places = places[machine][taken[machine]] }
        let step = shop.Append(turn, sequences[machine][taken[machine]])
        turns.Add turn
        taken[machine] <- taken[machine] + 1
        offer machine
        List.iter offer (waiting.GetValueOrDefault(step.Item, []))

    if turns.Count = Array.sumBy Array.length sequences then
        Ok { Sequences = sequences; Turns = turns.ToArray() }
    else
        Error(deadlock problem sequences shop taken)

let firstComeFirstServed (problem: Problem) (sequences: Sequences) : Result<Plan, int[]> =
    ofTimes problem sequences (sequences |> Array.map (Array.map (fun _ -> untimed)))

let timesOf (timed: TimedStep[][]) : Interval[][] =
    timed
    |> Array.map (Array.map (fun step -> { From = step.Taken; Until = step.End }))

[<TailCall>]
let rec private resettle (problem: Problem) (rounds: int) (held: Plan) (timed: TimedStep[][]) : Plan =
    match ofTimes problem held.Sequences (timesOf timed) with
    | Ok next when rounds > 0 ->
        let retimed = Timeline.ofPlan problem next

        if timesOf retimed = timesOf timed then
            next
        elif Timeline.timedValue problem retimed > Timeline.timedValue problem timed then
            held
        else
            resettle problem (rounds - 1) next retimed
    | _ -> held

/// The plan in the form that its own times give back, so that it reads from a file as it was written. It is never worse.
let settle (problem: Problem) (plan: Plan) : Plan =
    if plan.Turns.Length = 0 then
        plan
    else
        resettle problem 50 plan (Timeline.ofPlan problem plan)
