namespace PmScheduling.Tests;

public class PlanViewTests
{
    private static readonly string[] Evaluate = ["evaluate", Samples.EveryFieldPath, "--plan", Samples.EveryFieldPlanPath];

    [Fact]
    public void Zero_has_no_sign() =>
        Assert.Equal(["0.0000", "0.0000", "0%", "-0.50"], [Cli.Format.Value(-0.0), Cli.Format.Value(-1e-14), Cli.Format.Percent(-1e-9), Cli.Format.Time(-0.5)]);

    [Fact]
    public void Each_machine_has_a_table_and_the_summary_follows()
    {
        string text = ToolRun.Of(Evaluate).Output;

        Assert.Contains("press: 2 jobs, 1 PM, ends at 103.20", text, StringComparison.Ordinal);
        Assert.Matches(@"job crates +│ 2026-04-01 18:00 │ 2026-04-03 13:12 │ 60\.00 │ 103\.20 │ +0\.00 │ +0\.16 │ +3\.20 │", text);
        Assert.Matches(@"total-tardiness +22\.8000", text);
        Assert.Matches(@"late jobs +2", text);
    }

    [Fact]
    public void The_chart_is_drawn_to_scale()
    {
        // 51 cells span 103.2: ready at 2, lids to 39.8, the PM to 44.8, crates from 60.
        string text = ToolRun.On(terminal => terminal with { Width = 60 }, Evaluate).Output;

        Assert.Contains($"press │·{new string('█', 19)}MM{new string('·', 8)}{new string('▒', 21)}│", text, StringComparison.Ordinal);
        Assert.Contains($"bench │{new string('█', 6)}{new string('·', 45)}│", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Long_and_wide_ids_stay_apart_and_aligned_in_the_chart()
    {
        string text = Solve(new ProblemBuilder().AddMachine("injection-moulding-line-1").AddMachine("injection-moulding-line-2").AddMachine("成形機").AddJobs(1, 1, 1));

        Assert.All(["injection…ing-line-1 │", "injection…ing-line-2 │", $"成形機{new string(' ', 15)}│"], row => Assert.Contains(row, text, StringComparison.Ordinal));
    }

    [Fact]
    public void Names_are_text_and_never_markup_or_terminal_codes()
    {
        string text = Solve(new ProblemBuilder().Named("\e[2Jshop").AddMachine("[red]\e[31m").AddJob("[/]", 1, job => job.Named("two\nlines\a")));

        Assert.DoesNotContain(text, letter => letter is '\e' or '\a');
        Assert.Contains("job [/]  two lines", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_plan_is_summed_up_and_not_listed()
    {
        ProblemBuilder builder = Enumerable.Range(1, 70).Aggregate(new ProblemBuilder(), (each, number) => each.AddMachine($"M{number}"));

        string text = Solve(builder.AddJobs(Enumerable.Repeat(1.0, 700)));

        Assert.Contains("... and 10 more machines.", text, StringComparison.Ordinal);
        Assert.Contains("use --out or --json", text, StringComparison.Ordinal);
        Assert.DoesNotContain("job J", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_without_jobs_is_shown() =>
        Assert.Contains("bench: unused", Solve(new ProblemBuilder().AddMachine("bench")), StringComparison.Ordinal);

    private static string Solve(ProblemBuilder builder)
    {
        using var scratch = new Scratch();
        var run = ToolRun.Of("solve", scratch.Write("problem.json", ProblemFile.ToJson(builder.Build())), "--time-limit", "0");
        Assert.Equal(0, run.Status);
        return run.Output;
    }
}
