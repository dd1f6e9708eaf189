using System.Text.Json;

namespace PmScheduling;

/// <summary>Turns the JSON of a problem file into a problem.</summary>
internal static class ProblemReader
{
    public const int FormatVersion = 1;

    public static Problem Read(JsonElement json)
    {
        List<InputFault> faults = [];
        var root = JsonFields.Root(json, "problem", FormatVersion, faults);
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

    public static Machine ReadMachine(JsonFields fields)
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
            Downtime = ShopReader.ReadWindows(fields, "downtime"),
            Crew = fields.Text("crew"),
            Fixed = StepReader.Read(fields.Objects("fixed", $"{fields.Item}, fixed step"), withTimes: false),
            PmCost = fields.Number("pmCost") ?? 0,
            RepairCost = fields.Number("repairCost") ?? 0,
            SetupCost = fields.Number("setupCost") ?? 0,
            RunCost = fields.Number("runCost") ?? 0,
        };
    }

    public static Job ReadJob(JsonFields fields)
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
            builder.AddCalendar(ShopReader.ReadCalendar(calendar));
        }

        foreach (JsonFields changeover in root.Objects("changeovers", "changeover", most: Limits.MaxChangeoverRules))
        {
            if ((changeover.Find("families") ?? changeover.Find("times")) is null)
            {
                builder.AddChangeover(ShopReader.ReadRule(changeover));
            }
            else if (ShopReader.ReadTable(changeover) is { } table)
            {
                builder.AddChangeover(table);
            }
        }

        foreach (JsonFields tool in root.Objects("tools", "tool"))
        {
            builder.AddTool(ShopReader.ReadTool(tool));
        }

        foreach (JsonFields crew in root.Objects("crews", "crew"))
        {
            builder.AddCrew(ShopReader.ReadCrew(crew));
        }
    }
}
