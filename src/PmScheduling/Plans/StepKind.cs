namespace PmScheduling;

/// <summary>What a machine does in a step. Later releases may add kinds.</summary>
public enum StepKind
{
    /// <summary>It runs a job.</summary>
    Job = 0,

    /// <summary>It gets preventive maintenance.</summary>
    Pm = 1,

    /// <summary>It is set up for the job that comes next.</summary>
    Setup = 2,
}
