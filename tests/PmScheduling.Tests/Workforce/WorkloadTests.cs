using PmScheduling.Workforce;

namespace PmScheduling.Tests;

public class WorkloadTests
{
    // 100 h of work expects 1 failure and ends at 120. A PM follows until 125, and 50 h more expect 0.25 failures.
    private static readonly Plan Plan = Scheduler.Evaluate(
        new ProblemBuilder().AddMachine(Samples.Press).AddJobs(100, 50).Build(),
        [new MachineSequence("press", ["J1", SequenceStep.Pm, "J2"])]);

    private static readonly Workload Load = Workload.Of(Plan, periodLength: 122);

    private static WorkforceProblemBuilder TwoSections =>
        new WorkforceProblemBuilder().AddWorkers("mechanical", "regular", 10, 40).AddWorkers("electrical", "regular", 10, 40).Within(new WorkforceLimits { Budget = 40 });

    [Fact]
    public void A_plan_is_cut_into_periods()
    {
        Assert.Equal([2, 3], Load.Machines[0].PmTime);
        Assert.Equal([1, 0.25], Load.Machines[0].ExpectedFailures);
    }

    [Fact]
    public void The_workforce_covers_the_plan_s_PM_and_repair_hours()
    {
        WorkforceProblem problem = TwoSections.Cover(Load).Build();

        WorkforceSolution best = WorkforcePlanner.Solve(problem);

        Assert.True(best.IsFeasible);
        Assert.Equal([(2, 20, 1), (3, 5, 0.25)], best.Machines.Select(row => (Math.Round(row.PreventiveHours, 9), Math.Round(row.BreakdownHours, 9), row.ExpectedFailures)));
        Assert.Equal(WorkforceFile.ToJson(problem), WorkforceFile.ToJson(WorkforceFile.Parse(WorkforceFile.ToJson(problem))));
    }

    [Fact]
    public void A_machine_s_own_work_says_who_does_how_much()
    {
        var work = new SectionWork { Section = "electrical", PreventiveHours = 1, HoursPerPmHour = 3, HoursPerFailure = 8 };

        WorkforceSolution best = WorkforcePlanner.Solve(TwoSections.Periods(3).AddMachine("press", machine => machine.Needs(work)).Cover(Load).Build());

        Assert.Equal([7, 10, 1], best.Constraints.Where(row => row.Kind == ConstraintKind.PreventiveWork).Select(row => row.Limit));
        Assert.Equal([8, 2, 0], best.Constraints.Where(row => row.Kind == ConstraintKind.RepairWork).Select(row => row.Limit));
    }

    [Theory]
    [InlineData(false, new[] { 8.0, 8, 8 }, new[] { 4.0, 1, 0 }, new[] { 0.4, 0.7, 0.3 })]
    [InlineData(true, new[] { 9.0, 8, 8 }, new[] { 5.0, 0, 0 }, new[] { 0.4, 0.8, 0.2 })]
    public void Closed_time_holds_no_work(bool crewWorksAllHours, double[] available, double[] pmTime, double[] failures)
    {
        // The press is open from 08:00 to 16:00, and fails once in 10 h of work. It does 4 h of work, a PM of 5 h, and 10 h more.
        Problem problem = ProblemFile.Parse($$"""
            {
              "start": "2027-03-01T00:00",
              "calendars": [{"id": "days", "weekly": [{"days": ["mon", "tue", "wed"], "from": "08:00", "to": "16:00"}]}, {"id": "always"}],
              "crews": [{"id": "fitters", "calendar": "{{(crewWorksAllHours ? "always" : "days")}}"}],
              "machines": [{"id": "press", "shape": 1, "scale": 10, "pmTime": 5, "repairTime": 0, "calendar": "days", "crew": "fitters"}],
              "jobs": [{"id": "J1", "duration": 4}, {"id": "J2", "duration": 10}]
            }
            """);

        Workload load = Workload.Of(Scheduler.Evaluate(problem, [new MachineSequence("press", ["J1", SequenceStep.Pm, "J2"])]), periodLength: 24);

        Assert.Equal(pmTime, load.Machines[0].PmTime);
        Assert.Equal(failures, load.Machines[0].ExpectedFailures.Select(count => Math.Round(count, 9)));
        Assert.Equal(available, TwoSections.Cover(load).Build().Machines[0].AvailableTime!.Periods!.Select(time => time.Low));
    }

    [Fact]
    public void No_part_of_a_plan_is_dropped()
    {
        Samples.AssertFault(() => TwoSections.Periods(1).Cover(Load).Build(), "periods is 1", "2 periods");
        Samples.AssertFault(() => Workload.Of(Plan, 0), "periodLength is 0");
        Samples.AssertFault(() => Workload.Of(Plan, 0.01), "periodLength is 0.01", "longer");
    }
}
