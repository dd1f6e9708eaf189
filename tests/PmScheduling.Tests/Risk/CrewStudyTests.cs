using System.Text.Json;

namespace PmScheduling.Tests;

public class CrewStudyTests
{
    private static readonly CrewStudyOptions Quick = new() { TimeLimit = TimeSpan.Zero, Runs = 300 };
    private static readonly string[] QuickFlags = ["--time-limit", "0", "--runs", "300"];

    [Fact]
    public void A_problem_without_a_crew_gets_one_that_repairs_and_more_fitters_end_it_sooner()
    {
        CrewStudy study = CrewStudy.Run(Shop(repairTime: 5).Build(), Quick);

        Assert.Equal([1, 2, 3, 4], study.Sizes.Select(each => each.Size));
        Assert.True(study.Advised.Crew.Crew.Repairs);
        Assert.All(study.Sizes.Zip(study.Sizes.Skip(1)), pair =>
        {
            Assert.True(pair.Second.Risk.Mean < pair.First.Risk.Mean);
            Assert.True(pair.Second.Crew.MeanWait < pair.First.Crew.MeanWait);
            Assert.True(pair.Second.Crew.Utilisation < pair.First.Crew.Utilisation);
        });
        Assert.Equal(0, study.Sizes[^1].Crew.MeanWait);
        Assert.InRange(study.Advised.Size, 2, 3);
    }

    [Fact]
    public void Short_repairs_need_one_fitter() => Assert.Equal(1, CrewStudy.Run(Shop(repairTime: 0.2).Build(), Quick).Advised.Size);

    [Theory]
    [InlineData(0, 4)]
    [InlineData(20, 2)]
    [InlineData(1000, 1)]
    public async Task A_wage_makes_the_cheapest_size_the_advised_one(double wage, int size)
    {
        CrewStudy study = await CrewStudy.RunAsync(Shop(repairTime: 5).TimeCost(100).Build(), Quick with { Wage = wage });

        Assert.Equal(size, study.Advised.Size);
        Assert.Equal((100 + (wage * size)) * study.Advised.Risk.Mean, study.Advised.Value, 1e-3);
    }

    [Fact]
    public void Of_several_crews_the_largest_charge_is_sized_and_the_others_keep_their_size()
    {
        Problem problem = TwoCrews();

        CrewStudy usual = CrewStudy.Run(problem, Quick);
        CrewStudy named = CrewStudy.Run(problem, Quick with { Crew = "north", Sizes = [2, 1, 2] });

        Assert.Equal(("south", 3, false), (usual.Advised.Crew.Crew.Id, usual.MachineCount, usual.Advised.Crew.Crew.Repairs));
        Assert.All(usual.Sizes, each => Assert.Equal((5, 0), (each.Risk.Plan.Problem.Crews[0].Size, each.Crew.MeanWait)));
        Assert.Equal([("north", 1), ("north", 2)], named.Sizes.Select(each => (each.Crew.Crew.Id, each.Size)));
    }

    [Fact]
    public void Bad_options_and_idle_crews_are_named()
    {
        Samples.AssertFault(() => CrewStudy.Run(TwoCrews(), Quick with { Crew = "east" }), "\"east\" is unknown", "north, south");
        Samples.AssertFault(() => CrewStudy.Run(TwoCrews(), Quick with { Sizes = [0] }), "a size is 0", "1 or more");
        Samples.AssertFault(() => CrewStudy.Run(TwoCrews(), Quick with { Wage = 30 }), "no cost", "timeCost");
        Samples.AssertFault(() => CrewStudy.Run(new ProblemBuilder().AddMachine("bench").AddJobs(1).Build()), "nothing to do", "pmTime");
    }

    [Fact]
    public void Cancelling_abandons_the_study() =>
        Assert.ThrowsAny<OperationCanceledException>(() => CrewStudy.Run(TwoCrews(), null, new CancellationToken(canceled: true)));

    [Fact]
    public void The_command_prints_each_size_and_owns_up_to_what_it_assumed()
    {
        using var scratch = new Scratch();
        string[] command = ["crew", scratch.Write("shop.json", ProblemFile.ToJson(TwoCrews())), .. QuickFlags];
        CrewSizeResult first = CrewStudy.Run(TwoCrews(), Quick with { Repairs = true, Sizes = [1, 2, 5] }).Sizes[0];

        var text = ToolRun.Of(command);
        JsonElement sizes = ToolRun.Of([.. command, "--repairs", "--sizes", "1-2,5", "--json"]).Json.GetProperty("sizes");

        Assert.Matches(@"advice +1 fitter\. Going from 1 to 2 does not change the mean finish", text.Output);
        Assert.Matches("--crew picks one of north(?s:.*)add --repairs", text.Error);
        Assert.Equal([1, 2, 5], sizes.EnumerateArray().Select(each => each.GetProperty("size").GetInt32()));
        Assert.Equal(
            [first.Risk.Mean, first.Risk.P90, first.Crew.Utilisation, first.Crew.MeanWait],
            new[] { "mean", "p90", "utilisation", "meanWait" }.Select(name => sizes[0].GetProperty(name).GetDouble()));
    }

    [Theory]
    [InlineData("0-3")]
    [InlineData("4-2")]
    [InlineData("many")]
    [InlineData("1-2000000000")]
    public void Bad_sizes_are_refused_with_their_text(string sizes) =>
        ToolRun.Of("crew", Repository.Case("published/plastics-plant.json"), "--sizes", sizes).AssertRefused(sizes);

    private static Problem TwoCrews() => Shop(repairTime: 5, "north", "south", "south", "south")
        .AddCrew(new MaintenanceCrew { Id = "north", Size = 5 })
        .AddCrew(new MaintenanceCrew { Id = "south" })
        .Build();

    // Four machines that break every 10 hours, however old they are.
    private static ProblemBuilder Shop(double repairTime, params string[] crews)
    {
        ProblemBuilder builder = new ProblemBuilder().AddJobs(200, 200, 200, 200);
        for (int index = 0; index < 4; index++)
        {
            builder.AddMachine(new Machine { Id = $"M{index}", Shape = 1, Scale = 10, PmTime = 1, RepairTime = repairTime, Crew = crews.ElementAtOrDefault(index) });
        }

        return builder;
    }
}
