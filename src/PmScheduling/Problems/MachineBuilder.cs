namespace PmScheduling;

/// <summary>Describes one machine for a <see cref="ProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class MachineBuilder
{
    internal MachineBuilder(string id) => Machine = new Machine { Id = id };

    internal Machine Machine { get; private set; }

    /// <summary>Sets the failure law. The machine then needs a PM time and a repair time too.</summary>
    /// <param name="shape">β, above 0.</param>
    /// <param name="scale">η, above 0.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Weibull(double shape, double scale) => Set(Machine with { Shape = shape, Scale = scale });

    /// <summary>Sets how long a PM lasts.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder PmTime(double time) => Set(Machine with { PmTime = time });

    /// <summary>Sets how long a repair lasts on average.</summary>
    /// <param name="mean">0 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder RepairTime(double mean) => Set(Machine with { RepairTime = mean });

    /// <summary>Makes repair times follow a Weibull law around their mean.</summary>
    /// <param name="shape">0.1 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder RepairShape(double shape) => Set(Machine with { RepairShape = shape });

    /// <summary>Sets the time spent processing since the last PM.</summary>
    /// <param name="age">0 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Age(double age) => Set(Machine with { Age = age });

    /// <summary>Sets when the machine is first free.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder ReadyAt(double time) => Set(Machine with { Ready = time });

    /// <summary>Sets the age at which the plant does a PM today, for the <c>separate</c> method.</summary>
    /// <param name="interval">Above 0.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder PmInterval(double interval) => Set(Machine with { PmInterval = interval });

    private MachineBuilder Set(Machine machine)
    {
        Machine = machine;
        return this;
    }
}
