namespace PmScheduling.Tests;

/// <summary>Calendars that end, and small problems on which a search can stick.</summary>
public class HardCaseTests
{
    private static readonly WorkCalendar Week = new() { Id = "week", Weekly = [], Open = [new TimeWindow(0, 40)] };

    [Theory]
    [InlineData("no-room-cost", 96)]
    [InlineData("no-room-overtime", 21)]
    [InlineData("three-jobs", 849.49)]
    public void The_optimum_is_found(string name, double optimum) => Assert.Equal(optimum, Scheduler.Solve(Read(name)).Value, 0.005);

    [Theory]
    [InlineData("no-room-lines")]
    [InlineData("no-room-moulding")]
    public void A_plant_whose_calendars_are_nearly_full_gets_a_plan(string name)
    {
        // The first plan that is reported fits, and the search need go no further.
        using var found = new CancellationTokenSource();

        Solution solution = Scheduler.Solve(Read(name), new SolveOptions { Progress = new Stopper(found) }, found.Token);

        Samples.AssertValid(solution);
        Assert.Equal(solution.Value, Scheduler.Evaluate(solution.Plan.Problem, solution.Plan.ToSequences()).Value, 6);
    }

    [Theory]
    [InlineData("replan", "--plan")]
    [InlineData("solve", "--initial")]
    public void An_old_plan_makes_room_for_a_rush_order(string command, string option)
    {
        var run = ToolRun.Of(command, PathOf("no-room-replan"), option, PathOf("no-room-replan-old"), "--json");

        Assert.Equal(38, run.Json.GetProperty("value").GetDouble());
    }

    [Fact]
    public void The_last_point_of_a_trade_off_is_the_soonest_plan() => Assert.Equal(40.49, Tradeoff.Run(Read("tradeoff-soonest")).Points[^1].Value, 0.005);

    [Fact]
    public void Only_a_proof_says_that_no_plan_fits()
    {
        Problem problem = new ProblemBuilder().AddCalendar(Week).AddMachine(new Machine { Id = "press", Calendar = "week" }).AddJobs(24, 24).Build();

        Samples.AssertFault(() => Scheduler.Solve(problem), "machine \"press\"", "no room left for job", "it is proved that no plan fits", "longer open window");
    }

    [Fact]
    public void A_method_that_finds_no_room_says_that_a_plan_may_exist()
    {
        // The jobs fit only as 20 + 20 and 14 + 13 + 13, which longest-first dispatching misses.
        Problem problem = new ProblemBuilder()
            .AddCalendar(Week)
            .AddMachine(new Machine { Id = "m1", Calendar = "week" })
            .AddMachine(new Machine { Id = "m2", Calendar = "week" })
            .AddJobs(20, 20, 14, 13, 13)
            .Build();

        Samples.AssertFault(
            () => Scheduler.Solve(problem, new SolveOptions { Method = SolveMethod.Separate }),
            "no plan that fits the calendars was found, though one may exist",
            "use the method auto");
        Assert.Equal(40, Scheduler.Solve(problem).Value);
    }

    [Fact]
    public void The_windows_of_a_crew_count_for_each_machine_with_downtime()
    {
        static ProblemBuilder Plant(IReadOnlyList<TimeWindow> downtime) => Enumerable.Range(0, 201).Aggregate(
            new ProblemBuilder()
                .AddCalendar(new WorkCalendar { Id = "fitters", Closed = [.. Enumerable.Range(0, 10_000).Select(day => new TimeWindow(24 * day, (24 * day) + 8))] })
                .AddCrew(new MaintenanceCrew { Id = "crew", Calendar = "fitters" })
                .AddJob("lids", 1),
            (builder, number) => builder.AddMachine(new Machine { Id = $"m{number}", PmTime = 1, MaxAge = 50, Crew = "crew", Downtime = downtime }));

        Samples.AssertFault(() => Plant([new TimeWindow(1, 2)]).Build(), "2,010,000 windows", "the limit is 2,000,000", "use weekly shifts");
        Assert.Equal(201, Plant([]).Build().Machines.Count);
    }

    private static string PathOf(string name) => Repository.Case($"faults/solver/{name}.json");

    private static Problem Read(string name) => ProblemFile.Read(PathOf(name));

    private sealed class Stopper(CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => source.Cancel();
    }
}
