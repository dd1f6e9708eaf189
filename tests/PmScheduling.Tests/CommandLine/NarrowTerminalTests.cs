using PmScheduling.Cli;

namespace PmScheduling.Tests;

public sealed class NarrowTerminalTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(80)]
    [InlineData(60)]
    [InlineData(40)]
    public void Every_command_keeps_within_the_window_and_breaks_no_date(int width)
    {
        string[][] commands =
        [
            ["evaluate", Samples.EveryFieldPath, "--plan", Samples.EveryFieldPlanPath],
            ["simulate", Samples.EveryFieldPath, "--plan", Samples.EveryFieldPlanPath, "--runs", "1000"],
            ["compare", Samples.EveryFieldPath, "--time-limit", "0"],
            ["fit", Repository.File("docs/examples/tutorial/maintenance-log.csv")],
            ["workforce", Repository.File("docs/examples/workforce-small.json"), "--time-limit", "0"],
        ];

        Assert.All(commands, command =>
        {
            string text = ToolRun.On(terminal => terminal with { Width = width }, command).Output;
            Assert.Contains('│', text);
            Assert.All(text.Split(Environment.NewLine), line => Assert.True(line.Length <= width, line));
            Assert.DoesNotMatch(@"2026-(?!\d\d-\d\d \d\d:\d\d)", text);
        });
    }

    [Fact]
    public void Columns_go_in_the_given_order_and_are_named()
    {
        var table = new TextTable(1, "Step", "Hour", "Date", "Late by") { DropOrder = ["Hour", "Late by"] };
        table.Add("job 1", "123456.78", "2027-03-01 14:00", "1.50");
        using var output = new StringWriter();

        table.Show(new Terminal(output, TextWriter.Null) { Width = 40 });

        Assert.Contains("│ job 1 │ 2027-03-01 14:00 │    1.50 │", output.ToString(), StringComparison.Ordinal);
        Assert.Contains("No room for: Hour.", output.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Small_times_get_the_digits_that_they_need()
    {
        string problem = scratch.Write("small.json", """{ "machines": [{ "id": "A" }], "jobs": [{ "id": "X", "duration": 0.002 }, { "id": "Y", "duration": 0.001 }] }""");

        string text = ToolRun.Of("solve", problem, "--start", "2027-03-01").Output;

        Assert.Contains("ends at 0.0030", text, StringComparison.Ordinal);
        Assert.Matches(@"│ 2027-03-01 00:00:1[01] │ 0\.00[12]0 │ 0\.0030 │", text);
    }
}
