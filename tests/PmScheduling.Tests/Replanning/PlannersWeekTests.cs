using System.Text.Json;
using ClosedXML.Excel;

namespace PmScheduling.Tests;

/// <summary>Ordinary days on which many plans have the same value, and only one would satisfy a planner.</summary>
public sealed class PlannersWeekTests : IDisposable
{
    private const string Missed = "was not done, since its age is 536";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("total-tardiness")]
    [InlineData("mean-tardiness")]
    [InlineData("mean-cost")]
    public void With_days_to_spare_a_worn_machine_gets_its_PM_first(string objective) =>
        Assert.Equal(["pm", "job", "job", "job"], Kinds(Run("solve", "no-pm-when-slack", "", "--objective", objective, "--json").Json));

    [Theory]
    [InlineData("total-tardiness")]
    [InlineData("mean-cost")]
    public void A_machine_that_is_nearly_new_gets_no_PM(string objective) =>
        Assert.Equal(Enumerable.Repeat("job", 5), Kinds(Run("solve", "pm-while-new", "", "--objective", objective, "--json").Json));

    [Fact]
    public void A_missed_PM_is_planned_again_with_a_note_in_every_output()
    {
        (string json, string page, string book) = (scratch.PathOf("plan.json"), scratch.PathOf("plan.html"), scratch.PathOf("plan.xlsx"));

        ToolRun run = Run("replan", "missed-pm", "-tuesday", "--plan", Repository.Case("faults/missed-pm/monday.json"), "--out", json, "--out", page, "--out", book);

        JsonElement plan = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(json));
        using var workbook = new XLWorkbook(book);
        string note = workbook.Worksheet("Summary").RowsUsed().Single(row => row.Cell(1).GetString() == "note").Cell(2).GetString();
        Assert.Equal(["job", "pm", "job", "job"], Kinds(plan));
        Assert.Equal("added", plan.GetProperty("changes").GetProperty("pms")[0].GetProperty("change").GetString());
        Assert.All([run.Output, File.ReadAllText(page), note, plan.GetProperty("changes").GetProperty("notes")[0].GetString()!], text =>
        {
            Assert.Contains(Missed, text, StringComparison.Ordinal);
            Assert.DoesNotContain("old plan stands", text, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_old_plan_does_not_stand_even_if_the_missed_PM_no_longer_pays()
    {
        // One hour of work is left, and it has begun.
        string orders = scratch.Write("orders.csv", "Order,Hours,Due\nA,1,2027-03-12\n");

        var run = ToolRun.Of(
            "replan", "--jobs", orders, "--machines", Repository.Case("faults/missed-pm/machines-tuesday.csv"), "--start", "2027-03-02T06:00",
            "--plan", scratch.Write("old.json", """
                {"start":"2027-03-01T06:00","machines":[{"id":"P1","steps":[{"kind":"pm","start":0,"end":6},{"kind":"job","job":"A","start":6,"end":25}]}]}
                """));

        Assert.Matches("maintenance +0 PMs", run.Output);
        Assert.Contains(Missed, run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("old plan stands", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Of_plans_with_one_makespan_the_one_without_late_jobs_is_taken()
    {
        string folder = Repository.Case("faults/late-at-equal-makespan");

        JsonElement plan = ToolRun.Of(
            "solve", "--jobs", $"{folder}/orders.csv", "--machines", $"{folder}/machines.csv",
            "--shifts", "Mon-Fri 08:00-20:00", "--start", "2027-03-01T08:00", "--time-limit", "0.5", "--json").Json;

        Assert.Equal(28.5, plan.GetProperty("value").GetDouble(), 9);
        Assert.Equal([0, 0, 0, 0], Steps(plan).Select(step => step.GetProperty("tardiness").GetDouble()));
    }

    [Fact]
    public void A_PM_is_dropped_from_a_machine_that_no_longer_has_any()
    {
        JsonElement plan = ToolRun.Of("replan", Repository.Case("faults/solver/pm-gone.json"), "--plan", Repository.Case("faults/solver/pm-gone-old.json"), "--json").Json;

        Assert.Equal(["job", "job"], Kinds(plan));
        Assert.Equal("dropped", plan.GetProperty("changes").GetProperty("pms")[0].GetProperty("change").GetString());
    }

    [Fact]
    public void A_new_first_operation_releases_the_whole_frozen_chain_behind_it()
    {
        const int Length = 3000;
        string[] ids = [.. Enumerable.Range(0, Length).Select(number => $"op{number}")];
        Problem Chain(params string[] first) => first.Concat(ids).Zip(first.Concat(ids).Prepend(null))
            .Aggregate(new ProblemBuilder().AddMachine("line"), (builder, link) => builder.AddJob(new Job { Id = link.First, Duration = 1, After = link.Second is null ? [] : [link.Second] }))
            .Build();
        Plan old = Scheduler.Evaluate(Chain(), [new MachineSequence("line", ids.Select(SequenceStep.ForJob))]);

        Replan replan = Replanner.Run(Chain("rework"), old.ToOutline(), new ReplanOptions { Freeze = Length, Solving = Samples.FirstPlan });

        Assert.Equal(Length, replan.Changes.Released.Count);
        Assert.Contains("it comes after \"rework\", which is not frozen", replan.Changes.Released[0], StringComparison.Ordinal);
        Assert.Empty(replan.Solution.Plan.Problem.Machines[0].Fixed);
        Assert.Equal(ids.Prepend("rework"), replan.Solution.Plan.Machines[0].Steps.Select(step => step.Job!.Id));
    }

    private static ToolRun Run(string command, string folder, string day, params string[] args)
    {
        var run = ToolRun.Of(
        [
            command, "--jobs", Repository.Case($"faults/{folder}/orders{day}.csv"), "--machines", Repository.Case($"faults/{folder}/machines{day}.csv"),
            "--shifts", "Mon-Fri 06:00-22:00", "--start", day == "" ? "2027-03-01T06:00" : "2027-03-02T06:00", .. args,
        ]);
        Assert.True(run.Status == 0, run.Error);
        return run;
    }

    private static JsonElement.ArrayEnumerator Steps(JsonElement plan) => plan.GetProperty("machines")[0].GetProperty("steps").EnumerateArray();

    private static IEnumerable<string?> Kinds(JsonElement plan) => Steps(plan).Select(step => step.GetProperty("kind").GetString());
}
