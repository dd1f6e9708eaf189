using MathNet.Numerics.RootFinding;

namespace PmScheduling.Benchmarks;

/// <summary>
/// Problems whose optimal makespan is known. Each machine is filled to one horizon with the equal runs that hold the most
/// work, and the runs are cut into jobs. The arithmetic is kept apart from the solver's own bound, which it checks.
/// </summary>
internal static class PlantedProblems
{
    public static (Problem Problem, double Optimum) Generate(Size size, Random random)
    {
        double horizon = RandomPlant.Horizon(size);
        Machine[] machines = RandomPlant.Machines(size, random);
        double[] runs = [.. machines.SelectMany(machine => FullestRuns(machine, horizon))];
        if (runs.Length > size.Jobs)
        {
            throw new InvalidInputException($"planted {size}", $"its {runs.Length} runs need at least as many jobs.");
        }

        double[] durations = [.. runs.SelectMany((load, index) => Cut(load, (size.Jobs + runs.Length - 1 - index) / runs.Length, random))];
        random.Shuffle(durations);
        return (RandomPlant.Build(machines, RandomPlant.Jobs(durations)), horizon);
    }

    private static double[] FullestRuns(Machine machine, double horizon)
    {
        double[] fullest = [];
        for (int count = 1; ; count++)
        {
            double timeEach = (horizon - ((count - 1) * machine.PmTime!.Value)) / count;
            double load = timeEach <= 0 ? 0 : Bisection.FindRoot(work => work + machine.RepairsUpTo(work) - timeEach, 0, timeEach, 1e-9, 200);
            if (count * load <= fullest.Sum())
            {
                return fullest;
            }

            fullest = [.. Enumerable.Repeat(load, count)];
        }
    }

    private static IEnumerable<double> Cut(double load, int pieces, Random random)
    {
        double[] weights = [.. Enumerable.Range(0, pieces).Select(_ => random.Between(1, 5))];
        double perWeight = load / weights.Sum();
        return weights.Select(weight => Math.Round(weight * perWeight, 6));
    }
}
