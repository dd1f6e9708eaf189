using System.Globalization;

namespace PmScheduling;

/// <summary>Reads the calendars, changeovers, tools and crews of a problem file. A part is <see langword="null"/> only after a fault.</summary>
internal static class ShopReader
{
    public static WorkCalendar ReadCalendar(JsonFields fields)
    {
        fields.Allow("id", "weekly", "open", "closed");
        return new WorkCalendar
        {
            Id = fields.Text("id", required: true) ?? "",
            Weekly = fields.Find("weekly") is null ? null : [.. fields.Objects("weekly", $"{fields.Item}, shift").Select(ReadShift)],
            Open = ReadWindows(fields, "open"),
            Closed = ReadWindows(fields, "closed"),
        };
    }

    public static Shift ReadShift(JsonFields fields)
    {
        DayOfWeek ReadDay(string text)
        {
            DayOfWeek[] named = [.. Enum.GetValues<DayOfWeek>().Where(day => text.Length >= 3 && day.ToString().StartsWith(text, StringComparison.OrdinalIgnoreCase))];
            if (named is [])
            {
                fields.Fault("days", $"days holds \"{text}\", but each must be one of mon, tue, wed, thu, fri, sat, sun.");
            }

            return named.FirstOrDefault();
        }

        TimeOnly ReadTime(string field)
        {
            string text = fields.Text(field, required: true) ?? "00:00";
            if (!TimeOnly.TryParseExact(text == "24:00" ? "00:00" : text, ["H:mm", "H:mm:ss.FFFFFFF"], CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time))
            {
                fields.Fault(field, $"{field} is \"{text}\", but must be a time of day such as \"06:00\" or \"22:30\".");
            }

            return time;
        }

        fields.Allow("days", "from", "to");
        return new Shift { Days = [.. (fields.Texts("days", required: true) ?? ["mon"]).Select(ReadDay)], From = ReadTime("from"), To = ReadTime("to") };
    }

    public static TimeWindow[] ReadWindows(JsonFields owner, string field) =>
        [.. owner.Objects(field, $"{owner.Item}, {field} window", most: Limits.MaxWindows).Select(ReadWindow).OfType<TimeWindow>()];

    public static TimeWindow? ReadWindow(JsonFields fields)
    {
        fields.Allow("from", "to");
        return (fields.Moment("from", required: true), fields.Moment("to", required: true)) is ({ } from, { } to) ? new TimeWindow(from, to) : null;
    }

    public static ChangeoverRule ReadRule(JsonFields fields)
    {
        fields.Allow("from", "to", "machines", "time");
        return new ChangeoverRule
        {
            From = fields.Text("from"),
            To = fields.Text("to"),
            Machines = fields.Texts("machines"),
            Time = fields.Number("time", required: true) ?? 0,
        };
    }

    public static ChangeoverTable? ReadTable(JsonFields fields)
    {
        fields.Allow("families", "times", "first", "machines");
        return (fields.Texts("families", required: true), fields.Rows("times")) is ({ } families, { } times)
            ? new ChangeoverTable { Families = families, Times = times, First = fields.Row("first"), Machines = fields.Texts("machines") }
            : null;
    }

    public static SharedTool ReadTool(JsonFields fields)
    {
        fields.Allow("id", "count");
        return new SharedTool { Id = fields.Text("id", required: true) ?? "", Count = fields.Whole("count") ?? 1 };
    }

    public static MaintenanceCrew ReadCrew(JsonFields fields)
    {
        fields.Allow("id", "size", "calendar", "repairs");
        return new MaintenanceCrew
        {
            Id = fields.Text("id", required: true) ?? "",
            Size = fields.Whole("size") ?? 1,
            Calendar = fields.Text("calendar"),
            Repairs = fields.Flag("repairs") ?? false,
        };
    }
}
