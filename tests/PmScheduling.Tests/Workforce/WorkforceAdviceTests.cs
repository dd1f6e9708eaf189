using PmScheduling.Workforce;
using static PmScheduling.Tests.Departments;

namespace PmScheduling.Tests;

/// <summary>Answers that were once right by the arithmetic and absurd as advice.</summary>
public class WorkforceAdviceTests
{
    private static readonly Assignment Fitters = new() { Machine = "press", Section = "fitters", PreventiveWorkers = 3, BreakdownWorkers = 3 };

    [Theory]
    [InlineData("demand-cleaners", WorkforceMethod.Auto)]
    [InlineData("demand-cleaners", WorkforceMethod.SimulatedAnnealing)]
    [InlineData("demand-cleaners", WorkforceMethod.DifferentialEvolution)]
    [InlineData("demand-fitters", WorkforceMethod.Auto)]
    public void A_section_without_work_is_not_hired_and_makes_nothing_feasible(string name, WorkforceMethod method)
    {
        WorkforceSolution nearest = WorkforcePlanner.Solve(Fault(name), new WorkforceOptions { Method = method });

        Assert.False(nearest.IsFeasible);
        Assert.Equal("fitters", Assert.Single(nearest.People).Section);
    }

    [Theory]
    [InlineData("cleaners", "regular", null)]
    [InlineData("cleaners", "regular", 5.0)]
    [InlineData("fitters", "casual", 0.0)]
    public void Idle_people_in_a_given_staffing_cost_money_and_buy_nothing(string section, string category, double? hours)
    {
        WorkforceProblem problem = Small.ToBuilder().AddWorkers(new WorkerGroup { Section = section, Category = category, Cost = 10, Contribution = 0.9 }).Build();
        Assignment idle = Fitters with { Section = section, Category = category, PreventiveHoursEach = hours, BreakdownHoursEach = hours };

        WorkforceSolution without = WorkforcePlanner.Evaluate(problem, [Fitters], TimeSpan.Zero);
        WorkforceSolution with = WorkforcePlanner.Evaluate(problem, [Fitters, idle], TimeSpan.Zero);

        Assert.Equal(without.Goals.Select(goal => goal.Value), with.Goals.Select(goal => goal.Value));
        Assert.Equal((12, 24_060), (with.HeadCount, with.Cost));
        Assert.Contains(with.Warnings, warning => warning.Contains("6 workers in a period with nothing to do", StringComparison.Ordinal));
    }

    [Fact]
    public void Nobody_is_hired_to_watch_colleagues_fill_their_least_hours()
    {
        WorkforceProblem problem = new WorkforceProblemBuilder()
            .AddWorkers(new WorkerGroup { Section = "fitters", Cost = 4000, MinHours = 120, MaxHours = 160, Contribution = 1 })
            .AddWorkers(new WorkerGroup { Section = "fitters", Category = "casual", Cost = 100, MaxHours = 8, MaxCrew = 4 })
            .AddMachine("press", machine => machine.AvailableTime(720).MeanTimeToFailure(90).Needs("fitters", 100, 12))
            .Within(new WorkforceLimits { Budget = 9000 })
            .Build();

        WorkforceSolution best = WorkforcePlanner.Solve(problem);

        Assert.True(best.IsFeasible);
        Assert.All(best.Staffing, row => Assert.True(row.PreventiveHoursEach is not < 0.1 && row.BreakdownHoursEach is not < 0.1));
    }

    [Theory]
    [InlineData(WorkforceMethod.SimulatedAnnealing)]
    [InlineData(WorkforceMethod.DifferentialEvolution)]
    public void The_published_methods_need_no_limit_on_crews(WorkforceMethod method) => Assert.All(
        Enumerable.Range(1, 4), seed => Assert.True(WorkforcePlanner.Solve(Fault("example-nomaxcrew"), new WorkforceOptions { Method = method, Seed = seed }).IsFeasible));

