namespace PmScheduling.Benchmarks;

/// <summary>Records when a solve reached each value.</summary>
internal sealed class Trace : IProgress<SolveProgress>
{
    private readonly List<SolveProgress> reports = [];

    public void Report(SolveProgress value) => reports.Add(value);

    /// <summary>The seconds until a plan was as good as the target, to rounding; infinite if none was.</summary>
    public double SecondsToReach(double target) =>
        reports.Find(report => report.Value <= target * (1 + 1e-9))?.Elapsed.TotalSeconds ?? double.PositiveInfinity;

    public double? ValueAt(double seconds) => reports.FindLast(report => report.Elapsed.TotalSeconds <= seconds)?.Value;
}
