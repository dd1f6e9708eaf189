namespace PmScheduling.Core

open System
open System.Runtime.CompilerServices

/// Where a machine and its own meter stand between two steps.
[<Struct>]
type internal MachineState =
    {
        /// When the machine is free.
        Clock: float
        Age: float
        /// H(Age), kept so that a step needs one power and not two.
        Hazard: float
        Family: int
        /// True if no job has run since the last PM.
        IsMaintained: bool
    }

/// A task, or a job with the set-up before it.
[<Struct>]
type internal TimedStep =
    {
        Item: int
        /// When the step takes its tools or its crew: the start of the set-up, or `Start` if there is none.
        Taken: float
        SetupEnd: float
        /// The set-up's length in open time.
        Setup: float
        Start: float
        /// The processing time without repairs.
        Work: float
        StartAge: float
        /// Expected failures during the step, on the machine's own meter.
        Failures: float
        After: MachineState
    }

    member this.End: float = this.After.Clock
    member this.EndAge: float = this.After.Age

/// The step function: the only code that knows speeds, set-ups, calendars and what a task does.
/// Starting later never ends a step sooner.
[<RequireQualifiedAccess>]
module internal Step =
    let start (machine: Machine) : MachineState =
        { Clock = machine.Ready
          Age = machine.Age
          Hazard = Wear.hazard machine machine.Age
          Family = machine.Family
          IsMaintained = false }

    /// True if `work` may not follow without a PM. Fixed steps are for the caller to exempt.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let needsPm (machine: Machine) (work: float) (state: MachineState) : bool =
        Meter.isOverdue machine.MaxAge state.Age state.IsMaintained work

    /// The set-up that a job needs on a machine that is set up for `family`.
    let inline setupOf (machine: Machine) (job: inref<Job>) (family: int) : float =
        job.Setup + machine.Changeovers.Time(family, job.Family)

    /// The time for which a step holds what it demands in a phase.
    let inline held (phase: Phase) (step: inref<TimedStep>) : Interval =
        { From = if phase = Phase.Run then step.Start else step.Taken
          Until = if phase = Phase.SetUp then step.SetupEnd else step.End }

    /// Any task, once its asset is free and its resources are, at `free`. `serviced` is the state that it leaves.
    let inline maintain
        (item: int)
        (calendar: Calendar)
        (duration: float)
        (free: float)
        (state: MachineState)
        (serviced: MachineState)
        : TimedStep =
        let place = calendar.Place(Double.MaxNative(state.Clock, free), duration, 0.0)

        { Item = item
          Taken = place.From
          SetupEnd = place.From
          Setup = 0.0
          Start = place.From
          Work = 0.0
          StartAge = state.Age
          Failures = 0.0
          After = { serviced with Clock = place.Until } }

    let inline afterPm
        ([<InlineIfLambda>] hazard: float -> float)
        (machine: Machine)
        (state: MachineState)
        : MachineState =
        let age = state.Age * (1.0 - machine.PmEffect)

        { state with
            Age = age
            Hazard = (if age > 0.0 then hazard age else 0.0)
            IsMaintained = true }

    /// `pm`, with another way to work out H, such as a table.
    let inline pmWith
        ([<InlineIfLambda>] hazard: float -> float)
        (machine: Machine)
        (crewFree: float)
        (state: MachineState)
        : TimedStep =
        maintain Item.Pm machine.PmCalendar machine.PmTime crewFree state (afterPm hazard machine state)

    /// The task that `item` stands for. Meters beyond the machine's own are for `ShopState` to reset.
    let task (problem: Problem) (task: MaintenanceTask) (item: int) (free: float) (state: MachineState) : TimedStep =
        let serviced =
            if item = Item.Pm || Array.contains Item.Pm task.Covers then
                let machine = problem.Machines[task.Asset]
                afterPm (fun age -> Wear.hazard machine age) machine state
            else
                state

        maintain item task.Calendar task.Duration free state serviced

    /// `job`, with another way to work out H, and with `repairs` to turn the expected failures into the time lost.
    /// `work` is `Problem.work`, which a search may keep in a table.
    let inline jobWith
        ([<InlineIfLambda>] hazard: float -> float)
        ([<InlineIfLambda>] repairs: float -> float)
        (machine: Machine)
        (jobs: Job[])
        (item: int)
        (work: float)
        (toolsFree: float)
        (inputsReady: float)
        (state: MachineState)
        : TimedStep =
        let job = &jobs[item]
        let setup = setupOf machine &job state.Family

        let settingUp =
            machine.Calendar.Place(Double.MaxNative(state.Clock, toolsFree), setup, 0.0)

        let age = state.Age + work
        let after = hazard age
        let failures = Wear.failuresBetween machine state.Age work state.Hazard after

        let ready =
            Double.MaxNative(settingUp.Until, Double.MaxNative(job.Release, inputsReady))

        let place =
            machine.Calendar.Place(ready, work + repairs failures, (if job.Unbroken then work else 0.0))

        { Item = item
          Taken = if setup > 0.0 then settingUp.From else place.From
          SetupEnd = settingUp.Until
          Setup = setup
          Start = place.From
          Work = work
          StartAge = state.Age
          Failures = failures
          After =
            { Clock = place.Until
              Age = age
              Hazard = after
              Family = job.Family
              IsMaintained = false } }

    /// A PM, once the machine is free and its crew is, at `crewFree`.
    let inline pm (machine: Machine) (crewFree: float) (state: MachineState) : TimedStep =
        pmWith (fun age -> Wear.hazard machine age) machine crewFree state

    /// A job's set-up, once the machine and the tools are free; then the job, once it is released and its inputs are ready.
    let inline job
        (problem: Problem)
        (index: int)
        (item: int)
        (toolsFree: float)
        (inputsReady: float)
        (state: MachineState)
        : TimedStep =
        let machine = problem.Machines[index]

        jobWith
            (fun age -> Wear.hazard machine age)
            (fun failures -> machine.RepairTime * failures)
            machine
            problem.Jobs
            item
            (Problem.work problem item index)
            toolsFree
            inputsReady
            state

    /// A job or a PM on a machine that has one meter and waits for no other.
    let inline next (problem: Problem) (index: int) (item: int) (state: MachineState) : TimedStep =
        if item = Item.Pm then
            pm problem.Machines[index] 0.0 state
        else
            job problem index item 0.0 0.0 state