    [Theory]
    [InlineData("horizon1", 4.06)]
    [InlineData("horizon12", 6.40)]
    [InlineData("unneeded-section", 5.30)]
    public void Failures_depend_on_the_periods_and_sections_as_the_manual_warns(string name, double failures)
    {
        WorkforceSolution result = WorkforcePlanner.Evaluate(Fault(name), [Fitters], TimeSpan.Zero);

        Assert.Equal(failures, result.Machines[0].ExpectedFailures, 2);
        Assert.Contains(FormattableString.Invariant($"| {failures:0.00} |"), File.ReadAllText(Repository.File("docs/workforce.md")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(WorkforceMethod.Auto)]
    [InlineData(WorkforceMethod.SimulatedAnnealing)]
    [InlineData(WorkforceMethod.DifferentialEvolution)]
    public void Four_shared_people_cover_the_plastics_plan_where_eight_tied_ones_cannot(WorkforceMethod method)
    {
        Plan plan = PlanFile.Read(Repository.Case("plans/plastics-plant-hc.json"), ProblemFile.Read(Repository.Case("published/plastics-plant.json")));
        WorkforceProblem tied = WorkforceFile.Read(FaultPath("plan-8people"), Workload.Of(plan, 720));
        WorkforceProblem problem = WorkforceFile.Parse(WorkforceFile.ToJson(tied.ToBuilder().SharedCrews().Build()));

        WorkforceSolution shared = WorkforcePlanner.Solve(problem, new WorkforceOptions { Method = method });
        WorkforceSolution again = WorkforcePlanner.Evaluate(problem, shared.Staffing);

        Assert.False(WorkforcePlanner.Solve(tied, new WorkforceOptions { TimeLimit = TimeSpan.Zero }).IsFeasible);
        Assert.Equal((true, 4), (shared.IsFeasible, shared.HeadCount));
        Assert.Equal(shared.People.Sum(row => row.HeadCount * (row.Section == "mechanical" ? 3800 : 4200)), shared.Cost);
        Assert.Equal(shared.People, again.People);
        Assert.Empty(shared.Warnings);
    }

    [Fact]
    public void Shared_crews_grow_only_as_far_as_a_target_asks()
    {
        WorkforceProblemBuilder builder = Small.WithBudget(100_000).ToBuilder().SharedCrews();

        WorkforceSolution lean = WorkforcePlanner.Solve(builder.Build());
        WorkforceSolution quick = WorkforcePlanner.Solve(builder.Goal(WorkforceGoal.Efficiency, new GoalSetting { Target = 0.9 }).Build());

        // n people keep the press down for 200 / n h of PM and about 84 / n h of repairs: 0.87 of 720 h is left with 3, and 0.901 with 4.
        Assert.Equal((2, 4), (lean.HeadCount, quick.HeadCount));
        Assert.Equal((200 + (12 * lean.ExpectedFailures)) / 320, lean.Utilisation, 9);
    }

    [Fact]
    public void Shared_crews_need_each_person_s_hours() =>
        Samples.AssertFault(() => Small.ToBuilder().SharedCrews().AddWorkers(new WorkerGroup { Section = "welders", Cost = 1 }).Build(), "welders", "maxHours is missing");

    [Theory]
    [InlineData("auto")]
    [InlineData("sa")]
    [InlineData("de")]
    public void The_fewest_people_are_a_plain_option(string method)
    {
        var run = ToolRun.Of("workforce", SmallPath, "--fewest-people", "--method", method, "--json");

        // 200 h of PM take two people of 160 h, and the repairs one.
        Assert.Equal((0, "", 3), (run.Status, run.Error, run.Json.GetProperty("headCount").GetInt32()));
    }

    [Fact]
    public void A_mostly_idle_workforce_is_shown_with_a_warning()
    {
        var run = ToolRun.Of("workforce", SmallPath);

        // Six people could give 960 h, and there are 280 h of work.
        Assert.Matches(@"head count +6\s+utilisation +29\.2%", run.Output);
        Assert.Contains("warning: the people are mostly idle", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failure_shows_no_satisfaction_and_a_published_method_points_to_auto()
    {
        var run = ToolRun.Of("workforce", FaultPath("demand-fitters"), "--method", "sa");

        Assert.Equal(3, run.Status);
        Assert.Contains("NOT FEASIBLE: it breaks", run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("satisfaction", run.Output, StringComparison.Ordinal);
        Assert.Contains("try --method auto", run.Error, StringComparison.Ordinal);
    }

    private static string FaultPath(string name) => Repository.Case($"faults/workforce/{name}.json");

    private static WorkforceProblem Fault(string name) => WorkforceFile.Read(FaultPath(name));
}
