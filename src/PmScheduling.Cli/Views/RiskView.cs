namespace PmScheduling.Cli;

/// <summary>A simulation as text: the jobs, the machines, the crews, a histogram, and last the summary.</summary>
internal static class RiskView
{
    private const int MostRows = 60;
    private const int LongestBar = 40;

    public static void Show(Terminal terminal, RiskReport report)
    {
        var times = new TimeFormat(report.Plan);
        ShowJobs(terminal, report.Jobs, times);
        ShowMachines(terminal, report.Machines, times);
        ShowCrews(terminal, report.Crews, times);
        ShowHistogram(terminal, report, times);

        Problem problem = report.Plan.Problem;
        string When(double time) => $"{times.Time(time)}  {times.Date(time)}".TrimEnd();
        void Row(string label, string text) => SummaryView.Row(terminal, label, text);

        terminal.Line(SummaryView.Title(problem));
        Row("nominal makespan", $"{When(report.Plan.Makespan)}  met in {Format.Percent(report.NominalChance)} of runs");
        Row("mean", $"{When(report.Mean)}  standard error {Format.Time(report.StandardError)}");
        Row("median", When(report.P50));
        Row("90th percentile", When(report.P90));
        Row("95th percentile", When(report.P95));
        if (report is { Deadline: { } deadline, DeadlineChance: { } chance })
        {
            Row("deadline", $"{When(deadline)}  met in {Format.Percent(chance)} of runs");
        }

        if (problem.Jobs.Any(job => job.Due is not null))
        {
            Row("total tardiness", $"mean {times.Time(report.MeanTotalTardiness)}, planned {times.Time(report.Plan.TotalTardiness)}");
        }

        if (report is { Cost: { } cost, Plan.Cost: { } planned })
        {
            Row("cost", $"mean {Format.Rounded(cost.Mean)}, planned {Format.Rounded(planned.Total)}");
            Row("cost percentiles", $"median {Format.Rounded(cost.P50)}, 90th {Format.Rounded(cost.P90)}, 95th {Format.Rounded(cost.P95)}");
        }

        Row("simulation", FormattableString.Invariant($"{Format.Count(report.Runs, "run")}, seed {report.Seed}"));
    }

    private static void ShowJobs(Terminal terminal, IReadOnlyList<JobRisk> jobs, TimeFormat times)
    {
        int columns = jobs.Any(job => job.Job.Due is not null) ? 7 : 5;
        ShowTable(
            terminal,
            ["Job", "Mean end", "Median", "90th percentile", "95th percentile", .. columns == 7 ? ["Due", "Late"] : Array.Empty<string>()],
            jobs,
            job => (job.LateChance, job.P95),
            job => new[]
            {
                $"{job.Job.Id}  {job.Job.Name}".TrimEnd(),
                times.Time(job.MeanEnd),
                times.Time(job.P50),
                times.Time(job.P90),
                times.Time(job.P95),
                job.Job.Due is { } due ? times.Time(due) : "",
                job.Job.Due is null ? "" : Format.Percent(job.LateChance),
            }[..columns]);
    }

    private static void ShowMachines(Terminal terminal, IReadOnlyList<MachineRisk> machines, TimeFormat times) => ShowTable(
        terminal,
        ["Machine", "Mean end", "Failures", "Downtime", "Finishes last"],
        machines,
        machine => (machine.LastChance, machine.MeanEnd),
        machine =>
        [
            machine.Machine.Id,
            times.Time(machine.MeanEnd),
            Format.Rounded(machine.MeanFailures),
            times.Time(machine.MeanDowntime),
            Format.Percent(machine.LastChance),
        ]);

    private static void ShowCrews(Terminal terminal, IReadOnlyList<CrewRisk> crews, TimeFormat times) => ShowTable(
        terminal,
        ["Crew", "Size", "Utilisation", "Wait for a fitter"],
        crews,
        crew => (crew.MeanWait, crew.Utilisation),
        crew => [crew.Crew.Id, Format.Count(crew.Crew.Size), Format.Percent(crew.Utilisation), times.Time(crew.MeanWait)]);

    private static void ShowTable<T>(Terminal terminal, string[] headers, IReadOnlyList<T> rows, Func<T, (double, double)> risk, Func<T, string[]> cells)
    {
        if (rows.Count == 0)
        {
            return;
        }

        var table = new TextTable(textColumns: 1, headers) { DropOrder = ["Median", "95th percentile"] };
        foreach (T row in rows.Count <= MostRows ? rows : rows.OrderByDescending(risk).Take(MostRows))
        {
            table.Add(cells(row));
        }

        table.Show(terminal);
        if (rows.Count > MostRows)
        {
            terminal.Line($"These are the {MostRows} most at risk of {Format.Count(rows.Count)}; use --out or --json to get them all.");
        }

        terminal.Line();
    }

    private static void ShowHistogram(Terminal terminal, RiskReport report, TimeFormat times)
    {
        if (report.Minimum == report.Maximum)
        {
            return;
        }

        int tallest = report.Histogram.Max(bin => bin.Count);
        int width = times.Time(report.Histogram[^1].To).Length;
        int longestBar = Math.Clamp(terminal.Width - (2 * width) - 15, 1, LongestBar);
        terminal.Line("When the last job ends");
        foreach (HistogramBin bin in report.Histogram)
        {
            string range = $"{times.Time(bin.From).PadLeft(width)} to {times.Time(bin.To).PadLeft(width)}";
            string bar = new('#', (int)Math.Round((double)longestBar * bin.Count / tallest));
            terminal.Line($"{range} {Format.Percent((double)bin.Count / report.Runs),8}  {bar}".TrimEnd());
        }

        terminal.Line();
    }
}
