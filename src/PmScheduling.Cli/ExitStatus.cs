namespace PmScheduling.Cli;

internal static class ExitStatus
{
    public const int Done = 0;
    public const int BadInput = 2;
    public const int Infeasible = 3;
}
