namespace PmScheduling.Core

open System.Runtime.CompilerServices

/// A machine that never fails has shape 1, an infinite scale and no repair time.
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
        /// The steps that the machine must begin with. They run as given, even past `MaxAge`.
        Fixed: int[]
        PmCost: float
        RepairCost: float
        SetupCost: float
        RunCost: float
    }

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

/// Terms that our own searches add to `TotalCost`, to ask for a plan that ends in time or that stays near an old one.
type internal Penalties =
    {
        Deadline: float
        /// For each unit of makespan past `Deadline`.
        OverrunCost: float
        /// Each job's old machine, or -1. Empty if there is no old plan.
        Homes: int[]
        /// For each job that has a home and runs elsewhere.
        MoveCost: float
    }

/// Valid by construction: the facade checks every number, there is at least one machine, and some plan exists.
type internal Problem =
    {
        Machines: Machine[]
        Jobs: Job[]
        /// The copies of each tool.
        Tools: int[]
        Crews: Crew[]
        Objective: Objective
        TimeCost: float
        Penalties: Penalties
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
          Fixed = [||]
          PmCost = 0.0
          RepairCost = 0.0
          SetupCost = 0.0
          RunCost = 0.0 }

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

    /// The job in a problem of only `machines`, in ascending order. If it may run on none, `Allowed` is empty.
    let onMachines (machines: int[]) (job: Job) : Job =
        let place (machine: int) =
            System.Array.BinarySearch<int>(machines, machine)

        if job.Allowed.Length = 0 && job.Durations.Length = 0 then
            job
        else
            { job with
                Allowed = job.Allowed |> Array.map place |> Array.filter (fun place -> place >= 0)
                Durations =
                    job.Durations
                    |> Array.map (fun own -> { own with Machine = place own.Machine })
                    |> Array.filter (fun own -> own.Machine >= 0) }

[<RequireQualifiedAccess>]
module internal Penalties =
    let none: Penalties =
        { Deadline = infinity; OverrunCost = 0.0; Homes = [||]; MoveCost = 0.0 }

[<RequireQualifiedAccess>]
module internal Problem =
    /// A problem without tools, crews or a cost of time.
    let create (machines: Machine[]) (jobs: Job[]) (objective: Objective) : Problem =
        { Machines = machines
          Jobs = jobs
          Tools = [||]
          Crews = [||]
          Objective = objective
          TimeCost = 0.0
          Penalties = Penalties.none }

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

    /// The sum of `Duration`, which is the work only where machines have speed 1 and jobs no `Durations`.
    let totalLoad (problem: Problem) : float =
        problem.Jobs |> Array.sumBy (fun job -> job.Duration)

    let hasReleases (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Release > 0.0)

    let restrictsMachines (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Allowed.Length > 0)
