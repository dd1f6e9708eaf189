using System.Text.Json;
using System.Text.Json.Serialization;

namespace PmScheduling.Files;

/// <summary>What the script draws from, as JSON.</summary>
internal static class ChartData
{
    // The default encoder escapes < and &, so that no name can close the script element.
    private static readonly JsonSerializerOptions Compact =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static Markup Render(ReportContent content)
    {
        DateTime? start = content.Wording.IsDated ? content.Problem.Start : null;
        var data = new
        {
            Start = (start - DateTime.UnixEpoch)?.TotalMilliseconds,
            LastDate = (DateTime.MaxValue - start)?.TotalHours,
            content.Wording.Decimals,
            content.Excerpt.Horizon,
            Machines = content.Excerpt.Machines.Select(machine => Describe(content, machine)),
            Risk = content.Risk is { } risk ? Describe(content.Plan, risk) : null,
        };
        return Markup.Trusted(JsonSerializer.Serialize(data, Compact));
    }

    private static object Describe(ReportContent content, MachineExcerpt shown) => new
    {
        Id = Wording.Name(shown.Machine.Id),
        shown.Machine.Ready,
        shown.Machine.Age,
        shown.Machine.CanFail,
        BestInterval = Reliability.BestPmInterval(shown.Machine),
        shown.IsCut,
        Steps = shown.Steps.Select(step => Describe(content, step)),
    };

    private static object Describe(ReportContent content, PlanStep step) => new
    {
        Job = step.Job is { } job ? Wording.Name(job.Id) : null,
        Name = step.Job?.Name is { } name ? Wording.Name(name) : null,
        step.Start,
        step.End,
        Work = step.Job?.Duration,
        Repair = step.ExpectedRepairTime,
        Failures = step.ExpectedFailures,
        step.StartAge,
        step.EndAge,
        step.Job?.Release,
        step.Job?.Due,
        LateChance = content.LateChance(step) is { } chance ? Wording.Chance(chance) : null,
    };

    private static object Describe(Plan plan, RiskReport risk) => new
    {
        Bins = risk.Histogram.Select(bin => new { bin.From, bin.To, Share = (double)bin.Count / risk.Runs }),
        Planned = plan.Makespan,
        risk.Mean,
        risk.P90,
    };
}
