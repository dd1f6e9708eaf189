using System.Text;
using static PmScheduling.Tests.Samples;

namespace PmScheduling.Tests;

public class ProblemFileTests
{
    [Fact]
    public void A_problem_survives_a_round_trip_to_the_last_bit()
    {
        Problem problem = EveryField.ToBuilder().AddJob("\"<ü>\\ 日本 🙂\n", 0.1 + 0.2, job => job.Weight(0).DueAt(0).ReleasedAt(1e-300)).Build();
        using var scratch = new Scratch();

        ProblemFile.Write(scratch.PathOf("problem.json"), problem);
        Problem read = ProblemFile.Read(scratch.PathOf("problem.json"));

        Assert.Equal((problem.Name, problem.Objective, problem.Start), (read.Name, read.Objective, read.Start));
        Assert.Equal(problem.Machines, read.Machines);
        Assert.Equal(problem.Jobs, read.Jobs);
        Assert.Equal(ProblemFile.ToJson(problem), File.ReadAllText(scratch.PathOf("problem.json")));
    }

    [Fact]
    public void Comments_trailing_commas_nulls_and_bare_ids_are_understood()
    {
        Problem problem = ProblemFile.Parse("""
            { // typed in an editor
              "machines": [{ "id": 1, "shape": null }], /* one bench */
              "jobs": [{ "id": 17, "duration": 2e1, "due": null, "machines": [1], },],
            }
            """);

        Assert.Equal([new Machine { Id = "1" }], problem.Machines);
        Assert.Equal([new Job { Id = "17", Duration = 20, AllowedMachines = ["1"] }], problem.Jobs);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Every_Unicode_encoding_gives_the_same_problem(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        using var scratch = new Scratch();

        string path = scratch.Write("problem.json", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(File.ReadAllText(EveryFieldPath))]);

        Assert.Equal(EveryField.Jobs, ProblemFile.Read(path).Jobs);
    }

    [Theory]
    [InlineData("2026-03-30", 0)]
    [InlineData("2026-03-30T06:00", 6)]
    [InlineData("2026-03-30 06:00:00", 6)]
    [InlineData("2026-03-30T06:00:00.000", 6)]
    public void A_start_may_be_in_any_ISO_form(string start, int hour) =>
        Assert.Equal(new DateTime(2026, 3, 30, hour, 0, 0), ProblemFile.Parse($$"""{ "start": "{{start}}", "machines": [{ "id": "bench" }], "jobs": [] }""").Start);

    [Fact]
    public void A_legacy_code_page_is_refused_and_not_guessed()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("problem.json", Encoding.Latin1.GetBytes(File.ReadAllText(EveryFieldPath)));

