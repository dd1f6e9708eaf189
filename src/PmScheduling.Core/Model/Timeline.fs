namespace PmScheduling.Core

[<Struct>]
type internal TimedStep =
    {
        /// A job index, or `Step.Pm`.
        Item: int
        Start: float
        End: float
        StartAge: float
        EndAge: float
        /// Expected failures during the step.
        Failures: float
    }

/// The one place where sequences become times.
[<RequireQualifiedAccess>]
module internal Timeline =
    /// Calls `visit` on each step of one machine's sequence, in order.
    let inline walk
        (jobs: Job[])
        (machine: Machine)
        (sequence: int[])
        ([<InlineIfLambda>] visit: TimedStep -> unit)
        : unit =
        let mutable clock = machine.Ready
        let mutable age = machine.Age

        for item in sequence do
            let step =
                if item = Step.Pm then
                    { Item = item
                      Start = clock
                      End = clock + machine.PmTime
                      StartAge = age
                      EndAge = 0.0
                      Failures = 0.0 }
                else
                    let duration = jobs[item].Duration
                    let start = max clock jobs[item].Release
                    let failures = Wear.failures machine age duration

                    { Item = item
                      Start = start
                      End = start + duration + machine.RepairTime * failures
                      StartAge = age
                      EndAge = age + duration
                      Failures = failures }

            clock <- step.End
            age <- step.EndAge
            visit step

    let steps (jobs: Job[]) (machine: Machine) (sequence: int[]) : TimedStep[] =
        let timed = ResizeArray<TimedStep> sequence.Length
        walk jobs machine sequence timed.Add
        timed.ToArray()

    /// One machine's part of the objective. For makespan that is the end of its last job, or 0 if it has none.
    let machineValue (problem: Problem) (machine: int) (sequence: int[]) : float =
        let total = ref 0.0

        walk problem.Jobs problem.Machines[machine] sequence (fun step ->
            if step.Item <> Step.Pm then
                let job = problem.Jobs[step.Item]

                total.Value <-
                    match problem.Objective with
                    | Makespan -> step.End
                    | TotalCompletion -> total.Value + job.Weight * step.End
                    | TotalTardiness -> total.Value + job.Weight * max 0.0 (step.End - job.Due))

        total.Value

    let machineValues (problem: Problem) (sequences: Sequences) : float[] =
        Array.mapi (machineValue problem) sequences

    let value (problem: Problem) (sequences: Sequences) : float =
        let parts = machineValues problem sequences

        match problem.Objective with
        | Makespan -> Array.max parts
        | TotalCompletion
        | TotalTardiness -> Array.sum parts
