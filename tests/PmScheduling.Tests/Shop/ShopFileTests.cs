namespace PmScheduling.Tests;

public class ShopFileTests
{
    private const string Machine = """ "machines": [{ "id": "A" }] """;
    private const string Job = """ "jobs": [{ "id": "x", "duration": 1, "family": "red" }] """;
    private const string Days = """ "start": "2027-03-01T06:00", "calendars": [{ "id": "days", "weekly": [{ "days": ["mon"], "from": "06:00", "to": "14:00" }] }] """;

    public static TheoryData<string> Plants => [.. Directory.GetFiles(Repository.Case("plants"), "*-60-*.json").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_problem_and_its_plan_read_back_as_they_were_written(string name)
    {
        Problem problem = ProblemFile.Read(Repository.Case($"plants/{name}"));
        Solution solution = Scheduler.Solve(problem, Samples.FirstPlan);

        Problem reread = ProblemFile.Parse(ProblemFile.ToJson(problem));
        Plan plan = PlanFile.Parse(PlanFile.ToJson(solution), reread);

        Samples.AssertValid(solution);
        Assert.Equal(problem.Machines, reread.Machines);
        Assert.Equal(problem.Jobs, reread.Jobs);
        Assert.Equal(problem.Calendars, reread.Calendars);
        Assert.Equal(problem.ChangeoverTables, reread.ChangeoverTables);
        Assert.Equal(solution.Plan.Machines.SelectMany(machine => machine.Steps), plan.Machines.SelectMany(machine => machine.Steps));
    }

    [Theory]
    [InlineData($$"""{ "machines": [{ "id": "A", "calendar": "dais" }], {{Job}}, {{Days}} }""", "machine \"A\"", "unknown calendar \"dais\"")]
    [InlineData($$"""{ "machines": [{ "id": "A", "crew": "night" }], {{Job}} }""", "machine \"A\"", "unknown crew \"night\"")]
    [InlineData($$"""{ "machines": [{ "id": "A", "maxAge": 500 }], {{Job}} }""", "maxAge is 500", "pmTime")]
    [InlineData($$"""{ "machines": [{ "id": "A", "downtime": [{ "from": 9, "to": 4 }] }], {{Job}} }""", "from 9 to 4", "swap")]
    [InlineData($$"""{ "machines": [{ "id": "A", "downtime": [{ "from": "2027-01-01", "to": 4 }] }], {{Job}} }""", "2027-01-01", "no start")]
    [InlineData($$"""{ "machines": [{ "id": "A", "fixed": [{ "kind": "job", "job": "y" }] }], {{Job}} }""", "fixed", "unknown job \"y\"")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "calendars": [{ "id": "c", "weekly": [{ "days": ["mon"], "from": "06:00", "to": "14:00" }] }] }""", "calendar \"c\"", "start")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "calendars": [{ "id": "c", "weekly": [] }] }""", "calendar \"c\"", "never open")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "changeovers": [{ "families": ["red", "blue"], "times": [[0, 1], [2]] }] }""", "\"blue\"", "1 number")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "changeovers": [{ "to": "red", "time": 1 }, { "to": "red", "time": 2 }] }""", "to \"red\"", "two rules")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "changeovers": [{ "to": "Red", "time": 1 }] }""", "unknown family \"Red\"", "did you mean \"red\"")]
    [InlineData($$"""{ {{Machine}}, {{Job}}, "objective": "total-cost" }""", "total-cost", "none is given")]
    [InlineData($$"""{ {{Machine}}, "jobs": [{ "id": "x", "duration": 1, "tools": ["jig"] }] }""", "job \"x\"", "unknown tool \"jig\"")]
    [InlineData($$"""{ {{Machine}}, "jobs": [{ "id": "x", "durations": { "B": 1 } }] }""", "job \"x\"", "unknown machine \"B\"")]
    [InlineData($$"""{ "machines": [{ "id": "A", "calendar": "days" }], "jobs": [{ "id": "x", "duration": 9, "unbroken": true }], {{Days}} }""", "job \"x\"", "fits no stretch")]
    public void Bad_input_is_named(string json, string item, string cause) => Samples.AssertFault(() => ProblemFile.Parse(json), item, cause);

    [Fact]
    public void A_rule_for_a_family_that_nothing_has_is_a_warning() => Assert.Contains(
        "unknown family \"green\"",
        Assert.Single(ProblemFile.Parse($$"""{ {{Machine}}, {{Job}}, "changeovers": [{ "to": "green", "time": 1 }] }""").Warnings).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Cycles_and_deadlocks_are_named_job_by_job()
    {
        ProblemBuilder Chain(Action<MachineBuilder> machine) => new ProblemBuilder().AddMachine("A", machine).AddJob("b", 1, j => j.After("a")).AddJob("c", 1, j => j.After("b"));

        Samples.AssertFault(
            () => Chain(_ => { }).AddJob("a", 1, j => j.After("c")).Build(), "cycle", "\"a\" comes after \"c\"", "\"c\" comes after \"b\"", "\"b\" comes after \"a\"");
        Samples.AssertFault(
            () => Chain(m => m.Fixed("b")).AddJob("a", 1).Build(), "fixed steps deadlock", "\"b\" comes after \"a\"", "\"a\" waits on its machine for \"b\"");
        Samples.AssertFault(
            () => Scheduler.Evaluate(Chain(_ => { }).AddJob("a", 1).Build(), [new MachineSequence("A", "a", "c", "b")]),
            "plan deadlocks",
            "\"c\" comes after \"b\"",
            "\"b\" waits on its machine for \"c\"");
    }
}
