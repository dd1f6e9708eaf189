namespace PmScheduling.Files;

/// <summary>Makes one job of the ways to do an operation.</summary>
internal sealed class Alternatives(MachineIndex index, IReadOnlyList<Machine> machines, TableReading reading)
{
    private readonly Dictionary<string, double> speeds = machines.ToDictionary(machine => machine.Id, machine => machine.Speed > 0 ? machine.Speed : 1);

    // The machines whose speed has changed no time so far.
    private readonly HashSet<string> unscaled = [.. machines.Where(machine => machine.Speed != 1).Select(machine => machine.Id)];
    private readonly HashSet<string> timed = [];

    public void WarnOfIdleSpeeds()
    {
        if (unscaled.Intersect(timed).ToArray() is [_, ..] idle && !index.Layout.IsSettled)
        {
            reading.Ask(index.Layout, [index.Layout.Columns[MachineTable.Speed]], $"it has no effect on {Words.List(idle.Select(Words.Quoted))}, since a time for one machine is that machine's own; "
                + "to scale the times, give the machine a group, and name that with them.");
        }
    }

    /// <summary>Puts the work of the ways, and all that goes with it, into a job.</summary>
    public Job Apply(Job job, Way[] all)
    {
        Way[] ways = all is [{ Machines: not [] }] ? all : Array.FindAll(all, way => way.Machines is not []);
        if (ways.Length == 0)
        {
            MachineColumns.Read(all[0].Table, all[0].Row, index);
            return job with { Duration = 0 };
        }

        double quantity = job.Quantity ?? 0;
        job = job with
        {
            Setup = ways.Min(way => way.Setup) ?? 0,
            Lag = ways.Max(way => way.Lag) ?? job.Lag,
            Family = ways.Select(way => way.Family).FirstOrDefault(family => family is not null) ?? job.Family,
            Tools = ways is [var only] ? only.Tools : [.. ways.SelectMany(way => way.Tools).Distinct()],
            Unbroken = ways.Any(way => way.Unbroken == true),
        };
        if (ways is [var way] && !(way.IsOwnTime && way.Table.Layout.Kind != JobFields.Kind && speeds[way.Machines![0]] != 1))
        {
            unscaled.RemoveWhere(id => way.HasWork && way.Machines?.Contains(id) != false);
            timed.UnionWith(unscaled.Where(job.Durations.ContainsKey));
            return job with { Duration = way.Work(quantity), AllowedMachines = way.Machines };
        }

        WarnOfDifferences(job, ways);
        return job with { Durations = ByMachine(job, ways, quantity) };
    }

    /// <summary>A job has one set of tools, one family and one set-up, wherever it runs.</summary>
    private static void WarnOfDifferences(Job job, Way[] ways)
    {
        Table table = ways[0].Table;
        if (table.Has(WorkColumns.Tools) && ways.Any(way => way.Tools.Length != job.Tools.Count))
        {
            table.Warn(WorkColumns.Tools, "some alternatives of one operation name different tools; such a job holds them all, on whichever machine it runs.");
        }

        if (table.Has(WorkColumns.Family) && ways.Any(way => way.Family is not null && way.Family != job.Family))
        {
            table.Warn(WorkColumns.Family, "some alternatives of one operation name different families; the first holds for all.");
        }

        if (table.Has(WorkColumns.Setup) && ways.Any(way => way.Setup > job.Setup))
        {
            table.NoteOnce(WorkColumns.Setup, "where the alternatives of one operation differ in set-up, the shortest is the job's, and the rest counts as work on that machine.");
        }
    }

    // A time for one machine is that machine's own. One for several is for speed 1, and yields to a row that names fewer.
    private Dictionary<string, double> ByMachine(Job job, Way[] ways, double quantity)
    {
        Dictionary<string, Way> chosen = [];
        foreach (Way way in ways.OrderBy(way => way.Breadth))
        {
            foreach (string id in way.Machines ?? (IEnumerable<string>)speeds.Keys)
            {
                if (!chosen.TryAdd(id, way) && chosen[id].Breadth == way.Breadth)
                {
                    way.Table.Fault(way.Row, WorkColumns.Operation, $"row {chosen[id].Row.Number} already gives this operation a time on {Words.Quoted(id)}; "
                        + $"keep one of the two, or if they follow each other, number them in a column operation{(way.Table.Has(WorkColumns.Operation) ? "" : $" or give {Question.RoutingRows.Giving("steps")}")}.");
                }
            }
        }

        timed.UnionWith(chosen.Keys);
        unscaled.RemoveWhere(id => chosen.GetValueOrDefault(id)?.IsOwnTime == false);
        return chosen.ToDictionary(
            each => each.Key,
            each => (each.Value.Work(quantity) / (each.Value.IsOwnTime ? 1 : speeds[each.Key])) + Math.Max(0, (each.Value.Setup ?? 0) - job.Setup));
    }
}
