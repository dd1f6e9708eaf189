using System.Diagnostics;
using PmScheduling.Cli;

namespace PmScheduling.Tests;

/// <summary>No run may cost the user an input, an old result or a new one.</summary>
public sealed class NothingLostTests : IDisposable
{
    private static readonly string Problem = File.ReadAllText(Samples.EveryFieldPath);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [UnixFact]
    public void An_input_is_known_by_any_path()
    {
        Directory.CreateDirectory(scratch.PathOf("data/inner"));
        string input = scratch.Write("data/problem.json", Problem);
        Directory.CreateSymbolicLink(scratch.PathOf("linked"), "data");
        Directory.CreateSymbolicLink(scratch.PathOf("deep"), "data/inner");
        File.CreateSymbolicLink(scratch.PathOf("data/inner/up.json"), "../problem.json");
        Shell("ln", input, scratch.PathOf("hard.json"));

        Assert.All(["linked/problem.json", "deep/up.json", "hard.json"], path =>
            ToolRun.Of("solve", input, "--out", scratch.PathOf(path)).AssertRefused("would replace an input"));
        Assert.Equal(Problem, File.ReadAllText(input));
    }

    [Fact]
    public void A_copy_of_an_input_is_not_the_input()
    {
        string input = scratch.Write("problem.json", Problem);
        string copy = scratch.Write("copy.json", Problem);
        Array.ForEach([input, copy], path => File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch));

        Assert.Equal(0, ToolRun.Of("solve", input, "--out", copy).Status);
        Assert.Contains("stopReason", File.ReadAllText(copy), StringComparison.Ordinal);
    }

    [Fact]
    public void A_read_only_file_is_kept()
    {
        var old = new FileInfo(scratch.Write("plan.json", "old")) { IsReadOnly = true };

        Solve("plan.json").AssertRefused("--out", "read-only");
        Samples.AssertFault(() => ProblemFile.Write(old.FullName, Samples.EveryField), "read-only");

        old.IsReadOnly = false;
        Assert.Equal("old", File.ReadAllText(old.FullName));
    }

    [UnixFact]
    public void A_pipe_is_not_replaced()
    {
        Shell("mkfifo", scratch.PathOf("plan.json"));

        Solve("plan.json").AssertRefused("a pipe");
        Shell("test", "-p", scratch.PathOf("plan.json"));
    }

    [Fact]
    public void A_locked_file_is_refused_before_the_search()
    {
        using FileStream excel = Lock("plan.xlsx");

        Solve("plan.xlsx", terminal => terminal with { OnSearch = () => Assert.Fail("The search began.") }).AssertRefused("close it in Excel");
    }

    [Fact]
    public void A_file_locked_during_the_search_costs_neither_the_result_nor_the_other_files()
    {
        FileStream? excel = null;
        ToolRun run = Solve("plan.xlsx", terminal => terminal with { OnSearch = () => excel = Lock("plan.xlsx") }, "--out", scratch.PathOf("plan.csv"));
        excel?.Dispose();

        Assert.Equal(2, run.Status);
        Assert.Contains("lower bound", run.Output, StringComparison.Ordinal);
        Assert.Contains("close it in Excel", run.Error, StringComparison.Ordinal);
        Assert.Equal(["plan.csv", "plan.xlsx"], Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("solve", "plastics-plant.json")]
    [InlineData("compare", "plastics-plant.json")]
    [InlineData("workforce", "workforce.json")]
    public void An_interrupt_before_the_search_writes_nothing(string command, string example)
    {
        string old = scratch.Write("old.json", "old");

        var run = ToolRun.On(terminal => terminal with { Interrupt = new CancellationToken(canceled: true) }, command, Repository.File($"docs/examples/{example}"), "--out", old);

        Assert.Equal((130, "", "old"), (run.Status, run.Output, File.ReadAllText(old)));
        Assert.Equal([old], Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_newline_in_an_id_does_not_split_its_error()
    {
        string problem = scratch.Write("bad.json", """{ "machines": [{ "id": "two\nlines", "age": -1 }], "jobs": [] }""");

        Assert.Contains("\"two lines\": age is -1", Assert.Single(ToolRun.Of("solve", problem).Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void A_name_too_long_for_a_workbook_is_named_and_the_fit_is_shown()
    {
        string lives = scratch.Write("lives.csv", "machine,time\n" + string.Concat(Enumerable.Range(5, 6).Select(time => $"{new string('x', 33_000)},{time}\n")));

        var run = ToolRun.Of("fit", lives, "--pm-time", "1", "--repair-time", "5", "--out", scratch.PathOf("machines.xlsx"));

        Assert.Equal(2, run.Status);
        Assert.Contains("33,000 characters", run.Error, StringComparison.Ordinal);
        Assert.Contains("wears", run.Output, StringComparison.Ordinal);
        Assert.Equal([lives], Directory.GetFiles(scratch.Folder));
    }

    private static void Shell(string program, params string[] args)
    {
        using var process = Process.Start(program, args);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private FileStream Lock(string name) => new(scratch.PathOf(name), FileMode.Create, FileAccess.ReadWrite, FileShare.None);

    private ToolRun Solve(string output, Func<Terminal, Terminal>? adjust = null, params string[] more) =>
        ToolRun.On(adjust ?? (terminal => terminal), ["solve", Samples.EveryFieldPath, "--out", scratch.PathOf(output), .. more]);
}
