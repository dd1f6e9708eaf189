namespace PmScheduling.Tests;

/// <summary>Orders of several operations, from rows of their own or from routings.</summary>
public class RoutingTests : TableTests
{
    private const string Presses = "id,group,speed\nP1,press,1\nP2,press,2\nOven,,\n";

    private const string Routes = """
        Product,Op,Machines,Cycle time (s),Rate (pcs/h),Duration (h),Cavities,Setup (h),Tool,Lag (h)
        cap,20,Oven,,500,1,,,,2
        cap,10,press,36,,,4,0.5,m1,
        lid,10,press,36,,,,1,M1; m2,
        lid,10,P1,18,,,,1.5,m1; m2,
        """;

    [Fact]
    public void An_order_takes_its_products_operations()
    {
        Job[] expected =
        [
            new() { Id = "X/10", Name = "Cap", Order = "X", Duration = 10, Quantity = 4000, AllowedMachines = ["P1", "P2"], Setup = 0.5, Tools = ["m1"], Release = 3, Weight = 0 },
            new() { Id = "X/20", Name = "Cap", Order = "X", Duration = 9, Quantity = 4000, AllowedMachines = ["Oven"], After = ["X/10"], Lag = 2, Release = 3, Due = 50, Weight = 2, LateCost = 7 },
        ];

        Assert.Equal(expected, Routed("Order,Product,Qty,Release,Due,Weight,Late cost\nX,Cap,4000,3,50,2,7\n").Value.Jobs);
    }

    [Fact]
    public void Alternatives_become_times_by_machine_and_the_narrower_row_holds()
    {
        Problem problem = Routed("Order,Product,Qty\nY,lid,1000\n").Value;

        // P1 has its own row, and half an hour more of set-up. P2 runs the group's row at twice the speed.
        Assert.Equal(new Dictionary<string, double> { ["P1"] = 5.5, ["P2"] = 5 }, problem.Jobs[0].Durations);
        Assert.Equal(("Y", 1), (problem.Jobs[0].Id, problem.Jobs[0].Setup));
        Assert.Equal(["m1", "m2"], problem.Tools.Select(tool => tool.Id));
    }

    [Fact]
    public void An_orders_own_cells_come_before_its_routing()
    {
        IReadOnlyList<Job> jobs = Routed("Order,Product,Qty,Hours,Machine,Cavities,Operation\nX,cap,4000,,P1,2,\nY,cap,500,,,,020\nZ,new,5,3,,,\n").Value.Jobs;

        Assert.Equal([("X/10", 20, "P1"), ("X/20", 9, "Oven"), ("Y", 2, "Oven"), ("Z", 3, "")], jobs.Select(job => (job.Id, job.Duration, string.Join(' ', job.AllowedMachines ?? []))));
    }

    [Fact]
    public void The_lines_of_one_order_are_told_apart_by_their_products() =>
        Assert.Equal(["X/cap/10", "X/cap/20", "X/lid"], Routed("Order,Product,Qty\nX,cap,4\nX,lid,4\n").Value.Jobs.Select(job => job.Id));

    [Theory]
    [InlineData("Order,Product,Qty\nX,caps,4\nY,caps,4\n", "row 2, column \"Product\"", "did you mean \"cap\"")]
    [InlineData("Order,Product,Qty\nX,bottle,4\n", "\"bottle\"", "no routing")]
    [InlineData("Order,Product,Qty\nX,cap,\n", "row 2", "quantity is empty")]
    [InlineData("Order,Product,Qty\nX,,4\n", "row 2", "product is empty")]
    [InlineData("Order,Product,Qty\nX,cap,4\nX,cap,5\n", "row 3", "duplicate id")]
    [InlineData("Order,Product,Qty,Machine\nX,lid,4,Oven\n", "row 2", "runs on none")]
    [InlineData("Order,Product,Qty,Operation\nX,cap,4,30\n", "\"30\"", "10, 20")]
    public void An_order_that_does_not_fit_the_routings_is_named(string jobs, string place, string words) => Samples.AssertFault(() => Routed(jobs), "jobs.csv", place, words);

