namespace PmScheduling.Tests;

public class ReliabilityTests
{
    private static Machine Used => Samples.Press with { Age = 30 };

    // Table 2 of Díaz et al. (2019). The last interval is misprinted there as 515.45.
    [Theory]
    [InlineData(0, 127.62, 311.41)]
    [InlineData(1, 135.72, 463.43)]
    [InlineData(2, 61.43, 322.69)]
    [InlineData(3, 73.99, 948.86)]
    [InlineData(4, 22.42, 1608.94)]
    [InlineData(5, 36.64, 1107.18)]
    [InlineData(6, 97.57, 769.39)]
    public void The_plants_repair_times_and_intervals_are_as_printed(int index, double repairScale, double interval)
    {
        Machine machine = Repository.Published("plastics-plant").Machines[index];

        Assert.Equal(machine.RepairTime!.Value, Reliability.MeanRepairTime(machine.RepairShape!.Value, repairScale), 0.011);
        Assert.Equal(interval, Reliability.BestPmInterval(machine)!.Value, 0.15);
    }

    [Fact]
    public void The_thesis_example_has_its_printed_ages()
    {
        Machine machine = Repository.Published("completion-4-jobs").Machines[0];

        Assert.Equal(40.4, Reliability.BestPmInterval(machine)!.Value, 1);
        Assert.Equal(57.86, Reliability.JobBreakEvenAge(machine, 25)!.Value, 0.01);
        Assert.Equal(54.66, Reliability.JobBreakEvenAge(machine with { Age = 25 }, 27)!.Value, 0.01);
        Assert.Equal(66.36, Reliability.JobBreakEvenAge(machine, 41)!.Value, 0.01);
    }

    // The press has τ = 50, where a cycle loses 5 to its PM and 5 to repairs.
    [Fact]
    public void The_quantities_meet_their_definitions()
    {
        static double RepairsUntil(double? age) => 20 * Reliability.ExpectedFailures(Used, age!.Value - Used.Age);

        Assert.Equal(0.16, Reliability.ExpectedFailures(Used, 20), 12);
        Assert.Equal(5, RepairsUntil(Reliability.RepairBreakEvenAge(Used)), 9);
        Assert.Equal(10, RepairsUntil(Reliability.CycleBreakEvenAge(Used)), 9);
        Assert.Equal(50.0 / 60, Reliability.Availability(Used, 50), 12);
        Assert.Equal(50, Enumerable.Range(1, 200).MaxBy(interval => Reliability.Availability(Used, interval)));
    }

    [Fact]
    public void A_quantity_that_does_not_exist_is_null()
    {
        var bench = new Machine { Id = "bench" };

        Assert.All([bench, Used with { Shape = 1 }, Used with { RepairTime = 0 }], machine =>
            Assert.Equal((null, null), (Reliability.BestPmInterval(machine), Reliability.CycleBreakEvenAge(machine))));
        Assert.Equal((null, null), (Reliability.RepairBreakEvenAge(bench), Reliability.JobBreakEvenAge(bench, 5)));
        Assert.Equal((0, 1), (Reliability.ExpectedFailures(bench, 5), Reliability.Availability(bench, 5)));
        Assert.Equal(0, Reliability.BestPmInterval(Used with { PmTime = 0 }));
    }

    [Fact]
    public void The_cheapest_interval_weighs_a_PM_against_failures_in_money()
    {
        Machine priced = Used with { Shape = 2.5, Scale = 1000, PmCost = 1, RepairCost = 5 };

        Assert.Equal(446.658, Reliability.CheapestPmInterval(priced)!.Value, 3);
        Assert.Null(Reliability.CheapestPmInterval(priced with { RepairCost = 0 }));
    }

    [Fact]
    public void An_imperfect_PM_has_the_availability_that_many_cycles_settle_at()
    {
        Machine machine = Used with { PmEffect = 0.6 };
        double best = Reliability.BestPmInterval(machine)!.Value;
        Machine settled = machine with { Age = Enumerable.Range(0, 100).Aggregate(0.0, (age, _) => 0.4 * (age + best)) };
        double? cycle = best + machine.PmTime + (machine.RepairTime * Reliability.ExpectedFailures(settled, best));

        Assert.Equal(best / cycle!.Value, Reliability.Availability(machine, best), 9);
        Assert.All([0.99, 1.01], factor => Assert.True(Reliability.Availability(machine, factor * best) < Reliability.Availability(machine, best)));
        Assert.Equal(0, Reliability.Availability(machine with { PmEffect = 0 }, best));
        Samples.AssertFault(() => Reliability.JobBreakEvenAge(machine, 5), "pmEffect is 0.6");
        Samples.AssertFault(() => Reliability.CycleBreakEvenAge(machine), "pmEffect is 0.6");
    }

    [Fact]
    public void Bad_numbers_are_refused()
    {
        Samples.AssertFault(() => Reliability.BestPmInterval(Used with { Scale = -1 }), "press", "scale is -1");
        Samples.AssertFault(() => Reliability.ExpectedFailures(Used, -3), "duration is -3");
        Samples.AssertFault(() => Reliability.ExpectedFailures(Used with { Shape = 100 }, 1e9), "overflows");
        Samples.AssertFault(() => Reliability.Availability(Used, 0), "pmInterval is 0");
        Samples.AssertFault(() => Reliability.MeanRepairTime(0, 5), "shape is 0");
    }

    [Theory]
    [InlineData("parallel-43-jobs", 524.02, 1658)]
    [InlineData("parallel-44-jobs", 621.94, 2020)]
    public void The_preemptive_optimum_shares_out_all_the_work(string name, double makespan, double load)
    {
        var optimum = PreemptiveOptimum.Of(Repository.Published(name));

        Assert.Equal(makespan, optimum.Makespan, 2);
        Assert.Equal(load, optimum.Machines.Sum(share => share.Load), 6);
    }
}
