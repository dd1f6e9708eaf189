using System.Globalization;
using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling.Cli;

/// <summary>A staffing and its results, as tables.</summary>
internal static class WorkforceView
{
    private const int MostRows = 60;
    private const int MostFailuresOfKind = 6;

    public static void Show(Terminal terminal, WorkforceSolution solution, bool fewestPeople)
    {
        WorkforceProblem problem = solution.Problem;
        bool weighsGoals = !fewestPeople && (!problem.SharedCrews || problem.Goals.Values.Any(goal => goal.Target is not null));
        terminal.Line(problem.Name ?? $"Workforce for {Format.Count(problem.Machines.Count, "machine")}");
        ShowVerdict(terminal, solution, weighsGoals, fewestPeople);
        bool varies = solution.People.Sum(row => (long)row.HeadCount) < (long)solution.HeadCount * problem.Periods;
        SummaryView.Row(terminal, "head count", $"{Format.Count(solution.HeadCount)}{(varies ? " at the peak" : "")}{(problem.SharedCrews ? ", shared among the machines" : "")}");
        SummaryView.Row(terminal, "utilisation", $"{Percent(solution.Utilisation)}, for {Amount(solution.People.Sum(row => row.Hours))} hours of work");
        SummaryView.Row(terminal, "cost", $"{Amount(solution.Cost)} over {Format.Count(problem.Periods, "period")}");
        SummaryView.Row(terminal, "failures", $"{Amount(solution.ExpectedFailures)} expected");
        SummaryView.Row(terminal, "method", $"{solution.Method}, {Format.Time(solution.SolveTime.TotalSeconds)} s, {SummaryView.Describe(solution.StopReason)}");
        ShowPeople(terminal, solution);
        ShowGoals(terminal, solution, weighsGoals && solution.IsFeasible);
        ShowStaffing(terminal, solution);
        ShowMachines(terminal, solution);
        ShowConstraints(terminal, solution);
    }

    public static void Warn(Terminal terminal, WorkforceSolution solution)
    {
        foreach (string warning in solution.Warnings)
        {
            terminal.Tell($"warning: {Terminal.Printable(warning)}");
        }
    }

    /// <summary>Says on standard error which constraints fail and by how much, the worst of each kind first.</summary>
    public static void ExplainFailures(Terminal terminal, WorkforceSolution solution)
    {
        if (solution.IsFeasible)
        {
            return;
        }

        terminal.Error.WriteLine(solution.Method == "given"
            ? "infeasible: this staffing breaks these constraints:"
            : "infeasible: no staffing was found that meets every constraint. The nearest breaks these:");
        foreach (var kind in solution.Constraints.Where(constraint => !constraint.IsMet).OrderBy(RelativeSlack).GroupBy(constraint => constraint.Kind))
        {
            foreach (ConstraintResult failure in kind.Take(MostFailuresOfKind))
            {
                terminal.Error.WriteLine($"  {Terminal.Printable(failure.ToString())}");
            }

            if (kind.Count() > MostFailuresOfKind)
            {
                terminal.Error.WriteLine($"  {NameOf(kind.Key)}: {Format.Count(kind.Count() - MostFailuresOfKind)} more; --json lists them all");
            }
        }

        if (solution.Method is "sa" or "de")
        {
            terminal.Error.WriteLine($"{solution.Method} can miss a feasible staffing; try --method auto.");
        }
    }

    // A satisfaction means nothing beside a broken constraint, or where the search did not look for it.
    private static void ShowVerdict(Terminal terminal, WorkforceSolution solution, bool weighsGoals, bool fewestPeople)
    {
        if (!solution.IsFeasible)
        {
            IEnumerable<string> broken = solution.Constraints.Where(constraint => !constraint.IsMet).Select(constraint => NameOf(constraint.Kind)).Distinct();
            SummaryView.Row(terminal, "staffing", $"NOT FEASIBLE: it breaks {string.Join(", ", broken)}");
        }
        else if (weighsGoals)
        {
            SummaryView.Row(terminal, "satisfaction", $"{Format.Value(solution.Satisfaction)} of {Amount(solution.Goals.Sum(goal => goal.Weight))}  feasible");
        }
        else
        {
            string aim = fewestPeople ? ": the fewest people found who cover the work" : ": the cheapest found that covers the work";
            SummaryView.Row(terminal, "staffing", solution.Method == "given" ? "feasible" : $"feasible{aim}");
        }
    }