    [Theory]
    [InlineData("product,machine,duration\ncap,A,1\ncap,A,2\n", "row 3", "column operation")]
    [InlineData("product,machine,duration\ncap,C,1\n", "row 2", "unknown machine \"C\"")]
    [InlineData("product,rate\ncap,0\n", "row 2", "above 0")]
    [InlineData("product,operation,duration\ncap,1,\n", "row 2", "no time")]
    public void A_bad_routing_is_named(string routes, string place, string words) =>
        Samples.AssertFault(() => Read(Shop("id,product,quantity\nX,cap,1\n") with { Routings = Csv("routings", routes) }), "routings.csv", place, words);

    [Fact]
    public void A_product_that_is_spelled_two_ways_is_a_warning() => AssertNoted(
        Read(Shop("id,product\nX,cap\n") with { Routings = Csv("routings", "product,operation,duration\ncap,1,1\ncap.,2,1\n") }).Warnings, "\"cap\" and \"cap.\"");

    [Fact]
    public void Orders_without_times_or_routings_say_what_they_lack() => Samples.AssertFault(() => Read(Shop("id,product,quantity\nX,cap,1\n")), "duration", "routings");

    [Fact]
    public void A_flat_list_runs_in_the_order_of_its_numbers_and_skips_what_is_done()
    {
        IReadOnlyList<Job> jobs = Read(Shop("Order,Op,Machine,Hours,Due,Status\nX,100,A,1,9,\nX,5,A,2,9,done\nX,20,A,3,9,\nX,20,B,4,9,\n")).Value.Jobs;

        Assert.Equal([("X/20", null, ""), ("X/100", 9, "X/20")], jobs.Select(job => (job.Id, job.Due, string.Concat(job.After))));
        Assert.Equal(new Dictionary<string, double> { ["A"] = 3, ["B"] = 4 }, jobs[0].Durations);
    }

    [Fact]
    public void Operations_with_names_run_in_the_order_of_their_rows() =>
        Assert.Equal(["X/weld"], Read(Shop("Order,Operation,Hours\nX,weld,1\nX,paint,1\n")).Value.Jobs[1].After);

    [Fact]
    public void After_names_jobs_or_orders_and_not_what_is_finished()
    {
        const string Jobs = "Order,Op,Hours,After,Status\nX,1,1,,\nX,2,1,,\nY,1,1,,done\nZ,1,1,X; Y,\nW,1,1,X/1,\n";

        Assert.Equal(["", "X/1", "X/2", "X/1"], Read(Shop(Jobs)).Value.Jobs.Select(job => string.Concat(job.After)));
        Samples.AssertFault(() => Read(Shop("id,duration,after\nX,1,Q\n")), "row 2, column \"after\"", "\"Q\"");
        Samples.AssertFault(() => Read(Shop("id,duration,after\nX,1,Y\nY,1,X\n")), "column \"after\"", "\"X\"", "\"Y\"");
    }

    [Theory]
    [InlineData("Job,A (min),B (min)\nX,90,\nY,60,30\n")]
    [InlineData("Job,durations\nX,A=1.5\nY,a=1; B=0:30\n")]
    public void Times_by_machine_stand_in_one_cell_or_under_the_machines_names(string jobs) => Assert.Equal(
        [new Job { Id = "X", Durations = new Dictionary<string, double> { ["A"] = 1.5 } }, new Job { Id = "Y", Durations = new Dictionary<string, double> { ["A"] = 1, ["B"] = 0.5 } }],
        Read(Shop(jobs)).Value.Jobs);

    private static Imported<Problem> Routed(string jobs) => Read(Shop(jobs, Presses) with { Routings = Csv("routings", Routes) });
}
