namespace PmScheduling.Core.Risk

open System
open System.Collections.Generic
open PmScheduling.Core

/// A plan's orders as counting semaphores, for a simulation that goes by the clock. The turns that share a tool or a
/// crew form a queue that admits as many as there are places, and one more each time that one of them ends.
[<Sealed>]
type internal TurnGates(playback: Playback) =
    let problem, turns = playback.Problem, playback.Turns
    let queues = ResizeArray<ResizeArray<int>>()
    let places = ResizeArray<int>()
    let queuesOf = turns |> Array.map (fun _ -> ResizeArray<int>())
    let followers = turns |> Array.map (fun _ -> ResizeArray<int>())
    let heldBehind = turns |> Array.map (fun _ -> ResizeArray<int>())
    let gates = Array.zeroCreate<int> turns.Length

    do
        let numbers = Dictionary<struct (int * int), int>()
        let turnOf = Array.zeroCreate<int> problem.Jobs.Length

        // A turn that names its copy or its fitter queues for that one alone.
        let join (index: int) (rank: int) ({ Resource = resource }: Demand) =
            let chosen = turns[index].Turn.Places
            let room = if chosen.Length > 0 then 1 else Shop.placeCount playback.Shop resource

            let key =
                struct (resource,
                        (if chosen.Length > 0 then chosen[rank]
                         elif room = 1 then 0
                         else -1))

            if numbers.TryAdd(key, queues.Count) then
                queues.Add(ResizeArray())
                places.Add room

            let queue = numbers[key]
            gates[index] <- gates[index] + (if queues[queue].Count >= places[queue] then 1 else 0)
            queues[queue].Add index
            queuesOf[index].Add queue

        for index in 0 .. (if playback.IsOrdered then turns.Length - 1 else -1) do
            let item = turns[index].Planned.Item

            Shop.demands playback.Shop turns[index].Turn.Asset item
            |> Array.iteri (join index)

            if turns[index].Behind >= 0 then
                heldBehind[turns[index].Behind].Add index
                gates[index] <- gates[index] + 1

            if Item.isJob item then
                turnOf[item] <- index
                gates[index] <- gates[index] + problem.Jobs[item].After.Length

                problem.Jobs[item].After
                |> Array.iter (fun before -> followers[turnOf[before]].Add index)

    let shut = Array.copy gates
    let admitted = places.ToArray()
    let freeAt = Array.zeroCreate<float> turns.Length

    member _.Reset() : unit =
        gates.CopyTo(shut, 0)
        places.CopyTo admitted
        Array.Clear freeAt

    member _.IsOpen(index: int) : bool = shut[index] = 0

    /// When an open turn got the last of its tools, or its place in the crew.
    member _.FreeAt(index: int) : float = freeAt[index]

    /// Ends a turn, and calls `opened` on each turn that then waits for no other.
    member _.End(index: int, now: float, opened: int -> unit) : unit =
        let inline lift (next: int) =
            shut[next] <- shut[next] - 1

            if shut[next] = 0 then
                opened next

        for next in heldBehind[index] do
            freeAt[next] <- now
            lift next

        for queue in queuesOf[index] do
            if admitted[queue] < queues[queue].Count then
                let next = queues[queue][admitted[queue]]
                admitted[queue] <- admitted[queue] + 1
                freeAt[next] <- now
                lift next

        for next in followers[index] do
            lift next
