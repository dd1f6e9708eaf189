namespace PmScheduling.Tests;

public class EvaluateCommandTests
{
    [Theory]
    [InlineData("plastics-plant-hc", 1222.25)]
    [InlineData("plastics-plant-hcsa", 1219.98)]
    public void The_printed_plans_have_their_printed_makespans(string plan, double printed)
    {
        var run = ToolRun.Of("evaluate", Repository.Case("published/plastics-plant.json"), "--plan", Repository.Case($"plans/{plan}.json"), "--json");

        Assert.Equal(0, run.Status);
        Assert.Equal(printed, run.Json.GetProperty("value").GetDouble(), 0.005);
    }
}
