using static System.FormattableString;
using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>What a manager should know before acting on a staffing.</summary>
internal static class WorkforceWarnings
{
    private const double MostlyIdle = 0.5;

    // A group this idle is named even where the others are busy.
    private const double NearlyIdle = 0.1;

    // More people than this seldom fit round one machine.
    private const int LargeCrew = 4;

    public static IEnumerable<string> Of(WorkforceSolution solution, WorkforceResults results)
    {
        WorkforceProblem problem = solution.Problem;
        if (solution.HeadCount > 0 && solution.Utilisation < MostlyIdle)
        {
            yield return $"the people are mostly idle: they work {Percent(solution.Utilisation)} of their hours. " + (problem.SharedCrews
                ? "Fewer sections, part-time workers or easier targets would leave less idle time."
                : "Each is tied to one machine and one kind of work; set sharedCrews if they can move between them.");
        }

        foreach ((int kind, WorkerGroup group) in problem.Workers.Index())
        {
            Model.GroupFigures[] periods = [.. results.GroupsOf(kind)];
            if (!problem.SharedCrews && periods.Max(each => each.IdleHeads) is > 0 and var idle)
            {
                yield return $"{group.Label}: up to {Plural.Of(idle, "worker")} in a period with nothing to do, who cost money and shorten no downtime"
                    + (problem.Limits.StaffingRatio is null ? "." : "; staffingRatio asks for breakdown workers even where there are no repairs.");
            }
            else if (solution.Utilisation >= MostlyIdle && periods.Any(each => each.Heads > 0) && results.Utilisation([kind]) is < NearlyIdle and var share)
            {
                yield return $"{group.Label}: they work only {Percent(share)} of their hours.";
            }

            if (problem.SharedCrews && group.MaxCrew is null && periods.Max(each => each.Heads) is > LargeCrew and var crew)
            {
                yield return Invariant($"{group.Label}: the downtimes assume that up to {crew} of them work on one machine at once; set maxCrew to how many can.");
            }
        }

        if (problem.SharedCrews && problem.Workers.Any(group => group.MinHours > 0))
        {
            yield return "minHours does not apply with sharedCrews, where people work as much as there is to do.";
        }
    }

    private static string Percent(double share) => Invariant($"{Math.Floor(1000 * share) / 10:0.#}%");
}
