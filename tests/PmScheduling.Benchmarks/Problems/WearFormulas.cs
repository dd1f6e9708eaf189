namespace PmScheduling.Benchmarks;

/// <summary>The wear model for the generators and the peers, which share no code with the solver that they judge.</summary>
internal static class WearFormulas
{
    /// <summary>The expected repair time between age 0 and an age.</summary>
    public static double RepairsUpTo(this Machine machine, double age) =>
        machine is { Shape: { } shape, Scale: { } scale, RepairTime: { } repair } ? repair * Math.Pow(age / scale, shape) : 0;

    /// <summary>The age at which a PM pays best; infinite if none pays.</summary>
    public static double BestInterval(this Machine machine) =>
        machine is { Shape: > 1 and { } shape, Scale: { } scale, RepairTime: > 0 and { } repair, PmTime: { } pm }
            ? scale * Math.Pow(pm / (repair * (shape - 1)), 1 / shape)
            : double.PositiveInfinity;
}
