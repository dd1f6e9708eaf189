namespace PmScheduling;

/// <summary>What a machine does in a step. Later releases may add kinds.</summary>
public enum StepKind
{
    /// <summary>It runs a job.</summary>
    Job = 0,

    /// <summary>It gets preventive maintenance.</summary>
    Pm = 1,
}