    private static void ShowGoals(Terminal terminal, WorkforceSolution solution, bool withMemberships) => ShowTable(
        terminal,
        "Goals",
        withMemberships ? new TextTable(1, "Goal", "Value", "Worst", "Target", "Membership", "Weight") : new TextTable(1, "Goal", "Value"),
        solution.Goals,
        goal => withMemberships
            ? [NameOf(goal.Goal), Format.Value(goal.Value), Format.Value(goal.Worst), Format.Value(goal.Target), Format.Value(goal.Membership), Amount(goal.Weight)]
            : [NameOf(goal.Goal), Format.Value(goal.Value)]);

    private static void ShowPeople(Terminal terminal, WorkforceSolution solution) => ShowTable(
        terminal,
        "People",
        new TextTable(3, "Period", "Section", "Category", "Head count", "Hours", "Utilisation", "Cost"),
        solution.People,
        row => [$"{row.Period}", row.Section, row.Category, Format.Count(row.HeadCount), Hours(row.Hours), Percent(row.Utilisation), Amount(row.Cost)]);

    private static void ShowStaffing(Terminal terminal, WorkforceSolution solution) => ShowTable(
        terminal,
        solution.Problem.SharedCrews ? "Who works where (the same people move between machines)" : "Who works where",
        new TextTable(4, "Machine", "Period", "Section", "Category", "Preventive", "Hours each", "Breakdown", "Hours each"),
        solution.Staffing,
        row =>
        [
            row.Machine, $"{row.Period}", row.Section, row.Category,
            Format.Count(row.PreventiveWorkers), Hours(row.PreventiveHoursEach), Format.Count(row.BreakdownWorkers), Hours(row.BreakdownHoursEach),
        ]);

    private static void ShowMachines(Terminal terminal, WorkforceSolution solution) => ShowTable(
        terminal,
        "Machines",
        new TextTable(2, "Machine", "Period", "Down for PM", "Down for repairs", "Production time", "Failures", "Cost"),
        solution.Machines,
        row =>
        [
            row.Machine, $"{row.Period}", Hours(row.PreventiveDowntime), Hours(row.BreakdownDowntime), Hours(row.ProductionTime),
            Format.Time(row.ExpectedFailures), Amount(row.Cost),
        ]);

    private static void ShowConstraints(Terminal terminal, WorkforceSolution solution) => ShowTable(
        terminal,
        "Constraints, each where it is tightest",
        new TextTable(3, "Constraint", "Where", "Met", "Value", "Limit", "Slack"),
        [.. solution.Constraints.GroupBy(constraint => constraint.Kind).OrderBy(kind => kind.Key).Select(kind => kind.MinBy(RelativeSlack)!)],
        row => [NameOf(row.Kind), Place(row), row.IsMet ? "yes" : "NO", Amount(row.Value), Amount(row.Limit), Amount(RelativeSlack(row) == 0 ? 0 : row.Slack)]);

    private static void ShowTable<T>(Terminal terminal, string title, TextTable table, IReadOnlyList<T> rows, Func<T, string[]> cells)
    {
        foreach (T row in rows.Take(MostRows))
        {
            table.Add(cells(row));
        }

        terminal.Line();
        terminal.Line(rows.Count > MostRows ? $"{title} (the first {MostRows} of {Format.Count(rows.Count)} rows; --out writes everything)" : title);
        table.Show(terminal);
    }

    // Rounding error counts as no slack.
    private static double RelativeSlack(ConstraintResult constraint) =>
        constraint.Slack == 0 ? 0 : Math.Round(constraint.Slack / Math.Max(Math.Abs(constraint.Value), Math.Abs(constraint.Limit)), 9);

    private static string Place(ConstraintResult row) =>
        string.Join(", ", new[] { row.Machine, row.Period is null ? null : $"period {row.Period}", row.Section, row.Category, NameOf(row.Duty), NameOf(row.Goal) }.Where(part => part?.Length > 0));

    private static string NameOf(Enum? value) => JsonNamingPolicy.CamelCase.ConvertName(value?.ToString() ?? "");

    private static string Percent(double share) => $"{Format.Fixed(100 * share, 1)}%";

    private static string Hours(double? hours) => hours is { } time ? Format.Time(time) : "";

    private static string Amount(double value) => value.ToString(Math.Abs(value) is >= 1 and < 1e12 ? "#,0.##" : "G4", CultureInfo.InvariantCulture);
}
