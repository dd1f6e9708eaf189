namespace PmScheduling.Core.Runs

open System
open System.Numerics
open PmScheduling.Core

[<Struct; RequireQualifiedAccess>]
type internal RunMove =
    | OneForOne
    | TwoForOne
    | Relocate
    | Resplit
    | Block

/// Draws moves that have a fair chance of being accepted: most keep the two runs' loads nearly as they are.
[<Sealed>]
type internal RunNeighbourhood(plan: RunPlan, cost: SoftMakespan, rng: Rng) =
    static let moves =
        MoveTable
            [ RunMove.OneForOne, Tuning.Moves.oneForOne
              RunMove.TwoForOne, Tuning.Moves.twoForOne
              RunMove.Relocate, Tuning.Moves.relocate
              RunMove.Resplit, Tuning.Moves.resplit
              RunMove.Block, Tuning.Moves.block ]

    let jobCount = plan.Durations.Length
    let move = Exchange.create jobCount
    let index = DurationIndex plan.Durations
    let rankBits = BitOperations.Log2(uint32 jobCount) + 1
    let subsets = SubsetSum Tuning.Moves.mostResplit
    let pool = Array.zeroCreate<int> Tuning.Moves.mostResplit

    /// A step in rank, of either sign, with every order of magnitude as likely as the next.
    member inline private _.Offset() : int =
        let size = 2 <<< rng.Next rankBits
        rng.Next size - (size >>> 1)

    /// Starts a move into `run`, or with `fresh` into an empty run beside it.
    member private _.Start(source: int, run: int, fresh: bool) : bool =
        let machine = plan.Runs[run].Machine
        let state = &plan.Machines[machine]

        let target =
            if not state.TakesPm || (not fresh && plan.Runs[run].Count > 0) then
                run
            elif state.HasOpeningRun && plan.Runs[machine].Count = 0 && rng.Next 2 = 0 then
                machine
            elif run <> machine && rng.Next 2 = 0 then
                RunPlan.openRun plan plan.Runs[run].Previous
            else
                RunPlan.openRun plan run

        Exchange.start move source target
        source <> target

    member inline private _.AddFrom(first: int, direction: int) : unit =
        let mutable job = first

        while job <> RunPlan.Nil do
            Exchange.add plan move direction job
            job <- plan.NextJob[job]

    /// How much `job`'s machine would like to shed, or 0 half of the time.
    member inline private _.Excess(job: int) : float =
        let run = &plan.Runs[plan.RunOf[job]]

        if rng.Next 2 = 0 then
            0.0
        else
            (plan.Machines[run.Machine].End - cost.Targets[run.Machine]) / run.Slope

    /// Swaps one job, or with `pair` two, for a job of about the same length.
    member private this.Swap(job: int, pair: bool) : bool =
        let second = if pair then RandomPicks.beside plan job else job

        let load =
            plan.Durations[job] + (if second = job then 0.0 else plan.Durations[second])

        let partner = index.JobAt(index.RankFrom(load - this.Excess job) + this.Offset())
        Exchange.start move plan.RunOf[job] plan.RunOf[partner]
        Exchange.add plan move 1 job
        Exchange.add plan move -1 partner

        if second <> job then
            Exchange.add plan move 1 second

        move.From <> move.To
        && (move.Load <> 0.0 || second <> job || plan.HasReleases || plan.Restricted)

    /// The load to pass from one run to the other that minimises a quadratic model of the cost, with thermal noise.
    member private _.IdealLoad() : float =
        let source = &plan.Runs[move.From]
        let target = &plan.Runs[move.To]
        let first = plan.Machines[source.Machine].End - cost.Targets[source.Machine]
        let second = plan.Machines[target.Machine].End - cost.Targets[target.Machine]
        let bend = source.Curvature + target.Curvature

        if source.Machine = target.Machine then
            if bend > 0.0 then (source.Slope - target.Slope) / bend else 0.0
        elif cost.Caps[target.Machine] < infinity then
            (cost.Caps[target.Machine] - plan.Machines[target.Machine].End) / target.Slope
        else
            let stiffness = (source.Slope + target.Slope) / cost.Heat.Softness

            let pull =
                (first - second) / cost.Heat.Softness
                + cost.Weights[source.Machine] * source.Slope
                - cost.Weights[target.Machine] * target.Slope

            let curvature = stiffness + Math.Max(bend, 0.0)

            pull / curvature
            + (rng.NextFloat() - 0.5) * 2.0 * sqrt (cost.Heat.Temperature / curvature)

    /// Re-splits some jobs of two runs, or all of them, exactly: by the subset sum nearest the ideal load.
    member private this.Resplit(job: int) : bool =
        let run = RandomPicks.runFor plan rng job
        Exchange.start move plan.RunOf[job] run

        if move.From = run || plan.Runs[run].Count = 0 then
            false
        else
            // Each doubling of the effort is half as likely.
            let wanted =
                Math.Min(
                    Tuning.Moves.mostResplit,
                    Tuning.Moves.leastResplit + 2 * BitOperations.TrailingZeroCount(rng.NextBits())
                )

            let theirs = plan.Runs[run].Count

            let own =
                Math.Min(plan.Runs[move.From].Count, Math.Max(wanted / 2, wanted - theirs))

            let taken = own + Math.Min(theirs, wanted - own)
            let mutable count = 0
            let mutable next = job

            for place in 0 .. taken - 1 do
                if place = own then
                    next <- RandomPicks.jobIn plan rng run

                let destination = plan.Runs[if place < own then run else move.From].Machine

                if not plan.Restricted || Job.mayRunOn destination plan.Problem.Jobs[next] then
                    pool[count] <- next
                    subsets.Values[count] <- if place < own then plan.Durations[next] else -plan.Durations[next]
                    count <- count + 1

                next <- RandomPicks.beside plan next

            let whole = count = plan.Runs[move.From].Count + theirs && count > 2

            let mask =
                subsets.Nearest(count, this.IdealLoad(), (if whole then (1 <<< count) - 1 else 0))

            plan.Ticks <- plan.Ticks + 4L + (2L <<< ((count + 1) / 2))

            for place in 0 .. count - 1 do
                if mask &&& (1 <<< place) <> 0 then
                    Exchange.add plan move (if plan.RunOf[pool[place]] = run then -1 else 1) pool[place]

            mask <> 0

    /// Moves a whole run or its last jobs, or swaps two runs: the moves that add, drop and shift PMs in bulk.
    member private this.MoveBlock(job: int) : bool =
        let source = plan.RunOf[job]
        let next = plan.NextRun[source]

        let run =
            if rng.Next 2 = 0 then RandomPicks.runFor plan rng job
            elif next = RunPlan.Nil then source
            else next

        let size = plan.Runs[source].Count + plan.Runs[run].Count

        if
            (size > 16 && rng.Next size >= 16)
            || not (this.Start(source, run, rng.Next 3 = 0))
        then
            false
        else
            this.AddFrom((if rng.Next 2 = 0 then job else plan.Runs[source].Head), 1)

            if plan.Runs[move.To].Count > 0 && rng.Next 3 > 0 then
                this.AddFrom(
                    (if rng.Next 2 = 0 then
                         RandomPicks.jobIn plan rng move.To
                     else
                         plan.Runs[move.To].Head),
                    -1
                )

            plan.Ticks <- plan.Ticks + 2L + int64 (move.Count >>> 1)
            true

    /// Draws a move, and makes it if it raises the cost by at most `allowance`.
    member this.TryMove(allowance: float) : bool =
        let job = RandomPicks.job plan cost rng
        plan.Ticks <- plan.Ticks + 4L

        let isDrawn =
            match moves.Draw rng with
            | RunMove.OneForOne -> this.Swap(job, false)
            | RunMove.TwoForOne -> this.Swap(job, true)
            | RunMove.Relocate ->
                let started =
                    this.Start(plan.RunOf[job], RandomPicks.runFor plan rng job, rng.Next Tuning.Moves.newRunOdds = 0)

                Exchange.add plan move 1 job
                started
            | RunMove.Resplit -> this.Resplit job
            | RunMove.Block -> this.MoveBlock job

        isDrawn && Exchange.attempt plan cost move allowance
