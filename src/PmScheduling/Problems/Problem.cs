using System.Text.Json.Serialization;
using static System.FormattableString;

namespace PmScheduling;

/// <summary>Machines and jobs to plan, made by a <see cref="ProblemBuilder"/>. It is valid, immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class Problem
{
    /// <exception cref="InvalidInputException">The parts have faults, or <paramref name="faults"/> already holds some.</exception>
    internal Problem(ProblemParts parts, FaultList faults)
    {
        Parts = parts;
        ProblemValidator.Check(faults, parts);
        Warnings = ValueList.Of(ChangeoverValidator.CheckFamilies(faults, parts));
        faults.ThrowIfAny();
        MachineIndex = CoreMapping.IndexOf(parts.Machines, machine => machine.Id);
        CoreShop = FeasibilityValidator.Check(parts, CoreMapping.ToCore(parts, MachineIndex));
        IsCoupled = Core.FeaturesModule.isCoupled(CoreShop);
        HasCosts = parts.HasCosts;
    }

    /// <summary>The problem's name, if it has one.</summary>
    public string? Name => Parts.Name;

    /// <summary>What plans minimise, unless the options of a call say otherwise.</summary>
    public Objective Objective => Parts.Objective;

    /// <summary>The date and time at time 0, if the problem has dates. Times then count in hours.</summary>
    public DateTime? Start => Parts.Start;

    /// <summary>The cost of each unit of makespan.</summary>
    public double TimeCost => Parts.TimeCost;

    /// <summary>The machines, in the order they were added. There is at least one.</summary>
    public IReadOnlyList<Machine> Machines => field ??= Parts.Machines.AsReadOnly();

    /// <summary>The jobs, in the order they were added.</summary>
    public IReadOnlyList<Job> Jobs => field ??= Parts.Jobs.AsReadOnly();

    /// <summary>The calendars that machines and crews name.</summary>
    public IReadOnlyList<WorkCalendar> Calendars => Parts.Calendars.AsReadOnly();

    /// <summary>The changeovers that were given one by one.</summary>
    public IReadOnlyList<ChangeoverRule> ChangeoverRules => Parts.Rules.AsReadOnly();

    /// <summary>The changeovers that were given as tables.</summary>
    public IReadOnlyList<ChangeoverTable> ChangeoverTables => Parts.Tables.AsReadOnly();

    /// <summary>The tools that jobs name.</summary>
    public IReadOnlyList<SharedTool> Tools => Parts.Tools.AsReadOnly();

    /// <summary>The crews that machines name.</summary>
    public IReadOnlyList<MaintenanceCrew> Crews => Parts.Crews.AsReadOnly();

    /// <summary>What is valid but may be a slip, such as a changeover rule for a family that nothing has.</summary>
    public IReadOnlyList<InputFault> Warnings { get; }

    internal ProblemParts Parts { get; }

    internal Dictionary<string, int> MachineIndex { get; }

    internal Dictionary<string, int> JobIndex => field ??= CoreMapping.IndexOf(Parts.Jobs, job => job.Id);

    /// <summary>The problem in the core's terms, for makespan.</summary>
    internal Core.Problem CoreShop { get; }

    /// <summary>Whether one machine's steps can wait for another's.</summary>
    internal bool IsCoupled { get; }

    internal bool HasCosts { get; }

    /// <summary>The calendar date of a time in a plan, to the nearest second.</summary>
    /// <param name="time">Hours from <see cref="Start"/>.</param>
    /// <returns>The date, or <see langword="null"/> if there is no start or the date falls outside the calendar.</returns>
    public DateTime? DateAt(double time) => time >= 0 ? AnyDateAt(time) : null;

    /// <summary>The date of any time, also of one before the start, such as an overdue job's due date.</summary>
    internal DateTime? AnyDateAt(double time) =>
        Start is { } start && time > (DateTime.MinValue - start).TotalHours + 1 && time < (DateTime.MaxValue - start).TotalHours - 1
            ? start.AddSeconds(Math.Round(time * 3600))
            : null;

    /// <summary>Starts a builder from this problem, to change it.</summary>
    /// <returns>A new builder.</returns>
    public ProblemBuilder ToBuilder() => new(Parts);

    /// <summary>The problem's name, size and objective.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() =>
        Invariant($"{Name ?? "Problem"}: {Plural.Of(Jobs.Count, "job")} on {Plural.Of(Machines.Count, "machine")}, for {Objective.ToName()}");

    /// <summary>The stretches in which a machine may work, or with <paramref name="forPms"/> get a PM, between two times.</summary>
    internal IEnumerable<(double From, double To)> OpenStretches(int machine, double from, double to, bool forPms = false) =>
        (forPms ? CoreShop.Machines[machine].PmCalendar : CoreShop.Machines[machine].Calendar)
            .Stretches(from, to)
            .Select(stretch => (stretch.From, stretch.Until));
}
