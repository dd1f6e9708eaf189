using MathNet.Numerics.Distributions;

namespace PmScheduling.Benchmarks;

/// <summary>P||Cmax: whole durations on identical machines that never fail.</summary>
internal static class ClassicProblems
{
    /// <param name="law"><c>LOW-HIGH</c> for uniform durations, or <c>normal</c> for a mean of 100 and a deviation of 20.</param>
    /// <param name="size">The jobs and machines.</param>
    /// <param name="seed">The seed.</param>
    public static Problem Generate(string law, Size size, int seed)
    {
        // Otherwise every smaller problem would be the first jobs of a larger one.
        var random = new Random(unchecked((seed * 1_000_003) + (size.Jobs * 7919) + size.Machines));
        IEnumerable<double> durations = law.Split('-') switch
        {
            ["normal"] => Normal.Samples(random, mean: 100, stddev: 20).Select(length => Math.Max(1, Math.Round(length))),
            [var first, var second] when int.TryParse(first, out int low) && int.TryParse(second, out int high) && low > 0 && low <= high =>
                DiscreteUniform.Samples(random, low, high).Select(length => (double)length),
            _ => throw new InvalidInputException(law, "durations are LOW-HIGH, such as 1-100, or normal."),
        };
        return RandomPlant.Build(
            Enumerable.Range(1, size.Machines).Select(number => new Machine { Id = $"M{number}" }),
            RandomPlant.Jobs(durations.Take(size.Jobs)));
    }
}
