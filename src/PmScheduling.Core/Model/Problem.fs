namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// A machine that never fails has shape 1, an infinite scale and no repair time.
/// Its own meter and PM are written in its fields, and the general code reads them as its first task: see `Machine.pm`.
/// Equal records are not enough to swap two machines, since jobs can tell them apart: see `Symmetry`.
type internal Machine =
    {
        /// Weibull β.
        Shape: float
        /// Weibull η.
        Scale: float
        PmTime: float
        /// A PM multiplies the age by 1 − this.
        PmEffect: float
        /// The mean length of a repair.
        RepairTime: float
        /// The Weibull shape of repair times, where they vary.
        RepairShape: float voption
        Age: float
        /// A job that would end past this age needs a PM directly before it. Infinite where there is no such rule.
        MaxAge: float
        Ready: float
        /// The plant's present policy; only the `separate` method reads it.
        PmInterval: float voption
        Speed: float
        /// What the machine is set up for at the start.
        Family: int
        Changeovers: Changeovers
        /// When set-ups and jobs may run.
        Calendar: Calendar
        /// When PMs may run. It is `Calendar` itself unless the crew has other hours.
        PmCalendar: Calendar
        /// An index into `Problem.Crews`, or `Machine.NoCrew`.
        Crew: int
        /// The crew in which a set-up holds a place, or `Machine.NoCrew`.
        SetupCrew: int
        /// The crew in which a job holds a place while it runs, or `Machine.NoCrew`.
        RunCrew: int
        /// The steps that the machine must begin with. They run as given, even past `MaxAge`.
        Fixed: int[]
        PmCost: float
        RepairCost: float
        SetupCost: float
        RunCost: float
    }

    member inline this.Meter: Meter =
        { Shape = this.Shape
          Scale = this.Scale
          RepairTime = this.RepairTime
          RepairCost = this.RepairCost
          Age = this.Age
          MaxAge = this.MaxAge }

[<Struct>]
type internal MachineWork = { Machine: int; Work: float }

[<Struct>]
type internal Job =
    {
        /// The work at speed 1, on machines that `Durations` does not list.
        Duration: float
        /// Ascending by machine.
        Durations: MachineWork[]
        Release: float
        /// Infinite for a job that is never late.
        Due: float
        Weight: float
        LateCost: float
        /// Indices of the machines that may run the job, ascending; empty means all. A fixed job has only its own.
        Allowed: int[]
        Setup: float
        Family: int
        Unbroken: bool
        /// The jobs that must end `Lag` before this one starts.
        After: int[]
        Lag: float
        /// Indices into `Problem.Tools`.
        Tools: int[]
    }

type internal Crew =
    {
        Size: int
        /// True if simulated repairs wait for the crew too.
        Repairs: bool
    }

type internal Objective =
    | Makespan
    | TotalCompletion
    | TotalTardiness
    | TotalCost

/// Valid by construction: the facade checks every number, there is at least one machine, and no jobs wait for one
/// another in a circle. The calendars may lack the room for a plan.
type internal Problem =
    {
        Machines: Machine[]
        Jobs: Job[]
        /// The copies of each tool.
        Tools: int[]
        Crews: Crew[]
        /// The tasks beyond the machines' own PMs. A tool that has one has a single copy.
        Tasks: MaintenanceTask[]
        Objective: Objective
        TimeCost: float
    }

