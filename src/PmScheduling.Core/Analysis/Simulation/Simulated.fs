namespace PmScheduling.Core.Risk

open PmScheduling.Core

[<Struct>]
type internal JobOutcome = { MeanEnd: float; Ends: Percentiles; LateChance: float }

[<Struct>]
type internal MachineOutcome =
    {
        MeanEnd: float
        /// The mean number of failures.
        Failures: float
        /// The mean time under repair.
        Downtime: float
        LastChance: float
    }

[<Struct>]
type internal CrewOutcome =
    {
        /// The mean of the crew's open time until the last job ends.
        Hours: float
        Utilisation: float
        /// The open time that a machine loses before its PM or its repair begins, on average over these calls.
        MeanWait: float
    }

/// What a simulation found.
type internal Simulated =
    {
        Makespan: Spread
        /// None if the problem has no costs.
        Cost: Spread voption
        MeanTardiness: float
        Jobs: JobOutcome[]
        Machines: MachineOutcome[]
        Crews: CrewOutcome[]
    }

/// Sums over trials, for each job and for each machine. It is a buffer for one simulation.
[<NoEquality; NoComparison>]
type internal TrialSums =
    {
        /// Ends count from the planned ones.
        Delay: float[]
        Late: float[]
        Tardiness: float[]
        Failures: float[]
        Downtime: float[]
        Waits: float[]
        Last: float[]
    }

[<RequireQualifiedAccess>]
module internal TrialSums =
    let create (problem: Problem) : TrialSums =
        { Delay = Array.zeroCreate problem.Jobs.Length
          Late = Array.zeroCreate problem.Jobs.Length
          Tardiness = Array.zeroCreate problem.Jobs.Length
          Failures = Array.zeroCreate problem.Machines.Length
          Downtime = Array.zeroCreate problem.Machines.Length
          Waits = Array.zeroCreate problem.Machines.Length
          Last = Array.zeroCreate problem.Machines.Length }

    let add (first: TrialSums) (second: TrialSums) : TrialSums =
        let sum (field: TrialSums -> float[]) =
            Array.map2 (+) (field first) (field second)

        { Delay = sum _.Delay
          Late = sum _.Late
          Tardiness = sum _.Tardiness
          Failures = sum _.Failures
          Downtime = sum _.Downtime
          Waits = sum _.Waits
          Last = sum _.Last }

    /// Machines that tie for last place draw lots, in a way that does not depend on which was looked at first.
    let winsTie (trial: int) (machine: int) (rival: int) : bool =
        rival < 0 || Rng(trial, machine).NextBits() > Rng(trial, rival).NextBits()

    /// The means, without costs or crews.
    let summarise
        (problem: Problem)
        (planned: TimedStep[][])
        (ends: Percentiles[])
        (makespan: Spread)
        (sums: TrialSums)
        : Simulated =
        let trials = float makespan.Trials
        let jobs: JobOutcome[] = Array.zeroCreate problem.Jobs.Length

        let machine (index: int) (steps: TimedStep[]) =
            let mutable finish = 0.0

            for step in steps do
                if step.Item <> Item.Pm then
                    finish <- step.End + sums.Delay[step.Item] / trials

                    jobs[step.Item] <-
                        { MeanEnd = finish
                          Ends = ends[step.Item]
                          LateChance = sums.Late[step.Item] / trials }

            { MeanEnd = finish
              Failures = sums.Failures[index] / trials
              Downtime = sums.Downtime[index] / trials
              LastChance = sums.Last[index] / trials }

        let machines = Array.mapi machine planned

        { Makespan = makespan
          Cost = ValueNone
          MeanTardiness =
            Array.fold2 (fun sum (job: Job) late -> sum + job.Weight * late) 0.0 problem.Jobs sums.Tardiness
            / trials
          Jobs = jobs
          Machines = machines
          Crews = [||] }
