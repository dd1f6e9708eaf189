namespace PmScheduling.Benchmarks;

/// <summary>A kind of generated problem at one size, written as in <c>planted:200x10</c>.</summary>
internal sealed record Family(string Kind, Size Size)
{
    private static readonly Dictionary<string, Func<Size, Random, int, (Problem, double?)>> Generators = new()
    {
        ["planted"] = (size, random, _) => PlantedProblems.Generate(size, random),
        ["shop"] = (size, random, _) => (ShopProblems.Generate(size, random, released: true, due: false), null),
        ["orders"] = (size, random, _) => (ShopProblems.Generate(size, random, released: false, due: true), null),
        ["released-orders"] = (size, random, _) => (ShopProblems.Generate(size, random, released: true, due: true), null),
        ["shifts"] = (size, random, _) => PlantedProblems.GenerateWithShifts(size, random),
        ["lines"] = (size, random, _) => (PlantProblems.Lines(size, random), null),
        ["moulding"] = (size, random, _) => (PlantProblems.Moulding(size, random), null),
        ["routings"] = (size, random, _) => (PlantProblems.Routings(size, random), null),
        ["unrelated"] = (size, random, seed) => (UnrelatedProblems.Generate(size, random, seed), null),
    };

    public static string Kinds => string.Join(", ", Generators.Keys);

    public static Family Parse(string text) => text.Split(':') is [var kind, var size] && Generators.ContainsKey(kind)
        ? new Family(kind, Size.Parse(size))
        : throw new InvalidInputException(text, $"a family is KIND:JOBSxMACHINES, where KIND is one of {Kinds}.");

    public Instance Generate(int seed)
    {
        (Problem problem, double? optimum) = Generators[Kind](Size, new Random(seed), seed);
        return new Instance($"{this}, seed {seed}", problem, optimum);
    }

    public override string ToString() => $"{Kind} {Size}";
}
