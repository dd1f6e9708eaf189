using ClosedXML.Excel;

namespace PmScheduling.Tests;

public sealed class OutOptionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_extension_picks_the_format()
    {
        ToolRun run = Evaluate("plan.json", "plan.CSV", "plan.xlsx", "plan.html");

        int steps = run.Json.GetProperty("machines").EnumerateArray().Sum(machine => machine.GetProperty("steps").GetArrayLength());
        using var workbook = new XLWorkbook(scratch.PathOf("plan.xlsx"));
        Assert.Equal(run.Output, File.ReadAllText(scratch.PathOf("plan.json")));
        Assert.Equal(steps + 1, File.ReadAllLines(scratch.PathOf("plan.CSV")).Length);
        Assert.Equal(steps + 1, workbook.Worksheet("Plan").RowsUsed().Count());
        Assert.Contains("1,222.25", File.ReadAllText(scratch.PathOf("plan.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unknown_extension_is_refused_before_anything_is_written()
    {
        Evaluate("plan.csv", "plan.pdf").AssertRefused("plan.pdf", ".json, .csv, .xlsx, .html");

        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_name_that_cannot_be_written_is_refused_before_anything_is()
    {
        Evaluate("plan.csv", new string('x', 300) + ".xlsx").AssertRefused("x.xlsx", "cannot be written");

        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_title_heads_the_report_and_needs_one()
    {
        Evaluate(["plan.csv"], ["--title", "Week 9"]).AssertRefused("--title", "--out FILE.html");
        Evaluate(["plan.html"], ["--title", "Week 9"]);

        Assert.Contains("<h1>Week 9</h1>", File.ReadAllText(scratch.PathOf("plan.html")), StringComparison.Ordinal);
    }

    private ToolRun Evaluate(params string[] outputs) => Evaluate(outputs, []);

    private ToolRun Evaluate(string[] outputs, string[] options) => ToolRun.Of(
    [
        "evaluate", Repository.Case("published/plastics-plant.json"), "--plan", Repository.Case("plans/plastics-plant-hc.json"), "--json",
        .. outputs.SelectMany(name => new[] { "--out", scratch.PathOf(name) }), .. options,
    ]);
}
