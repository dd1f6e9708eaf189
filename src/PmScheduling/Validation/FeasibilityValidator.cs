using static System.FormattableString;

namespace PmScheduling;

/// <summary>Checks that a problem whose every field is valid also has a plan.</summary>
internal static class FeasibilityValidator
{
    /// <returns>The problem, with each unbroken job kept to the machines where it fits.</returns>
    public static Core.Problem Check(ProblemParts parts, Core.Problem core)
    {
        var faults = new FaultList();
        Core.Problem fitted = Core.Unbroken.keepToMachinesThatFit(core, job => faults.Add(new ItemName("job", parts.Jobs[job].Id), "unbroken", Invariant(
            $"it is unbroken, but its duration of {parts.Jobs[job].Duration} fits no stretch of open time on any of its machines; split it, let it pause, or open a longer window.")));
        if (core.Jobs.Any(job => job.After.Length > 0) && Core.Precedence.deadlock(fitted) is [_, ..] circle)
        {
            bool isByAfter = circle.Index().All(each => core.Jobs[each.Item].After.Contains(circle[(each.Index + 1) % circle.Length]));
            faults.Add(new ItemName("job", parts.Jobs[circle[0]].Id), isByAfter ? "after" : "fixed", isByAfter
                ? $"after forms a cycle: {Describe(parts, core, circle)}; remove one of these links."
                : $"the fixed steps deadlock: {Describe(parts, core, circle)}; reorder or release one of them.");
        }

        faults.ThrowIfAny();
        return fitted;
    }

    /// <summary>Jobs that wait for one another in a circle, job by job.</summary>
    public static string Describe(ProblemParts parts, Core.Problem core, int[] circle) =>
        string.Join(", ", circle.Select((job, index) =>
        {
            int next = circle[(index + 1) % circle.Length];
            string link = core.Jobs[job].After.Contains(next) ? "comes after" : "waits on its machine for";
            return $"\"{parts.Jobs[job].Id}\" {link} \"{parts.Jobs[next].Id}\"";
        }));
}
