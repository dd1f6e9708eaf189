namespace PmScheduling.Core

open System
open System.Numerics
open System.Runtime.CompilerServices

/// Draws moves that have a fair chance of being accepted: most keep the two runs' loads nearly as they are.
[<Sealed>]
type internal Proposer(layout: Layout, goal: Goal, rng: Rng) =
    /// The most jobs in an exact re-split.
    [<Literal>]
    let MostResplit = 20

    /// The furthest that a list is walked to pick a member at random.
    [<Literal>]
    let Reach = 24

    let jobCount = layout.Durations.Length
    let move = Exchange.create jobCount
    let index = DurationIndex layout.Durations
    let rankBits = BitOperations.Log2(uint32 jobCount) + 1
    let subsets = SubsetSum MostResplit
    let pool = Array.zeroCreate<int> MostResplit

    member _.Move: Exchange = move

    /// The job after `job` in its run, going round.
    member inline private _.Beside(job: int) : int =
        if layout.NextJob[job] = Layout.Nil then
            layout.Runs[layout.RunOf[job]].Head
        else
            layout.NextJob[job]

    /// A step in rank, of either sign, with every order of magnitude as likely as the next.
    member inline private _.Offset() : int =
        let size = 2 <<< rng.Next rankBits
        rng.Next size - (size >>> 1)

    /// One of the first runs of a machine; empty only if the machine has no jobs.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.RunOn(machine: int) : int =
        let mutable chosen = machine
        let mutable run = machine
        let mutable seen = 0

        while run <> Layout.Nil && seen < Reach do
            if layout.Runs[run].Count > 0 then
                seen <- seen + 1

                if seen = 1 || rng.Next seen = 0 then
                    chosen <- run

            run <- layout.NextRun[run]

        layout.Work <- layout.Work + int64 (seen >>> 1)
        chosen

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.JobIn(run: int) : int =
        let mutable job = layout.Runs[run].Head

        for _ in 1 .. rng.Next(Math.Min(layout.Runs[run].Count, Reach)) do
            job <- layout.NextJob[job]

        job

    /// Any job, or, when few machines are late, most often one of theirs.
    member inline private this.PickJob() : int =
        if
            goal.LateCount > 0
            && 6 * goal.LateCount < layout.Machines.Length
            && rng.Next 4 > 0
        then
            let run = this.RunOn goal.Late[rng.Next goal.LateCount]
            if layout.Runs[run].Count > 0 then this.JobIn run else rng.Next jobCount
        else
            rng.Next jobCount

    /// A run that `job` may join. Picking by machine now and then reaches machines that have no jobs.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.PickRun(job: int) : int =
        if layout.Restricted && layout.Problem.Jobs[job].Allowed.Length > 0 then
            let allowed = layout.Problem.Jobs[job].Allowed
            this.RunOn allowed[rng.Next allowed.Length]
        elif rng.Next 16 = 0 then
            this.RunOn(rng.Next layout.Machines.Length)
        else
            layout.RunOf[rng.Next jobCount]

    /// Starts a move into `run`, or with `fresh` into an empty run beside it.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.Start(source: int, run: int, fresh: bool) : bool =
        let machine = layout.Runs[run].Machine
        let state = &layout.Machines[machine]

        let target =
            if not state.TakesPm || (not fresh && layout.Runs[run].Count > 0) then
                run
            elif state.HasOpeningRun && layout.Runs[machine].Count = 0 && rng.Next 2 = 0 then
                machine
            elif run <> machine && rng.Next 2 = 0 then
                Layout.openRun layout layout.Runs[run].Previous
            else
                Layout.openRun layout run

        Exchange.start move source target
        source <> target

    member inline private _.AddFrom(first: int, direction: int) : unit =
        let mutable job = first

        while job <> Layout.Nil do
            Exchange.add layout move direction job
            job <- layout.NextJob[job]

    /// How much `job`'s machine would like to shed, or 0 half of the time.
    member inline private _.Excess(job: int) : float =
        let run = &layout.Runs[layout.RunOf[job]]

        if rng.Next 2 = 0 then
            0.0
        else
            (layout.Machines[run.Machine].End - goal.Target) / run.Slope

    /// Swaps one job, or with `pair` two, for a job of about the same length.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.Swap(job: int, pair: bool) : bool =
        let second = if pair then this.Beside job else job

        let load =
            layout.Durations[job] + (if second = job then 0.0 else layout.Durations[second])

        let partner = index.JobAt(index.RankFrom(load - this.Excess job) + this.Offset())
        Exchange.start move layout.RunOf[job] layout.RunOf[partner]
        Exchange.add layout move 1 job
        Exchange.add layout move -1 partner

        if second <> job then
            Exchange.add layout move 1 second

        move.From <> move.To
        && (move.Load <> 0.0 || second <> job || layout.HasReleases || layout.Restricted)

    /// Swaps `job` for two jobs of another run, or two for two.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.SwapForPair(job: int) : bool =
        let partner = index.JobAt(rng.Next(index.RankOf job + 1))
        let second = this.Beside partner
        Exchange.start move layout.RunOf[job] layout.RunOf[partner]
        Exchange.add layout move 1 job
        Exchange.add layout move -1 partner

        if second <> partner then
            Exchange.add layout move -1 second

        move.From <> move.To

    /// The load to pass from one run to the other that minimises a quadratic model of the cost, with thermal noise.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private _.IdealLoad() : float =
        let source = &layout.Runs[move.From]
        let target = &layout.Runs[move.To]
        let first = layout.Machines[source.Machine].End
        let second = layout.Machines[target.Machine].End
        let bend = source.Bend + target.Bend

        if source.Machine = target.Machine then
            if bend > 0.0 then (source.Slope - target.Slope) / bend else 0.0
        elif goal.Caps[target.Machine] < infinity then
            (goal.Caps[target.Machine] - second) / target.Slope
        else
            let stiffness = (source.Slope + target.Slope) / goal.Softness

            let pull =
                (first - second) / goal.Softness + goal.Weights[source.Machine] * source.Slope
                - goal.Weights[target.Machine] * target.Slope

            let curvature = stiffness + Math.Max(bend, 0.0)

            pull / curvature
            + (rng.NextFloat() - 0.5) * 2.0 * sqrt (goal.Temperature / curvature)

    /// Re-splits some jobs of two runs, or all of them, exactly: by the subset sum nearest the ideal load.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.Resplit(job: int) : bool =
        let run = this.PickRun job
        Exchange.start move layout.RunOf[job] run

        if move.From = run || layout.Runs[run].Count = 0 then
            false
        else
            // Each doubling of the effort is half as likely.
            let wanted =
                Math.Min(MostResplit, 8 + 2 * BitOperations.TrailingZeroCount(rng.NextBits()))

            let theirs = layout.Runs[run].Count

            let own =
                Math.Min(layout.Runs[move.From].Count, Math.Max(wanted / 2, wanted - theirs))

            let taken = own + Math.Min(theirs, wanted - own)
            let mutable count = 0
            let mutable next = job

            for place in 0 .. taken - 1 do
                if place = own then
                    next <- this.JobIn run

                let destination = layout.Runs[if place < own then run else move.From].Machine

                if not layout.Restricted || Job.mayRunOn destination layout.Problem.Jobs[next] then
                    pool[count] <- next
                    subsets.Values[count] <- if place < own then layout.Durations[next] else -layout.Durations[next]
                    count <- count + 1

                next <- this.Beside next

            let whole = count = layout.Runs[move.From].Count + theirs && count > 2

            let mask =
                subsets.Nearest(count, this.IdealLoad(), (if whole then (1 <<< count) - 1 else 0))

            layout.Work <- layout.Work + 4L + (2L <<< ((count + 1) / 2))

            for place in 0 .. count - 1 do
                if mask &&& (1 <<< place) <> 0 then
                    Exchange.add layout move (if layout.RunOf[pool[place]] = run then -1 else 1) pool[place]

            mask <> 0

    /// Moves a whole run or its last jobs, or swaps two runs: the moves that add, drop and shift PMs in bulk.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member private this.MoveBlock(job: int) : bool =
        let source = layout.RunOf[job]
        let next = layout.NextRun[source]

        let run =
            if rng.Next 2 = 0 then this.PickRun job
            elif next = Layout.Nil then source
            else next

        let size = layout.Runs[source].Count + layout.Runs[run].Count

        if
            (size > 16 && rng.Next size >= 16)
            || not (this.Start(source, run, rng.Next 3 = 0))
        then
            false
        else
            this.AddFrom((if rng.Next 2 = 0 then job else layout.Runs[source].Head), 1)

            if layout.Runs[move.To].Count > 0 && rng.Next 3 > 0 then
                this.AddFrom((if rng.Next 2 = 0 then this.JobIn move.To else layout.Runs[move.To].Head), -1)

            layout.Work <- layout.Work + 2L + int64 (move.Count >>> 1)
            true

    /// Draws a move into `Move`. After true, `Exchange.attempt` must follow, to close any run that was opened.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    member this.Propose() : bool =
        let job = this.PickJob()
        let kind = rng.Next 100
        layout.Work <- layout.Work + 4L

        if kind < 35 then
            this.Swap(job, false)
        elif kind < 60 then
            this.Swap(job, true)
        elif kind < 80 then
            let started = this.Start(layout.RunOf[job], this.PickRun job, rng.Next 4 = 0)
            Exchange.add layout move 1 job
            started
        elif kind < 88 then
            this.Resplit job
        elif kind < 94 then
            this.SwapForPair job
        else
            this.MoveBlock job
