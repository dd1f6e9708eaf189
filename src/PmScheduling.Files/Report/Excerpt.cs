namespace PmScheduling.Files;

/// <summary>The part of a plan that the charts and lists show: all of it, or the start of one too large for a page.</summary>
internal sealed class Excerpt
{
    private const int MostMachines = 500;
    private const int MostSteps = 20_000;

    public Excerpt(Plan plan)
    {
        HashSet<MachinePlan> chosen = [.. plan.Machines.OrderBy(machine => machine.Steps.Count == 0).Take(MostMachines)];
        Dictionary<MachinePlan, int> counts = chosen
            .SelectMany(machine => machine.Steps.Select(step => (Machine: machine, step.Start)))
            .OrderBy(each => each.Start)
            .Take(MostSteps)
            .CountBy(each => each.Machine)
            .ToDictionary();
        Machines = [.. plan.Machines.Where(chosen.Contains).Select(machine => new MachineExcerpt(machine, [.. machine.Steps.Take(counts.GetValueOrDefault(machine))]))];
        StepCount = counts.Values.Sum();
        PlanStepCount = plan.Machines.Sum(machine => machine.Steps.Count);
        Horizon = Machines.Max(machine => machine.Steps.Count == 0 ? 0 : machine.Steps[^1].End);
    }

    public IReadOnlyList<MachineExcerpt> Machines { get; }

    public int StepCount { get; }

    public int PlanStepCount { get; }

    /// <summary>When the last step shown ends.</summary>
    public double Horizon { get; }
}

/// <summary>A machine with those of its steps that are shown.</summary>
internal sealed record MachineExcerpt(MachinePlan Whole, IReadOnlyList<PlanStep> Steps)
{
    public Machine Machine => Whole.Machine;

    public bool IsCut => Steps.Count < Whole.Steps.Count;
}
