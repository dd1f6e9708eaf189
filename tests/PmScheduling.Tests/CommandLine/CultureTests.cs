using System.Globalization;
using System.Text.RegularExpressions;

namespace PmScheduling.Tests;

public partial class CultureTests
{
    /// <summary>A decimal comma, a dotless i, another minus sign and time separator, and another calendar.</summary>
    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("fi-FI")]
    [InlineData("ar-SA")]
    public void Files_messages_and_output_are_the_same_in_every_culture(string name)
    {
        var culture = new CultureInfo(name);

        Assert.NotEqual("-1.5", (-1.5).ToString(culture));
        Assert.Equal(Outputs(CultureInfo.InvariantCulture), Outputs(culture));
    }

    private static string[] Outputs(CultureInfo culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            string[] evaluate = ["evaluate", Samples.EveryFieldPath, "--plan", Samples.EveryFieldPlanPath, "--objective", "TOTAL-COMPLETION"];
            string[] texts =
            [
                ProblemFile.ToJson(Samples.EveryField),
                ToolRun.Of(evaluate).Output,
                ToolRun.Of([.. evaluate, "--json"]).Output,
                ToolRun.Of("solve", Samples.EveryFieldPath, "--seed", "-3").Output,
                Samples.AssertFault(() => new ProblemBuilder().AddMachine("bench").AddJob("lids", -1234.5).Build()).Message,
                Samples.AssertFault(() => ProblemFile.Parse("""{ "machines": [{ "id": "bench" }], "jobs": [], "OBJECTIVE": 1 }""")).Message,
            ];
            Assert.All(texts, Assert.NotEmpty);
            return [.. texts.Select(text => Seconds().Replace(text, ""))];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [GeneratedRegex(@"""solveSeconds"": [\d.E-]+|\d+\.\d+ s,")]
    private static partial Regex Seconds();
}
