namespace PmScheduling.Core.Steady

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// The disjunctive graph of a plan whose steps have constant lengths, with each job's head and tail. A topological
/// order is mended after each move, so that only the heads after it and the tails before it are worked out again.
[<Sealed>]
type internal DisjunctiveGraph(shop: ShopIndex) =
    let problem = shop.Problem
    let jobs, successors = problem.Jobs, shop.Successors
    let count = jobs.Length

    // Node `count` stands for no job, and the nodes after it for the machines before their first jobs.
    let nodes = count + 1 + problem.Machines.Length

    let ofJobs (figure: Job -> float) =
        Array.init nodes (fun node -> if node < count then figure jobs[node] else 0.0)

    let setups, releases = ofJobs _.Setup, ofJobs _.Release
    let lags = ofJobs (fun job -> if job.After.Length > 0 then job.Lag else 0.0)
    let predecessors = jobs |> Array.map _.After

    // The one job before or after in the routing, or -1 where there are several.
    let only (neighbours: int[]) =
        match neighbours with
        | [||] -> count
        | [| one |] -> one
        | _ -> -1

    let onlyInput, onlyOutput = Array.map only predecessors, Array.map only successors
    let sequences = problem.Machines |> Array.map (fun _ -> ResizeArray<int>())
    let machines, places = Array.zeroCreate<int> count, Array.zeroCreate<int> count
    let previous, next = Array.zeroCreate<int> nodes, Array.zeroCreate<int> nodes
    let order, ranks = Array.zeroCreate<int> count, Array.zeroCreate<int> count
    let lengths, heads = Array.zeroCreate<float> count, Array.zeroCreate<float> count
    let ready, remaining = Array.zeroCreate<float> count, Array.zeroCreate<float> count

    let ends =
        Array.append (Array.zeroCreate<float> (count + 1)) (problem.Machines |> Array.map _.Ready)

    let tails = Array.zeroCreate<float> nodes
    let isDragged = Array.zeroCreate<bool> nodes
    let dragged = Array.zeroCreate<int> count
    let mutable makespan = 0.0

    let link (machine: int) (from: int) : unit =
        let sequence = sequences[machine]
        let mutable before = if from = 0 then count + 1 + machine else sequence[from - 1]

        for place in from .. sequence.Count - 1 do
            let job = sequence[place]
            places[job] <- place
            previous[job] <- before
            next[before] <- job
            before <- job

        next[before] <- count

    /// Takes `job`, and all that the arcs tie to it, past the rank `until`, going up or down the order.
    let drag (job: int) (until: int) (direction: int) (onMachine: int[]) (inRouting: int[][]) : unit =
        let mutable free = ranks[job]
        let mutable held = 0

        for offset in 0 .. abs (until - free) do
            let node = order[free + direction * held]
            let mutable isTied = offset = 0 || isDragged[onMachine[node]]

            for other in inRouting[node] do
                isTied <- isTied || isDragged[other]

            if isTied then
                isDragged[node] <- true
                dragged[held] <- node
                held <- held + 1
            else
                order[free] <- node
                ranks[node] <- free
                free <- free + direction

        for index in 0 .. held - 1 do
            isDragged[dragged[index]] <- false
            order[free + direction * index] <- dragged[index]
            ranks[dragged[index]] <- free + direction * index

    member _.Makespan: float = makespan
    member _.Sequences: ResizeArray<int>[] = sequences
    member _.Machines: int[] = machines

    /// Each job's place in its machine's sequence.
    member _.Places: int[] = places

    member _.Previous: int[] = previous
    member _.Next: int[] = next
    member _.Order: int[] = order
    member _.Lengths: float[] = lengths
    member _.Setups: float[] = setups
    member _.Heads: float[] = heads
    member _.Ends: float[] = ends

    /// The longest path from each job's start to the end of the plan.
    member _.Tails: float[] = tails

    /// The head that each job would have by its routing and release alone.
    member _.Ready: float[] = ready

    /// The longest path from each job's end through its routing.
    member _.Remaining: float[] = remaining

    /// The node whose end is the time when the machine is ready.
    member _.Origin(machine: int) : int = count + 1 + machine

    member private _.Retime(first: int, last: int) : unit =
        for rank in first .. count - 1 do
            let job = order[rank]
            let mutable inputs = 0.0

            if onlyInput[job] >= 0 then
                inputs <- ends[onlyInput[job]]
            else
                for input in predecessors[job] do
                    inputs <- Double.MaxNative(inputs, ends[input])

            let arrival = Double.MaxNative(inputs + lags[job], releases[job])
            let head = Double.MaxNative(arrival, ends[previous[job]] + setups[job])
            ready[job] <- arrival
            heads[job] <- head
            ends[job] <- head + lengths[job]

        for rank = last downto 0 do
            let job = order[rank]
            let output, following = onlyOutput[job], next[job]
            let mutable outputs = 0.0

            if output >= 0 then
                outputs <- tails[output] + lags[output]
            else
                for each in successors[job] do
                    outputs <- Double.MaxNative(outputs, tails[each] + lags[each])

            remaining[job] <- outputs
            tails[job] <- lengths[job] + Double.MaxNative(outputs, tails[following] + setups[following])

        makespan <- 0.0

        for sequence in sequences do
            if sequence.Count > 0 then
                makespan <- Double.MaxNative(makespan, ends[sequence[sequence.Count - 1]])

    /// `list` has every job after those that it follows, and `homes` has each job's machine.
    member this.Load(list: int[], homes: int[]) : unit =
        sequences |> Array.iter _.Clear()

        for rank in 0 .. count - 1 do
            let job = list[rank]
            order[rank] <- job
            ranks[job] <- rank
            machines[job] <- homes[job]
            lengths[job] <- Problem.work problem job homes[job]
            sequences[homes[job]].Add job

        for machine in 0 .. sequences.Length - 1 do
            link machine 0

        this.Retime(0, count - 1)

    /// False only if there is surely no path from one job to the other.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.MayReach(from: int, target: int) : bool =
        from = target
        || (ends[from] <= heads[target]
            && ranks[from] < ranks[target]
            && tails[from] >= lengths[from] + tails[target])

    /// True if `job` can go directly after `other` without closing a cycle.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.MayFollow(job: int, other: int) : bool =
        let mutable isSafe = true

        for output in successors[job] do
            isSafe <- isSafe && not (this.MayReach(output, other))

        isSafe

    /// True if `job` can go directly before `other` without closing a cycle.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.MayPrecede(job: int, other: int) : bool =
        let mutable isSafe = true

        for input in predecessors[job] do
            isSafe <- isSafe && not (this.MayReach(other, input))

        isSafe

    /// Takes `job` out, and puts it at `place` in a machine's sequence. That must close no cycle.
    member this.Move(job: int, machine: int, place: int) : unit =
        let home, oldPlace, oldRank = machines[job], places[job], ranks[job]
        sequences[home].RemoveAt oldPlace
        sequences[machine].Insert(place, job)
        machines[job] <- machine
        lengths[job] <- Problem.work problem job machine

        if machine <> home then
            link home oldPlace

        link machine (if machine = home then min place oldPlace else place)
        let before, after = previous[job], next[job]

        if before < count && ranks[before] > oldRank then
            let until = ranks[before]
            drag job until 1 previous predecessors
            this.Retime(oldRank, until)
        elif after < count && ranks[after] < oldRank then
            let until = ranks[after]
            drag job until -1 next successors
            this.Retime(until, oldRank)
        else
            this.Retime(oldRank, oldRank)
