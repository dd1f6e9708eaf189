namespace PmScheduling.Core.Risk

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

/// What a simulation found.
type internal Simulated = { Makespan: Spread; Jobs: JobOutcome[]; Machines: MachineOutcome[] }
