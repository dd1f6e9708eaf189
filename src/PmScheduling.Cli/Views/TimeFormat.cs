using System.Globalization;

namespace PmScheduling.Cli;

/// <summary>Shows all the times of one plan alike, with enough digits to tell the start of its shortest step from the end.</summary>
internal sealed class TimeFormat
{
    // However short one step is, the longest time gets no more digits than this.
    private const int MostDigits = 8;

    private readonly Problem problem;
    private readonly int decimals;
    private readonly bool showsSeconds;

    public TimeFormat(Plan plan)
    {
        double shortest = plan.Machines.SelectMany(machine => machine.Steps).Select(step => step.End - step.Start).Where(length => length > 0).DefaultIfEmpty(1).Min();
        problem = plan.Problem;
        decimals = Math.Max(2, Math.Min(Format.DecimalsFor(shortest, digits: 2), Format.DecimalsFor(plan.Makespan, MostDigits)));
        showsSeconds = shortest < 0.99 / 60;
    }

    public string Time(double time) => Format.Fixed(time, decimals);

    /// <summary>The date at a time, or nothing if the problem has no start.</summary>
    public string Date(double time) =>
        showsSeconds ? problem.DateAt(time)?.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? "" : Format.Date(problem.DateAt(time));
}
