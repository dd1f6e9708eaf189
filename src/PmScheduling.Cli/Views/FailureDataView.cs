using PmScheduling.Fitting;

namespace PmScheduling.Cli;

/// <summary>A log or life data in a few lines, to hold against what the user knows of the plant.</summary>
internal static class FailureDataView
{
    public static void Show(Terminal terminal, FailureData data)
    {
        if (data.Events.Count > 0)
        {
            ShowLog(terminal, data.Events);
        }

        if (data.Lifetimes.Count > 0)
        {
            ShowLives(terminal, data.Lifetimes);
        }

        if (data.Groups.Count > 0)
        {
            SummaryView.Row(terminal, "groups", Format.Count(data.Groups.Values.Distinct().Count()));
        }
    }

    private static void ShowLog(Terminal terminal, IReadOnlyList<LogEvent> events)
    {
        terminal.Line($"Event log of {Format.Count(events.DistinctBy(entry => entry.Machine).Count(), "machine")}");
        foreach ((string label, EventKind kind) in new[] { ("failures", EventKind.Failure), ("PMs", EventKind.Pm), ("starts", EventKind.Start), ("ends", EventKind.End) })
        {
            LogEvent[] alike = [.. events.Where(entry => entry.Kind == kind)];
            string length = alike.Average(entry => entry.Duration) is { } mean ? $", lasting {Format.Time(mean)} h on average" : "";
            SummaryView.Row(terminal, label, Format.Count(alike.Length) + length);
        }

        if (events.Min(entry => entry.Date) is { } first)
        {
            SummaryView.Row(terminal, "dates", $"{Format.Date(first)} to {Format.Date(events.Max(entry => entry.Date))}");
        }

        if (events.Select(entry => entry.Time).OfType<double>().ToArray() is [_, ..] readings)
        {
            SummaryView.Row(terminal, "hour meter", Span(readings));
        }
    }

    private static void ShowLives(Terminal terminal, IReadOnlyList<Lifetime> lives)
    {
        void Row(string label, Func<Lifetime, bool> counts) => SummaryView.Row(terminal, label, Format.Count(lives.Where(counts).Sum(life => (long)life.Count)));

        terminal.Line($"Life data, for {Format.Count(lives.DistinctBy(life => life.Machine).Count(), "fit")}");
        Row("exact failures", life => life.Failed && !(life.LastSeenWorking < life.Time));
        Row("in an interval", life => life.LastSeenWorking < life.Time);
        Row("still working", life => !life.Failed);
        Row("entered late", life => life.Entry > 0);
        SummaryView.Row(terminal, "ages", Span([.. lives.Select(life => life.Time)]));
    }

    private static string Span(double[] times) => $"{Format.Time(times.Min())} to {Format.Time(times.Max())}";
}
