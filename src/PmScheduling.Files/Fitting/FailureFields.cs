namespace PmScheduling.Files;

/// <summary>The columns of event logs and life data.</summary>
internal static class FailureFields
{
    public static readonly Field Machine = new("machine", FieldKind.Text, "@log-machine");

    public static readonly Field Time = new("time", FieldKind.Moment, "@log-time")
    {
        IsMeter = true,
    };

    public static readonly Field Date = new("date", FieldKind.Moment, "@log-date");
    public static readonly Field Event = new("event", FieldKind.Text, "@log-event");
    public static readonly Field Duration = new("duration", FieldKind.Span, "@log-duration") { AddsUp = true };
    public static readonly Field Finish = new("finish", FieldKind.Moment, "@log-finish")
    {
        Fits = (_, sample) => !sample.Most(cell => Words.Truth(cell.Text) is not null),
    };

    public static readonly Field Status = new("status", FieldKind.Text, "@log-status")
    {
        Fits = RowStatus.Fits,
        IsSecondary = true,
    };

    public static readonly Field Entry = new("entry", FieldKind.Span, "@log-entry")
    {
        IsMeter = true,
        Fits = LifeColumns.HoldsAges,
    };

    public static readonly Field LastSeenWorking = new("lastSeenWorking", FieldKind.Span, "@log-last-seen-working")
    {
        IsMeter = true,
        Fits = LifeColumns.HoldsAges,
    };

    public static readonly Field Failed = new("failed", FieldKind.Text, "@log-failed");
    public static readonly Field Censored = new("censored", FieldKind.Text, "@log-censored");
    public static readonly Field Count = new("count", FieldKind.Number, "@log-count") { AddsUp = true };
    public static readonly Field Group = new("group", FieldKind.Text, "@log-group");

    public static TableKind Log { get; } =
        new("log", "@log-sheet", [Machine, Time, Date, Event, Duration, Finish, Status, Failed, Censored, Entry, LastSeenWorking, Count, Group])
        {
            Needs = [[Time], [Date]],
            Labels = [Machine, Event],
            DistrustsTotals = true,
        };

    public static TableKind Failures { get; } = Log with { Name = "failures", SheetNames = "@failures-sheet", Fields = [Machine, Time, Date, Duration, Finish, Status, Group] };

    public static TableKind Pms { get; } = Failures with { Name = "pms", SheetNames = "@pms-sheet" };

    public static TableKind Groups { get; } = new("groups", "groups machines models", [Machine, Group]) { Needs = [[Machine, Group]], Labels = [Machine] };
}
