/// Makespan bounds from one resource at a time, with heads and tails: a machine, a group of machines, or a tool.
/// Times here are in the shop's open time.
[<RequireQualifiedAccess>]
module internal PmScheduling.Core.General.ResourceLoad

open System
open System.Collections.Generic
open PmScheduling.Core

/// A job's hold on a resource: it begins no sooner than `Head`, and `Tail` must follow its end.
[<Struct>]
type Hold = { Head: float; Length: float; Tail: float }

/// How many groups of several machines are tried, the most loaded first.
[<Literal>]
let private MostGroups = 24

let private byHead (holds: Hold[]) : Hold[] =
    let sorted = Array.copy holds
    Array.Sort(holds |> Array.map _.Head, sorted)
    sorted

/// Jackson's preemptive schedule, on one place that works `places` times as fast: always run the longest tail.
let jackson (places: int) (holds: Hold[]) : float =
    let sorted = byHead holds
    let left = sorted |> Array.map (fun hold -> hold.Length / float places)
    let waiting = PriorityQueue<int, float>()
    let mutable bound = 0.0

    for next in 0 .. sorted.Length - 1 do
        let arrival = if next + 1 < sorted.Length then sorted[next + 1].Head else infinity
        let mutable clock = sorted[next].Head
        waiting.Enqueue(next, -sorted[next].Tail)

        while waiting.Count > 0 && clock + left[waiting.Peek()] <= arrival do
            let hold = waiting.Dequeue()
            clock <- clock + left[hold]
            bound <- Math.Max(bound, clock + sorted[hold].Tail)

        if waiting.Count > 0 then
            left[waiting.Peek()] <- left[waiting.Peek()] - (arrival - clock)

    bound

/// Carlier's bound for parallel places, on the holds from each head on: each place is idle for one head and one tail.
let private carlier (places: int) (holds: Hold[]) : float =
    let sorted = byHead holds
    let tails = PriorityQueue<float, float>()
    let mutable total = 0.0
    let mutable bound = 0.0

    for first in sorted.Length - 1 .. -1 .. 0 do
        let hold = sorted[first]
        total <- total + hold.Head + hold.Length + hold.Tail
        tails.Enqueue(hold.Tail, -hold.Tail)

        if tails.Count > places then
            total <- total - sorted[first + places].Head - tails.Dequeue()

        if tails.Count = places then
            bound <- Math.Max(bound, total / float places)

    bound

let private ofResource (places: int) (holds: Hold[]) : float =
    if holds.Length <= places then
        0.0
    elif places = 1 then
        jackson 1 holds
    else
        let mirrored =
            holds
            |> Array.map (fun hold -> { hold with Head = hold.Tail; Tail = hold.Head })

        List.max [ jackson places holds; carlier places holds; carlier places mirrored ]

let holds (relaxation: ShopRelaxation) : Hold[] =
    let hours = ShopRelaxation.hours relaxation
    let tails = ShopRelaxation.tails hours.IsAlwaysOpen relaxation

    relaxation.Cases
    |> Array.mapi (fun job cases ->
        let length = ShopRelaxation.least cases (fun case -> case.Setup + case.Length)

        { Head = Math.Max(0.0, hours.OpenTime relaxation.Ends[job] - length)
          Length = length
          Tail = tails[job] })

/// Sets of machines, each with its size and the jobs that are confined to it.
let private machineGroups (problem: Problem) (all: Hold[]) : (int * int[])[] =
    let jobs = Array.init all.Length id

    let single, several =
        jobs
        |> Array.filter (fun job -> problem.Jobs[job].Allowed.Length > 0)
        |> Array.groupBy (fun job -> problem.Jobs[job].Allowed)
        |> Array.partition (fun (machines, _) -> machines.Length = 1)

    let confined (machines: int[]) =
        let inside = Array.zeroCreate<bool> problem.Machines.Length
        machines |> Array.iter (fun machine -> inside[machine] <- true)

        Array.append single several
        |> Array.collect (fun (others, members) -> if Array.forall (Array.get inside) others then members else [||])

    let load (machines: int[], members: int[]) =
        (members |> Array.sumBy (fun job -> all[job].Length)) / float machines.Length

    [| problem.Machines.Length, jobs
       for _, members in single do
           1, members
       for machines, _ in
           several
           |> Array.sortByDescending load
           |> Array.truncate (min MostGroups (1 + 200_000 / (1 + all.Length))) do
           machines.Length, confined machines |]

/// Every resource, with its places and the jobs that must hold one.
let resources (problem: Problem) (all: Hold[]) : (int * int[])[] =
    let users = problem.Tools |> Array.map (fun _ -> ResizeArray<int>())

    for job in 0 .. all.Length - 1 do
        for tool in problem.Jobs[job].Tools do
            users[tool].Add job

    Array.append
        (machineGroups problem all)
        (Array.map2 (fun copies (jobs: ResizeArray<int>) -> copies, jobs.ToArray()) problem.Tools users)

/// A bound in open time as one on the clock. A little less, since rounding could carry it over a weekend.
let onClock (relaxation: ShopRelaxation) (openTime: float) : float =
    (ShopRelaxation.hours relaxation).ClockAt(openTime * (1.0 - 1e-12))

let bound (relaxation: ShopRelaxation) : float =
    let all = holds relaxation

    resources relaxation.Problem all
    |> Array.fold (fun most (places, jobs) -> max most (ofResource places (Array.map (Array.get all) jobs))) 0.0
    |> onClock relaxation
