namespace PmScheduling.Core.Sequenced

open System
open System.Runtime.CompilerServices
open PmScheduling.Core

/// A job of a window as one machine sees it. Times are open times, unless they are named as the clock's.
[<Struct>]
type internal MachineJob =
    {
        Work: float
        /// The work, with its repairs if they do not depend on age.
        Span: float
        Setup: float
        Release: float
        Due: float
        Weight: float
        /// What it costs at any time and age. Infinite if it may not run here.
        Spending: float
        ReleaseClock: float
        DueClock: float
        Family: int
        IsUnbroken: bool
    }

/// Where a machine stands after some of its steps.
[<Struct>]
type internal PrefixState =
    {
        /// In open time.
        mutable Time: float
        mutable Age: float
        mutable Hazard: float
        mutable Cost: float
        /// The clock is at least this, which matters only after a step that ends in closed time.
        mutable Floor: float
        mutable Family: int
        /// A sum of the `Pending` flags.
        mutable Flags: int
        /// Of the last step: the PM and set-up before it, its length, its cost without lateness, and its wait.
        mutable Lead: float
        mutable Span: float
        mutable Spent: float
        mutable Wait: float
    }

[<RequireQualifiedAccess>]
module internal Pending =
    /// A PM is to come before the next job.
    [<Literal>]
    let Pm = 1

    /// The window begins directly after a PM.
    [<Literal>]
    let NoPm = 2

    /// No job of the window has run.
    [<Literal>]
    let FirstJob = 4

