using PmScheduling.Files;

namespace PmScheduling.Benchmarks;

/// <summary>A problem to measure on, with its optimum where that is known.</summary>
internal sealed record Instance(string Name, Problem Problem, double? Optimum = null)
{
    /// <summary>A problem file, or <paramref name="count"/> problems of a family.</summary>
    public static IEnumerable<Instance> Load(string name, int count) => name.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        ? [new Instance(Path.GetFileNameWithoutExtension(name), ProblemFile.Read(name))]
        : Enumerable.Range(1, count).Select(Family.Parse(name).Generate);
}
