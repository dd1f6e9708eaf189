namespace PmScheduling.Fitting;

/// <summary>Mean PM and repair times: a machine's own, or else the option's, or else those of the whole log.</summary>
internal sealed class PlantTimes(Evidence[] machines, FitOptions options, FitNotes notes)
{
    private readonly double? pmTime = Mean(machines.SelectMany(machine => machine.PmTimes));
    private readonly double? repairTime = Mean(machines.SelectMany(machine => machine.RepairTimes));

    public static double? Mean(IEnumerable<double> values) => values.Average(value => (double?)value);

    public double? PmTime(Evidence evidence) => Mean(evidence.PmTimes) ?? options.PmTime ?? Borrow(evidence, pmTime, "PM", FitSetting.PmTime.ToString());

    public double? RepairTime(Evidence evidence) =>
        Mean(evidence.RepairTimes) ?? options.RepairTime ?? Borrow(evidence, repairTime, "repair", FitSetting.RepairTime.ToString());

    private double? Borrow(Evidence evidence, double? mean, string what, string option)
    {
        if (mean is null || evidence.Failures == 0)
        {
            return null;
        }

        notes.Add(evidence.Name, $"no {what} with a duration, so the mean of the other machines stands in; {option} sets another.");
        return mean;
    }
}
