namespace PmScheduling.Core.Runs

open System
open PmScheduling.Core

/// A plan held as doubly linked lists of runs and of their jobs, which the search changes in place.
/// Run k, for k below the machine count, is machine k's opening run: it has no PM and starts at the initial age.
[<NoEquality; NoComparison>]
type internal RunPlan =
    {
        Problem: Problem
        /// The machines in their own time, as every time here is but `Releases`.
        Own: Machine[]
        IsClockTime: bool
        Durations: float[]
        Releases: float[]
        HasReleases: bool
        Restricted: bool
        Machines: MachineRuns[]
        Runs: Run[]
        /// The next run on the machine, or the next free slot.
        NextRun: int[]
        RunOf: int[]
        NextJob: int[]
        PreviousJob: int[]
        mutable FreeRun: int
        /// Counts the elementary steps taken, each of `RunPlan.WorkPerTick`.
        mutable Ticks: int64
    }

[<RequireQualifiedAccess>]
module internal RunPlan =
    /// Ends a linked list.
    [<Literal>]
    let Nil = -1

    [<Literal>]
    let WorkPerTick = 10.0

    let inline isOpening (plan: RunPlan) (run: int) : bool = run < plan.Machines.Length

    let inline startAge (plan: RunPlan) (run: int) : float =
        if isOpening plan run then plan.Own[run].Age else 0.0

    /// A job's release in a machine's own time.
    let inline release (plan: RunPlan) (machine: int) (job: int) : float =
        if plan.IsClockTime || plan.Releases[job] = 0.0 then
            plan.Releases[job]
        else
            plan.Ticks <- plan.Ticks + 1L
            OwnTime.ofClock plan.Problem.Machines[machine] plan.Releases[job]

    /// The clock time of a machine's `End`.
    let inline clockEnd (plan: RunPlan) (machine: int) (finish: float) : float =
        if plan.IsClockTime then
            finish
        else
            OwnTime.toClock plan.Problem.Machines[machine] finish

    /// Sets a run's load, and its time and derivatives from that load.
    let setLoad (plan: RunPlan) (index: int) (run: byref<Run>) (load: float) : unit =
        let machine = plan.Own[run.Machine]
        let opening = isOpening plan index
        run.Load <- if run.Count = 0 || load < 0.0 then 0.0 else load
        run.Time <- if run.Count = 0 || opening then run.Load else run.Load + machine.PmTime
        run.Slope <- 1.0
        run.Curvature <- 0.0
        let age = startAge plan index + run.Load

        if run.Count > 0 && machine.RepairTime > 0.0 && age > 0.0 then
            let hazard = Wear.hazard machine age
            let worn = if opening then plan.Machines[index].InitialHazard else 0.0
            let rate = machine.RepairTime * machine.Shape * hazard / age
            run.Time <- run.Time + machine.RepairTime * (hazard - worn)
            run.Slope <- 1.0 + rate
            run.Curvature <- rate * (machine.Shape - 1.0) / age
            plan.Ticks <- plan.Ticks + 2L

    /// Works out the floor of a run whose load is set: the greatest release plus the span from that job on.
    let settleFloor (plan: RunPlan) (index: int) : unit =
        let run = &plan.Runs[index]
        let machine = plan.Own[run.Machine]
        let opening = isOpening plan index
        let first = startAge plan index
        let worn = if opening then plan.Machines[index].InitialHazard else 0.0
        let span = if opening then run.Time else run.Time - machine.PmTime
        let mutable lead = 0.0
        let mutable before = 0.0
        let mutable job = run.Head

        while job <> Nil do
            let ahead = release plan run.Machine job - before

            if ahead > lead then
                let repairs =
                    if before > 0.0 then
                        machine.RepairTime * (Wear.hazard machine (first + before) - worn)
                    else
                        0.0

                lead <- Math.Max(lead, ahead - repairs)
                plan.Ticks <- plan.Ticks + 1L

            before <- before + plan.Durations[job]
            job <- plan.NextJob[job]

        run.Floor <- if run.Count = 0 then -infinity else lead + span
        plan.Ticks <- plan.Ticks + int64 (run.Count >>> 2)

    /// When a machine with jobs ends, from its runs' times and floors.
    let walkEnd (plan: RunPlan) (machine: int) : float =
        let mutable clock = plan.Machines[machine].Origin
        let mutable index = machine
        let mutable steps = 4

        while index <> Nil do
            clock <- Double.MaxNative(clock + plan.Runs[index].Time, plan.Runs[index].Floor)
            index <- plan.NextRun[index]
            steps <- steps + 1

        plan.Ticks <- plan.Ticks + int64 (steps >>> 2)
        clock

    let settleTails (plan: RunPlan) (machine: int) : unit =
        let mutable tail = plan.Machines[machine].Busy - plan.Machines[machine].Origin
        let mutable index = machine
        let mutable steps = 4

        while index <> Nil do
            tail <- tail - plan.Runs[index].Time
            plan.Runs[index].Tail <- tail
            index <- plan.NextRun[index]
            steps <- steps + 1

        plan.Ticks <- plan.Ticks + int64 (steps >>> 2)

    /// Links a job into a run, in release order. It leaves the run's count and load alone.
    let link (plan: RunPlan) (job: int) (run: int) : unit =
        let mutable previous = Nil
        let mutable next = plan.Runs[run].Head
        let mutable steps = 4

        while next <> Nil && plan.Releases[next] < plan.Releases[job] do
            previous <- next
            next <- plan.NextJob[next]
            steps <- steps + 1

        plan.RunOf[job] <- run
        plan.PreviousJob[job] <- previous
        plan.NextJob[job] <- next
        plan.Ticks <- plan.Ticks + int64 (steps >>> 2)

        if previous = Nil then
            plan.Runs[run].Head <- job
        else
            plan.NextJob[previous] <- job

        if next <> Nil then
            plan.PreviousJob[next] <- job

    let inline unlink (plan: RunPlan) (job: int) : unit =
        let previous = plan.PreviousJob[job]
        let next = plan.NextJob[job]

        if previous = Nil then
            plan.Runs[plan.RunOf[job]].Head <- next
        else
            plan.NextJob[previous] <- next

        if next <> Nil then
            plan.PreviousJob[next] <- previous

    let inline emptyRun (machine: int) (previous: int) (tail: float) : Run =
        { Machine = machine
          Head = Nil
          Count = 0
          Previous = previous
          Load = 0.0
          Time = 0.0
          Slope = 1.0
          Curvature = 0.0
          Floor = -infinity
          Tail = tail }

    /// Adds an empty run, and so a PM, after `previous`.
    let openRun (plan: RunPlan) (previous: int) : int =
        let index = plan.FreeRun
        let next = plan.NextRun[previous]
        plan.FreeRun <- plan.NextRun[index]
        plan.Runs[index] <- emptyRun plan.Runs[previous].Machine previous plan.Runs[previous].Tail
        plan.NextRun[index] <- next
        plan.NextRun[previous] <- index

        if next <> Nil then
            plan.Runs[next].Previous <- index

        index

    /// Drops a run, and so its PM, if it has no jobs.
    let inline closeIfEmpty (plan: RunPlan) (index: int) : unit =
        if plan.Runs[index].Count = 0 && not (isOpening plan index) then
            let previous = plan.Runs[index].Previous
            let next = plan.NextRun[index]
            plan.NextRun[previous] <- next

            if next <> Nil then
                plan.Runs[next].Previous <- previous

            plan.NextRun[index] <- plan.FreeRun
            plan.FreeRun <- index
