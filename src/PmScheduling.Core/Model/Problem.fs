namespace PmScheduling.Core

/// A machine that never fails has shape 1, an infinite scale and no PM or repair time.
type internal Machine =
    {
        /// Weibull β.
        Shape: float
        /// Weibull η.
        Scale: float
        PmTime: float
        /// The mean length of a repair.
        RepairTime: float
        /// The Weibull shape of repair times, where they vary.
        RepairShape: float voption
        Age: float
        Ready: float
        /// The plant's present policy; only the `separate` method reads it.
        PmInterval: float voption
    }

[<Struct>]
type internal Job =
    {
        Duration: float
        Release: float
        /// Infinite for a job that is never late.
        Due: float
        Weight: float
        /// Indices of the machines that may run the job, ascending; empty means all.
        Allowed: int[]
    }

type internal Objective =
    | Makespan
    | TotalCompletion
    | TotalTardiness

/// Valid by construction: the facade checks every number, and there is at least one machine.
type internal Problem = { Machines: Machine[]; Jobs: Job[]; Objective: Objective }

/// For each machine, in order, its job indices and `Step.Pm` markers.
type internal Sequences = int[][]

[<RequireQualifiedAccess>]
module internal Step =
    /// Stands for a PM in a sequence.
    [<Literal>]
    let Pm = -1

    /// The sequence without its PMs.
    let jobsOf (sequence: int[]) : int[] =
        Array.filter (fun item -> item <> Pm) sequence

[<RequireQualifiedAccess>]
module internal Machine =
    let neverFailing: Machine =
        { Shape = 1.0
          Scale = infinity
          PmTime = 0.0
          RepairTime = 0.0
          RepairShape = ValueNone
          Age = 0.0
          Ready = 0.0
          PmInterval = ValueNone }

[<RequireQualifiedAccess>]
module internal Job =
    let create (duration: float) : Job =
        { Duration = duration
          Release = 0.0
          Due = infinity
          Weight = 1.0
          Allowed = [||] }

    let mayRunOn (machine: int) (job: Job) : bool =
        job.Allowed.Length = 0
        || System.Array.BinarySearch<int>(job.Allowed, machine) >= 0

    /// The job in a problem of only `machines`, in ascending order. If it may run on none, `Allowed` is empty.
    let onMachines (machines: int[]) (job: Job) : Job =
        if job.Allowed.Length = 0 then
            job
        else
            let places =
                job.Allowed
                |> Array.map (fun machine -> System.Array.BinarySearch<int>(machines, machine))

            { job with Allowed = places |> Array.filter (fun place -> place >= 0) }

[<RequireQualifiedAccess>]
module internal Problem =
    let totalLoad (problem: Problem) : float =
        problem.Jobs |> Array.sumBy (fun job -> job.Duration)

    let hasReleases (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Release > 0.0)

    let restrictsMachines (problem: Problem) : bool =
        problem.Jobs |> Array.exists (fun job -> job.Allowed.Length > 0)
