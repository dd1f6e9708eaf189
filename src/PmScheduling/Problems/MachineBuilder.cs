namespace PmScheduling;

/// <summary>Describes one machine for a <see cref="ProblemBuilder"/>. Values are checked when the problem is built.</summary>
public sealed class MachineBuilder
{
    internal MachineBuilder(string id) => Machine = new Machine { Id = id };

    internal Machine Machine { get; private set; }

    internal DateTime? ReadyDate { get; private set; }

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
    public MachineBuilder ReadyAt(double time)
    {
        ReadyDate = null;
        return Set(Machine with { Ready = time });
    }

    /// <summary>Sets the age at which the plant does a PM today, for the <c>separate</c> method.</summary>
    /// <param name="interval">Above 0.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder PmInterval(double interval) => Set(Machine with { PmInterval = interval });

    /// <summary>Sets when the machine is first free, as a date. The problem then needs a start; an earlier date means at once.</summary>
    /// <param name="date">The plant's local date and time.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder ReadyAt(DateTime date)
    {
        ReadyDate = date;
        return this;
    }

    /// <summary>Sets the age past which no job may end without a PM directly before it. It needs a PM time.</summary>
    /// <param name="age">Above 0.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder MaxAge(double age) => Set(Machine with { MaxAge = age });

    /// <summary>Sets the share of the age that a PM removes.</summary>
    /// <param name="effect">From 0 to 1.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder PmEffect(double effect) => Set(Machine with { PmEffect = effect });

    /// <summary>Sets the speed, by which a job's duration is divided.</summary>
    /// <param name="speed">Above 0.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Speed(double speed) => Set(Machine with { Speed = speed });

    /// <summary>Sets the family that the machine is set up for now.</summary>
    /// <param name="family">Any name.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Family(string family) => Set(Machine with { Family = family });

    /// <summary>Sets when the machine works.</summary>
    /// <param name="calendarId">The id of one of the problem's calendars.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Calendar(string calendarId) => Set(Machine with { Calendar = calendarId });

    /// <summary>Adds a window in which no step runs, not even a PM.</summary>
    /// <param name="from">When it begins, in hours or as a date.</param>
    /// <param name="to">When it ends.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Downtime(Moment from, Moment to) => Set(Machine with { Downtime = [.. Machine.Downtime, new TimeWindow(from, to)] });

    /// <summary>Sets who does the machine's PMs.</summary>
    /// <param name="crewId">The id of one of the problem's crews.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Crew(string crewId) => Set(Machine with { Crew = crewId });

    /// <summary>Sets the steps that the machine must begin with.</summary>
    /// <param name="steps">Job ids and <see cref="SequenceStep.Pm"/>, in order.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder Fixed(params IEnumerable<SequenceStep> steps) => Set(Machine with { Fixed = [.. steps] });

    /// <inheritdoc cref="Fixed(IEnumerable{SequenceStep})"/>
    public MachineBuilder Fixed(params SequenceStep[] steps) => Fixed(steps.AsEnumerable());

    /// <summary>Sets the cost of each PM.</summary>
    /// <param name="cost">0 or more.</param>
    /// <returns>This builder.</returns>
    public MachineBuilder PmCost(double cost) => Set(Machine with { PmCost = cost });

    /// <summary>Sets the cost of each failure.</summary>
    /// <inheritdoc cref="PmCost"/>
    public MachineBuilder RepairCost(double cost) => Set(Machine with { RepairCost = cost });

    /// <summary>Sets the cost of each unit of set-up time.</summary>
    /// <inheritdoc cref="PmCost"/>
    public MachineBuilder SetupCost(double cost) => Set(Machine with { SetupCost = cost });

    /// <summary>Sets the cost of each unit of work.</summary>
    /// <inheritdoc cref="PmCost"/>
    public MachineBuilder RunCost(double cost) => Set(Machine with { RunCost = cost });

    private MachineBuilder Set(Machine machine)
    {
        Machine = machine;
        return this;
    }
}
