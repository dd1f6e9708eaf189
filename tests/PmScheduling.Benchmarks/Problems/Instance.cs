namespace PmScheduling.Benchmarks;

/// <summary>A problem to measure on, with its optimum where that is known.</summary>
internal sealed record Instance(string Name, Problem Problem, double? Optimum = null);
