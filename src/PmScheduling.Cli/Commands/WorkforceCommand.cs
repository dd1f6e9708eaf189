using System.CommandLine;
using PmScheduling.Files;
using PmScheduling.Workforce;

namespace PmScheduling.Cli;

internal static class WorkforceCommand
{
    public static Command Create(Terminal terminal)
    {
        var method = new Option<string>("--method") { Description = "The method (default auto): auto, sa, de.", HelpName = "M" };
        var fewest = new Option<bool>("--fewest-people") { Description = "Find the fewest people who cover the work, in place of the best for the goals." };
        var timeLimit = CommonOptions.TimeLimit();
        var seed = CommonOptions.Seed();
        var command = new Command("workforce", "Size the maintenance workforce, or evaluate the present one.") { method, fewest, timeLimit, seed };
        var output = new ResultOutput(command, "Write all results to a .json file, or the staffing to a .csv file.", ".json", ".csv");
        var input = new WorkforceInput(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed));
            var options = new WorkforceOptions
            {
                Method = ReadMethod(parsed.GetValue(method)),
                FewestPeople = parsed.GetValue(fewest),
                TimeLimit = parsed.GetValue(timeLimit),
                Seed = parsed.GetValue(seed) ?? 1,
            };
            string? staffing = input.StaffingPath(parsed);
            if (staffing is not null && (parsed.GetValue(method) is not null || options.FewestPeople))
            {
                throw new InvalidInputException(options.FewestPeople ? fewest.Name : method.Name, "--staffing evaluates a staffing as it is, with no search; give one or the other.");
            }

            WorkforceProblem problem = input.Read(parsed, terminal);
            WorkforceSolution solution = staffing is null
                ? Solve(terminal, problem, options)
                : Evaluate(terminal, problem, staffing, input.ReadStaffing(problem, parsed, terminal), options.TimeLimit);
            output.Deliver(parsed, terminal, path => Write(path, solution), () => StaffingFile.ToJson(solution), () => WorkforceView.Show(terminal, solution, options.FewestPeople));
            WorkforceView.Warn(terminal, solution);
            WorkforceView.ExplainFailures(terminal, solution);
            return solution.IsFeasible ? ExitStatus.Done : ExitStatus.Infeasible;
        });
        return command;
    }

    private static WorkforceMethod ReadMethod(string? name) => name?.ToUpperInvariant() switch
    {
        null or "AUTO" => WorkforceMethod.Auto,
        "SA" => WorkforceMethod.SimulatedAnnealing,
        "DE" => WorkforceMethod.DifferentialEvolution,
        _ => throw new InvalidInputException("--method", $"\"{name}\" is unknown; use one of auto, sa, de."),
    };

    private static WorkforceSolution Solve(Terminal terminal, WorkforceProblem problem, WorkforceOptions options)
    {
        if (!options.FewestPeople && problem is { SharedCrews: false, Limits: { Budget: null, MaxWorkers: null } } && problem.Workers.Any(group => group.MaxCrew is null))
        {
            terminal.Warn("no budget, maxWorkers or maxCrew holds the head count down, and more people nearly always mean less downtime; add one, or use --fewest-people.");
        }

        return terminal.Search(
            (WorkforceProgress news) => $"satisfaction {Format.Value(news.Satisfaction)}",
            (progress, stop) => WorkforcePlanner.Solve(problem, options with { Progress = progress }, stop));
    }

    private static WorkforceSolution Evaluate(Terminal terminal, WorkforceProblem problem, string path, IReadOnlyList<Assignment> staffing, TimeSpan? timeLimit)
    {
        try
        {
            return WorkforcePlanner.Evaluate(problem, staffing, timeLimit, terminal.Interrupt);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Faults.Select(fault => fault with { Item = $"{path}, {fault.Item}" }));
        }
    }

    private static void Write(string path, WorkforceSolution solution)
    {
        if (FileType.Of(path) == ".csv")
        {
            StaffingTable.WriteCsv(path, solution);
        }
        else
        {
            StaffingFile.Write(path, solution);
        }
    }
}