[<RequireQualifiedAccess>]
module internal Machine =
    [<Literal>]
    let NoCrew = -1

    let neverFailing: Machine =
        { Shape = 1.0
          Scale = infinity
          PmTime = 0.0
          PmEffect = 1.0
          RepairTime = 0.0
          RepairShape = ValueNone
          Age = 0.0
          MaxAge = infinity
          Ready = 0.0
          PmInterval = ValueNone
          Speed = 1.0
          Family = Family.Absent
          Changeovers = Changeovers.Free
          Calendar = Calendars.alwaysOpen
          PmCalendar = Calendars.alwaysOpen
          Crew = NoCrew
          SetupCrew = NoCrew
          RunCrew = NoCrew
          Fixed = [||]
          PmCost = 0.0
          RepairCost = 0.0
          SetupCost = 0.0
          RunCost = 0.0 }

    /// The own PM of the machine that has this index.
    let pm (index: int) (machine: Machine) : MaintenanceTask =
        { Asset = index
          Meter = machine.Meter
          Duration = machine.PmTime
          Cost = machine.PmCost
          Effect = machine.PmEffect
          Crew = machine.Crew
          Calendar = machine.PmCalendar
          Covers = [||] }

[<RequireQualifiedAccess>]
module internal Job =
    let create (duration: float) : Job =
        { Duration = duration
          Durations = [||]
          Release = 0.0
          Due = infinity
          Weight = 1.0
          LateCost = 0.0
          Allowed = [||]
          Setup = 0.0
          Family = Family.Absent
          Unbroken = false
          After = [||]
          Lag = 0.0
          Tools = [||] }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let mayRunOn (machine: int) (job: Job) : bool =
        job.Allowed.Length = 0
        || System.Array.BinarySearch<int>(job.Allowed, machine) >= 0

[<RequireQualifiedAccess>]
module internal Problem =
    /// A problem without tools, crews or a cost of time.
    let create (machines: Machine[]) (jobs: Job[]) (objective: Objective) : Problem =
        { Machines = machines
          Jobs = jobs
          Tools = [||]
          Crews = [||]
          Tasks = [||]
          Objective = objective
          TimeCost = 0.0 }

    let withObjective (objective: Objective) (problem: Problem) : Problem = { problem with Objective = objective }

    /// An asset is what takes steps: a machine, or a tool on the bench. The tools follow the machines, and count only
    /// where some tool has a task.
    let assetCount (problem: Problem) : int =
        if
            problem.Tasks
            |> Array.exists (fun task -> task.Asset >= problem.Machines.Length)
        then
            problem.Machines.Length + problem.Tools.Length
        else
            problem.Machines.Length

    /// Each machine's own PM, and then the further tasks.
    let tasks (problem: Problem) : MaintenanceTask[] =
        Array.append (Array.mapi Machine.pm problem.Machines) problem.Tasks

    /// A job's processing time on a machine that may run it, without repairs.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    let work (problem: Problem) (job: int) (machine: int) : float =
        let own = problem.Jobs[job].Durations

        let at =
            BinarySearch.first 0 own.Length (fun index -> own[index].Machine >= machine)

        if at < own.Length && own[at].Machine = machine then
            own[at].Work
        else
            problem.Jobs[job].Duration / problem.Machines[machine].Speed

    /// The machines that may run each job. Jobs that may run anywhere share one array.
    let machinesOf (problem: Problem) : int -> int[] =
        let all = Array.init problem.Machines.Length id
        fun job -> if problem.Jobs[job].Allowed.Length = 0 then all else problem.Jobs[job].Allowed

    /// Each job's set-up and least work, on machines that never fail.
    let shortestWork (problem: Problem) : float[] =
        let machinesOf = machinesOf problem
        let fastest = problem.Machines |> Seq.map _.Speed |> Seq.max

        problem.Jobs
        |> Array.mapi (fun index job ->
            if job.Allowed.Length = 0 && job.Durations.Length = 0 then
                job.Setup + job.Duration / fastest
            else
                job.Setup + (machinesOf index |> Seq.map (work problem index) |> Seq.min))

    /// The sum of `Duration`, which is the work only where machines have speed 1 and jobs no `Durations`.
    let totalLoad (problem: Problem) : float =
        problem.Jobs |> Array.sumBy (fun job -> job.Duration)

    let hasReleases (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Release > 0.0)

    let restrictsMachines (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Allowed.Length > 0)
