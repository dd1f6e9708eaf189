using PmScheduling.Fitting;
using PmScheduling.Workforce;

namespace PmScheduling;

/// <summary>Reads the options records. Ranges are checked here too, so that a service answers them as bad input.</summary>
internal static class OptionsReader
{
    public static SolveOptions ReadSolving(JsonFields fields)
    {
        fields.Allow("objective", "method", "timeLimit", "seed", "threads");
        var usual = new SolveOptions();
        return usual with
        {
            Objective = fields.Objective("objective"),
            Method = MethodJson.Read(fields, "method") ?? usual.Method,
            TimeLimit = fields.TimeLimit(),
            Seed = fields.Integer("seed") ?? usual.Seed,
            Threads = fields.Threads(),
        };
    }

    public static ReplanOptions ReadReplanning(JsonFields fields)
    {
        fields.Allow("elapsed", "freeze", "tolerance", "solving");
        var usual = new ReplanOptions();
        ReplanOptions options = usual with
        {
            Elapsed = fields.Number("elapsed"),
            Freeze = fields.Number("freeze") ?? usual.Freeze,
            Tolerance = fields.Number("tolerance") ?? usual.Tolerance,
            Solving = fields.Object("solving", "options, solving") is { } solving ? ReadSolving(solving) : usual.Solving,
        };
        fields.Check(faults => Replanner.CheckRanges(faults, options));
        return options;
    }

    public static SimulationOptions ReadSimulation(JsonFields fields)
    {
        fields.Allow("runs", "seed", "threads", "deadline", "deadlineDate");
        var usual = new SimulationOptions();
        Moment? deadline = fields.Moment("deadline");
        DateTime? date = fields.Date("deadlineDate");
        if (deadline is not null && date is not null)
        {
            fields.Fault("deadline", "deadline and deadlineDate are both given; keep one.");
        }

        fields.Check(faults => faults.RequireNonNegative("options", "deadline", deadline?.Hours));
        return usual with
        {
            Runs = fields.Runs(),
            Seed = fields.Integer("seed") ?? usual.Seed,
            Threads = fields.Threads(),
            Deadline = deadline?.Hours,
            DeadlineDate = deadline?.Date ?? date,
        };
    }

    public static ComparisonOptions ReadComparison(JsonFields fields)
    {
        fields.Allow("objective", "methods", "timeLimit", "seed", "threads");
        var usual = new ComparisonOptions();
        return usual with
        {
            Objective = fields.Objective("objective"),
            Methods = MethodJson.ReadAll(fields, "methods") ?? usual.Methods,
            TimeLimit = fields.TimeLimit(),
            Seed = fields.Integer("seed") ?? usual.Seed,
            Threads = fields.Threads(),
        };
    }

    public static CrewStudyOptions ReadCrewStudy(JsonFields fields)
    {
        fields.Allow("crew", "sizes", "repairs", "wage", "objective", "timeLimit", "runs", "seed", "threads");
        var usual = new CrewStudyOptions();
        return usual with
        {
            Crew = fields.Text("crew"),
            Sizes = fields.Integers("sizes"),
            Repairs = fields.Flag("repairs"),
            Wage = fields.Number("wage"),
            Objective = fields.Objective("objective"),
            TimeLimit = fields.TimeLimit(),
            Runs = fields.Runs(),
            Seed = fields.Integer("seed") ?? usual.Seed,
            Threads = fields.Threads(),
        };
    }

    public static TradeoffOptions ReadTradeoff(JsonFields fields)
    {
        fields.Allow("against", "maxPoints", "timeLimit", "seed", "threads");
        var usual = new TradeoffOptions();
        TradeoffOptions options = usual with
        {
            Against = fields.Objective("against") ?? usual.Against,
            MaxPoints = fields.Integer("maxPoints") ?? usual.MaxPoints,
            TimeLimit = fields.TimeLimit(),
            Seed = fields.Integer("seed") ?? usual.Seed,
            Threads = fields.Threads(),
        };
        fields.Check(faults => Tradeoff.CheckRanges(faults, options));
        return options;
    }

    public static FitOptions ReadFit(JsonFields fields)
    {
        fields.Allow("pool", "imperfectPm", "confidence", "pmTime", "repairTime", "fromFirstPm", "skipPmsAtFailures", "start", "from", "until", "utilization");
        var usual = new FitOptions();
        FitOptions options = usual with
        {
            Pool = fields.Flag("pool") ?? false,
            ImperfectPm = fields.Flag("imperfectPm") ?? false,
            Confidence = fields.Number("confidence") ?? usual.Confidence,
            PmTime = fields.Number("pmTime"),
            RepairTime = fields.Number("repairTime"),
            FromFirstPm = fields.Flag("fromFirstPm") ?? false,
            SkipPmsAtFailures = fields.Flag("skipPmsAtFailures") ?? false,
            Start = fields.Instant("start"),
            From = fields.Instant("from"),
            Until = fields.Instant("until"),
            Utilization = fields.Number("utilization") ?? usual.Utilization,
        };
        fields.Check(faults => FitValidator.CheckRanges(faults, options));
        return options;
    }

    public static WorkforceOptions ReadWorkforce(JsonFields fields)
    {
        fields.Allow("method", "fewestPeople", "timeLimit", "seed");
        var usual = new WorkforceOptions();
        return usual with
        {
            Method = fields.Choice<WorkforceMethod>("method", WorkforcePlanner.NameOf) ?? usual.Method,
            FewestPeople = fields.Flag("fewestPeople") ?? false,
            TimeLimit = fields.TimeLimit(),
            Seed = fields.Integer("seed") ?? usual.Seed,
        };
    }

    private static Objective? Objective(this JsonFields fields, string field) => fields.Choice<Objective>(field, ObjectiveNames.ToName);

    private static TimeSpan? TimeLimit(this JsonFields fields)
    {
        TimeSpan? limit = fields.Seconds("timeLimit");
        fields.Check(faults => RunControl.Check(faults, threads: null, limit));
        return limit;
    }

    private static int? Threads(this JsonFields fields)
    {
        int? threads = fields.Integer("threads");
        fields.Check(faults => RunControl.Check(faults, threads, timeLimit: null));
        return threads;
    }

    private static int? Runs(this JsonFields fields)
    {
        int? runs = fields.Integer("runs");
        fields.Check(faults => Simulator.CheckRuns(faults, runs));
        return runs;
    }
}
