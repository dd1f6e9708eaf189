namespace PmScheduling.Cli;

/// <summary>Tells of what an objective in money takes as free.</summary>
internal static class PriceWarnings
{
    public static void Show(Terminal terminal, Problem problem, Objective? objective)
    {
        foreach (string warning in PlanWarnings.OfPrices(problem, objective ?? problem.Objective))
        {
            terminal.Tell($"warning: {warning}");
        }
    }
}
