namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// The jobs between two PMs, linked in release order, which is optimal inside a run.
/// Started at time t, after its PM, the run ends at max(t + span, `Floor`).
[<Struct; NoEquality; NoComparison>]
type internal Run =
    {
        mutable Machine: int
        mutable Head: int
        mutable Count: int
        mutable Previous: int
        mutable Load: float
        /// The PM before the run, if it has one, plus its span; 0 while the run is empty.
        mutable Time: float
        /// The first and second derivatives of `Time` in `Load`.
        mutable Slope: float
        mutable Bend: float
        mutable Floor: float
        /// The `Time` of all later runs on the machine. Kept only where there are releases.
        mutable Tail: float
    }

[<Struct; NoEquality; NoComparison>]
type internal MachineRuns =
    {
        /// When the machine would end if no job had a release.
        mutable Busy: float
        /// When it ends; 0 without jobs.
        mutable End: float
        mutable JobCount: int
        /// When its first run could start. A new machine starts one PM early, so that all its runs are alike.
        Origin: float
        /// H(initial age).
        Worn: float
        /// False for a new machine on which PM can pay: its opening run stays empty.
        HasOpeningRun: bool
        TakesPm: bool
    }

/// A plan held as linked runs, which the makespan search changes in place.
/// Run k, for k below the machine count, is machine k's opening run: it has no PM and starts at the initial age.
[<NoEquality; NoComparison>]
type internal Layout =
    {
        Problem: Problem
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
        /// Counts the moves that changed how long a machine is busy.
        mutable Changes: int64
        /// Effort spent so far, in units of about 10 ns.
        mutable Work: int64
    }

[<RequireQualifiedAccess>]
module internal Layout =
    /// Ends a linked list.
    [<Literal>]
    let Nil = -1

    let inline isOpening (layout: Layout) (run: int) : bool = run < layout.Machines.Length

    let inline startAge (layout: Layout) (run: int) : float =
        if isOpening layout run then layout.Problem.Machines[run].Age else 0.0

    /// Sets a run's load, and its time and derivatives from that load.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let weigh (layout: Layout) (index: int) (run: byref<Run>) (load: float) : unit =
        let machine = layout.Problem.Machines[run.Machine]
        let opening = isOpening layout index
        run.Load <- if run.Count = 0 || load < 0.0 then 0.0 else load
        run.Time <- if run.Count = 0 || opening then run.Load else run.Load + machine.PmTime
        run.Slope <- 1.0
        run.Bend <- 0.0
        let age = startAge layout index + run.Load

        if run.Count > 0 && machine.RepairTime > 0.0 && age > 0.0 then
            let hazard = Wear.hazard machine age
            let worn = if opening then layout.Machines[index].Worn else 0.0
            let rate = machine.RepairTime * machine.Shape * hazard / age
            run.Time <- run.Time + machine.RepairTime * (hazard - worn)
            run.Slope <- 1.0 + rate
            run.Bend <- rate * (machine.Shape - 1.0) / age
            layout.Work <- layout.Work + 2L

    /// Works out a weighed run's floor from its jobs: the greatest release plus the span from that job on.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let settleFloor (layout: Layout) (index: int) : unit =
        let run = &layout.Runs[index]
        let machine = layout.Problem.Machines[run.Machine]
        let opening = isOpening layout index
        let first = startAge layout index
        let worn = if opening then layout.Machines[index].Worn else 0.0
        let span = if opening then run.Time else run.Time - machine.PmTime
        let mutable lead = 0.0
        let mutable before = 0.0
        let mutable job = run.Head

        while job <> Nil do
            let ahead = layout.Releases[job] - before

            if ahead > lead then
                let repairs =
                    if before > 0.0 then
                        machine.RepairTime * (Wear.hazard machine (first + before) - worn)
                    else
                        0.0

                lead <- Math.Max(lead, ahead - repairs)
                layout.Work <- layout.Work + 1L

            before <- before + layout.Durations[job]
            job <- layout.NextJob[job]

        run.Floor <- if run.Count = 0 then -infinity else lead + span
        layout.Work <- layout.Work + int64 (run.Count >>> 2)

    /// When a machine with jobs ends, from its runs' times and floors.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let walkEnd (layout: Layout) (machine: int) : float =
        let mutable clock = layout.Machines[machine].Origin
        let mutable index = machine
        let mutable steps = 4

        while index <> Nil do
            clock <- Double.MaxNative(clock + layout.Runs[index].Time, layout.Runs[index].Floor)
            index <- layout.NextRun[index]
            steps <- steps + 1

        layout.Work <- layout.Work + int64 (steps >>> 2)
        clock

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let settleTails (layout: Layout) (machine: int) : unit =
        let mutable tail = layout.Machines[machine].Busy - layout.Machines[machine].Origin
        let mutable index = machine
        let mutable steps = 4

        while index <> Nil do
            tail <- tail - layout.Runs[index].Time
            layout.Runs[index].Tail <- tail
            index <- layout.NextRun[index]
            steps <- steps + 1

        layout.Work <- layout.Work + int64 (steps >>> 2)

    /// Links a job into a run, in release order. It leaves the run's count and load alone.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let link (layout: Layout) (job: int) (run: int) : unit =
        let mutable previous = Nil
        let mutable next = layout.Runs[run].Head
        let mutable steps = 4

        while next <> Nil && layout.Releases[next] < layout.Releases[job] do
            previous <- next
            next <- layout.NextJob[next]
            steps <- steps + 1

        layout.RunOf[job] <- run
        layout.PreviousJob[job] <- previous
        layout.NextJob[job] <- next
        layout.Work <- layout.Work + int64 (steps >>> 2)

        if previous = Nil then
            layout.Runs[run].Head <- job
        else
            layout.NextJob[previous] <- job

        if next <> Nil then
            layout.PreviousJob[next] <- job

    let inline unlink (layout: Layout) (job: int) : unit =
        let previous = layout.PreviousJob[job]
        let next = layout.NextJob[job]

        if previous = Nil then
            layout.Runs[layout.RunOf[job]].Head <- next
        else
            layout.NextJob[previous] <- next

        if next <> Nil then
            layout.PreviousJob[next] <- previous

    let inline emptyRun (machine: int) (previous: int) (tail: float) : Run =
        { Machine = machine
          Head = Nil
          Count = 0
          Previous = previous
          Load = 0.0
          Time = 0.0
          Slope = 1.0
          Bend = 0.0
          Floor = -infinity
          Tail = tail }

    /// Adds an empty run, and so a PM, after `previous`.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let openRun (layout: Layout) (previous: int) : int =
        let index = layout.FreeRun
        let next = layout.NextRun[previous]
        layout.FreeRun <- layout.NextRun[index]
        layout.Runs[index] <- emptyRun layout.Runs[previous].Machine previous layout.Runs[previous].Tail
        layout.NextRun[index] <- next
        layout.NextRun[previous] <- index

        if next <> Nil then
            layout.Runs[next].Previous <- index

        index

    /// Drops a run, and so its PM, if it has no jobs.
    let inline closeIfEmpty (layout: Layout) (index: int) : unit =
        if layout.Runs[index].Count = 0 && not (isOpening layout index) then
            let previous = layout.Runs[index].Previous
            let next = layout.NextRun[index]
            layout.NextRun[previous] <- next

            if next <> Nil then
                layout.Runs[next].Previous <- previous

            layout.NextRun[index] <- layout.FreeRun
            layout.FreeRun <- index