        AssertFault(() => ProblemFile.Read(path), path, "line 11", "save the file as UTF-8");
    }

    [Theory]
    [InlineData("""{ "id": "lids", "duration": 3, "relase": 1 }""", "job \"lids\": unknown field \"relase\"; did you mean \"release\"?")]
    [InlineData("""{ "id": "lids", "duration": 3, "colour": 1 }""", "the fields are id, duration")]
    [InlineData("""{ "id": "lids", "duration": 3, "duration": 4 }""", "job \"lids\": duration is given twice")]
    [InlineData("""{ "id": "lids" }""", "job \"lids\": duration is missing")]
    [InlineData("""{ "duration": 3 }""", "job number 1: id is missing")]
    [InlineData("""{ "id": "lids", "duration": "3,5" }""", "job \"lids\": duration is \"3,5\", but must be a finite number")]
    [InlineData("""{ "id": "lids", "duration": -3 }""", "job \"lids\": duration is -3")]
    [InlineData("""{ "id": "lids", "duration": 1e999 }""", "job \"lids\": duration is Infinity")]
    [InlineData("""{ "id": "lids", "duration": NaN }""", "after the field duration in \"lids\"", "give a finite number")]
    [InlineData("""{ "id": "lids", "duration": -Infinity }""", "after the field duration in \"lids\"", "give a finite number")]
    [InlineData("""{ "id": "lids", "duration": 3,5 }""", "not valid JSON after the field duration in \"lids\"", "3,5")]
    [InlineData("""{ "id": "lids", "duration": 3, "machines": "bench" }""", "job \"lids\": machines is \"bench\", but must be a list")]
    [InlineData("""{ "id": "lids", "duration": 3, "machines": ["saw"] }""", "job \"lids\": machines names the unknown machine \"saw\"")]
    [InlineData("""{ "id": "lids", "duration": 3, "name": "\ud83d" }""", "line 1", "valid Unicode")]
    [InlineData("""{ "id": "lids", "duration": 3, "d\ud83d": 1 }""", "valid Unicode")]
    [InlineData("7", "job number 1 is 7, but must be an object")]
    public void A_bad_job_gets_one_message_that_names_it(string job, params string[] words) =>
        AssertFault(() => ProblemFile.Parse($$"""{ "machines": [{ "id": "bench" }], "jobs": [{{job}}] }"""), words);

    [Theory]
    [InlineData(" \n", "the file is empty")]
    [InlineData("[]", "holds a list")]
    [InlineData("id,duration\n1,2", "line 1, column 1", "not valid JSON")]
    [InlineData("{\n  \"name\": \"añó\" \"jobs\": []\n}", "line 2, column 17", "after the field name")]
    [InlineData("""{ "machines": [{ "id": "bench" """, "in \"bench\"", "ends too soon")]
    [InlineData("""{ "jobs": [] }""", "machines is missing")]
    [InlineData("""{ "machines": [{ "id": "bench" }] }""", "jobs is missing")]
    [InlineData("""{ "formatVersion": 2, "crews": [] }""", "formatVersion is 2", "newer", "update")]
    [InlineData("""{ "formatVersion": 0.5 }""", "formatVersion is 0.5, but must be 1")]
    [InlineData("""{ "objective": "speed", "machines": [{ "id": "bench" }], "jobs": [] }""", "\"speed\" is unknown", "makespan")]
    [InlineData("""{ "start": "01/02/2026", "machines": [{ "id": "bench" }], "jobs": [] }""", "start is \"01/02/2026\"", "2026-03-30T06:00")]
    [InlineData("""{ "start": "2026-02-01T06:00Z", "machines": [{ "id": "bench" }], "jobs": [] }""", "without a zone")]
    [InlineData("""{ "machines": [{ "id": "press", "shape": "2", "scale": 9, "pmTime": 1, "repairTime": 1 }], "jobs": [] }""", "shape is \"2\"")]
    public void A_bad_file_gets_one_message_that_says_why(string json, params string[] words) => AssertFault(() => ProblemFile.Parse(json), words);

    [Fact]
    public void Faults_of_form_and_of_value_come_together()
    {
        var faults = Faults(() => ProblemFile.Parse("""
            { "machines": [{ "id": "bench", "aeg": 1 }],
              "jobs": [{ "id": "a", "duration": true }, { "id": "b", "duration": -1 }, { "id": "b", "duration": 1 }] }
            """));

        Assert.Equal(["aeg", "duration", "duration", "id"], faults.Select(fault => fault.Field));
    }

    [Fact]
    public void Deep_nesting_is_refused() => AssertFault(() => ProblemFile.Parse(new string('[', 100_000)), "not valid JSON", "depth");

    [Theory]
    [InlineData("jobs", 1_000_001, "1,000,001 jobs, but the limit is 1,000,000")]
    [InlineData("machines", 10_001, "10,001 machines, but the limit is 10,000")]
    public void A_list_over_its_limit_is_refused_before_it_is_read(string field, int count, string message) =>
        AssertFault(() => ProblemFile.Parse($$"""{ "{{field}}": [{{string.Join(',', Enumerable.Repeat("{}", count))}}] }"""), message);

    [Fact]
    public void Reading_stops_when_the_faults_run_into_thousands()
    {
        var faults = Faults(() => ProblemFile.Parse($$"""{ "machines": [{ "id": "bench" }], "jobs": [{{string.Join(',', Enumerable.Repeat("0", 50_000))}}] }"""));

        Assert.Equal(10_001, faults.Count);
        Assert.Contains("reading stopped", faults[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_plan_is_not_taken_for_a_problem() => AssertFault(() => ProblemFile.Read(EveryFieldPlanPath), "this is a plan file");
}
