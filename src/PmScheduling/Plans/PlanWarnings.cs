using System.Globalization;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>What a planner should know before following a plan, in whole sentences.</summary>
internal static class PlanWarnings
{
    private const int MostNamed = 5;

    public static IEnumerable<string> Of(Plan plan) => OfPrices(plan.Problem, plan.Objective).Append(Overdue(plan)).OfType<string>();

    /// <summary>Once any price is given, an objective in money takes whatever has none as free.</summary>
    public static IEnumerable<string> OfPrices(Problem problem, Objective objective)
    {
        if (objective.Planned() != Objective.TotalCost || !problem.HasCosts)
        {
            yield break;
        }

        Job[] dated = [.. problem.Jobs.Where(job => job.Due is not null && job.Weight > 0)];
        if (dated.Where(job => job.LateCost == 0).Select(job => $"\"{job.Id}\"").ToArray() is [_, ..] free)
        {
            yield return free.Length == dated.Length
                ? "Jobs have due dates, but lateness costs nothing, so the cost ignores them; give the jobs a lateCost."
                : $"Lateness costs nothing for {Plural.Of(free.Length, "job")} with a due date, so the cost ignores that date; give a lateCost to {List(free)}.";
        }

        if (objective == Objective.MeanCost && IsUpkeepFree(problem) && problem.Machines.Any(machine => machine.CanFail))
        {
            yield return "PMs and repairs cost nothing, so mean-cost does not count the wear left behind; give the machines a pmCost and a repairCost.";
        }
    }

    public static string? Overdue(Plan plan)
    {
        IReadOnlyList<OverdueMachine> overdue = plan.Upkeep.Overdue;
        if (overdue.Count == 0)
        {
            return null;
        }

        string best = plan.Upkeep.IsInHours ? "best" : "best by cost";
        string machines = List([.. overdue.Select(each => $"\"{each.MachineId}\" at age {Age(each.EndAge)} ({best} {Age(each.BestAge)})")]);
        string advice = plan.Objective == Objective.MeanCost
            ? ""
            : $" The objective mean-cost counts the wear left behind{(IsUpkeepFree(plan.Problem) ? ", once the machines have a pmCost and a repairCost" : "")}.";
        return $"The plan leaves {Plural.Of(overdue.Count, "machine")} well past {(overdue.Count == 1 ? "its" : "their")} best PM interval: {machines}.{advice}";
    }

    private static bool IsUpkeepFree(Problem problem) => problem.HasCosts && !Core.Upkeep.isInMoney(problem.CoreShop);

    private static string Age(double age) => age.ToString(age is >= 100 and < 1e12 ? "0" : "G3", CultureInfo.InvariantCulture);

    private static string List(string[] items) =>
        string.Join(", ", items.Take(MostNamed)) + (items.Length > MostNamed ? Invariant($" and {items.Length - MostNamed:N0} more") : "");
}
