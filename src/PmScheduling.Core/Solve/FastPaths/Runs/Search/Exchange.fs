namespace PmScheduling.Core.Runs

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// Every move of the makespan search: some jobs leave one run for another, and some come back.
/// Filling an empty run adds a PM, emptying a run drops one, and a move between neighbours shifts one.
[<NoEquality; NoComparison>]
type internal Exchange =
    {
        /// The jobs that move, in any order; each goes to the run that it is not in.
        Jobs: int[]
        mutable Count: int
        mutable From: int
        mutable To: int
        /// The load and the number of jobs that `To` gains.
        mutable Load: float
        mutable Gain: int
    }

[<RequireQualifiedAccess>]
module internal Exchange =
    /// There is room for a swap of three, even one that names a job twice and is then thrown away.
    let create (jobCount: int) : Exchange =
        { Jobs = Array.zeroCreate (max 3 jobCount)
          Count = 0
          From = 0
          To = 0
          Load = 0.0
          Gain = 0 }

    let inline start (move: Exchange) (source: int) (target: int) : unit =
        move.From <- source
        move.To <- target
        move.Count <- 0
        move.Load <- 0.0
        move.Gain <- 0

    /// Adds a job of `From` (direction 1) or of `To` (direction -1).
    let inline add (plan: RunPlan) (move: Exchange) (direction: int) (job: int) : unit =
        move.Jobs[move.Count] <- job
        move.Count <- move.Count + 1
        move.Load <- move.Load + float direction * plan.Durations[job]
        move.Gain <- move.Gain + direction

    let inline private destination (plan: RunPlan) (move: Exchange) (job: int) : int =
        move.From + move.To - plan.RunOf[job]

    let private isAllowed (plan: RunPlan) (move: Exchange) : bool =
        let mutable allowed = true

        for place in 0 .. move.Count - 1 do
            let job = move.Jobs[place]

            allowed <-
                allowed
                && Job.mayRunOn plan.Runs[destination plan move job].Machine plan.Problem.Jobs[job]

        allowed

    /// Moves the jobs; doing it twice undoes it.
    let private relink (plan: RunPlan) (move: Exchange) : unit =
        for place in move.Count - 1 .. -1 .. 0 do
            let job = move.Jobs[place]
            let run = destination plan move job
            RunPlan.unlink plan job
            RunPlan.link plan job run

    /// An optimistic change in a run's time, from its derivatives and so without a power.
    let inline private estimate (run: inref<Run>) (load: float) (gain: int) : float =
        if run.Count + gain = 0 then
            -run.Time
        elif run.Curvature < 0.0 then
            (if load > 0.0 then load else run.Load + load - run.Time)
        elif abs load < 0.5 * run.Load then
            load * (run.Slope + 0.25 * run.Curvature * load)
        else
            load * run.Slope

    /// The least end that the releases of the jobs arriving in `run` allow its machine.
    let inline private arrivalFloor (plan: RunPlan) (move: Exchange) (run: int) : float =
        let mutable least = -infinity

        for place in 0 .. move.Count - 1 do
            let job = move.Jobs[place]

            if plan.RunOf[job] <> run then
                least <- Double.MaxNative(least, RunPlan.release plan plan.Runs[run].Machine job + plan.Durations[job])

        least + plan.Runs[run].Tail

    /// The change in cost if the two runs' times change as given, and their machines end no sooner than the floors.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let private price
        (plan: RunPlan)
        (cost: SoftMakespan)
        (move: Exchange)
        (struct (fromChange: float, toChange: float))
        (struct (fromFloor: float, toFloor: float))
        : float =
        let source = plan.Runs[move.From].Machine
        let target = plan.Runs[move.To].Machine
        let first = &plan.Machines[source]
        let second = &plan.Machines[target]
        let both = fromChange + toChange

        if source = target then
            let finish = Double.MaxNative(first.Busy + both, fromFloor)

            if cost.Lexical then
                SoftMakespan.lexicalChange plan source finish source finish both
            else
                SoftMakespan.change cost plan source both finish
        else
            let firstEnd =
                if first.JobCount = move.Gain then
                    0.0
                else
                    Double.MaxNative(first.Busy + fromChange, fromFloor)

            let secondEnd =
                if second.JobCount = -move.Gain then
                    0.0
                else
                    Double.MaxNative(second.Busy + toChange, toFloor)

            if cost.Lexical then
                SoftMakespan.lexicalChange plan source firstEnd target secondEnd both
            else
                SoftMakespan.change cost plan source fromChange firstEnd
                + SoftMakespan.change cost plan target toChange secondEnd

    let inline private commit (plan: RunPlan) (cost: SoftMakespan) (machine: int) (floor: float) : unit =
        let state = &plan.Machines[machine]
        state.End <- if state.JobCount = 0 then 0.0 else Double.MaxNative(state.Busy, floor)
        SoftMakespan.track cost machine state.End

        if plan.HasReleases then
            RunPlan.settleTails plan machine

    let private attemptExactly (plan: RunPlan) (cost: SoftMakespan) (move: Exchange) (allowance: float) : bool =
        let source = &plan.Runs[move.From]
        let target = &plan.Runs[move.To]
        let sourceBefore = source
        let targetBefore = target
        source.Count <- source.Count - move.Gain
        target.Count <- target.Count + move.Gain
        RunPlan.setLoad plan move.From &source (source.Load - move.Load)
        RunPlan.setLoad plan move.To &target (target.Load + move.Load)
        let fromChange = source.Time - sourceBefore.Time
        let toChange = target.Time - targetBefore.Time
        let changes = struct (fromChange, toChange)

        let mutable accepted = price plan cost move changes (struct (0.0, 0.0)) <= allowance

        let mutable fromFloor = 0.0
        let mutable toFloor = 0.0
        plan.Ticks <- plan.Ticks + 2L

        if accepted then
            relink plan move

            if plan.HasReleases then
                RunPlan.settleFloor plan move.From
                RunPlan.settleFloor plan move.To
                fromFloor <- RunPlan.walkEnd plan source.Machine

                toFloor <-
                    if source.Machine = target.Machine then
                        fromFloor
                    else
                        RunPlan.walkEnd plan target.Machine

                accepted <- price plan cost move changes (struct (fromFloor, toFloor)) <= allowance

                if not accepted then
                    relink plan move

        if accepted then
            let first = &plan.Machines[source.Machine]
            let second = &plan.Machines[target.Machine]
            first.Busy <- first.Busy + fromChange
            first.JobCount <- first.JobCount - move.Gain
            second.Busy <- second.Busy + toChange
            second.JobCount <- second.JobCount + move.Gain
            commit plan cost source.Machine fromFloor
            commit plan cost target.Machine toFloor
        else
            // Jobs with equal releases may have come back in another order.
            source <- { sourceBefore with Head = source.Head }
            target <- { targetBefore with Head = target.Head }

        accepted

    /// Makes the move if it raises the cost by at most `allowance`. Most moves fail on an estimate that takes O(1).
    let attempt (plan: RunPlan) (cost: SoftMakespan) (move: Exchange) (allowance: float) : bool =
        let source = &plan.Runs[move.From]
        let target = &plan.Runs[move.To]

        let changes =
            struct (estimate &source -move.Load -move.Gain, estimate &target move.Load move.Gain)

        let floors =
            if plan.HasReleases && source.Machine <> target.Machine then
                struct (arrivalFloor plan move move.From, arrivalFloor plan move move.To)
            else
                struct (0.0, 0.0)

        let accepted =
            price plan cost move changes floors <= allowance
            && (not plan.Restricted || isAllowed plan move)
            && attemptExactly plan cost move allowance

        RunPlan.closeIfEmpty plan move.From
        RunPlan.closeIfEmpty plan move.To
        accepted
