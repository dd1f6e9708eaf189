namespace PmScheduling.Tests;

/// <summary>The machines' further columns, and the tables of changeovers, crews and tools.</summary>
public class ShopTableTests : TableTests
{
    private const string Colours = "id,duration,product\nX,1,white\nY,1,Black\n";

    [Fact]
    public void Every_field_of_a_machine_has_a_column()
    {
        const string Machines = """
            id;pmTime;maxAge;speed;family;fixed;crew;pmEffect;downtime;PM cost (€);repairCost;Setup cost per day;runCost
            A;2;500;125%;WHITE;"X; pm";Fitters;0,8;"40-48; 2026-04-02";€300;1.500,50;240;30 EUR
            """;
        var expected = new Machine
        {
            Id = "A",
            PmTime = 2,
            MaxAge = 500,
            Speed = 1.25,
            Family = "WHITE",
            Fixed = ["X", SequenceStep.Pm],
            Crew = "fitters",
            PmEffect = 0.8,
            Downtime = [new TimeWindow(40, 48), new TimeWindow(new DateTime(2026, 4, 2), new DateTime(2026, 4, 3))],
            PmCost = 300,
            RepairCost = 1500.5,
            SetupCost = 10,
            RunCost = 30,
        };

        Problem problem = Read(Shop(Colours, Machines) with { Crews = Csv("crews", "crew,size,repairs\nfitters,2,yes\n"), Changeovers = Csv("changeovers", "from,to,time\nany,,1\n") }, FromMonday).Value;

        Assert.Equal(expected, problem.Machines[0]);
        Assert.Equal([new MaintenanceCrew { Id = "fitters", Size = 2, Repairs = true }], problem.Crews);
        Assert.Equal(["WHITE", "Black"], problem.Jobs.Select(job => job.Family));
    }

    [Fact]
    public void Rules_name_families_or_any_and_machines_or_groups()
    {
        ProblemFiles files = Shop(Colours, "id,type\nA,press\nB,press\n") with { Changeovers = Csv("changeovers", "From,To,Machine,Minutes\n*,black,,30\nblack,white,press,90\n") };

        Assert.Equal([new ChangeoverRule { To = "Black", Time = 0.5 }, new ChangeoverRule { From = "Black", To = "white", Machines = ["A", "B"], Time = 1.5 }], Read(files).Value.ChangeoverRules);
    }

    [Theory]
    [InlineData(",white,black\nwhite,0,1\nblack,2,0\n")]
    [InlineData("From \\ To (min),white,black\nblack,120,-\nwhite,-,60\n")]
    [InlineData("Changeovers in minutes\n\nfrom;white;black\nwhite;;60\nblack;120;\n")]
    [InlineData("white,black,from,Remarks\n0,1,white,checked\n2,0,black,\n")]
    public void A_matrix_runs_from_its_side_to_its_top(string matrix) =>
        Assert.Equal([new ChangeoverTable { Families = ["white", "Black"], Times = [[0, 1], [2, 0]] }], WithChangeovers(matrix).Value.ChangeoverTables);

    [Fact]
    public void A_matrix_may_have_a_first_row_and_a_block_for_each_machine()
    {
        IReadOnlyList<ChangeoverTable> tables = WithChangeovers("machine,from,white,black\nA,first,3,4\nA,white,0,1\nA,black,2,0\nB,white,0,5\nB,black,6,0\n").Value.ChangeoverTables;

        Assert.Equal([("A", 4, 2), ("B", null, 6)], tables.Select(table => (table.Machines![0], table.First?[1], table.Times[1][0])));
    }

    [Theory]
    [InlineData(",white,black\nwhite,0\nblack,2,0\n", "row 2", "no time from \"white\" to \"Black\"")]
    [InlineData(",white,black\nwhite,0,1\nblack,2\n", "row 3", "no time")]
    [InlineData(",white,black\nwhite,0,1,7\nblack,2,0\n", "row 2", "4 cells")]
    [InlineData(",white,black\nwhite,0,1\n", "\"black\"", "no row")]
    [InlineData(",white,black\nwhite,0,1\nblack,2,0\nred,1,1\n", "\"red\"", "no column")]
    [InlineData(",white,black\nwhite,0,-1\nblack,2,0\n", "row 2", "0 or more")]
    [InlineData("from,to,time\nwhite,black,1\nwhite,black,2\n", "row 3", "keep one")]
    [InlineData("from,to,time\nwhite,black,\n", "row 2", "time is empty")]
    public void A_bad_changeover_is_named(string text, string place, string words) => Samples.AssertFault(() => WithChangeovers(text), "changeovers.csv", place, words);

    [Theory]
    [InlineData(",white,red\nwhite,0,1\nred,2,0\n", "lacks \"Black\"")]
    [InlineData("from,to,time\nwhite,blak,1\n", "\"blak\"")]
    public void A_family_that_only_one_side_has_is_a_warning(string text, string words) => AssertNoted(WithChangeovers(text).Warnings, words);

    [Fact]
    public void A_tool_that_no_table_lists_has_one_copy()
    {
        Imported<Problem> read = Read(Shop("id,duration,Mould,Unbroken\nX,1,\"M-1, m-2\",yes\nY,1,-,\n") with { Tools = Csv("tools", "Mould,Copies\nM-2,3\n") });

        Assert.Equal([("M-2", 3), ("M-1", 1)], read.Value.Tools.Select(tool => (tool.Id, tool.Count)));
        Assert.Equal([(2, true), (0, false)], read.Value.Jobs.Select(job => (job.Tools.Count, job.Unbroken)));
        AssertNoted(read.Warnings, "\"M-1\"");
    }

    [Fact]
    public void The_only_crew_serves_all_and_an_unknown_one_is_named()
    {
        TableFile crews = Csv("crews", "id\nfitters\n");

        Assert.All(Read(Shop(Colours) with { Crews = crews }).Value.Machines, machine => Assert.Equal("fitters", machine.Crew));
        Samples.AssertFault(() => Read(Shop(Colours, "id,crew\nA,welders\n") with { Crews = crews }), "row 2, column \"crew\"", "\"welders\"");
        AssertNoted(Read(Shop(Colours, "id,crew\nA,welders\n")).Warnings, "\"welders\"", "ProblemFiles.Crews");
    }

    private static Imported<Problem> WithChangeovers(string text) => Read(Shop(Colours) with { Changeovers = Csv("changeovers", text) });
}
