namespace PmScheduling.Tests;

public sealed class PlanTableTests : IDisposable
{
    private static readonly Problem Shop = new ProblemBuilder().AddMachine("A").AddMachine("B").AddJob("x", 4).AddJob("y", 3).AddJob("z", 5).Build();
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("moulding-60-makespan.json", ".csv")]
    [InlineData("routings-60-total-cost.json", ".xlsx")]
    public void Our_own_tables_read_back_with_the_same_times_and_start(string name, string extension)
    {
        Problem problem = ProblemFile.Read(Repository.Case($"plants/{name}"));
        Solution solution = Scheduler.Solve(problem, Samples.FirstPlan);
        string path = scratch.PathOf($"plan{extension}");
        (extension == ".csv" ? (Action<string, Solution>)PlanCsv.Write : PlanWorkbook.Write)(path, solution);

        Assert.Equal(solution.Plan.Machines.SelectMany(machine => machine.Steps), PlanFile.Read(path, problem).Machines.SelectMany(machine => machine.Steps));
        Assert.Equal(problem.Start, PlanFile.ReadOutline(path).Start);
    }

    [Theory]
    [InlineData(".csv")]
    [InlineData(".xlsx")]
    public void Every_id_comes_back(string extension)
    {
        string[] pieces = [" ", "\t", "\r", "\n", ";", "'", "\"", "=", "-", ",", "a", "1", "e\u0301", "\u00A0", "\u200B", "\uFEFF", "\0", "😀", "\\u0041", "_x0041_", "ditto"];
        var random = new Random(1);
        IEnumerable<string> drawn = Enumerable.Range(0, 600).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 5))));
        string[] ids = [.. drawn.Concat(["end ", "end", "a;-3", "a;'-3", "two\nlines"]).Where(id => !string.IsNullOrWhiteSpace(id)).Distinct()];
        Problem problem = ids.Aggregate(new ProblemBuilder().AddMachine(" m\n"), (shop, id) => shop.AddJob(id, 1)).Build();
        Solution solution = Scheduler.Assess(Scheduler.Evaluate(problem, [new(" m\n", ids.Select(SequenceStep.ForJob))]));
        string path = scratch.PathOf($"plan{extension}");
        (extension == ".csv" ? (Action<string, Solution>)PlanCsv.Write : PlanWorkbook.Write)(path, solution);

        Assert.Equal(ids, PlanFile.Read(path, problem).Machines[0].Steps.Select(step => step.Job!.Id));
    }

    [Fact]
    public void Names_that_look_like_formulas_or_totals_come_back_as_they_were()
    {
        Problem problem = new ProblemBuilder().AddMachine("=A").AddJob("-1", 2).AddJob("007", 2).AddJob("Total", 4).AddJob("PM", 1).Build();
        Solution solution = Scheduler.Assess(Scheduler.Evaluate(problem, [new("=A", "-1", "007", "Total", "PM")]));
        PlanCsv.Write(scratch.PathOf("plan.csv"), solution);
        PlanWorkbook.Write(scratch.PathOf("plan.xlsx"), solution);

        Assert.All(new[] { "plan.csv", "plan.xlsx" }, name => Assert.Equal(solution.Plan.ToSequences(), PlanFile.Read(scratch.PathOf(name), problem).ToSequences()));
    }

    [Theory]
    [InlineData("A;2;job;y;4\nA;1;job;x;0\nB;1;job;z;0", "y x|z")]
    [InlineData("A;2;job;x;0\nA;1;job;y;4\nB;1;job;z;0", "y x|z")]
    [InlineData("B;1;job;x;0\nA;2;job;y;4\nB;1;job;z;0", "y|x z")]
    [InlineData("A;1;job;x;0\nA;;PM;;\nA;2;job;y;4\nB;1;setup;z;0\nB;2;job;z;1", "x pm y|z")]
    public void A_planners_edits_hold(string rows, string order)
    {
        Plan plan = PlanFile.Read(scratch.Write("plan.csv", $"machine;step;kind;job;start\n{rows}\n"), Shop);

        Assert.Equal(order, string.Join('|', plan.ToSequences().Select(machine => string.Join(' ', machine.Steps.Select(step => step.JobId ?? "pm")))));
    }

    [Theory]
    [InlineData("3/1/2027 6:00", "3/2/2027 12:00")]
    [InlineData("01/03/2027 06:00", "02/03/2027 12:00")]
    [InlineData("01/03/2027", "02/03/2027")]
    public void The_hours_settle_dates_that_a_spreadsheet_saved_in_its_own_style(string first, string second)
    {
        string path = scratch.Write("plan.csv", $"machine,job,startDate,start\nA,x,{first},0\nA,y,{second},30\n");

        Assert.Equal(new DateTime(2027, 3, 1), PlanFile.ReadOutline(path).Start?.Date);
    }

    [Theory]
    [InlineData("machine,job,startDate,start\nA,x,3/1/2027 6:00,0\nA,y,3/1/2027 10:00,4\n", "year-month-day")]
    [InlineData("", "row of headers")]
    public void A_table_that_cannot_be_read_says_what_to_do(string text, string advice) =>
        Samples.AssertFault(() => PlanFile.ReadOutline(scratch.Write("plan.csv", text)), advice);

    [Fact]
    public void A_fault_names_its_row() =>
        Samples.AssertFault(() => PlanFile.Read(scratch.Write("plan.csv", "machine,kind,job\nA,job,x\nA,break,y\nB,job,z\n"), Shop), "row 3", "\"break\"");

    [Fact]
    public void The_tool_starts_from_a_table()
    {
        string Case(string name) => Repository.Case($"faults/plan-as-table/{name}");

        ToolRun run = ToolRun.Of("solve", "--jobs", Case("jobs.csv"), "--machines", Case("machines.csv"), "--initial", Case("old.csv"), "--json");

        Assert.Equal(7, run.Json.GetProperty("value").GetDouble());
    }
}
