using System.Text.Json;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Reads a workforce file. Items are named as the builder's checks name them.</summary>
internal static class WorkforceReader
{
    public const int FormatVersion = 1;
    private const string Root = "workforce";

    public static WorkforceProblem Read(JsonElement json, Workload? workload)
    {
        List<InputFault> faults = [];
        var root = JsonFields.Root(json, Root, FormatVersion, faults);
        if (root.Find("jobs") is not null)
        {
            throw new InvalidInputException(Root, "this file has jobs, so it is a production problem; give a workforce file, which has workers.");
        }

        root.Allow("formatVersion", "name", "description", "periods", "sharedCrews", "workers", "machines", "limits", "goals", "survivedTime", "failureProbability");
        WorkforceProblemBuilder builder = new WorkforceProblemBuilder()
            .Named(root.Text("name"), root.Text("description"))
            .SharedCrews(root.Flag("sharedCrews") ?? false)
            .Survival(root.Number("survivedTime") ?? 0, root.Number("failureProbability") ?? 0.5);
        builder = root.Whole("periods") is { } periods ? builder.Periods(periods) : builder;
        builder = workload is null ? builder : builder.Cover(workload);
        ReadParts(root, builder);
        try
        {
            WorkforceProblem problem = builder.Build();
            if (faults.Count == 0)
            {
                return problem;
            }
        }
        catch (InvalidInputException error)
        {
            // A field that could not be read would otherwise be reported again, as missing.
            var reported = faults.Select(fault => (fault.Item, fault.Field)).ToHashSet();
            faults.AddRange(error.Faults.Where(fault => !reported.Contains((fault.Item, fault.Field))));
        }

        throw new InvalidInputException(faults);
    }

    private static void ReadParts(JsonFields root, WorkforceProblemBuilder builder)
    {
        foreach (JsonFields group in root.Objects("workers", "worker group", required: true))
        {
            builder.AddWorkers(ReadWorkers(group));
        }

        foreach (JsonFields machine in root.Objects("machines", "machine", most: Limits.MaxMachines))
        {
            builder.AddMachine(ReadMachine(machine));
        }

        if (root.Object("limits", "limits") is { } limits)
        {
            builder.Within(ReadLimits(limits));
        }

        if (root.Object("goals", "goals") is { } goals)
        {
            ReadGoals(goals, builder);
        }
    }

    public static WorkerGroup ReadWorkers(JsonFields unnamed)
    {
        var group = new WorkerGroup { Section = unnamed.Text("section", required: true) ?? "", Cost = 0 };
        group = group with { Category = unnamed.Text("category") ?? group.Category };
        JsonFields fields = string.IsNullOrWhiteSpace(group.Section) ? unnamed : unnamed.Named($"worker group \"{group.Section} {group.Category}\"");
        fields.Allow("section", "category", "cost", "minHours", "maxHours", "maxCrew", "contribution", "contributionByMachine");
        return group with
        {
            Cost = fields.Quantity("cost", required: true) ?? 0,
            MinHours = fields.Number("minHours") ?? 0,
            MaxHours = fields.Number("maxHours"),
            MaxCrew = fields.Whole("maxCrew"),
            Contribution = fields.Number("contribution") ?? 0,
            ContributionByMachine = fields.Object("contributionByMachine", $"{fields.Item}, contributionByMachine")?.Numbers(),
        };
    }

    public static MaintainedMachine ReadMachine(JsonFields fields)
    {
        fields.Allow(
            "id", "availableTime", "meanTimeToFailure", "failureRate", "expectedFailures", "pmTime", "materialDelay",
            "productionRate", "unitValue", "workingDays", "maxPreventiveShare", "work");
        return new MaintainedMachine
        {
            Id = fields.Text("id", required: true) ?? "",
            AvailableTime = fields.Quantity("availableTime"),
            MeanTimeToFailure = fields.Quantity("meanTimeToFailure"),
            FailureRate = fields.Quantity("failureRate"),
            ExpectedFailures = fields.Quantity("expectedFailures"),
            PmTime = fields.Quantity("pmTime"),
            MaterialDelay = fields.Quantity("materialDelay"),
            ProductionRate = fields.Quantity("productionRate"),
            UnitValue = fields.Quantity("unitValue"),
            WorkingDays = fields.Quantity("workingDays"),
            MaxPreventiveShare = fields.Quantity("maxPreventiveShare"),
            Work = [.. fields.Objects("work", $"{fields.Item}, work").Select(work => ReadWork(work, fields.Item))],
        };
    }

    public static SectionWork ReadWork(JsonFields unnamed, string machine)
    {
        string section = unnamed.Text("section", required: true) ?? "";
        JsonFields fields = string.IsNullOrWhiteSpace(section) ? unnamed : unnamed.Named($"{machine}, work \"{section}\"");
        fields.Allow("section", "preventiveHours", "hoursPerPmHour", "hoursPerFailure", "maxBreakdownHours");
        return new SectionWork
        {
            Section = section,
            PreventiveHours = fields.Quantity("preventiveHours"),
            HoursPerPmHour = fields.Quantity("hoursPerPmHour"),
            HoursPerFailure = fields.Quantity("hoursPerFailure"),
            MaxBreakdownHours = fields.Quantity("maxBreakdownHours"),
        };
    }

    public static WorkforceLimits ReadLimits(JsonFields fields)
    {
        fields.Allow(
            "budget", "maxWorkers", "maxPreventiveWorkers", "staffingRatio", "minReliability", "minPreventiveMargin",
            "maxLabourRatio", "minProductivity", "demand", "initialStock", "minFinalStock");
        return new WorkforceLimits
        {
            Budget = fields.Quantity("budget"),
            MaxWorkers = fields.Quantity("maxWorkers"),
            MaxPreventiveWorkers = fields.Quantity("maxPreventiveWorkers"),
            StaffingRatio = fields.Quantity("staffingRatio"),
            MinReliability = fields.Quantity("minReliability"),
            MinPreventiveMargin = fields.Quantity("minPreventiveMargin"),
            MaxLabourRatio = fields.Quantity("maxLabourRatio"),
            MinProductivity = fields.Quantity("minProductivity"),
            Demand = fields.Quantity("demand"),
            InitialStock = fields.Number("initialStock") ?? 0,
            MinFinalStock = fields.Number("minFinalStock"),
        };
    }

    private static void ReadGoals(JsonFields goals, WorkforceProblemBuilder builder)
    {
        var named = Enum.GetValues<WorkforceGoal>().ToDictionary(goal => WorkforceJson.NameOf(goal)!);
        goals.Allow([.. named.Keys]);
        foreach ((string name, WorkforceGoal goal) in named)
        {
            if (goals.Object(name, $"goal \"{name}\"") is { } fields)
            {
                fields.Allow("worst", "target", "weight", "minMembership");
                builder.Goal(goal, new GoalSetting
                {
                    Worst = fields.Number("worst"),
                    Target = fields.Number("target"),
                    Weight = fields.Number("weight") ?? 1,
                    MinMembership = fields.Number("minMembership"),
                });
            }
        }
    }
}
