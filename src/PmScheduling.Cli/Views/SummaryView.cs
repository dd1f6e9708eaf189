using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>A plan's headline figures.</summary>
internal static class SummaryView
{
    public static void Show(Terminal terminal, Solution solution)
    {
        Plan plan = solution.Plan;
        Problem problem = plan.Problem;
        var times = new TimeFormat(plan);
        var words = new Wording(problem, plan.Makespan);
        var outlook = new Outlook(plan);
        void Row(string label, string text) => SummaryView.Row(terminal, label, text);

        terminal.Line(Title(problem));
        Row(plan.Objective.ToName(), $"{Format.Value(solution.Value)}  {(solution.Status == SolutionStatus.Optimal ? "optimal" : "feasible")}{Beside(outlook, words)}");
        Row("lower bound", $"{Format.Value(solution.LowerBound)}  gap {Format.Percent(solution.Gap)}");
        if (plan.Objective != Objective.Makespan)
        {
            Row("makespan", Format.Value(plan.Makespan));
        }

        if (outlook.Beside(Objective.Makespan) is { } finish)
        {
            string spread = outlook.Risk is { } risk ? $", 90th percentile {times.Time(risk.P90)}  ({Format.Count(risk.Runs, "simulated run")})" : "";
            Row("real finish", $"mean {times.Time(finish)}{spread}");
        }

        if (problem.DateAt(plan.Makespan) is not null)
        {
            Row("dates", $"{times.Date(0)} to {times.Date(plan.Makespan)}");
        }

        if (problem.Jobs.Any(job => job.Due is not null))
        {
            Row("late jobs", Format.Count(ReportContent.LateJobs(plan)) + (outlook.LateJobs is { } late ? $" as planned, {Format.Fixed(late, 1)} on average with failures" : ""));
        }

        ShowMaintenance(terminal, plan, words);
        if (plan.Cost is { } cost)
        {
            IEnumerable<string> kinds = CostKinds.All.Where(kind => kind.Amount(cost) > 0).Select(kind => $"{kind.Label} {Wording.Money(kind.Amount(cost))}");
            string mean = plan.Objective.Planned() != Objective.TotalCost && outlook.Beside(Objective.TotalCost) is { } real ? $"  ({Wording.Money(real)} on average with failures)" : "";
            Row("cost", $"{Wording.Money(cost.Total)}: {string.Join(", ", kinds)}".TrimEnd(' ', ':') + mean);
        }

        if ((problem.HasCosts || plan.Objective.IsMean()) && solution.Method != SolveMethod.Separate.Name && ReportContent.PlanSeparately(plan) is { } separate)
        {
            ShowSaving(terminal, outlook, new Outlook(separate), words);
        }

        Row("method", $"{solution.Method}, {Format.Rounded(solution.SolveTime.TotalSeconds)} s, {Describe(solution.StopReason)}");
    }

    public static string Title(Problem problem) =>
        problem.Name ?? $"{Format.Count(problem.Jobs.Count, "job")} on {Format.Count(problem.Machines.Count, "machine")}";

    public static void Row(Terminal terminal, string label, string text) => terminal.Line($"{label,-17} {text}", indent: 18);

    public static string Describe(StopReason reason) => reason switch
    {
        StopReason.ProvedOptimal => "proved optimal",
        StopReason.TimeLimit => "stopped at the time limit",
        StopReason.Cancelled => "interrupted",
        _ => "ran to its end",
    };

    /// <summary>The mean beside a planned value, or what a mean is made of. The makespan's mean has a row of its own.</summary>
    private static string Beside(Outlook outlook, Wording words) => outlook.Plan.Objective switch
    {
        Objective.Makespan or Objective.MeanMakespan => "",
        Objective.MeanTardiness => $"  ({words.Value(Objective.TotalTardiness, outlook.Plan.TotalTardiness)} as planned)",
        Objective.MeanCost => $"  ({words.MeanCostParts(outlook.Plan)})",
        var objective => outlook.Beside(objective) is { } mean ? $"  ({words.Value(objective, mean)} on average with failures)" : "",
    };

    private static void ShowMaintenance(Terminal terminal, Plan plan, Wording words)
    {
        Row(terminal, "maintenance", $"{Format.Count(plan.PmCount, "PM")}, {Format.Rounded(plan.ExpectedFailures)} expected failures");
        if (plan.Problem.Machines.Any(machine => machine.PmTime is not null))
        {
            PlanUpkeep upkeep = plan.Upkeep;
            Row(terminal, "upkeep", $"{words.Upkeep(upkeep.Total)}{(upkeep.IsInHours ? " of machine time" : "")}: "
                + $"PMs {words.Upkeep(upkeep.Pms)}, repairs {words.Upkeep(upkeep.Repairs)}, wear left behind {words.Upkeep(upkeep.WearLeft)}");
        }

        if (PlanWarnings.Overdue(plan) is { } overdue)
        {
            Row(terminal, "overdue", overdue);
        }
    }

    // Where there are prices, the saving that people ask for is in money.
    private static void ShowSaving(Terminal terminal, Outlook own, Outlook separate, Wording words)
    {
        Objective measure = own.Plan is { Cost: not null, Objective: not Objective.MeanCost } ? Objective.TotalCost : own.Plan.Objective;
        var saving = new Saving(own, separate, measure);
        string amount = $"{words.Value(measure, Math.Abs(saving.Amount))} {(saving.Amount > 0 ? "less" : "more")}";
        Row(terminal, "saving", saving.Amount == 0
            ? "none: level with separate planning"
            : $"{amount} than separate planning{(words.IsMoney(measure) ? " costs" : "")}{saving.Basis}");
        if (saving.Worse(words) is [_, ..] worse)
        {
            Row(terminal, "worse in", string.Join("; ", worse.Select(each => each.Text)));
        }
    }
}
