using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PmScheduling.Files;

namespace PmScheduling.Cli;

internal static class CrewCommand
{
    private const int MostSizes = 100;

    public static Command Create(Terminal terminal)
    {
        var sizes = new Option<int[]?>("--sizes")
        {
            Description = "The sizes to try, such as 1-6 or 2,4,8 (default: up to six, and no more than the crew has machines).",
            HelpName = "LIST",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = ReadSizes,
        };
        var crew = new Option<string>("--crew") { Description = "The crew to size (default: the one with the most machines).", HelpName = "ID" };
        var repairs = new Option<bool>("--repairs") { Description = "Let the crew do the repairs too, whatever the problem says." };
        var wage = CommonOptions.Number("--wage", "What a fitter costs for each hour on duty. Sizes are then judged by cost and wages.", "COST");
        var objective = CommonOptions.Objective();
        var timeLimit = CommonOptions.TimeLimit();
        timeLimit.Description = "Plan each size for this long. Without it, each search stops on a count of work.";
        var runs = CommonOptions.WholeNumber("--runs", "How many times to play each plan (default 20000; fewer on large plans).", least: 1);
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var command = new Command("crew", "Say how many fitters the work needs, by planning and simulating each size of crew.")
        {
            sizes, crew, repairs, wage, objective, timeLimit, runs, seed, threads,
        };
        var output = new ResultOutput(command, "Write the figures to a .json file.", ".json");
        var input = new ProblemInput(command);
        command.SetAction(parsed =>
        {
            output.Check(parsed, input.Paths(parsed));
            Problem problem = input.Read(parsed, terminal);
            var options = new CrewStudyOptions
            {
                Sizes = parsed.GetValue(sizes) is [_, ..] given ? given : null,
                Crew = parsed.GetValue(crew),
                Repairs = parsed.GetValue(repairs) ? true : null,
                Wage = parsed.GetValue(wage),
                Objective = parsed.GetValue(objective),
                TimeLimit = parsed.GetValue(timeLimit),
                Runs = parsed.GetValue(runs),
                Seed = parsed.GetValue(seed) ?? 1,
                Threads = parsed.GetValue(threads),
            };

            // With a wage, the sizes are judged by cost whatever they are planned for.
            Objective planned = options.Objective ?? problem.Objective;
            PriceWarnings.Show(terminal, problem, options.Wage is null || planned == Objective.MeanCost ? planned : Objective.TotalCost);
            CrewStudy study = Study(terminal, problem, options);
            OwnUp(terminal, problem, options, study);
            output.Deliver(parsed, terminal, path => CrewStudyFile.Write(path, study), () => CrewStudyFile.ToJson(study), () => CrewView.Show(terminal, study));
            return ExitStatus.Done;
        });
        return command;
    }

    private static CrewStudy Study(Terminal terminal, Problem problem, CrewStudyOptions options)
    {
        using var progress = new ProgressLine<MaintenanceCrew>(terminal, crew => Format.Count(crew.Size, "fitter"));
        return CrewStudy.Run(problem, options with { Progress = progress }, terminal.Interrupt);
    }

    /// <summary>Says what was taken for granted.</summary>
    private static void OwnUp(Terminal terminal, Problem problem, CrewStudyOptions options, CrewStudy study)
    {
        MaintenanceCrew crew = study.Advised.Crew.Crew;
        if (problem.Crews.Count == 0)
        {
            terminal.Warn("the problem has no crew, so one crew does all PMs and repairs here, in each machine's own hours.");
        }
        else if (problem.Machines.All(machine => machine.Crew is null))
        {
            terminal.Warn($"no machine names a crew, so \"{crew.Id}\" serves them all here.");
        }

        if (problem.Crews.Count > 1 && options.Crew is null)
        {
            string others = string.Join(", ", problem.Crews.Select(each => each.Id).Where(id => id != crew.Id));
            terminal.Warn($"this sizes \"{crew.Id}\", and the other crews keep their sizes; --crew picks one of {others}.");
        }

        if (!crew.Repairs && study.Advised.Risk.Plan.ExpectedFailures > 0)
        {
            terminal.Warn($"\"{crew.Id}\" does only PMs, so no breakdown waits for it; add --repairs if these fitters mend breakdowns too.");
        }
    }

    private static int[]? ReadSizes(ArgumentResult result)
    {
        static int Size(string text) => int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int size) ? size : 0;

        string given = result.Tokens[0].Value;
        int[][] ranges = [.. given.Split(',').Select(range => Array.ConvertAll(range.Split('-', '–'), Size))];
        if (ranges.All(ends => ends.Length <= 2 && ends[0] >= 1 && ends[^1] >= ends[0]) && ranges.Sum(ends => 1L + ends[^1] - ends[0]) <= MostSizes)
        {
            return [.. ranges.SelectMany(ends => Enumerable.Range(ends[0], 1 + (ends[^1] - ends[0])))];
        }

        result.AddError($"--sizes is \"{given}\", but must be up to {MostSizes} whole numbers from 1 on, such as 1-6 or 2,4,8.");
        return null;
    }
}
