using System.CommandLine;

namespace PmScheduling.Benchmarks;

/// <summary>The default method beside CP-SAT and the published annealing, one after another on the same cores.</summary>
internal static class PeersBenchmark
{
    public static Command Create()
    {
        var problems = new Argument<string[]>("PROBLEM") { Description = "A problem file, or a family such as planted:200x10.", Arity = ArgumentArity.OneOrMore };
        var seconds = new Option<double>("--peer-seconds") { Description = "The time limit of each peer.", DefaultValueFactory = _ => 60 };
        var workers = new Option<int?>("--cpsat-workers") { Description = "CP-SAT's workers (default: --threads). More give it a wider portfolio on the same cores." };
        var parameters = new Option<string>("--cpsat-parameters")
        {
            Description = "CP-SAT's other parameters. The default trims a presolve that is slow on this model and gains little.",
            DefaultValueFactory = _ => "cp_model_probing_level:0 max_presolve_iterations:1 symmetry_level:0",
        };
        var instances = new Option<int>("--instances") { Description = "Problems to draw from each family.", DefaultValueFactory = _ => 1 };
        var command = new Command("peers", "Run beside OR-Tools CP-SAT and hcsa.") { problems, seconds, workers, parameters, instances };
        var run = new RunOptions(command, defaultSeconds: 2, defaultSeeds: 3);
        command.SetAction(parsed =>
        {
            Instance[] loaded = [.. parsed.GetRequiredValue(problems).SelectMany(name => Instance.Load(name, parsed.GetValue(instances)))];
            SolveOptions options = run.Announce(parsed);
            var budget = new CpSatBudget(parsed.GetValue(seconds), parsed.GetValue(workers) ?? options.Threads!.Value, parsed.GetValue(parameters));
            Console.WriteLine($"Each peer has {budget.Seconds} s, and CP-SAT has {budget.Workers} workers.");
            var table = new MarkdownTable(
                "Problem", "Optimum", "auto", "Proved gap", "hcsa", "hcsa took", "CP-SAT", "CP-SAT found it at", "auto reached that at", "Ratio", "Ratio to CP-SAT's whole run");
            foreach (Instance instance in loaded)
            {
                table.Row(Compare(instance, options, run.Seeds(parsed), budget));
            }
        });
        return command;
    }

    private static string[] Compare(Instance instance, SolveOptions options, int[] seeds, CpSatBudget budget)
    {
        WarmUp.On(instance.Problem, options);
        (Solution Solution, Trace Trace)[] ours = [.. seeds.Select(seed =>
        {
            var trace = new Trace();
            return (Scheduler.Solve(instance.Problem, options with { Seed = seed, Progress = trace }), trace);
        })];
        Solution? hcsa = Hcsa(instance.Problem, options with { TimeLimit = TimeSpan.FromSeconds(budget.Seconds) });
        CpSatPeer.Result? peer = RunModel.Covers(instance.Problem) ? CpSatPeer.Solve(instance.Problem, budget) : null;
        double? reached = peer is null ? null : ours.Median(each => Math.Min(double.MaxValue, each.Trace.SecondsToReach(peer.Value)));
        bool caughtUp = reached < double.MaxValue / 4;
        return
        [
            instance.Name,
            Figures.Value(instance.Optimum),
            Figures.Value(ours.Median(each => each.Solution.Value)),
            Figures.Percent(ours.Median(each => each.Solution.Gap)),
            Figures.Value(hcsa?.Value),
            Figures.Seconds(hcsa?.SolveTime.TotalSeconds),
            peer is null && RunModel.Covers(instance.Problem) ? "no plan" : Figures.Value(peer?.Value),
            Figures.Seconds(peer?.FoundAtSeconds),
            peer is null || caughtUp ? Figures.Seconds(reached) : "never",
            Figures.Ratio(caughtUp ? peer?.FoundAtSeconds / reached : null),
            Figures.Ratio(caughtUp ? peer?.TotalSeconds / reached : null),
        ];
    }

    private static Solution? Hcsa(Problem problem, SolveOptions options)
    {
        try
        {
            return Scheduler.Solve(problem, options with { Method = SolveMethod.Hcsa });
        }
        catch (InvalidInputException uncovered)
        {
            Console.Error.WriteLine(uncovered.Message);
            return null;
        }
    }
}
