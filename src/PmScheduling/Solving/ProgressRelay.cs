namespace PmScheduling;

/// <summary>Passes on only news, one call at a time, so that the value never rises and the bound never falls.</summary>
internal sealed class ProgressRelay(IProgress<SolveProgress>? listener, RunControl run)
{
    private readonly Lock gate = new();
    private double bestValue = double.PositiveInfinity;
    private double bestBound;
    private double shownBound;

    public void Report(double value, double bound)
    {
        if (listener is null)
        {
            return;
        }

        lock (gate)
        {
            if (value < bestValue || bound > bestBound)
            {
                bestValue = Math.Min(bestValue, value);
                bestBound = Math.Max(bestBound, bound);
                shownBound = Core.Proof.isCredible(0, bestBound, bestValue) ? Math.Min(bestBound, bestValue) : shownBound;
                listener.Report(new SolveProgress { Value = bestValue, LowerBound = shownBound, Elapsed = run.Elapsed });
            }
        }
    }
}
