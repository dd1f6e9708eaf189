namespace PmScheduling.Core.Published

open PmScheduling.Core

/// A plan under construction: each machine's end Tt and age a, as jobs are appended.
[<Sealed>]
type internal ShopFloor private (problem: Problem, clocks: float[], ages: float[]) =
    let count = clocks.Length
    let placed = ResizeArray<struct (int * int)>()

    // A tournament over the clocks: machine k is leaf count + k, and node 1 holds the first to be free.
    let winners = Array.init (2 * count) (fun node -> node - count)

    let play (node: int) =
        let left, right = winners[2 * node], winners[2 * node + 1]

        let leftWins =
            clocks[left] < clocks[right] || (clocks[left] = clocks[right] && left < right)

        winners[node] <- if leftWins then left else right

    do
        for node in count - 1 .. -1 .. 1 do
            play node

    new(problem: Problem) =
        ShopFloor(problem, problem.Machines |> Array.map _.Ready, problem.Machines |> Array.map _.Age)

    member _.Problem: Problem = problem
    member _.FirstFree: int = winners[1]

    /// min Tt.
    member _.EarliestFree: float = clocks[winners[1]]

    member _.FreeAt(machine: int) : float = clocks[machine]

    /// A copy of the ends and ages, to try jobs on.
    member _.Trial() : ShopFloor =
        ShopFloor(problem, Array.copy clocks, Array.copy ages)

    member private _.PmShortens(machine: int, job: int) : bool =
        Quantities.pmShortens problem.Machines[machine] ages[machine] problem.Jobs[job].Duration

    member private _.End(machine: int, job: int, pm: bool) : float =
        let wear = problem.Machines[machine]
        let free = if pm then clocks[machine] + wear.PmTime else clocks[machine]
        let age = if pm then 0.0 else ages[machine]

        max free problem.Jobs[job].Release
        + Wear.span wear age problem.Jobs[job].Duration

    /// TCE: when the job would end on this machine, after a PM if that shortens it.
    member this.Completion(machine: int, job: int) : float =
        this.End(machine, job, this.PmShortens(machine, job))

    /// Of the machines that are free by `time`, the one with the least TCE; of equals, the youngest.
    member this.BestFor(job: int, time: float) : int =
        let mutable best = this.FirstFree
        let mutable soonest = this.Completion(best, job)

        for machine in 0 .. count - 1 do
            if
                clocks[machine] <= time
                && clocks[machine] + problem.Jobs[job].Duration <= soonest
            then
                let finish = this.Completion(machine, job)

                if finish < soonest || (finish = soonest && ages[machine] < ages[best]) then
                    best <- machine
                    soonest <- finish

        best

    /// Appends the job, after a PM if that shortens it.
    member this.Place(machine: int, job: int) : unit =
        let pm = this.PmShortens(machine, job)
        clocks[machine] <- this.End(machine, job, pm)
        ages[machine] <- (if pm then 0.0 else ages[machine]) + problem.Jobs[job].Duration

        if pm then
            placed.Add(struct (machine, Step.Pm))

        placed.Add(struct (machine, job))
        let mutable node = (count + machine) / 2

        while node >= 1 do
            play node
            node <- node / 2

    member _.Sequences() : Sequences =
        let sequences = Array.init count (fun _ -> ResizeArray<int>())

        for struct (machine, item) in placed do
            sequences[machine].Add item

        sequences |> Array.map _.ToArray()
