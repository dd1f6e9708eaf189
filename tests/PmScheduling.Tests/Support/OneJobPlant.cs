namespace PmScheduling.Tests;

/// <summary>
/// One job of 30 on a new <see cref="Samples.Press"/>, whose figures can be worked out by hand. It expects 0.09 failures of 20 each,
/// so it is planned to end at 31.8, before its due date of 35. The best PM interval is 50, in hours and in money.
/// </summary>
internal static class OneJobPlant
{
    /// <summary>The mean of max(0, 20 N − 5), where N is Poisson with mean 0.09.</summary>
    public static double MeanLateness { get; } = 1.8 - (5 * (1 - Math.Exp(-0.09)));

    public static Job Lids { get; } = new() { Id = "lids", Duration = 30, Due = 35, Weight = 2 };

    public static Machine PricedPress { get; } = Samples.Press with { PmCost = 100, RepairCost = 400 };

    public static Problem InHours { get; } = With(Samples.Press, Lids);

    public static Problem InMoney { get; } = With(PricedPress, Lids with { LateCost = 10 });

    public static Problem With(Machine machine, params IEnumerable<Job> jobs) =>
        jobs.Aggregate(new ProblemBuilder().StartingAt(new DateTime(2027, 3, 1, 6, 0, 0)).AddMachine(machine), (builder, job) => builder.AddJob(job)).Build();

    /// <summary>The jobs in their order, without a PM.</summary>
    public static Plan InOrder(Problem problem, Objective objective) =>
        Scheduler.Evaluate(problem, [new MachineSequence("press", problem.Jobs.Select(job => SequenceStep.ForJob(job.Id)))], objective);

    /// <summary>Asserts a sampled figure, of which the part <paramref name="exact"/> has no sampling error.</summary>
    public static void AssertNear(double exact, double sampled, double? actual) => Assert.InRange(actual!.Value - exact, 0.92 * sampled, 1.08 * sampled);
}
