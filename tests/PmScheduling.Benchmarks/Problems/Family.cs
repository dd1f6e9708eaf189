namespace PmScheduling.Benchmarks;

/// <summary>A kind of generated problem at one size, written as in <c>planted:200x10</c>.</summary>
internal sealed record Family(string Kind, Size Size)
{
    private static readonly Dictionary<string, Func<Size, Random, (Problem, double?)>> Generators = new()
    {
        ["planted"] = (size, random) => PlantedProblems.Generate(size, random),
        ["shop"] = (size, random) => (ShopProblems.Generate(size, random, released: true, due: false), null),
        ["orders"] = (size, random) => (ShopProblems.Generate(size, random, released: false, due: true), null),
        ["released-orders"] = (size, random) => (ShopProblems.Generate(size, random, released: true, due: true), null),
    };

    public static Family Parse(string text) => text.Split(':') is [var kind, var size] && Generators.ContainsKey(kind)
        ? new Family(kind, Size.Parse(size))
        : throw new InvalidInputException(text, $"a family is KIND:JOBSxMACHINES, where KIND is one of {string.Join(", ", Generators.Keys)}.");

    public Instance Generate(int seed)
    {
        (Problem problem, double? optimum) = Generators[Kind](Size, new Random(seed));
        return new Instance($"{this}, seed {seed}", problem, optimum);
    }

    public override string ToString() => $"{Kind} {Size}";
}
