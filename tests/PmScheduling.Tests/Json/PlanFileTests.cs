using System.Text.Json;
using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public class PlanFileTests
{
    [Theory]
    [InlineData(Objective.Makespan)]
    [InlineData(Objective.TotalCompletion)]
    public void A_plan_survives_a_round_trip_with_its_objective_and_full_precision(Objective objective)
    {
        Problem problem = Repository.Published("plastics-plant");
        Solution solution = Scheduler.Solve(problem, FirstPlan with { Objective = objective });

        string json = PlanFile.ToJson(solution);
        Plan read = PlanFile.Parse(json, problem);

        Assert.Equal(solution.Plan.ToSequences(), read.ToSequences());
        Assert.Equal((objective, solution.Value), (read.Objective, read.Value));
        var written = JsonSerializer.Deserialize<JsonElement>(json);
        Assert.Equal((solution.Value, solution.LowerBound), (written.GetProperty("value").GetDouble(), written.GetProperty("lowerBound").GetDouble()));
    }

    [Fact]
    public void Only_ids_kinds_and_order_are_read()
    {
        Plan plan = PlanFile.Parse(
            """
            { "value": 1, "laterField": [], "machines": [{ "id": "press", "steps": [
              { "kind": "job", "job": "lids", "start": 999 }, { "kind": "PM" }, { "kind": "job", "job": "crates" }, { "kind": "job", "job": "trim" }] }] }
            """,
            EveryField);

        Assert.Equal(2, plan.Machines[0].Steps[0].Start);
        Assert.Equal(Objective.TotalTardiness, plan.Objective);
        Assert.Equal(22.8, plan.Value, 1e-9);
    }

    [Fact]
    public void A_very_large_plan_takes_few_enough_bytes_a_job_to_be_read_back()
    {
        Problem problem = new ProblemBuilder().AddMachine(Press).AddJobs(Enumerable.Repeat(Math.PI, 100_001)).Build();
        Plan plan = Scheduler.Evaluate(problem, [new("press", problem.Jobs.Chunk(4).SelectMany(run => run.Select(job => SequenceStep.ForJob(job.Id)).Prepend(SequenceStep.Pm)))]);

        string json = PlanFile.ToJson(Scheduler.Assess(plan));

        Assert.InRange(json.Length / problem.Jobs.Count, 0, Limits.MaxFileBytes / Limits.MaxJobs);
    }

    [Fact]
    public void A_stream_gets_the_same_text_and_stays_open()
    {
        Solution solution = Scheduler.Solve(EveryField, FirstPlan);
        using var stream = new MemoryStream();

        PlanFile.Write(stream, solution);

        stream.Position = 0;
        Assert.Equal(PlanFile.ToJson(solution), new StreamReader(stream).ReadToEnd());
    }

    [Theory]
    [InlineData("\"kind\": \"pm\"", "\"kind\": \"service\"", "machine \"press\", step number 2", "kind is \"service\"")]
    [InlineData("\"kind\": \"pm\"", "\"knd\": \"pm\"", "step number 2", "kind is missing")]
    [InlineData("\"job\": \"trim\"", "\"order\": \"trim\"", "machine \"bench\", step number 1", "job is missing")]
    [InlineData("\"kind\": \"pm\"", "\"kind\": \"job\", \"job\": \"trim\"", "job \"trim\"", "more than once")]
    [InlineData("\"id\": \"bench\"", "\"id\": \"saw\"", "machine \"saw\"", "unknown machine")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "formatVersion is 2", "newer")]
    [InlineData("total-tardiness", "speed", "objective", "\"speed\" is unknown")]
    public void A_bad_plan_gets_one_message_that_names_the_item(string from, string to, params string[] words) =>
        AssertFault(() => PlanFile.Parse(File.ReadAllText(EveryFieldPlanPath).Replace(from, to, StringComparison.Ordinal), EveryField), words);

    [Fact]
    public void A_problem_is_not_taken_for_a_plan() => AssertFault(() => PlanFile.Read(EveryFieldPath, EveryField), "this is a problem file");
}
