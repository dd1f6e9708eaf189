namespace PmScheduling;

/// <summary>The largest input that is accepted.</summary>
public static class Limits
{
    internal const double MaxNumber = 1e15;

    /// <summary>The most jobs in a problem: 1,000,000.</summary>
    public static int MaxJobs => 1_000_000;

    /// <summary>The most machines in a problem: 10,000.</summary>
    public static int MaxMachines => 10_000;

    /// <summary>The largest file that is read: 256 MB.</summary>
    public static long MaxFileBytes => 256L * 1024 * 1024;
}
