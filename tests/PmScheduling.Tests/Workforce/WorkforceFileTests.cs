using System.Text.Json.Nodes;
using PmScheduling.Workforce;
using static PmScheduling.Tests.Departments;

namespace PmScheduling.Tests;

public class WorkforceFileTests
{
    [Fact]
    public void Every_field_of_format_1_survives_reading_and_writing() =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(EveryFieldPath)), JsonNode.Parse(WorkforceFile.ToJson(EveryField))));

    [Fact]
    public void Every_field_of_format_1_keeps_its_meaning()
    {
        WorkforceSolution result = WorkforcePlanner.Evaluate(EveryField, StaffingFile.Read(EveryFieldStaffingPath));

        // The press: I is the fuzzy mean of √1.6 − 1 and √1.3 − 1, and NF = 0.02 / (1 + I) × (200 − 18 − 2 × 10).
        const double Improvement = 0.19735013;
        const double Failures = 3.24 / (1 + Improvement);
        double[] limits =
        [
            40, 3 * Failures, 2, 40, 3, 200, 0.9, 0.25, 0.5, 0.8, 35, 6, 10, 0.5, 2200, 50, 7, 900, 0.1,
        ];
        Assert.True(result.IsFeasible);
        Assert.Equal(660 + 820, result.Cost);
        Assert.Equal([200 - 28 - 4, 200 - 28 - 6, 180 - 24 - 4, 180 - 10 - 8], result.Machines.Select(row => Math.Round(row.ProductionTime, 9)));
        Assert.All(Enum.GetValues<ConstraintKind>(), kind => Assert.Equal(limits[(int)kind], result.Constraints.First(row => row.Kind == kind).Limit, 1e-4));
    }

    [Theory]
    [InlineData("\"low\": 190", "\"low\": 290", "machine \"press\"|availableTime is a reversed range|290|240")]
    [InlineData("\"confidence\": 0.5", "\"confidence\": 1.5", "confidence of materialDelay in period 2 is 1.5")]
    [InlineData(", \"confidence\": 0.8", "", "machine \"press\", availableTime|confidence is missing")]
    [InlineData("\"electrical\", \"preventiveHours\"", "\"electric\", \"preventiveHours\"", "unknown section \"electric\"|mechanical, electrical")]
    [InlineData("\"failureProbability\": 0.4", "\"failureProbability\": 1.4", "failureProbability is 1.4")]
    [InlineData("\"minReliability\": 0.9", "\"minReliability\": 90", "limits|minReliability is 90|0 to 1")]
    [InlineData("[100, 110]", "[100, 110, 120]", "worker group \"mechanical regular\"|3 values|periods is 2")]
    [InlineData("[100, 110]", "[100, [110]]", "cost in period 2 is a list")]
    [InlineData("\"budget\": 900", "\"budget\": \"900\"", "budget is \"900\"|without quotes")]
    [InlineData("\"budget\": 900", "\"budget\": 1e999", "budget is")]
    [InlineData("\"budget\"", "\"budgte\"", "did you mean \"budget\"")]
    [InlineData("\"minHours\": 2", "\"minHours\": 50", "reversed range|minHours is 50")]
    [InlineData("\"maxCrew\": 3", "\"maxCrew\": 2.5", "maxCrew is 2.5|whole")]
    [InlineData("{\"lathe\": 0.2}", "{\"mill\": 0.2}", "unknown machine \"mill\"")]
    [InlineData("\"worst\": 50, \"target\": 10", "\"worst\": 10, \"target\": 50", "goal \"maintenanceTime\"|reversed|less is better")]
    [InlineData("\"workingDays\": 18,", "", "machine \"lathe\"|workingDays is missing|minReliability")]
    [InlineData("\"meanTimeToFailure\": 50,", "", "meanTimeToFailure is missing")]
    [InlineData("\"expectedFailures\"", "\"meanTimeToFailure\"", "both meanTimeToFailure and failureRate")]
    [InlineData("\"pmTime\": [12, 10],", "", "hoursPerPmHour has no PM time")]
    [InlineData("\"hoursPerPmHour\": 2,", "", "no section does the work of its pmTime")]
    [InlineData("\"periods\": 2", "\"periods\": 0", "periods is 0")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "newer")]
    public void Bad_input_gets_one_message_that_names_it(string part, string replacement, string words) =>
        Samples.AssertFault(() => WorkforceFile.Parse(Edited(EveryFieldPath, part, replacement)), words.Split('|'));

    [Fact]
    public void A_department_whose_machines_never_fail_is_refused() =>
        Samples.AssertFault(() => WorkforceFile.Parse(Edited(SmallPath, "\"meanTimeToFailure\": 90", "\"failureRate\": 0")), "no machine ever fails");

    [Fact]
    public void A_production_problem_is_told_from_a_workforce_file() =>
        Samples.AssertFault(() => WorkforceFile.Read(Samples.EveryFieldPath), "production problem");

    [Theory]
    [InlineData("=cmd|'/c calc'!A1", "'=cmd")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("Prensa, \"año\"", "\"Prensa, \"\"año\"\"\"")]
    public void Names_in_the_CSV_stay_text_and_come_back_whole(string name, string written)
    {
        using var scratch = new Scratch();
        WorkforceProblem problem = new WorkforceProblemBuilder()
            .AddWorkers(name, name, cost: 1, maxHours: 100)
            .AddMachine(name, machine => machine.AvailableTime(700).MeanTimeToFailure(90).Needs(name, 50, 2))
            .Build();
        WorkforceSolution best = WorkforcePlanner.Solve(problem, new WorkforceOptions { TimeLimit = TimeSpan.Zero });

        StaffingTable.WriteCsv(scratch.PathOf("staff.csv"), best);

        Assert.Equal(3, File.ReadAllLines(scratch.PathOf("staff.csv"))[1].Split(written).Length - 1);
        Assert.Equal<Assignment>(best.Staffing, StaffingTable.Read(scratch.PathOf("staff.csv")).Value);
    }
}
