using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>A problem in a few lines.</summary>
internal static class ProblemView
{
    private const int MostGroups = 8;
    private const int MostNames = 6;

    public static void Show(Problem problem, Terminal terminal)
    {
        var summary = ProblemSummary.Of(problem);
        string When(double time) => double.IsInfinity(time) ? "over ten years" : problem.DateAt(time) is { } date ? Format.Date(date) : Format.Time(time);
        string unit = problem.Start is null ? "" : " h";
        string orders = summary.Orders == problem.Jobs.Count ? "" : $" in {Format.Count(summary.Orders, "order")}";
        terminal.Line($"{Format.Count(problem.Jobs.Count, "job")}{orders} on {Format.Count(problem.Machines.Count, "machine")}, "
            + $"{Format.Count(problem.Machines.Count(machine => machine.CanFail))} of them with wear. Objective: {problem.Objective.ToName()}.");
        if (Features(problem).Where(feature => feature.Count > 0).Select(feature => Format.Count(feature.Count, feature.Noun)).ToArray() is [_, ..] features)
        {
            terminal.Line($"Shop: {string.Join(", ", features)}.");
        }

        string?[] dates =
        [
            problem.Start is null ? null : $"start {When(0)}",
            summary.LastRelease > 0 ? $"last release {When(summary.LastRelease)}" : null,
            summary is { FirstDue: { } first, LastDue: { } last } ? $"due from {When(first)} to {When(last)}" : "no job has a due date",
        ];
        terminal.Line($"Dates: {string.Join("; ", dates.OfType<string>())}.");
        terminal.Line($"Work: {Format.Time(summary.Plant.Work)}{unit}{(summary.Setup > 0 ? $", and {Format.Time(summary.Setup)}{unit} of set-up" : "")}.");

        bool hasDue = summary.Plant.OpenTime is not null;
        var table = new TextTable(1, ["Machines", "Work", .. hasDue ? (string[])["Open until last due", "Load"] : [], "Full until"]);
        foreach (MachineLoad load in summary.Groups.Take(MostGroups).Prepend(summary.Plant))
        {
            string names = load == summary.Plant ? "all" : string.Join(", ", load.Machines.Take(MostNames)) + (load.Machines.Count > MostNames ? $" and {load.Machines.Count - MostNames} more" : "");
            string[] against = load.OpenTime is { } open ? [Format.Time(open), open > 0 ? Format.Percent(Math.Round(load.Work / open, 2)) : "-"] : [];
            table.Add([names, Format.Time(load.Work), .. against, When(load.FilledUntil)]);
        }

        table.Show(terminal);
        terminal.Line("Each row has the work that only those machines can do, each job on its fastest. Set-ups, PMs, repairs and waiting come on top.");
        if (summary.Groups.Append(summary.Plant).Any(load => load.Work > load.OpenTime))
        {
            terminal.Line("The load is over 100%, so some work ends after the last due date in any plan.");
        }
    }

    private static (int Count, string Noun)[] Features(Problem problem) =>
    [
        (problem.Calendars.Count, "calendar"),
        (problem.Calendars.SelectMany(calendar => calendar.Closed).Concat(problem.Machines.SelectMany(machine => machine.Downtime)).Distinct().Count(), "closure"),
        (problem.ChangeoverRules.Count, "changeover rule"),
        (problem.ChangeoverTables.Count, "changeover table"),
        (problem.Crews.Count, "crew"),
        (problem.Tools.Count, "tool"),
        (problem.Machines.Sum(machine => machine.Fixed.Count), "fixed step"),
    ];
}
