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
        void Row(string label, string text) => SummaryView.Row(terminal, label, text);

        terminal.Line(Title(problem));
        Row(plan.Objective.ToName(), $"{Format.Value(solution.Value)}  {(solution.Status == SolutionStatus.Optimal ? "optimal" : "feasible")}");
        Row("lower bound", $"{Format.Value(solution.LowerBound)}  gap {Format.Percent(solution.Gap)}");
        if (plan.Objective != Objective.Makespan)
        {
            Row("makespan", Format.Value(plan.Makespan));
        }

        if (Simulator.Preview(plan) is { } risk)
        {
            // The objective's own value is more exact than the preview's mean, and two means would only confuse.
            double mean = plan.Objective == Objective.MeanMakespan ? plan.Value : risk.Mean;
            Row("real finish", $"mean {times.Time(mean)}, 90th percentile {times.Time(risk.P90)}  ({Format.Count(risk.Runs, "simulated run")})");
        }

        if (problem.DateAt(plan.Makespan) is not null)
        {
            Row("dates", $"{times.Date(0)} to {times.Date(plan.Makespan)}");
        }

        if (problem.Jobs.Any(job => job.Due is not null))
        {
            Row("late jobs", Format.Count(plan.Machines.Sum(machine => machine.Steps.Count(step => step.Tardiness > 0))));
        }

        Row("maintenance", $"{Format.Count(plan.PmCount, "PM")}, {Format.Rounded(plan.ExpectedFailures)} expected failures");
        if (plan.Cost is { } cost)
        {
            IEnumerable<string> kinds = CostKinds.All.Where(kind => kind.Amount(cost) > 0).Select(kind => $"{kind.Label} {Wording.Money(kind.Amount(cost))}");
            Row("cost", $"{Wording.Money(cost.Total)}: {string.Join(", ", kinds)}".TrimEnd(' ', ':'));
            if (solution.Method != SolveMethod.Separate.Name && ReportContent.PlanSeparately(plan)?.Cost?.Total - cost.Total is { } saved)
            {
                Row("saving", $"{Wording.Money(Math.Abs(saved))} {(saved >= 0 ? "less" : "more")} than separate planning costs");
            }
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
}
