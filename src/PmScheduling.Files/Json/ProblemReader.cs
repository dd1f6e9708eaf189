using System.Globalization;
using System.Text.Json;

namespace PmScheduling.Files;

/// <summary>Turns the JSON of a problem file into a problem.</summary>
internal static class ProblemReader
{
    public const int FormatVersion = 1;

    public static Problem Read(JsonDocument document)
    {
        List<InputFault> faults = [];
        var root = JsonFields.Root(document, "problem", FormatVersion, faults);
        if (root.Find("jobs") is null && root.Find("lowerBound") is not null)
        {
            throw new InvalidInputException("problem", "this is a plan file; give the problem file, which lists the machines and the jobs.");
        }

        root.Allow("formatVersion", "name", "objective", "start", "timeCost", "machines", "jobs", "calendars", "changeovers", "tools", "crews");
        ProblemBuilder builder = new ProblemBuilder().Named(root.Text("name")).StartingAt(root.Date("start")).TimeCost(root.Number("timeCost") ?? 0);
        try
        {
            builder.Minimize(ObjectiveNames.Parse(root.Text("objective") ?? "makespan"));
        }
        catch (InvalidInputException error)
        {
            faults.AddRange(error.Faults);
        }

        foreach (JsonFields machine in root.Objects("machines", "machine", required: true, Limits.MaxMachines))
        {
            builder.AddMachine(ReadMachine(machine));
        }

        foreach (JsonFields job in root.Objects("jobs", "job", required: true, Limits.MaxJobs))
        {
            builder.AddJob(ReadJob(job));
        }

        ReadShop(root, builder);
        Problem problem;
        try
        {
            problem = builder.Build();
        }
        catch (InvalidInputException error)
        {
            // A field that could not be read would otherwise be reported again, as missing.
            var reported = faults.Select(fault => (fault.Item, fault.Field)).ToHashSet();
            throw new InvalidInputException([.. faults, .. error.Faults.Where(fault => !reported.Contains((fault.Item, fault.Field)))]);
        }

        return faults.Count == 0 ? problem : throw new InvalidInputException(faults);
    }

    private static Machine ReadMachine(JsonFields fields)
    {
        fields.Allow(
            "id", "shape", "scale", "pmTime", "repairTime", "repairShape", "age", "ready", "pmInterval", "pmEffect", "maxAge", "speed", "family",
            "calendar", "downtime", "crew", "fixed", "pmCost", "repairCost", "setupCost", "runCost");
        return new Machine
        {
            Id = fields.Text("id", required: true) ?? "",
            Shape = fields.Number("shape"),
            Scale = fields.Number("scale"),
            PmTime = fields.Number("pmTime"),
            RepairTime = fields.Number("repairTime"),
            RepairShape = fields.Number("repairShape"),
            Age = fields.Number("age") ?? 0,
            Ready = fields.Number("ready") ?? 0,
            PmInterval = fields.Number("pmInterval"),
            PmEffect = fields.Number("pmEffect") ?? 1,
            MaxAge = fields.Number("maxAge"),
            Speed = fields.Number("speed") ?? 1,
            Family = fields.Text("family"),
            Calendar = fields.Text("calendar"),
            Downtime = ReadWindows(fields, "downtime"),
            Crew = fields.Text("crew"),
            Fixed = StepReader.Read(fields.Objects("fixed", $"{fields.Item}, fixed step"), withTimes: false),
            PmCost = fields.Number("pmCost") ?? 0,
            RepairCost = fields.Number("repairCost") ?? 0,
            SetupCost = fields.Number("setupCost") ?? 0,
            RunCost = fields.Number("runCost") ?? 0,
        };
    }

    private static Job ReadJob(JsonFields fields)
    {
        fields.Allow(
            "id", "duration", "name", "release", "due", "weight", "machines", "durations", "setup", "family", "unbroken", "order", "after", "lag",
            "tools", "lateCost", "quantity");
        var job = new Job
        {
            Id = fields.Text("id", required: true) ?? "",
            GivenDuration = fields.Number("duration"),
            Name = fields.Text("name"),
            Release = fields.Number("release") ?? 0,
            Due = fields.Number("due"),
            Weight = fields.Number("weight") ?? 1,
            AllowedMachines = fields.Texts("machines"),
            Setup = fields.Number("setup") ?? 0,
            Family = fields.Text("family"),
            Unbroken = fields.Flag("unbroken") ?? false,
            Order = fields.Text("order"),
            After = fields.Texts("after") ?? [],
            Lag = fields.Number("lag") ?? 0,
            Tools = fields.Texts("tools") ?? [],
            LateCost = fields.Number("lateCost") ?? 0,
            Quantity = fields.Number("quantity"),
        };
        return fields.Find("durations") is null ? job : job with { Durations = fields.Object("durations", fields.Item)?.Numbers() ?? [] };
    }

    private static void ReadShop(JsonFields root, ProblemBuilder builder)
    {
        foreach (JsonFields calendar in root.Objects("calendars", "calendar"))
        {
            calendar.Allow("id", "weekly", "open", "closed");
            builder.AddCalendar(new WorkCalendar
            {
                Id = calendar.Text("id", required: true) ?? "",
                Weekly = calendar.Find("weekly") is null ? null : [.. calendar.Objects("weekly", $"{calendar.Item}, shift").Select(ReadShift)],
                Open = ReadWindows(calendar, "open"),
                Closed = ReadWindows(calendar, "closed"),
            });
        }

        foreach (JsonFields rule in root.Objects("changeovers", "changeover", most: Limits.MaxChangeoverRules))
        {
            ReadChangeover(rule, builder);
        }

        foreach (JsonFields tool in root.Objects("tools", "tool"))
        {
            tool.Allow("id", "count");
            builder.AddTool(new SharedTool { Id = tool.Text("id", required: true) ?? "", Count = tool.Whole("count") ?? 1 });
        }

        foreach (JsonFields crew in root.Objects("crews", "crew"))
        {
            crew.Allow("id", "size", "calendar", "repairs");
            builder.AddCrew(new MaintenanceCrew
            {
                Id = crew.Text("id", required: true) ?? "",
                Size = crew.Whole("size") ?? 1,
                Calendar = crew.Text("calendar"),
                Repairs = crew.Flag("repairs") ?? false,
            });
        }
    }

    private static void ReadChangeover(JsonFields fields, ProblemBuilder builder)
    {
        if ((fields.Find("families") ?? fields.Find("times")) is null)
        {
            fields.Allow("from", "to", "machines", "time");
            builder.AddChangeover(new ChangeoverRule
            {
                From = fields.Text("from"),
                To = fields.Text("to"),
                Machines = fields.Texts("machines"),
                Time = fields.Number("time", required: true) ?? 0,
            });
            return;
        }

        fields.Allow("families", "times", "first", "machines");
        if ((fields.Texts("families", required: true), fields.Rows("times")) is ({ } families, { } times))
        {
            builder.AddChangeover(new ChangeoverTable { Families = families, Times = times, First = fields.Row("first"), Machines = fields.Texts("machines") });
        }
    }

    private static Shift ReadShift(JsonFields fields)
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

    private static List<TimeWindow> ReadWindows(JsonFields owner, string field)
    {
        List<TimeWindow> windows = [];
        foreach (JsonFields window in owner.Objects(field, $"{owner.Item}, {field} window", most: Limits.MaxWindows))
        {
            window.Allow("from", "to");
            if ((window.Moment("from", required: true), window.Moment("to", required: true)) is ({ } from, { } to))
            {
                windows.Add(new TimeWindow(from, to));
            }
        }

        return windows;
    }
}
