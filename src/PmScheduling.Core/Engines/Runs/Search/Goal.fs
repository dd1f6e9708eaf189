namespace PmScheduling.Core

open System

/// What the makespan search minimises. The makespan itself is blind to every machine but one, so each machine costs
///     weight · (thrift · busy + max(0, end − target + softness)² / (2 · softness)),
/// which rewards wasting little time while `Softness` is large, and only meeting `Target` once it is small.
[<NoEquality; NoComparison>]
type internal Goal =
    {
        /// The work that one more unit of time buys on each machine.
        Weights: float[]
        /// A machine with a finite cap must end by it, and has no target.
        Caps: float[]
        /// Instead of the cost, compare the later and then the earlier end of the two machines in a move.
        Lexical: bool
        /// The uncapped machines that end after `Target`, in any order, and each machine's place among them.
        Late: int[]
        LatePlace: int[]
        mutable LateCount: int
        mutable Target: float
        mutable Softness: float
        mutable Thrift: float
        mutable Temperature: float
    }

[<RequireQualifiedAccess>]
module internal Goal =
    let create (weights: float[]) (caps: float[]) (lexical: bool) : Goal =
        { Weights = weights
          Caps = caps
          Lexical = lexical
          Late = Array.zeroCreate caps.Length
          LatePlace = Array.create caps.Length Layout.Nil
          LateCount = 0
          Target = infinity
          Softness = 1.0
          Thrift = 0.0
          Temperature = 0.0 }

    /// Files a machine as late or not.
    let inline track (goal: Goal) (machine: int) (finish: float) : unit =
        let place = goal.LatePlace[machine]
        let isLate = finish > goal.Target && goal.Caps[machine] = infinity

        if isLate && place = Layout.Nil then
            goal.Late[goal.LateCount] <- machine
            goal.LatePlace[machine] <- goal.LateCount
            goal.LateCount <- goal.LateCount + 1
        elif not isLate && place <> Layout.Nil then
            goal.LateCount <- goal.LateCount - 1
            goal.Late[place] <- goal.Late[goal.LateCount]
            goal.LatePlace[goal.Late[place]] <- place
            goal.LatePlace[machine] <- Layout.Nil

    let aim (goal: Goal) (layout: Layout) (target: float) : unit =
        goal.Target <- target

        for machine in 0 .. goal.Caps.Length - 1 do
            track goal machine layout.Machines[machine].End

    /// The latest end of an uncapped machine.
    let latest (goal: Goal) (layout: Layout) : float =
        let mutable finish = 0.0

        for machine in 0 .. goal.Caps.Length - 1 do
            if goal.Caps[machine] = infinity then
                finish <- Math.Max(finish, layout.Machines[machine].End)

        finish

    /// The change in one machine's cost if its busy time changes by `change` and it then ends at `finish`.
    let inline costChange (goal: Goal) (layout: Layout) (machine: int) (change: float) (finish: float) : float =
        let cap = goal.Caps[machine]

        if cap < infinity then
            if finish > cap then infinity else goal.Weights[machine] * goal.Thrift * change
        else
            let threshold = goal.Target - goal.Softness
            let before = Double.MaxNative(0.0, layout.Machines[machine].End - threshold)
            let after = Double.MaxNative(0.0, finish - threshold)

            goal.Weights[machine]
            * (goal.Thrift * change
               + (after - before) * (after + before) / (2.0 * goal.Softness))

    /// -1 if two machines' ends get no worse, the later one first and their busy time last; otherwise infinite.
    let lexicalChange (first: float) (second: float) (firstAfter: float) (secondAfter: float) (busy: float) : float =
        let noise = 1e-14 * Math.Max(first, second)
        let later = Math.Max(firstAfter, secondAfter) - Math.Max(first, second)
        let earlier = Math.Min(firstAfter, secondAfter) - Math.Min(first, second)

        let better =
            later < -1e3 * noise
            || later <= noise && (earlier < -1e3 * noise || earlier <= noise && busy <= noise)

        if better then -1.0 else infinity
