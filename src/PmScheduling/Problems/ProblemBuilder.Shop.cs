namespace PmScheduling;

public sealed partial class ProblemBuilder
{
    private readonly List<WorkCalendar> calendars = [];
    private readonly List<ChangeoverRule> rules = [];
    private readonly List<ChangeoverTable> tables = [];
    private readonly List<SharedTool> tools = [];
    private readonly List<MaintenanceCrew> crews = [];

    /// <summary>Sets the cost of each unit of makespan.</summary>
    /// <param name="cost">0 or more.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder TimeCost(double cost) => Set(settings with { TimeCost = cost });

    /// <summary>Adds a calendar, for machines and crews to name.</summary>
    /// <param name="id">An id that no other calendar has.</param>
    /// <param name="describe">Sets its shifts, overtime and holidays.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddCalendar(string id, Action<WorkCalendarBuilder> describe)
    {
        ArgumentNullException.ThrowIfNull(describe);
        var builder = new WorkCalendarBuilder();
        describe(builder);
        return AddCalendar(builder.Build(id));
    }

    /// <summary>Adds a calendar that is already described.</summary>
    /// <param name="calendar">The calendar.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddCalendar(WorkCalendar calendar) => Add(calendars, calendar);

    /// <summary>Adds a changeover rule for all machines.</summary>
    /// <param name="from">The family that a machine is set up for, or <see langword="null"/> for any.</param>
    /// <param name="to">The next job's family, or <see langword="null"/> for any.</param>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddChangeover(string? from, string? to, double time) => AddChangeover(new ChangeoverRule { From = from, To = to, Time = time });

    /// <summary>Adds a changeover rule.</summary>
    /// <param name="rule">The rule.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddChangeover(ChangeoverRule rule) => Add(rules, rule);

    /// <summary>Adds the changeovers between every pair of some families.</summary>
    /// <param name="table">The table.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddChangeover(ChangeoverTable table) => Add(tables, table);

    /// <summary>Adds a tool of which there is one copy.</summary>
    /// <param name="id">An id that no other tool has.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddTool(string id) => AddTool(new SharedTool { Id = id });

    /// <summary>Adds a tool, for jobs to name.</summary>
    /// <param name="tool">The tool.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddTool(SharedTool tool) => Add(tools, tool);

    /// <summary>Adds a crew, for machines to name.</summary>
    /// <param name="crew">The crew.</param>
    /// <returns>This builder.</returns>
    public ProblemBuilder AddCrew(MaintenanceCrew crew) => Add(crews, crew);
}
