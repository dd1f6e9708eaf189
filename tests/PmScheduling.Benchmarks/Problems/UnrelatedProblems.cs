namespace PmScheduling.Benchmarks;

/// <summary>Unrelated machines with changeovers and no wear, in the form of Vallada and Ruiz (2011).</summary>
internal static class UnrelatedProblems
{
    /// <summary>Work is from 1 to 99. Changeovers are from 1 up to 124, 99, 49 or 9, which the seed picks in turn.</summary>
    public static Problem Generate(Size size, Random random, int seed)
    {
        int longest = new[] { 9, 124, 99, 49 }[seed % 4];
        Machine[] machines = [.. Enumerable.Range(1, size.Machines).Select(number => new Machine { Id = $"M{number}" })];
        string[] ids = [.. Enumerable.Range(1, size.Jobs).Select(number => $"J{number}")];
        ProblemBuilder builder = machines.Aggregate(new ProblemBuilder(), (each, machine) => each.AddChangeover(new ChangeoverTable
        {
            Families = ids,
            Machines = [machine.Id],
            Times = [.. ids.Select(from => ids.Select(to => from == to ? 0.0 : random.Next(1, longest + 1)).ToArray())],
        }));
        Job[] jobs = [.. ids.Select(id => new Job { Id = id, Family = id, Durations = machines.ToDictionary(machine => machine.Id, _ => (double)random.Next(1, 100)) })];
        return RandomPlant.Build(machines, jobs, builder);
    }
}
