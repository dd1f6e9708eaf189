namespace PmScheduling;

/// <summary>
/// The reliability quantities of Abdelrahim (2017) and Díaz et al. (2019). β is the machine's shape, η its scale,
/// a its <see cref="Machine.Age"/>, and H(t) = (t / η)^β. For another age, pass <c>machine with { Age = age }</c>.
/// Every member is thread-safe, and throws <see cref="InvalidInputException"/> for a number that is out of range.
/// </summary>
public static class Reliability
{
    /// <summary>τ = η · (pmTime / (repairTime · (β − 1)))^(1/β): the work between PMs that gives the highest availability.</summary>
    /// <remarks>With a PM effect e below 1, it is that times e / (1 − (1 − e)^β)^(1/β).</remarks>
    /// <param name="machine">The machine.</param>
    /// <returns>τ, or <see langword="null"/> if a PM never pays.</returns>
    public static double? BestPmInterval(Machine machine)
    {
        double interval = Core.Wear.bestInterval(Checked(machine));
        return double.IsFinite(interval) ? interval : null;
    }

    /// <summary>The work between PMs that costs least for each unit of work: τ, with pmCost and repairCost in place of the two times.</summary>
    /// <param name="machine">The machine, with its <see cref="Machine.PmCost"/> and <see cref="Machine.RepairCost"/>.</param>
    /// <returns>The interval, or <see langword="null"/> if a PM never pays in money.</returns>
    public static double? CheapestPmInterval(Machine machine)
    {
        Core.Machine core = Checked(machine);
        return IfFinite(Core.Wear.intervalFor(machine.PmCost, machine.RepairCost, core));
    }

    /// <summary>t / (t + pmTime + repairTime · H(t)): the share of time spent working, with a PM after every t of work.</summary>
    /// <remarks>With a PM effect e below 1, it is the share in the long run, with H(t / e) − H(t / e − t) in place of H(t).</remarks>
    /// <param name="machine">The machine.</param>
    /// <param name="pmInterval">t, above 0.</param>
    /// <returns>A share from 0 to 1.</returns>
    public static double Availability(Machine machine, double pmInterval) =>
        Core.Published.Quantities.availability(Checked(machine, (faults, name) => faults.RequirePositive(name, "pmInterval", pmInterval), pmInterval), pmInterval);

    /// <summary>H(a + duration) − H(a): the mean number of failures in the machine's next stretch of work.</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="duration">The work, 0 or more, with no PM before it or in it.</param>
    /// <returns>The mean of a Poisson count.</returns>
    public static double ExpectedFailures(Machine machine, double duration) =>
        Core.Wear.failures(CheckedWith(machine, duration), machine.Age, duration);

    /// <summary>γ: the age by which the expected repairs, from a on, take as long as one PM.</summary>
    /// <param name="machine">The machine.</param>
    /// <returns>γ, or <see langword="null"/> if failures cost no time.</returns>
    public static double? RepairBreakEvenAge(Machine machine) => IfFinite(Core.Published.Quantities.gamma(Checked(machine)));

    /// <summary>Ψ: a PM before the job makes it end sooner if, and only if, a + duration is above this age.</summary>
    /// <param name="machine">The machine, whose PM must make it new.</param>
    /// <param name="duration">The job's duration, 0 or more.</param>
    /// <returns>Ψ, or <see langword="null"/> if failures cost no time.</returns>
    public static double? JobBreakEvenAge(Machine machine, double duration) =>
        IfFinite(Core.Published.Quantities.psi(WithPerfectPm(machine, CheckedWith(machine, duration)), duration));

    /// <summary>μ: the age by which the expected repairs, from a on, take as long as the PM and repairs of one cycle of τ.</summary>
    /// <param name="machine">The machine, whose PM must make it new.</param>
    /// <returns>μ, or <see langword="null"/> if a PM never pays.</returns>
    public static double? CycleBreakEvenAge(Machine machine) => IfFinite(Core.Published.Quantities.mu(WithPerfectPm(machine, Checked(machine))));

    /// <summary>scale · Γ(1 + 1 / shape): the mean of repair times that follow a Weibull law.</summary>
    /// <param name="shape">The shape of the repair times, from 0.1 to 1000.</param>
    /// <param name="scale">Their scale, above 0.</param>
    /// <returns>A value for <see cref="Machine.RepairTime"/>.</returns>
    public static double MeanRepairTime(double shape, double scale)
    {
        var faults = new FaultList();
        faults.RequireBetween("repair times", "shape", shape, 0.1, 1000);
        faults.RequirePositive("repair times", "scale", scale);
        faults.ThrowIfAny();
        return Core.Published.Quantities.weibullMean(shape, scale);
    }

    private static double? IfFinite(double value) => double.IsFinite(value) ? value : null;

    private static Core.Machine WithPerfectPm(Machine machine, Core.Machine core) => machine.PmEffect == 1
        ? core
        : throw new InvalidInputException(
            new ItemName("machine", machine.Id).ToString(),
            FormattableString.Invariant($"pmEffect is {machine.PmEffect}, but this break-even age holds only for a PM that makes the machine new; use pmEffect 1, or compare ExpectedFailures at the two ages."));

    private static Core.Machine CheckedWith(Machine machine, double duration) =>
        Checked(machine, (faults, name) => faults.RequireNonNegative(name, "duration", duration), machine?.Age + duration);

    private static Core.Machine Checked(Machine machine, Action<FaultList, ItemName>? checkMore = null, double? oldest = null)
    {
        ArgumentNullException.ThrowIfNull(machine);
        var faults = new FaultList();
        var name = new ItemName("machine", machine.Id);
        ProblemValidator.CheckMachine(faults, name, machine);
        checkMore?.Invoke(faults, name);
        faults.ThrowIfAny();
        Core.Machine core = machine.ToCore();
        double age = Math.Max(machine.Age, oldest ?? 0);
        return Core.Wear.hazard(core, age) < Core.MeterModule.Ceiling
            ? core
            : throw new InvalidInputException(
                name.ToString(), FormattableString.Invariant($"wear overflows at age {age}; check that scale, age and durations share one unit."));
    }
}
