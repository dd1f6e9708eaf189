namespace PmScheduling;

/// <summary>The largest input that is accepted.</summary>
public static class Limits
{
    internal const double MaxNumber = 1e15;

    /// <summary>The most windows of crews' calendars, where each counts again for each of the crew's machines that has downtime.</summary>
    internal const int MaxCrewWindows = 2_000_000;

    /// <summary>The most jobs in a problem: 1,000,000.</summary>
    public static int MaxJobs => 1_000_000;

    /// <summary>The most machines in a problem: 10,000.</summary>
    public static int MaxMachines => 10_000;

    /// <summary>The most families that changeover rules and tables may name: 2,000. Others are not limited.</summary>
    public static int MaxFamilies => 2_000;

    /// <summary>The most changeover rules and tables: 1,000,000.</summary>
    public static int MaxChangeoverRules => 1_000_000;

    /// <summary>The most changeover times: 25,000,000. Each set of machines with the same rules has one for each pair of named families.</summary>
    public static int MaxChangeoverTimes => 25_000_000;

    /// <summary>The most windows of open time, closed time and downtime: 100,000. A machine with downtime counts its calendar's again.</summary>
    public static int MaxWindows => 100_000;

    /// <summary>The largest file that is read: 256 MB.</summary>
    public static long MaxFileBytes => 256L * 1024 * 1024;
}
