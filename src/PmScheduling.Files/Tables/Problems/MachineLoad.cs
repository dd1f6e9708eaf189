namespace PmScheduling.Files;

/// <summary>The work that only some machines can do, against the time in which they are open.</summary>
public sealed class MachineLoad
{
    // Ten years of hours. Shifts repeat without end, so they are only followed this far.
    private const double Horizon = 87_600;

    internal MachineLoad(Problem problem, IReadOnlyList<int> machines, double work, double? lastDue)
    {
        // Machines with the same hours are counted together.
        (int Index, int Count)[] kinds =
            [.. machines.GroupBy(index => (problem.Machines[index].Calendar, problem.Machines[index].Downtime, problem.Machines[index].Ready), (_, same) => (same.First(), same.Count()))];
        double OpenUntil(double end) => kinds.Where(kind => problem.Machines[kind.Index].Ready < end)
            .Sum(kind => kind.Count * problem.OpenStretches(kind.Index, problem.Machines[kind.Index].Ready, end).Sum(stretch => stretch.To - stretch.From));
        double reach = problem.Calendars.Any(calendar => calendar.Weekly is not null) ? Horizon : double.MaxValue / 4;
        Machines = [.. machines.Select(index => problem.Machines[index].Id)];
        Work = work;
        OpenTime = lastDue <= reach ? OpenUntil(lastDue.Value) : null;
        FilledUntil = work == 0 ? 0 : Bisect(end => OpenUntil(end) >= work, work / machines.Count, reach);
    }

    /// <summary>The machines' ids.</summary>
    public IReadOnlyList<string> Machines { get; }

    /// <summary>The work of the jobs that can run on no other machine, each on its fastest; without set-ups, PMs and repairs.</summary>
    public double Work { get; }

    /// <summary>The machines' open time up to the problem's last due time; <see langword="null"/> without one, or if shifts run for over ten years until then.</summary>
    public double? OpenTime { get; }

    /// <summary>When the machines' open time first adds up to <see cref="Work"/>. No plan ends sooner. Infinite if shifts would take over ten years.</summary>
    public double FilledUntil { get; }

    private static double Bisect(Func<double, bool> isEnough, double guess, double reach)
    {
        (double low, double high) = (0, Math.Min(Math.Max(guess, double.Epsilon), reach));
        while (!isEnough(high))
        {
            if (high >= reach)
            {
                return double.PositiveInfinity;
            }

            (low, high) = (high, Math.Min(2 * high, reach));
        }

        for (int step = 0; step < 40; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return low;
    }
}
