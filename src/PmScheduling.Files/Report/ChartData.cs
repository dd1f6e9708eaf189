using System.Buffers;
using System.Text;
using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>What the script draws from, as JSON.</summary>
internal sealed class ChartData(ReportContent content)
{
    private readonly Dictionary<Core.Calendar, int> calendars = [];
    private readonly Dictionary<string, int> colours = [];

    public static Markup Render(ReportContent content)
    {
        // The default encoder escapes < and &, so that no name can close the script element.
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            new ChartData(content).Write(writer);
        }

        return Markup.Trusted(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    private static int NumberOf<T>(Dictionary<T, int> numbers, T item)
        where T : notnull => numbers.TryAdd(item, numbers.Count) ? numbers.Count - 1 : numbers[item];

    private static void WriteSpan(Utf8JsonWriter writer, (double From, double To) span)
    {
        writer.WriteNumber("start", span.From);
        writer.WriteNumber("end", span.To);
    }

    private void Write(Utf8JsonWriter writer)
    {
        DateTime? start = content.Wording.IsDated ? content.Problem.Start : null;
        writer.WriteStartObject();
        writer.WriteIfGiven("start", (start - DateTime.UnixEpoch)?.TotalMilliseconds);
        writer.WriteIfGiven("lastDate", (DateTime.MaxValue - start)?.TotalHours);
        writer.WriteNumber("decimals", content.Wording.Decimals);
        writer.WriteNumber("horizon", content.Excerpt.Horizon);
        writer.WriteObjects("machines", content.Excerpt.Machines, WriteMachine);
        writer.WriteObjects("resources", content.Resources, WriteResource);
        writer.WriteObjects("calendars", calendars.Keys, (_, calendar) => writer.WriteObjects("closed", OpenTime.Closed(calendar, content.Excerpt.Horizon), WriteSpan));
        if (content.Risk is { } risk)
        {
            writer.WriteStartObject("risk");
            writer.WriteObjects("bins", risk.Histogram, (_, bin) =>
            {
                writer.WriteNumber("from", bin.From);
                writer.WriteNumber("to", bin.To);
                writer.WriteNumber("share", (double)bin.Count / risk.Runs);
            });
            writer.WriteNumber("planned", content.Plan.Makespan);
            writer.WriteNumber("mean", risk.Mean);
            writer.WriteNumber("p90", risk.P90);
            writer.WriteEndObject();
        }

        writer.WriteEndObject();
    }

    private void WriteMachine(Utf8JsonWriter writer, MachineExcerpt shown)
    {
        Machine machine = shown.Machine;
        writer.WriteString("id", Wording.Name(machine.Id));
        writer.WriteNumber("ready", machine.Ready);
        writer.WriteNumber("age", machine.Age);
        writer.WriteNumber("endAge", shown.Whole.EndAge);
        writer.WriteBoolean("canFail", machine.CanFail);
        writer.WriteIfGiven("bestInterval", Reliability.BestPmInterval(machine));
        writer.WriteIfGiven("maxAge", machine.MaxAge);
        writer.WriteBoolean("isCut", shown.IsCut);
        writer.WriteNumber("calendar", NumberOf(calendars, content.Hours.CalendarOf(machine)));
        writer.WriteObjects("steps", shown.Steps, (_, step) => WriteStep(writer, machine, step));
    }

    private void WriteResource(Utf8JsonWriter writer, ResourceRow row)
    {
        writer.WriteString("id", Wording.Name(row.Name));
        writer.WriteString("caption", row.Caption);
        writer.WriteNumber("ready", 0);
        writer.WriteNumber("calendar", NumberOf(calendars, row.Hours ?? Core.Calendars.alwaysOpen));
        writer.WriteObjects("steps", row.Holds.SelectMany(WithSetup), (_, hold) =>
        {
            writer.WriteString("on", Wording.Name(hold.Machine.Id));
            WriteStep(writer, hold.Machine, hold.Step);
        });
    }

    private IEnumerable<Hold> WithSetup(Hold hold) => hold.From < hold.Step.Start && content.Progress.Places[hold.Step.Job!.Id] is var place
        ? [hold with { Step = place.Machine.Steps[place.Index - 1] }, hold]
        : [hold];

    private void WriteStep(Utf8JsonWriter writer, Machine machine, PlanStep step)
    {
        WriteSpan(writer, (step.Start, step.End));
        writer.WriteString("kind", JsonText.NameOf(step.Kind));
        writer.WriteNumber("work", step.Duration);
        writer.WriteNumber("startAge", step.StartAge);
        writer.WriteNumber("endAge", step.EndAge);
        writer.WriteObjectsIfAny("parts", content.Hours.PartsOf(machine, step), (_, part) => WriteSpan(writer, (part.From, part.Until)));
        if (step.Job is not { } job)
        {
            return;
        }

        writer.WriteString("job", Wording.Name(job.Id));
        writer.WriteIfGiven("name", job.Name is null ? null : Wording.Name(job.Name));
        writer.WriteIfGiven("order", job.Order is null ? null : Wording.Name(job.Order));
        writer.WriteIfGiven("family", job.Family is null ? null : Wording.Name(job.Family));
        if (step.Kind == StepKind.Job)
        {
            writer.WriteIfGiven("colour", content.ColourKey(job) is { } key ? NumberOf(colours, key) : null);
            writer.WriteNumber("workEnd", content.Hours.WorkEnd(machine, step));
            writer.WriteNumber("repair", step.ExpectedRepairTime);
            writer.WriteNumber("failures", step.ExpectedFailures);
            writer.WriteIfGiven("quantity", job.Quantity);
            writer.WriteNumber("release", job.Release);
            writer.WriteIfGiven("due", job.Due);
            writer.WriteIfGiven("lateChance", content.LateChance(step) is { } chance ? Wording.Chance(chance) : null);
        }
    }
}