/// The step function and the objective for one machine of a window, in open time and from tables. Steps are indices
/// into `items`, whose first is `Item.Pm`. A PM waits for the next job, so one that is doubled or last costs nothing,
/// and a PM that `MaxAge` requires needs no step.
[<Sealed>]
type internal OpenTimeStep(model: SearchModel, index: int, items: int[]) =
    let problem = model.Problem
    let machine = problem.Machines[index]
    let hours = model.Hours[index]
    let hazards = model.Hazards[index].Value
    let changeovers = machine.Changeovers
    let hasChangeovers = not changeovers.IsFree
    let isAlwaysOpen = machine.Calendar.IsAlwaysOpen
    let hasPmHours = machine.PmCalendar <> machine.Calendar
    let money = if problem.Objective = TotalCost then 1.0 else 0.0

    let pmCost, repairCost, setupCost =
        money * machine.PmCost, money * machine.RepairCost, money * machine.SetupCost

    let repairTime = machine.RepairTime
    let maxAge = machine.MaxAge + 1e-9
    let pmFlag = if Objective.pmMayHelp problem machine then Pending.Pm else 0
    let ageKept = 1.0 - machine.PmEffect
    let hazardKept = Math.Pow(ageKept, machine.Shape)

    let ages =
        maxAge < infinity
        || (Wear.canFail machine && machine.Shape <> 1.0 && repairTime + repairCost > 0.0)

    let jobs = Array.zeroCreate<MachineJob> items.Length

    do
        let failureRate = if ages then 0.0 else 1.0 / machine.Scale

        for step in 1 .. items.Length - 1 do
            let job = &problem.Jobs[items[step]]

            if Job.mayRunOn index job then
                let weighted = WeightedJob.ofItem problem items[step]
                let work = Problem.work problem items[step] index

                jobs[step] <-
                    { Work = work
                      Span = work + repairTime * failureRate * work
                      Setup = job.Setup
                      Release = hours.OpenTime job.Release
                      Due = if weighted.Weight > 0.0 then hours.OpenTime weighted.Due else infinity
                      Weight = weighted.Weight
                      Spending = money * machine.RunCost * work + repairCost * failureRate * work
                      ReleaseClock = job.Release
                      DueClock = weighted.Due
                      Family = job.Family
                      IsUnbroken = job.Unbroken && not isAlwaysOpen && work > 0.0 }
            else
                jobs[step] <- { jobs[0] with Spending = infinity; Work = infinity; Due = infinity }

    member _.Jobs: MachineJob[] = jobs
    member _.Ages: bool = ages
    member _.TakesPms: bool = pmFlag <> 0

    /// True if a step's length in open time does not depend on when it starts, and it ends in open time.
    member val KeepsLengths: bool =
        not hasPmHours
        && (isAlwaysOpen
            || Seq.forall (fun step -> jobs[step].Work > 1e-6) (seq { 1 .. jobs.Length - 1 }))

    /// True if an older machine never does better.
    member _.AgeHarms: bool = machine.Shape >= 1.0 && maxAge = infinity

    member _.Begin(start: MachineState) : PrefixState =
        { Time = hours.OpenTime start.Clock
          Age = if ages then start.Age else 0.0
          Hazard = start.Hazard
          Cost = 0.0
          Floor = start.Clock
          Family = start.Family
          Flags = Pending.FirstJob ||| (if start.IsMaintained then Pending.NoPm else 0)
          Lead = 0.0
          Span = 0.0
          Spent = 0.0
          Wait = 0.0 }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Clock(time: float, floor: float) : float =
        if isAlwaysOpen then time else Double.MaxNative(hours.ClockAt time, floor)

    /// Times a step whose lengths and spending are known.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Run(state: byref<PrefixState>, job: inref<MachineJob>, lead: float, span: float, spent: float) : unit =
        let ready = state.Time + lead
        let mutable start = Double.MaxNative(ready, job.Release)

        if isAlwaysOpen then
            state.Time <- start + span

            state.Cost <-
                state.Cost
                + (spent + job.Weight * Double.MaxNative(0.0, state.Time - job.DueClock))
        else
            if job.IsUnbroken then
                start <- hours.Fit(start, job.Work)

            state.Time <- start + span
            state.Floor <- Double.MaxNative(state.Floor, job.ReleaseClock)
            state.Cost <- state.Cost + spent

            if state.Time >= job.Due && job.Weight > 0.0 then
                let clock = Double.MaxNative(hours.ClockAt state.Time, state.Floor)
                state.Cost <- state.Cost + job.Weight * Double.MaxNative(0.0, clock - job.DueClock)

        state.Wait <- start - ready

    // Inlined, this rare case would take the registers of the common one.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.PmEnd(time: float, floor: float) : float =
        machine.PmCalendar.Place(this.Clock(time, floor), machine.PmTime, 0.0).Until

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Advance(state: byref<PrefixState>, step: int) : unit =
        if step = 0 then
            state.Flags <- state.Flags ||| pmFlag
            state.Lead <- 0.0
            state.Span <- 0.0
            state.Spent <- 0.0
            state.Wait <- 0.0
        else
            let job = &jobs[step]
            let mutable lead = job.Setup
            let mutable span = job.Span

            if hasChangeovers then
                lead <- lead + changeovers.Time(state.Family, job.Family)
                state.Family <- job.Family

            let mutable spent = job.Spending + setupCost * lead

            if ages then
                if
                    (state.Flags &&& Pending.Pm <> 0 || state.Age + job.Work > maxAge)
                    && state.Flags &&& Pending.NoPm = 0
                    && state.Age > 0.0
                then
                    state.Age <- state.Age * ageKept
                    state.Hazard <- state.Hazard * hazardKept
                    spent <- spent + pmCost

                    if hasPmHours then
                        state.Floor <- this.PmEnd(state.Time, state.Floor)
                        state.Time <- hours.OpenTime state.Floor
                    else
                        lead <- lead + machine.PmTime

                state.Age <- state.Age + job.Work
                // The table's rounding must not give a job of no length one, or it would wait for its machine to open.
                let after = if job.Work > 0.0 then hazards.At state.Age else state.Hazard
                span <- span + repairTime * (after - state.Hazard)
                spent <- spent + repairCost * (after - state.Hazard)
                state.Hazard <- after

            state.Flags <- 0
            state.Lead <- lead
            state.Span <- span
            state.Spent <- spent
            this.Run(&state, &job, lead, span, spent)

    /// When the steps after the window start, in effect, and the money that the window's end makes them spend.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.Enter(suffix: SuffixCost, time: float, age: float, hazard: float, family: int) : struct (float * float) =
        let changeover = changeovers.Time(family, suffix.Family)
        let load = suffix.WeightedLoad

        let failures =
            if not ages then load / machine.Scale
            elif load > 0.0 then hazards.At(age + load) - hazard
            else 0.0

        let pms =
            if suffix.RunLoad > 0.0 && age > 0.0 && age + suffix.RunLoad > maxAge then
                1.0
            else
                0.0

        struct (time + changeover + repairTime * failures + pms * machine.PmTime - suffix.Lost,
                setupCost * changeover + repairCost * failures + pms * pmCost)
