namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// What the search minimises: a quadratic penalty in place of the makespan, which is blind to every machine but one.
/// In its own time, each machine costs
///     weight · (busyPrice · busy + max(0, end − target + softness)² / (2 · softness)),
/// which rewards wasting little time while the softness is large, and only meeting the target once it is small.
[<NoEquality; NoComparison>]
type internal SoftMakespan =
    {
        /// The work that one more unit of its own time buys on each machine.
        Weights: float[]
        /// A machine with a finite cap must end by it, and has no target.
        Caps: float[]
        /// Instead of the cost, compare the later and then the earlier end of the two machines in a move.
        Lexical: bool
        Grain: float
        /// The uncapped machines that end after their targets, in any order, and each machine's place among them.
        Late: int[]
        LatePlace: int[]
        mutable LateCount: int
        /// The latest end of each machine that beats `Best`.
        Targets: float[]
        /// The makespan to beat, in clock time.
        mutable Best: float
        mutable Heat: Heat
    }

[<RequireQualifiedAccess>]
module internal SoftMakespan =
    /// The `held` machines are capped at their present ends.
    let create (instance: MakespanInstance) (plan: RunPlan) (held: int[]) (lexical: bool) : SoftMakespan =
        let caps = Array.create plan.Machines.Length infinity

        for machine in held do
            caps[machine] <- plan.Machines[machine].End * (1.0 + 1e-13)

        { Weights = instance.Weights
          Caps = caps
          Lexical = lexical
          Grain = instance.Grain
          Late = Array.zeroCreate caps.Length
          LatePlace = Array.create caps.Length RunPlan.Nil
          LateCount = 0
          Best = infinity
          Targets = Array.create caps.Length infinity
          Heat = { Temperature = 0.0; Softness = 1.0; BusyPrice = 0.0 } }

    /// Files a machine as late or not.
    let inline track (cost: SoftMakespan) (machine: int) (finish: float) : unit =
        let place = cost.LatePlace[machine]
        let isLate = finish > cost.Targets[machine] && cost.Caps[machine] = infinity

        if isLate && place = RunPlan.Nil then
            cost.Late[cost.LateCount] <- machine
            cost.LatePlace[machine] <- cost.LateCount
            cost.LateCount <- cost.LateCount + 1
        elif not isLate && place <> RunPlan.Nil then
            cost.LateCount <- cost.LateCount - 1
            cost.Late[place] <- cost.Late[cost.LateCount]
            cost.LatePlace[cost.Late[place]] <- place
            cost.LatePlace[machine] <- RunPlan.Nil

    let aimBelow (cost: SoftMakespan) (plan: RunPlan) (best: float) : unit =
        cost.Best <- best

        for machine in 0 .. cost.Caps.Length - 1 do
            let below = OwnTime.ofClock plan.Problem.Machines[machine] (best * (1.0 - 1e-11))

            cost.Targets[machine] <-
                if cost.Grain > 0.0 then
                    min below (cost.Grain * floor (below / cost.Grain) + 1e-10 * below)
                else
                    below

            track cost machine plan.Machines[machine].End

    /// The latest end of an uncapped machine, in clock time.
    let latest (cost: SoftMakespan) (plan: RunPlan) : float =
        let mutable finish = 0.0

        for machine in 0 .. cost.Caps.Length - 1 do
            if cost.Caps[machine] = infinity && plan.Machines[machine].JobCount > 0 then
                finish <- Math.Max(finish, OwnTime.finish plan.Problem.Machines[machine] plan.Machines[machine].End)

        finish

    /// The change in one machine's cost if its busy time changes by `busy` and it then ends at `finish`.
    let inline change (cost: SoftMakespan) (plan: RunPlan) (machine: int) (busy: float) (finish: float) : float =
        let cap = cost.Caps[machine]

        if cap < infinity then
            if finish > cap then
                infinity
            else
                cost.Weights[machine] * cost.Heat.BusyPrice * busy
        else
            let threshold = cost.Targets[machine] - cost.Heat.Softness
            let before = Double.MaxNative(0.0, plan.Machines[machine].End - threshold)
            let after = Double.MaxNative(0.0, finish - threshold)

            cost.Weights[machine]
            * (cost.Heat.BusyPrice * busy
               + (after - before) * (after + before) / (2.0 * cost.Heat.Softness))

    /// -1 if two machines' ends get no worse, the later one first and their busy time last; otherwise infinite.
    let lexicalChange
        (plan: RunPlan)
        (source: int)
        (sourceEnd: float)
        (target: int)
        (targetEnd: float)
        (busy: float)
        : float =
        let first = RunPlan.clockEnd plan source plan.Machines[source].End
        let second = RunPlan.clockEnd plan target plan.Machines[target].End
        let firstAfter = RunPlan.clockEnd plan source sourceEnd
        let secondAfter = RunPlan.clockEnd plan target targetEnd
        let noise = 1e-14 * Math.Max(first, second)
        let later = Math.Max(firstAfter, secondAfter) - Math.Max(first, second)
        let earlier = Math.Min(firstAfter, secondAfter) - Math.Min(first, second)

        let better =
            later < -1e3 * noise
            || later <= noise && (earlier < -1e3 * noise || earlier <= noise && busy <= noise)

        if better then -1.0 else infinity
