namespace PmScheduling.Core.Published

open System
open PmScheduling.Core

/// The tree of the thesis's exact method. A node fixes the machines of the longest jobs, and lets the rest be split.
/// Unlike the text's, it leaves their order open, so that its bounds are true; a leaf sequences each machine exactly.
[<Sealed>]
type private AssignmentSearch(budget: Budget, problem: Problem, root: float) =
    let machines = problem.Machines
    let order = Order.longestFirst problem.Jobs
    let durations = order |> Array.map (fun job -> problem.Jobs[job].Duration)
    let free = Array.scanBack (+) durations 0.0
    let wholeNumbers = Array.forall Double.IsInteger durations
    let lines = Array.map EndLine.create machines
    let assigned = machines |> Array.map (fun _ -> ResizeArray<int>())
    let machineOf = Array.zeroCreate<int> order.Length
    let loads = Array.zeroCreate<float> machines.Length
    let excesses = Array.zeroCreate<float> machines.Length
    let capacities = Array.zeroCreate<float> machines.Length
    let mutable best = Array.empty<int[]>
    let mutable cutoff = 0.0

    // For each machine, the nearest one before it of its kind, or −1.
    let twin = Array.create machines.Length -1

    do
        for same in Symmetry.machineKinds problem do
            for first, second in Array.pairwise same do
                twin[second] <- first

    let adopt (plan: Sequences) =
        let value = Timeline.value problem plan
        best <- plan
        cutoff <- value * (1.0 - Sequencing.Gain)

        machines
        |> Array.iteri (fun index machine -> capacities[index] <- (Preemptive.capacity machine cutoff).Load)

        budget.Control.Report value root

    // The load that a machine could still take and end before the best plan does. Negative if it already cannot.
    let spare (machine: int) =
        let onLine = EndLine.loadBy lines[machine] excesses[machine] cutoff
        let most = max 0.0 (min capacities[machine] onLine)
        (if wholeNumbers then floor most else most) - loads[machine]

    // Fathoming rules b and c: the free jobs must fit, and a gap smaller than all of them is of no use.
    let isPromising (next: int) =
        let mutable usable = 0.0

        for machine in 0 .. machines.Length - 1 do
            let room = spare machine

            if room < 0.0 then
                usable <- -infinity
            elif room >= durations[durations.Length - 1] then
                usable <- usable + room

        usable >= free[next]

    let finish () =
        let plan = Array.create machines.Length Array.empty

        let endsInTime (machine: int) =
            let sequenced =
                Sequencing.best budget infinity problem machine cutoff (assigned[machine].ToArray())

            plan[machine] <- sequenced.Sequence
            sequenced.End < cutoff

        if Array.init machines.Length id |> Array.sortBy spare |> Array.forall endsInTime then
            adopt plan

    let rec branch (next: int) =
        Heuristic.spend budget (1 + machines.Length)

        if next = order.Length then
            finish ()
        else
            // Equal jobs take machines in rising order, and equal machines come into use in order.
            let first =
                if next > 0 && durations[next] = durations[next - 1] then
                    machineOf[next - 1]
                else
                    0

            for machine in first .. machines.Length - 1 do
                let isRepeat = twin[machine] >= 0 && assigned[twin[machine]].Count = 0

                if not isRepeat && not budget.IsOver && durations[next] <= spare machine then
                    let load, forced = loads[machine], excesses[machine]
                    assigned[machine].Add order[next]
                    machineOf[next] <- machine
                    loads[machine] <- load + durations[next]
                    excesses[machine] <- forced + EndLine.excess machines[machine] lines[machine] durations[next]
                    Heuristic.spend budget machines.Length

                    if isPromising (next + 1) then
                        branch (next + 1)

                    assigned[machine].RemoveAt(assigned[machine].Count - 1)
                    loads[machine] <- load
                    excesses[machine] <- forced

    member _.Improve(start: Sequences) : Sequences =
        adopt start

        if root < cutoff then
            branch 0

        best

[<RequireQualifiedAccess>]
module internal AssignmentTree =
    /// The best plan in the whole tree, unless the budget runs out. `root` is the bound at its root.
    let improve (budget: Budget) (problem: Problem) (root: float) (start: Sequences) : Sequences =
        AssignmentSearch(budget, problem, root).Improve start
