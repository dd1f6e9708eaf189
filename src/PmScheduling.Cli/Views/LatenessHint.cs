using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>A plan for makespan may leave orders late for the sake of an hour. This says what the other choice would give.</summary>
internal static class LatenessHint
{
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(1);

    public static void Show(Terminal terminal, Solution solution, SolveOptions options)
    {
        Plan plan = solution.Plan;
        if (plan.Objective is not (Objective.Makespan or Objective.MeanMakespan) || plan.TotalTardiness == 0
            || options.Method != SolveMethod.Auto || terminal.Interrupt.IsCancellationRequested)
        {
            return;
        }

        TimeSpan limit = options.TimeLimit / 5 is { } share && share < Longest ? share : Longest;
        Plan punctual = Scheduler.Solve(
            plan.Problem, options with { Objective = Objective.TotalTardiness, InitialPlan = plan, TimeLimit = limit }, terminal.Interrupt).Plan;
        var times = new TimeFormat(plan);
        string Lateness(Plan each) => ReportContent.LateJobs(each) is > 0 and var late
            ? $"{Format.Count(late, "job")} late, by up to {times.Time(each.Machines.SelectMany(machine => machine.Steps).Max(step => step.Tardiness))}"
            : "no job late";

        string Means() => PlanMean.IsUncertain(plan) && PlanMean.Of(plan, Objective.TotalTardiness) is { } before && punctual.MeanValue is { } after
            ? $" With failures, its mean tardiness is {times.Time(after)} in place of {times.Time(before)}; mean-tardiness plans for that."
            : "";

        terminal.Warn(punctual.TotalTardiness < plan.TotalTardiness * (1 - 1e-6)
            ? $"this plan has {Lateness(plan)}. --objective total-tardiness gives {Lateness(punctual)}, with a makespan of {times.Time(punctual.Makespan)} in place of {times.Time(plan.Makespan)}.{Means()}"
            : $"this plan has {Lateness(plan)}. A short search with --objective total-tardiness found none that is less late.");
    }
}
