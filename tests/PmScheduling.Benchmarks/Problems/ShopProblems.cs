using MathNet.Numerics.Distributions;

namespace PmScheduling.Benchmarks;

/// <summary>Problems with used machines and log-normal job lengths. Their optimum is unknown.</summary>
internal static class ShopProblems
{
    public static Problem Generate(Size size, Random random, bool released, bool due)
    {
        double horizon = RandomPlant.Horizon(size);
        Machine[] machines = [.. RandomPlant.Machines(size, random).Select(machine => machine with { Age = random.Next(0, 201) })];
        IEnumerable<Job> jobs = RandomPlant.Jobs(
            LogNormal.Samples(random, mu: 3.4, sigma: 0.8).Take(size.Jobs).Select(length => Math.Round(Math.Min(1 + length, 250), 2)));
        if (released)
        {
            jobs = jobs.Select(job => job with { Release = random.NextDouble() < 0.3 ? 0 : Math.Round(random.Between(0, 0.8 * horizon)) });
        }

        if (due)
        {
            jobs = jobs.Select(job => job with
            {
                Due = Math.Round(job.Release + job.Duration + random.Between(0, 0.8 * (horizon - job.Release))),
                Weight = random.Next(1, 11),
            });
        }

        return RandomPlant.Build(machines, jobs);
    }
}
