using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

public partial class PlanReportTests
{
    [Fact]
    public void The_saving_is_measured_against_separate_planning()
    {
        Problem problem = Repository.Published("plastics-plant");
        Solution plan = Scheduler.Assess(PlanFile.Read(Repository.Case("plans/plastics-plant-hc.json"), problem));
        Plan separate = Scheduler.Solve(problem, new SolveOptions { Method = SolveMethod.Separate }).Plan;
        (double mean, double separateMean) = (plan.Plan.MeanValue!.Value, separate.MeanValue!.Value);

        AssertSays(
            PlanReport.ToHtml(plan),
            FormattableString.Invariant($"Saving {100 * (1 - (mean / separateMean)):0.0}% {separateMean - mean:N2} less than separate planning, on average"),
            FormattableString.Invariant($"Makespan 1,222.25 {separate.Value:N2} Makespan, on average {mean:N2} {separateMean:N2}"));
    }

    [Fact]
    public void A_plan_worse_than_its_baseline_says_so()
    {
        Solution plan = SamplePlans.Small();
        Plan better = Scheduler.Evaluate(plan.Plan.Problem, [new MachineSequence("saw", ["a", "c", "b"])]);

        AssertSays(
            PlanReport.ToHtml(plan, new ReportOptions { Baseline = better, Title = "Week 9" }),
            "Week 9",
            FormattableString.Invariant($"Saving None {plan.Plan.MeanValue - better.Value:N2} more than the baseline plan, on average"),
            "Late jobs 1 0 PMs 1 0 Time in PM 5.00 0.00 Expected failures 2.25 0.00 Expected time in repair 22.50 0.00");
    }

    [Fact]
    public void A_tie_in_the_objective_still_tells_of_an_earlier_end()
    {
        Problem problem = new ProblemBuilder()
            .Minimize(Objective.TotalTardiness)
            .AddMachine(new Machine { Id = "saw" })
            .AddMachine(new Machine { Id = "drill" })
            .AddJob("a", 7)
            .AddJob("b", 3)
            .Build();
        Solution spread = SamplePlans.Given(problem, new MachineSequence("saw", ["a"]), new MachineSequence("drill", ["b"]));
        Plan queued = Scheduler.Evaluate(problem, [new MachineSequence("saw", ["a", "b"])]);

        AssertSays(PlanReport.ToHtml(spread, new ReportOptions { Baseline = queued }), "Total tardiness 0.00", "level with the baseline plan, but ends 3.00 sooner");
    }

    [Fact]
    public void A_given_simulation_is_the_one_shown()
    {
        Solution plan = SamplePlans.Small();
        RiskReport risk = Simulator.Run(plan.Plan, new SimulationOptions { Runs = 123 });

        AssertSays(
            PlanReport.ToHtml(plan, new ReportOptions { Risk = risk }),
            "123 simulated runs",
            FormattableString.Invariant($"Mean {risk.Mean:N2} 50% end by {risk.P50:N2} 90% end by {risk.P90:N2} 95% end by {risk.P95:N2}"));
    }

    [Fact]
    public void The_chance_of_being_late_follows_the_failure_law()
    {
        // The job is late as soon as it fails once, and it expects one failure: 1 − 1/e = 63%.
        Problem problem = new ProblemBuilder()
            .AddMachine(new Machine { Id = "press", Shape = 2, Scale = 100, PmTime = 5, RepairTime = 10 })
            .AddJob(new Job { Id = "a", Duration = 100, Due = 105 })
            .Build();

        AssertSays(PlanReport.ToHtml(SamplePlans.Given(problem, new MachineSequence("press", ["a"]))), "Late jobs 1 of 1 0.6 on average", "105.00 5.00 63%");
    }

    [Fact]
    public void Options_for_another_plan_are_refused_and_no_file_is_left()
    {
        using var scratch = new Scratch();
        Plan other = SamplePlans.AllNamed("other").Plan;
        ReportOptions[] misfits = [new() { Baseline = other }, new() { Risk = Simulator.Run(other, new SimulationOptions { Runs = 10 }) }];

        Assert.All(misfits, options => Assert.Throws<InvalidInputException>(() => PlanReport.Write(scratch.PathOf("plan.html"), SamplePlans.Small(), options)));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void The_page_is_the_same_under_any_culture()
    {
        Solution plan = SamplePlans.Small(SamplePlans.Monday);
        string expected = PlanReport.ToHtml(plan);
        CultureInfo.CurrentCulture = new CultureInfo("ar-SA");

        Assert.Equal(expected, PlanReport.ToHtml(plan));
        AssertSays(expected, "Mon 1 Mar 2027 06:00 to Tue 9 Mar 2027 16:30", "Makespan 202.50 h");
    }

    [Fact]
    public void Machines_that_never_fail_end_on_time()
    {
        Problem problem = new ProblemBuilder().AddMachine(new Machine { Id = "saw" }).AddJob("a", 7).Build();

        Solution plan = SamplePlans.Given(problem, new MachineSequence("saw", ["a"]));

        AssertSays(PlanReport.ToHtml(plan), "proved optimal", "ends at 7.00 for certain", "never fail", "level with separate planning");
    }

    [Fact]
    public void A_plan_without_jobs_says_so() => AssertSays(PlanReport.ToHtml(SamplePlans.Empty()), "0 jobs on 1 machine", "There are no jobs");

    [Fact]
    public void The_crew_is_told_how_many_PMs_coincide()
    {
        var press = new Machine { Id = "1", Shape = 2, Scale = 100, PmTime = 5, RepairTime = 10 };
        Problem problem = new ProblemBuilder().AddMachine(press).AddMachine(press with { Id = "2", Ready = 4 }).AddMachine(press with { Id = "3", Ready = 5 }).Build();
        Solution plan = SamplePlans.Given(problem, [.. problem.Machines.Select(machine => new MachineSequence(machine.Id, [SequenceStep.Pm]))]);

        AssertSays(PlanReport.ToHtml(plan), "Maintenance crew 3 PMs, up to 2 at once");
    }

    [Fact]
    public void A_huge_plan_is_cut_to_a_bounded_page_that_says_so()
    {
        string html = PlanReport.ToHtml(SamplePlans.Large(jobs: 60_000, machines: 600));

        AssertSays(html, "60,000 jobs on 600 machines", "500 of its 600 machines and, earliest first, 20,000 of its 66,000 steps", "listed here");
        Assert.InRange(html.Length, 1_000_000, 10_000_000);
    }

    private static void AssertSays(string html, params string[] phrases)
    {
        string text = WebUtility.HtmlDecode(TagsAndSpaces().Replace(html[..html.IndexOf("<script", StringComparison.Ordinal)], " "));
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpaces();
}
