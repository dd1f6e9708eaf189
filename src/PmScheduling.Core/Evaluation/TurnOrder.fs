/// Works out who gets a crew or a tool first, from the machines' sequences and any times that they came with.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.TurnOrder

open System
open System.Collections.Generic

/// Stands for the times of a step that came without any.
let untimed: Interval = { From = nan; Until = nan }

/// Interval partitioning by best fit: in the order of their times, each step takes the place that fell free last
/// before it. A step without times, and one with no choice, gets no places.
let private placesOf (shop: Shop) (sequences: Sequences) (times: Interval[][]) : int[][][] =
    let frees =
        Array.init (shop.FirstPlace.Length - 1) (Shop.placeCount shop >> Array.zeroCreate<float>)

    let places = sequences |> Array.map (Array.map (fun _ -> Array.empty<int>))

    let resources (asset: int) (item: int) =
        Shop.demands shop asset item |> Array.map (fun demand -> frees[demand.Resource])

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
let private deadlock (problem: Problem) (sequences: Sequences) (state: ShopState) : int[] =
    let homes = Plan.homes problem.Jobs.Length sequences
    let isLeft (job: int) = Double.IsNaN state.Ends[job]

    let waitsFor (job: int) =
        match sequences[homes[job]][state.StepCount homes[job]] with
        | first when first <> job -> first
        | _ -> problem.Jobs[job].After |> Array.find isLeft

    Precedence.cycleFrom waitsFor (Seq.find isLeft (seq { 0 .. homes.Length - 1 }))

/// Gives each turn to the machine whose next step is first: by `times`, from when the step takes its tools or crew to
/// its end, and where it has none, first come, first served. Fails with the jobs that wait for one another in a circle.
let ofTimes (problem: Problem) (sequences: Sequences) (times: Interval[][]) : Result<Plan, int[]> =
    let shop = Shop.create problem
    let state = ShopState shop
    let places = placesOf shop sequences times
    let queue = PriorityQueue<int, struct (float * float * int)>()
    let waiting = Dictionary<int, int list>()
    let turns = ResizeArray<Turn>()

    let offer (machine: int) =
        if state.StepCount machine < sequences[machine].Length then
            let item = sequences[machine][state.StepCount machine]
            let given = times[machine][state.StepCount machine]
            let inputs = if Item.isJob item then problem.Jobs[item].After else [||]

            match inputs |> Array.tryFindBack (fun input -> Double.IsNaN state.Ends[input]) with
            | Some input -> waiting[input] <- machine :: waiting.GetValueOrDefault(input, [])
            | None when Double.IsNaN given.From ->
                let ready =
                    if Item.isJob item then
                        max (state.InputsReady item) problem.Jobs[item].Release
                    else
                        0.0

                queue.Enqueue(machine, struct (max ready (state.State(machine).Clock), infinity, machine))
            | None -> queue.Enqueue(machine, struct (given.From, given.Until, machine))

    for machine in 0 .. sequences.Length - 1 do
        offer machine

    while queue.Count > 0 do
        let machine = queue.Dequeue()
        let turn = { Asset = machine; Places = places[machine][state.StepCount machine] }
        let step = state.Append(turn, sequences[machine][state.StepCount machine])
        turns.Add turn
        offer machine
        List.iter offer (waiting.GetValueOrDefault(step.Item, []))

    if turns.Count = Array.sumBy Array.length sequences then
        Ok { Sequences = sequences; Turns = turns.ToArray() }
    else
        Error(deadlock problem sequences state)

let firstComeFirstServed (problem: Problem) (sequences: Sequences) : Result<Plan, int[]> =
    ofTimes problem sequences (sequences |> Array.map (Array.map (fun _ -> untimed)))

let timesOf (timed: TimedStep[][]) : Interval[][] =
    timed
    |> Array.map (Array.map (fun step -> { From = step.Taken; Until = step.End }))

[<TailCall>]
let rec private resettle (shop: Shop) (rounds: int) (held: Plan) (times: Interval[][], sums: Terms) : Plan =
    match ofTimes shop.Problem held.Sequences times with
    | Ok next when rounds > 0 ->
        let struct (retimed, newSums) = Timeline.ofShop shop next
        let goal = Goal.ofProblem shop.Problem

        if timesOf retimed = times then next
        elif Score.beats (Goal.score goal &sums) (Goal.score goal &newSums) then held
        else resettle shop (rounds - 1) next (timesOf retimed, newSums)
    | _ -> held

[<Literal>]
let private MostSettlings = 50

/// The plan in the form that its own times give back, so that it reads from a file as it was written. It is never worse.
let settle (problem: Problem) (plan: Plan) : Plan =
    if plan.Turns.Length = 0 then
        plan
    else
        let shop = Shop.create problem
        let struct (timed, sums) = Timeline.ofShop shop plan
        resettle shop MostSettlings plan (timesOf timed, sums)
