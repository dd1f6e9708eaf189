namespace PmScheduling.Workforce;

/// <summary>Writes a plan's workload into the machines' own fields, so that the problem stands, and can be saved, without the plan.</summary>
internal static class WorkloadJoin
{
    public static IEnumerable<MaintainedMachine> Apply(Workload workload, List<MaintainedMachine> machines, List<WorkerGroup> workers, int periods)
    {
        var planned = workload.Machines.ToDictionary(load => load.Machine.Id, StringComparer.Ordinal);
        SectionWork[] everySection = [.. workers.Select(group => group.Section).Distinct().Select(section => new SectionWork { Section = section })];
        Quantity Padded(IReadOnlyList<double> values) =>
            Quantity.PerPeriod(Enumerable.Range(0, periods).Select(period => Quantity.Of(values.ElementAtOrDefault(period))));

        MaintainedMachine Join(MaintainedMachine machine) => !planned.TryGetValue(machine.Id ?? "", out MachineWorkload? load) ? machine : machine with
        {
            AvailableTime = machine.AvailableTime ?? Available(load.AvailableTime, workload.PeriodLength, periods),
            PmTime = Padded(load.PmTime),
            ExpectedFailures = Padded(load.ExpectedFailures),
            Work = Share(machine.Work.Count > 0 ? machine.Work : everySection, load.Machine.RepairTime ?? 0),
        };

        IEnumerable<string> unlisted = workload.Machines.Select(load => load.Machine.Id).Except(machines.Select(machine => machine.Id));
        return machines.Concat(unlisted.Select(id => new MaintainedMachine { Id = id })).Select(Join);
    }

    // Periods after the plan repeat its last. The model divides by this time, so a period that is all closed keeps a trace of it.
    private static Quantity Available(IReadOnlyList<double> open, double length, int periods) => open.All(time => time == length)
        ? length
        : Quantity.PerPeriod(Enumerable.Range(0, periods).Select(period => Quantity.Of(Math.Max(1e-6 * length, open[Math.Min(period, open.Count - 1)]))));

    private static SectionWork[] Share(IReadOnlyList<SectionWork> work, double repairTime)
    {
        Quantity? perPmHour = work.Any(part => part.HoursPerPmHour is not null) ? null : Quantity.Of(1.0 / work.Count);
        Quantity? perFailure = work.Any(part => part.HoursPerFailure is not null) ? null : Quantity.Of(repairTime / work.Count);
        return [.. work.Select(part => part with { HoursPerPmHour = part.HoursPerPmHour ?? perPmHour, HoursPerFailure = part.HoursPerFailure ?? perFailure })];
    }
}
