namespace PmScheduling.Cli;

/// <summary>One rule for every command: the status is 0 exactly when a usable result was shown and every file was written.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Defect = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;

    /// <summary>What a shell reports for a program that Ctrl+C ended.</summary>
    public const int Interrupted = 130;
}
