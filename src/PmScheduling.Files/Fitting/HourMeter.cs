using static PmScheduling.Files.FailureFields;

namespace PmScheduling.Files;

/// <summary>Holds a log's hour meter against its dates: a true meter never falls.</summary>
internal static class HourMeter
{
    private const int FewestSteps = 4;

    public static void Check(Table table)
    {
        table.Account.Use(Date);
        (string Machine, double Reading, DateText Date, Row Row)[] readings =
        [
            .. from row in table.Rows
               let reading = TableTimes.PlainNumber(table.Peek(row, Time))
               let date = DateText.Parse(table.Peek(row, Date).Text)
               where reading is not null && date is not null
               select (table.Peek(row, FailureFields.Machine).Text, reading.Value, date, row),
        ];

        // The dates are not otherwise read, so the order of day and month is whichever suits the meter.
        Row[] Falls(Func<DateText, DateTime?> resolve) =>
        [
            .. readings.GroupBy(each => each.Machine, (_, log) => log.OrderBy(each => (resolve(each.Date), each.Reading)).ToArray())
                .SelectMany(log => log.Skip(1).Where((each, before) => each.Reading < log[before].Reading)).Select(each => each.Row),
        ];
        Row[] falls = new[] { Falls(date => date.DayFirst ?? date.MonthFirst), Falls(date => date.MonthFirst ?? date.DayFirst) }.MinBy(rows => rows.Length)!;
        int steps = readings.Length - readings.DistinctBy(each => each.Machine).Count();
        Header header = table.Layout.Columns[Time];
        bool isChosen = table.Layout.Chosen.ContainsKey(Time);
        bool namesOnlyUnit = TimeUnit.Named(header.Key)?.Seconds is not null;
        if (!isChosen && namesOnlyUnit && (falls.Length > 0 || (steps < FewestSteps && !table.Layout.Inferred.Contains(Date))))
        {
            table.Fault(table.Layout.HeaderRow, Time, $"this could be the hour meter or the event's length; say which, with {TableSetting.Column("time", "HEADER")} or {TableSetting.Column("duration", "HEADER")}.");
        }
        else if (!isChosen && falls.Length > 1 && 5 * falls.Length >= steps)
        {
            table.Fault(falls[0], Time, $"the reading falls as the dates go on, here and in {falls.Length - 1} more rows, so this is no running hour meter; "
                + $"go by the dates with {TableSetting.Column("time", "")}, or insist with {TableSetting.Column("time", header.Label)}.");
        }
        else if (falls.Length > 0)
        {
            table.Warn(Time, $"the reading is below that of an earlier date in {Words.Rows(falls.Select(row => row.Number))}; "
                + $"mend a slip, give running totals if the meter was replaced, or go by the dates with {TableSetting.Column("time", "")}.");
        }
    }
}
