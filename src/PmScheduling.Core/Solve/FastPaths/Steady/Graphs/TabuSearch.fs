namespace PmScheduling.Core.Steady

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Tabu search for the makespan, on the jobs of one critical path. They move within their blocks by the neighbourhood
/// N7, and to other machines by Mastrolilli and Gambardella's reinsertion. Heads and tails estimate each move.
[<Sealed>]
type internal TabuSearch(shop: ShopIndex, graph: DisjunctiveGraph, rng: Rng) =
    // No job passes more than this many others in one move, which keeps long blocks from taking quadratic time.
    let farthest = 40

    let problem = shop.Problem
    let count = problem.Jobs.Length

    let ends, tails, heads, lengths, setups =
        graph.Ends, graph.Tails, graph.Heads, graph.Lengths, graph.Setups

    let ready, remaining, places = graph.Ready, graph.Remaining, graph.Places
    let path = Array.zeroCreate<int> count

    let segment, segmentHeads =
        Array.zeroCreate<int> (farthest + 1), Array.zeroCreate<float> (farthest + 1)

    // Until when one job may not go before another, or to a machine's origin. A clash of hashes only forbids more.
    let tabu = Array.zeroCreate<int> 16384
    let mutable iteration = 0
    let mutable record = infinity
    let mutable work = 0

    let mutable chosenJob = -1
    let mutable chosenMachine = 0
    let mutable chosenPlace = 0
    let mutable chosenScore = infinity
    let mutable ties = 0

    let slot (before: int) (after: int) : int =
        int ((uint32 before * 0x9E3779B1u + uint32 after * 0x85EBCA6Bu) >>> 18)

    /// Keeps the best move, and one at random of equals. Tabu moves are all equal, and last, unless they beat the record.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Offer(job: int, machine: int, place: int, estimate: float, bias: float, isTabu: bool) : unit =
        let score =
            if isTabu && estimate >= record then Double.MaxValue else estimate + bias

        if score <= chosenScore then
            ties <- if score < chosenScore then 1 else ties + 1

            if ties = 1 || rng.Next ties = 0 then
                chosenJob <- job
                chosenMachine <- machine
                chosenPlace <- place
                chosenScore <- score

    /// Balas and Vazacopoulos's estimate for taking the job at one place of a sequence to another.
    member private this.OfferShift(machine: int, from: int, target: int) : unit =
        let sequence = graph.Sequences[machine]
        let job, passes = sequence[from], abs (target - from)

        if
            passes <= farthest
            && (if from < target then
                    graph.MayFollow(job, sequence[target])
                else
                    graph.MayPrecede(job, sequence[target]))
        then
            let mutable isTabu = false

            if from < target then
                segment[passes] <- job

                for index in 0 .. passes - 1 do
                    segment[index] <- sequence[from + 1 + index]
                    isTabu <- isTabu || tabu[slot segment[index] job] > iteration
            else
                segment[0] <- job

                for index in 1..passes do
                    segment[index] <- sequence[target + index - 1]
                    isTabu <- isTabu || tabu[slot job segment[index]] > iteration

            let mutable clock = ends[graph.Previous[sequence[min from target]]]

            for index in 0..passes do
                let each = segment[index]
                segmentHeads[index] <- Double.MaxNative(ready[each], clock + setups[each])
                clock <- segmentHeads[index] + lengths[each]

            let after = graph.Next[sequence[max from target]]
            let mutable tail = tails[after] + setups[after]
            let mutable estimate = 0.0

            for index = passes downto 0 do
                let each = segment[index]
                tail <- lengths[each] + Double.MaxNative(remaining[each], tail)
                estimate <- Double.MaxNative(estimate, segmentHeads[index] + tail)
                tail <- tail + setups[each]

            work <- work + 20 + 6 * passes
            this.Offer(job, machine, target, estimate, 0.0, isTabu)

    /// N7: a block's inner jobs go to its ends, and its ends go inside. The path's own ends gain nothing by a change.
    member private this.OfferBlock(machine: int, first: int, last: int, opensPath: bool, closesPath: bool) : unit =
        if not closesPath then
            for place in max first (last - farthest) .. last - 1 do
                this.OfferShift(machine, place, last)

                if place < last - 1 then
                    this.OfferShift(machine, last, place)

        if not opensPath then
            for place in first + 1 .. min (first + farthest) (if closesPath then last else last - 1) do
                this.OfferShift(machine, place, first)

                if place > first + 1 then
                    this.OfferShift(machine, first, place)

    /// The best places lie between the last job that would not hold `job` up, and the first that it would not.
    member private this.OfferTransfer(job: int, machine: int, length: float) : unit =
        let bias = Tuning.Tabu.loadWeight * (length - lengths[job])
        work <- work + 5

        if ready[job] + length + remaining[job] + bias <= chosenScore then
            let sequence = graph.Sequences[machine]
            let isTabu = tabu[slot job (graph.Origin machine)] > iteration
            let setup, arrival = setups[job], ready[job]

            let mutable place =
                BinarySearch.first 0 sequence.Count (fun at -> ends[sequence[at]] + setup > arrival)

            let mutable goesOn = true

            while goesOn do
                let before = if place = 0 then graph.Origin machine else sequence[place - 1]
                let after = graph.Next[before]
                let tail = tails[after] + setups[after]

                let estimate =
                    Double.MaxNative(arrival, ends[before] + setup)
                    + length
                    + Double.MaxNative(remaining[job], tail)

                if
                    estimate + bias <= chosenScore
                    && (place = 0 || graph.MayFollow(job, before))
                    && (after = count || graph.MayPrecede(job, after))
                then
                    this.Offer(job, machine, place, estimate, bias, isTabu)

                goesOn <- tail > remaining[job]
                place <- place + 1
                work <- work + 6

            work <- work + 25

    /// Walks back along one critical path at random, and gives its length.
    member private _.FindPath() : int =
        let mutable job = -1
        let mutable seen = 0
        let mutable length = 0

        for sequence in graph.Sequences do
            if sequence.Count > 0 && ends[sequence[sequence.Count - 1]] = graph.Makespan then
                seen <- seen + 1
                job <- if rng.Next seen = 0 then sequence[sequence.Count - 1] else job

        while job >= 0 do
            let later, before = job, graph.Previous[job]
            path[length] <- later
            length <- length + 1

            job <-
                if before < count && ends[before] + setups[later] = heads[later] then
                    before
                else
                    -1

            seen <- if job < 0 then 0 else 1

            if ready[later] = heads[later] then
                for input in problem.Jobs[later].After do
                    if ends[input] + problem.Jobs[later].Lag = heads[later] then
                        seen <- seen + 1
                        job <- if seen = 1 || rng.Next seen = 0 then input else job

        length

    member private _.ForbidUndoing() : unit =
        let job, home = chosenJob, graph.Machines[chosenJob]
        let sequence = graph.Sequences[home]
        let until = iteration + 1 + Tuning.Tabu.tenure + rng.Next Tuning.Tabu.tenureSpread

        if chosenMachine <> home then
            tabu[slot job (graph.Origin home)] <-
                iteration
                + 1
                + Tuning.Tabu.stay
                + rng.Next(Tuning.Tabu.staySpread * (1 + shop.Eligible[job].Length))
        else
            for place in places[job] + 1 .. chosenPlace do
                tabu[slot job sequence[place]] <- until

            for place in chosenPlace .. places[job] - 1 do
                tabu[slot sequence[place] job] <- until

    /// Makes the best move, and gives the work that it took. `best` is the least makespan so far.
    member this.Advance(best: float) : float =
        let length = this.FindPath()
        let mutable last = 0
        record <- best
        chosenJob <- -1
        chosenScore <- infinity
        work <- 200 + 4 * count + 10 * length

        for index in 0 .. length - 1 do
            let job = path[index]

            if index = length - 1 || path[index + 1] <> graph.Previous[job] then
                let opensPath = index = length - 1 && heads[job] = 0.0

                this.OfferBlock(
                    graph.Machines[job],
                    places[job],
                    places[path[last]],
                    opensPath,
                    last = 0 && not opensPath
                )

                last <- index + 1

        for index in 0 .. length - 1 do
            let job = path[index]
            let eligible, own = shop.Eligible[job], problem.Jobs[job].Durations

            for rank in 0 .. eligible.Length - 1 do
                let machine = eligible[rank]

                if machine <> graph.Machines[job] then
                    let isListed = rank < own.Length && own[rank].Machine = machine

                    this.OfferTransfer(
                        job,
                        machine,
                        (if isListed then own[rank].Work else Problem.work problem job machine)
                    )

        if chosenJob >= 0 then
            this.ForbidUndoing()
            graph.Move(chosenJob, chosenMachine, chosenPlace)

        iteration <- iteration + 1
        float work
