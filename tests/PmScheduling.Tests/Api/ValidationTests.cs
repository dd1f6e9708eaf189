using System.Globalization;
using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public class ValidationTests
{
    private static readonly Job Lids = new() { Id = "lids", Duration = 30 };

    private static readonly Dictionary<string, Func<double, Machine>> MachineFields = new()
    {
        ["shape"] = value => Press with { Shape = value },
        ["scale"] = value => Press with { Scale = value },
        ["pmTime"] = value => Press with { PmTime = value },
        ["repairTime"] = value => Press with { RepairTime = value },
        ["repairShape"] = value => Press with { RepairShape = value },
        ["age"] = value => Press with { Age = value },
        ["ready"] = value => Press with { Ready = value },
        ["pmInterval"] = value => Press with { PmInterval = value },
    };

    private static readonly Dictionary<string, Func<double, Job>> JobFields = new()
    {
        ["duration"] = value => Lids with { Duration = value },
        ["release"] = value => Lids with { Release = value },
        ["setup"] = value => Lids with { Setup = value },
        ["lag"] = value => Lids with { Lag = value },
        ["lateCost"] = value => Lids with { LateCost = value },
        ["weight"] = value => Lids with { Weight = value },
    };

    public static TheoryData<double> BadNumbers => [-1.5, double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300];

    [Theory]
    [MemberData(nameof(BadNumbers))]
    public void A_bad_number_is_named_with_its_item_field_value_and_range(double value)
    {
        string shown = value.ToString(CultureInfo.InvariantCulture);

        Assert.All(MachineFields, field =>
            Assert.Equal(field.Key, AssertFault(() => Build(field.Value(value), Lids), "machine \"press\"", $"{field.Key} is {shown},", "must be").Field));
        Assert.All(JobFields, field =>
            Assert.Equal(field.Key, AssertFault(() => Build(Press, field.Value(value)), "job \"lids\"", $"{field.Key} is {shown},", "must be").Field));
    }

    [Theory]
    [InlineData("shape")]
    [InlineData("scale")]
    [InlineData("repairShape")]
    [InlineData("pmInterval")]
    public void Zero_is_refused_where_it_has_no_meaning(string field) =>
        AssertFault(() => Build(MachineFields[field](0), Lids), $"{field} is 0,");

    [Fact]
    public void A_duration_too_small_to_divide_by_is_refused() =>
        AssertFault(() => Build(Press, Lids with { Duration = 1e-300 }), "job \"lids\"", "0 or at least 1e-100");

    [Fact]
    public void Half_a_failure_law_is_refused() =>
        AssertFault(() => Build(Press with { PmTime = null, RepairTime = null }, Lids), "machine \"press\"", "pmTime and repairTime");

    [Fact]
    public void A_repeated_id_is_refused()
    {
        AssertFault(() => Build(Press, Lids, Lids), "job \"lids\"", "duplicate", "number 2");
        AssertFault(() => new ProblemBuilder().AddMachine(Press).AddMachine("press").Build(), "machine \"press\"", "duplicate");
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    [InlineData(null)]
    public void An_item_without_an_id_is_named_by_its_position(string? id)
    {
        AssertFault(() => Build(Press, Lids, Lids with { Id = id! }), "job number 2", "id is empty");
        AssertFault(() => Build(Press with { Id = id! }, Lids), "machine number 1", "id is empty");
    }

    [Fact]
    public void A_job_must_be_allowed_on_some_known_machine()
    {
        AssertFault(() => Build(Press, Lids with { AllowedMachines = ["press", "Press"] }), "job \"lids\"", "unknown machine \"Press\"");
        AssertFault(() => Build(Press, Lids with { AllowedMachines = [null!] }), "job \"lids\"", "unknown machine");
        AssertFault(() => Build(Press, Lids with { AllowedMachines = [] }), "job \"lids\"", "machines is empty");
    }

    [Fact]
    public void A_problem_needs_a_machine_and_a_known_objective()
    {
        AssertFault(() => new ProblemBuilder().AddJob(Lids).Build(), "at least one machine");
        AssertFault(() => new ProblemBuilder().AddMachine(Press).Minimize((Objective)99).Build(), "objective is 99", "total-tardiness");
    }

    [Fact]
    public void Wear_that_overflows_names_the_machine_and_the_job() =>
        AssertFault(() => Build(Press with { Shape = 500, Scale = 1 }, Lids), "machine \"press\"", "overflows", "job \"lids\"");

    [Fact]
    public void Only_jobs_that_may_run_on_a_machine_can_overflow_it()
    {
        static Problem LidsOn(string machine) =>
            new ProblemBuilder().AddMachine(Press with { Shape = 500, Scale = 1 }).AddMachine("bench").AddJob(Lids with { AllowedMachines = [machine] }).Build();

        Assert.Equal(30, Scheduler.Solve(LidsOn("bench")).Value);
        AssertFault(() => LidsOn("press"), "overflows");
    }

    [Fact]
    public void All_faults_come_together_in_the_order_of_the_input()
    {
        var faults = Faults(() => Build(Press with { Shape = -1, Age = double.NaN }, Lids with { Duration = -2 }, Lids with { AllowedMachines = ["saw"] }));

        Assert.Equal(["shape", "age", "duration", "id", "machines"], faults.Select(fault => fault.Field));
    }

    [Fact]
    public void The_message_of_many_faults_is_cut_short_but_the_list_is_not()
    {
        var error = Assert.Throws<InvalidInputException>(() => new ProblemBuilder().AddMachine(Press).AddJobs(Enumerable.Repeat(-1.0, 80)).Build());

        Assert.Equal(80, error.Faults.Count);
        Assert.EndsWith("... and 30 more.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_job_over_the_limit_is_refused_before_any_is_checked() =>
        AssertFault(() => Build(Press, [.. Enumerable.Repeat(Lids, 1_000_001)]), "1,000,001 jobs", "limit is 1,000,000");

    [Fact]
    public void The_limit_on_machines_is_allowed_and_one_more_is_not()
    {
        ProblemBuilder builder = Enumerable.Range(0, 10_000).Aggregate(new ProblemBuilder(), (each, number) => each.AddMachine($"M{number}"));

        Assert.Equal(Limits.MaxMachines, builder.Build().Machines.Count);
        AssertFault(() => builder.AddMachine("last").Build(), "10,001 machines", "limit is 10,000");
    }

    [Fact]
    public void Bad_options_come_together_too()
    {
        var faults = Faults(() => Scheduler.Solve(EveryField, new SolveOptions { Threads = 0, TimeLimit = TimeSpan.FromSeconds(-1) }));

        Assert.Equal(["threads", "timeLimit"], faults.Select(fault => fault.Field));
        AssertFault(() => Scheduler.Solve(EveryField, new SolveOptions { Objective = (Objective)99 }), "objective", "99");
    }

    private static void Build(Machine machine, params Job[] jobs) =>
        jobs.Aggregate(new ProblemBuilder().AddMachine(machine), (builder, job) => builder.AddJob(job)).Build();
}
