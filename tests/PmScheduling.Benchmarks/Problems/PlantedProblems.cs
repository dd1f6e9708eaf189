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
        return (RandomPlant.Build(machines, Fill(machines, _ => horizon, size, random)), horizon);
    }

    /// <summary>The same in the open time of machines that differ in speed and shifts. The horizon is a Wednesday at four.</summary>
    public static (Problem Problem, double Optimum) GenerateWithShifts(Size size, Random random)
    {
        int weeks = Math.Max(1, (int)Math.Round(0.45 * size.Jobs / size.Machines));
        Machine[] machines =
        [
            .. RandomPlant.Machines(size, random)
                .Select(machine => machine with { Speed = random.OneOf(0.8, 1, 1.25, 2), Calendar = random.OneOf("two-shifts", "three-shifts") }),
        ];

        // Two shifts lose a Friday and a Monday to a holiday, around the fourth weekend.
        double OpenTime(Machine machine) => machine.Calendar == "three-shifts" ? (120 * weeks) + 58 : (80 * weeks) + 42 - (weeks >= 4 ? 32 : 0);

        return (RandomPlant.Build(machines, Fill(machines, OpenTime, size, random), PlantProblems.Shifts()), (168 * weeks) + 58);
    }

    private static Job[] Fill(Machine[] machines, Func<Machine, double> time, Size size, Random random)
    {
        double[] runs = [.. machines.SelectMany(machine => FullestRuns(machine, time(machine)).Select(load => load * machine.Speed))];
        if (runs.Length > size.Jobs)
        {
            throw new InvalidInputException($"planted {size}", $"its {runs.Length} runs need at least as many jobs.");
        }

        double[] durations = [.. runs.SelectMany((load, index) => Cut(load, (size.Jobs + runs.Length - 1 - index) / runs.Length, random))];
        random.Shuffle(durations);
        return RandomPlant.Jobs(durations);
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
