using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Workforce;

namespace PmScheduling.Cli;

/// <summary>What <c>workforce</c> reads: a department, perhaps a production plan to cover, and perhaps a staffing to evaluate.</summary>
internal sealed class WorkforceInput
{
    private readonly Argument<string> file = new("FILE") { Description = "A JSON workforce file. The INPUT of a production problem follows only with --plan." };
    private readonly Option<string> staffing = new("--staffing") { Description = "Evaluate this staffing: JSON, CSV, TSV or .xlsx.", HelpName = "FILE" };
    private readonly Option<string> plan = new("--plan") { Description = "Cover the PMs and failures of this plan for INPUT.", HelpName = "PLAN" };
    private readonly Option<double?> periodLength = CommonOptions.Number("--period-length", "Cut the plan into periods of this length.", "T");
    private readonly ProblemInput production;

    public WorkforceInput(Command command)
    {
        command.Add(file);
        command.Add(staffing);
        command.Add(plan);
        command.Add(periodLength);
        production = new ProblemInput(command);
    }

    public IEnumerable<string> Paths(ParseResult parsed) =>
        new[] { parsed.GetValue(file), parsed.GetValue(staffing), parsed.GetValue(plan) }.OfType<string>().Concat(production.Paths(parsed));

    public string? StaffingPath(ParseResult parsed) => parsed.GetValue(staffing);

    public WorkforceProblem Read(ParseResult parsed, Terminal terminal) => WorkforceFile.Read(parsed.GetRequiredValue(file), ReadWorkload(parsed, terminal));

    public IReadOnlyList<Assignment> ReadStaffing(WorkforceProblem problem, ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(staffing);

        // The options for tables go to the production problem, if there is one.
        return FileType.Of(path) == ".json"
            ? StaffingFile.Read(path)
            : TableInput.Announce(StaffingTable.ReadFor(problem, path, parsed.GetValue(plan) is null ? production.Tables.Read(parsed) : null), terminal);
    }

    private Workload? ReadWorkload(ParseResult parsed, Terminal terminal) =>
        (production.DataPaths(parsed).Any(), parsed.GetValue(plan), parsed.GetValue(periodLength)) switch
        {
            (false, null, null) => null,
            (true, { } path, { } length) => Workload.Of(PlanFile.Read(path, production.Read(parsed, terminal), Objective.Makespan), length),
            var (hasProblem, path, _) => throw new InvalidInputException(
                !hasProblem ? "INPUT" : path is null ? plan.Name : periodLength.Name,
                "it is missing; to cover a production plan, give FILE INPUT --plan PLAN --period-length T."),
        };
}
