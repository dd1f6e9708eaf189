namespace PmScheduling.Workforce;

/// <summary>Describes one machine for a <see cref="WorkforceProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class MaintainedMachineBuilder
{
    internal MaintainedMachineBuilder(string id) => Machine = new MaintainedMachine { Id = id };

    internal MaintainedMachine Machine { get; private set; }

    /// <summary>Sets the time in a period for production and maintenance together.</summary>
    /// <param name="time">Above 0.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder AvailableTime(Quantity time) => Set(Machine with { AvailableTime = time });

    /// <summary>Sets the mean running time to a failure, before the workers improve it.</summary>
    /// <param name="time">Above 0.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder MeanTimeToFailure(Quantity time) => Set(Machine with { MeanTimeToFailure = time });

    /// <summary>Sets the time lost in a period for want of material.</summary>
    /// <param name="time">0 or more.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder MaterialDelay(Quantity time) => Set(Machine with { MaterialDelay = time });

    /// <summary>Sets the goods made in an hour of production.</summary>
    /// <param name="rate">0 or more.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder ProductionRate(Quantity rate) => Set(Machine with { ProductionRate = rate });

    /// <summary>Sets the value of one of those goods.</summary>
    /// <param name="value">0 or more.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder UnitValue(Quantity value) => Set(Machine with { UnitValue = value });

    /// <summary>Sets the working days in a period.</summary>
    /// <param name="days">Above 0.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder WorkingDays(Quantity days) => Set(Machine with { WorkingDays = days });

    /// <summary>Sets the most that the machine may take of a period's preventive work.</summary>
    /// <param name="share">Above 0 and at most 1.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder MaxPreventiveShare(Quantity share) => Set(Machine with { MaxPreventiveShare = share });

    /// <summary>Adds the work that one section must do for the machine.</summary>
    /// <param name="section">A section that the workers name.</param>
    /// <param name="preventiveHours">The person-hours of preventive work in a period.</param>
    /// <param name="hoursPerFailure">The person-hours to repair one failure.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder Needs(string section, Quantity preventiveHours, Quantity hoursPerFailure) =>
        Needs(new SectionWork { Section = section, PreventiveHours = preventiveHours, HoursPerFailure = hoursPerFailure });

    /// <summary>Adds work that is already described.</summary>
    /// <param name="work">The section and its work.</param>
    /// <returns>This builder.</returns>
    public MaintainedMachineBuilder Needs(SectionWork work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return Set(Machine with { Work = [.. Machine.Work, work] });
    }

    private MaintainedMachineBuilder Set(MaintainedMachine machine)
    {
        Machine = machine;
        return this;
    }
}
