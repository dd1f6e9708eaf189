namespace PmScheduling.Core

open System.Threading.Tasks

/// All that a search knows of the outside world. Its functions may be called from any thread.
[<NoEquality; NoComparison>]
type internal Control =
    {
        Seed: int
        Threads: int
        /// The time limit in seconds. Without one, a search stops on a count of work.
        TimeLimit: float voption
        /// Seconds since the call began. Read it only under a time limit, so that other runs repeat exactly.
        Elapsed: unit -> float
        /// True once the time is up or the caller has cancelled.
        ShouldStop: unit -> bool
        /// Takes the best value and the best lower bound so far.
        Report: float -> float -> unit
    }

[<RequireQualifiedAccess>]
module internal Control =
    let create
        (seed: int)
        (threads: int)
        (timeLimit: float voption)
        (elapsed: System.Func<float>)
        (shouldStop: System.Func<bool>)
        (report: System.Action<float, float>)
        : Control =
        { Seed = seed
          Threads = threads
          TimeLimit = timeLimit
          Elapsed = elapsed.Invoke
          ShouldStop = shouldStop.Invoke
          Report = fun value bound -> report.Invoke(value, bound) }

    /// One thread, no time limit, no progress.
    let unlimited (seed: int) : Control =
        { Seed = seed
          Threads = 1
          TimeLimit = ValueNone
          Elapsed = fun () -> 0.0
          ShouldStop = fun () -> false
          Report = fun _ _ -> () }

    /// The clock under a time limit, and 0 without one, so that such runs never read it.
    let now (control: Control) : float =
        if control.TimeLimit.IsSome then control.Elapsed() else 0.0

    /// The control for a search whose progress is not the caller's.
    let quiet (control: Control) : Control = { control with Report = fun _ _ -> () }

    /// The control for a stage that may spend `share` of the time that is left.
    let stage (share: float) (control: Control) : Control =
        match control.TimeLimit with
        | ValueNone -> control
        | ValueSome limit ->
            let now = control.Elapsed()
            let deadline = now + share * (limit - now)

            { control with
                TimeLimit = ValueSome deadline
                ShouldStop = fun () -> control.ShouldStop() || control.Elapsed() >= deadline }

    /// The control with `seconds` kept back from its time limit.
    let keepBack (seconds: float) (control: Control) : Control =
        match control.TimeLimit with
        | ValueSome limit -> stage (max 0.0 (1.0 - seconds / max 1e-9 (limit - control.Elapsed()))) control
        | ValueNone -> control

    /// The control for a stage that may spend `seconds` of the time that is left.
    let within (seconds: float) (control: Control) : Control =
        match control.TimeLimit with
        | ValueSome limit -> stage (min 1.0 (seconds / max 1e-9 (limit - control.Elapsed()))) control
        | ValueNone -> control

    /// Runs `body` for 0 .. count - 1 on the allowed threads. The calls must not depend on one another.
    let forEach (control: Control) (count: int) (body: int -> unit) : unit =
        if control.Threads = 1 || count <= 1 then
            for index in 0 .. count - 1 do
                body index
        else
            let options =
                ParallelOptions(MaxDegreeOfParallelism = control.Threads, TaskScheduler = SearchThreads.Shared)

            Parallel.For(0, count, options, body) |> ignore
