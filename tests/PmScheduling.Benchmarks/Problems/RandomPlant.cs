namespace PmScheduling.Benchmarks;

/// <summary>What the generated families share.</summary>
internal static class RandomPlant
{
    private const double TimePerJob = 45;

    /// <summary>About how long the machines need for all the jobs.</summary>
    public static double Horizon(Size size) => Math.Round(TimePerJob * size.Jobs / size.Machines, 1);

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    public static T OneOf<T>(this Random random, params ReadOnlySpan<T> choices) => choices[random.Next(choices.Length)];

    public static Machine[] Machines(Size size, Random random) =>
    [
        .. Enumerable.Range(1, size.Machines).Select(number => new Machine
        {
            Id = $"M{number}",
            Shape = Math.Round(random.Between(1.5, 3.5), 2),
            Scale = Math.Round(random.Between(120, 320), 1),
            PmTime = Math.Round(random.Between(5, 15), 1),
            RepairTime = Math.Round(random.Between(15, 50), 1),
        }),
    ];

    public static Job[] Jobs(IEnumerable<double> durations) =>
        [.. durations.Select((duration, index) => new Job { Id = $"J{index + 1}", Duration = duration })];

    public static Problem Build(IEnumerable<Machine> machines, IEnumerable<Job> jobs, ProblemBuilder? shop = null)
    {
        ProblemBuilder builder = machines.Aggregate(shop ?? new ProblemBuilder(), (each, machine) => each.AddMachine(machine));
        return jobs.Aggregate(builder, (each, job) => each.AddJob(job)).Build();
    }
}
