using System.Text.Json.Serialization;

namespace PmScheduling.Fitting;

/// <summary>The result of a fit. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class FitReport
{
    internal FitReport(IEnumerable<MachineFit> fits, IEnumerable<string> notes, double confidence)
    {
        Fits = new ValueList<MachineFit>(fits);
        Notes = new ValueList<string>(notes);
        Confidence = confidence;
    }

    /// <summary>One fit for each machine, in the order of their names, with numbers in a name counted as numbers.</summary>
    public IReadOnlyList<MachineFit> Fits { get; }

    /// <summary>What was assumed, what was left out, and where the data are weak. Show these to the user.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The level of the confidence intervals.</summary>
    public double Confidence { get; }

    /// <summary>
    /// The machines, ready for a <see cref="ProblemBuilder"/>. One with too few failures for an estimate gets their constant
    /// rate (shape 1), and one without any failure never fails. An unknown age becomes 0.
    /// </summary>
    /// <returns>One machine for each fit.</returns>
    /// <exception cref="InvalidInputException">The data give no PM time or no repair time, and neither did the options.</exception>
    public IReadOnlyList<Machine> ToMachines()
    {
        ILookup<string?, MachineFit> pools = Fits.ToLookup(fit => fit.Pool);
        Machine[] machines = [.. Fits.Select(fit => ToMachine(fit, fit.Pool is null ? [fit] : pools[fit.Pool]))];
        var faults = new FaultList();
        if (machines.Any(machine => machine is { CanFail: true, PmTime: null }))
        {
            faults.Add("machine table", "pmTime", $"the data do not say how long a PM takes; add a duration column to the log, or give {FitSetting.PmTime}.");
        }

        if (machines.Any(machine => machine is { CanFail: true, RepairTime: null }))
        {
            faults.Add("machine table", "repairTime", $"the data do not say how long a repair takes; add a duration column to the log, or give {FitSetting.RepairTime}.");
        }

        faults.ThrowIfAny();
        return Array.AsReadOnly(machines);
    }

    private static Machine ToMachine(MachineFit fit, IEnumerable<MachineFit> pool)
    {
        var machine = new Machine { Id = fit.Machine, Age = fit.Age ?? 0 };
        double scale = fit.Scale?.Value ?? pool.Sum(each => each.Exposure) / pool.Sum(each => each.Failures);
        return !double.IsNormal(scale) ? machine : machine with
        {
            Shape = fit.Shape?.Value ?? 1,
            Scale = scale,
            PmTime = fit.PmTime,
            RepairTime = fit.RepairTime,
            RepairShape = fit.RepairShape,
            PmInterval = fit.PmInterval,
            PmEffect = fit.PmEffect?.Value ?? 1,
        };
    }
}
