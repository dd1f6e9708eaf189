using static PmScheduling.Files.JobFields;

namespace PmScheduling.Files;

/// <summary>Turns the order list into jobs: one for each operation, whether it has a row of its own or comes from a routing.</summary>
internal sealed class JobTable(Table table, RoutingTable? routings, Joins joins, MachineIndex index, Machine[] machines, ShopDraft shop)
{
    private readonly Alternatives alternatives = new(index, machines, table.Reading);
    private readonly List<Job> jobs = [];

    // What a cell of "after" means by an order, and the jobs whose rows have such a cell.
    private readonly Dictionary<string, List<string>> ends = [];
    private readonly List<(int Job, Row Row)> followers = [];

    // The rows that are partly made, and whose time does not come from their quantity.
    private readonly SortedSet<int> uncut = [];

    public Job[] Read()
    {
        OrderRows.Sift(table);
        var rows = new JobRows(table, index, shop, routings is not null, joins.NeedsProducts);
        foreach ((string name, JobRow[] own) in rows.ByOrder())
        {
            Chain(name, own, Stages(name, own, rows.IdsRepeat));
        }

        if (routings is null && !table.Has(WorkColumns.Operation) && !table.Has(After) && table.Has(Order) && jobs.Select(job => job.Order).OfType<string>().CountBy(order => order).Any(order => order.Value > 1))
        {
            table.Ask(Order, $"the rows of one order may run at the same time; if they follow each other, number them in a column operation, or name one with {TableSetting.Column("operation", "HEADER")}.");
        }

        if (uncut.Count > 0)
        {
            table.Decide(Question.BegunDuration, "left", table.Has(Left) ? Left : Done, $"some orders are partly made, but their durations are planned as they stand ({Words.Rows(uncut)}); "
                + $"if those are for the whole quantity, give {Question.BegunDuration.Giving("whole")}.");
        }

        alternatives.WarnOfIdleSpeeds();
        Follow(rows.IdField);
        return [.. jobs];
    }

    /// <summary>The jobs of an order, stage by stage. Those of one stage do not wait for each other.</summary>
    private List<(Job Job, JobRow Row)[]> Stages(string name, JobRow[] rows, bool idsRepeat)
    {
        List<(Job, JobRow)[]> stages = [];
        double? quantity = rows.Select(row => row.Job.Quantity).FirstOrDefault(each => each is not null);
        foreach ((string? label, JobRow[] same) in rows.Length == 1 ? [(table.Text(rows[0].Row, WorkColumns.Operation), rows)] : Operations.InOrder(table, rows, row => row.Row))
        {
            JobRow first = same[0];
            string id = !idsRepeat ? first.Job.Id : label is null ? name : $"{name}/{label}";
            if (idsRepeat && label is null && same.Length > 1)
            {
                table.Fault(same[1].Row, Id, $"duplicate id {Words.Quoted(first.Job.Id)}, which row {first.Row.Number} also has; give every order its own id.");
            }
            else if (same is [_] && Routed(first) is [_, _, ..] steps)
            {
                stages.AddRange(steps.Select((step, place) => ((Job, JobRow)[])[(Make(name, $"{id}/{step.Label}", first, step.Ways, quantity, step.Ways[0].Name, place == 0), first)]));
            }
            else if (idsRepeat)
            {
                if (same.Length > 1)
                {
                    table.NoteOnce(WorkColumns.Operation, "rows with the same order and operation are alternatives, of which one is run; if all must be, give each an id of its own.");
                }

                stages.Add([(Make(name, id, first, [.. same.SelectMany(WaysOf)], quantity), first)]);
            }
            else
            {
                stages.Add(Array.ConvertAll(same, row => (Make(name, row.Job.Id, row, WaysOf(row), quantity), row)));
            }
        }

        return stages;
    }

    /// <summary>The operations that a row takes from the routings; null if it has times of its own.</summary>
    private (string? Label, Way[] Ways)[]? Routed(JobRow row)
    {
        if (row.Way.HasWork || row.Job.Durations.Count > 0 || routings is null || row.Product is null)
        {
            return null;
        }

        // An order's own machines narrow the choice of each operation that can run on one of them.
        Way[] Narrowed(Way[] ways) => row.Way.Machines is { } own && Array.ConvertAll(ways, way => way with { Machines = way.Machines?.Intersect(own).ToArray() ?? own }) is var narrow
            && Array.Exists(narrow, way => way.Machines is not []) ? narrow : ways;
        (string? Label, Way[] Ways)[] steps = [.. routings.For(table, row.Row, row.Product).Select(step => (step.Label, Array.ConvertAll(Narrowed(step.Ways), way => way.Under(row.Way))))];
        if (row.Way.Machines is { } wanted && steps.Length > 0 && !steps.SelectMany(step => step.Ways).Any(way => way.Machines?.Intersect(wanted).Any() == true))
        {
            table.Fault(row.Row, table.Has(MachineColumns.Machines) ? MachineColumns.Machines : MachineColumns.Group,
                $"the routing of {Words.Quoted(row.Product)} runs on none of these machines that can work; add a row to it, or empty this cell.");
        }

        return steps;
    }

    private Way[] WaysOf(JobRow row) => Routed(row) switch
    {
        null => [row.Way],
        [] => [row.Way with { Fixed = 0 }],
        var steps => steps[0].Ways,
    };

    private Job Make(string order, string id, JobRow row, Way[] ways, double? quantity, string? step = null, bool isFirst = true)
    {
        quantity = row.Job.Quantity ?? quantity;
        double? left = row.Left ?? (row.Done is { } done && quantity is { } whole ? Math.Max(0, whole - done) : quantity);
        ways = joins.Complete(ways, row, order);
        Job job = row.Job with
        {
            Id = id,
            Name = step is null ? row.Job.Name : row.Job.Name is null ? step : $"{row.Job.Name}: {step}",
            Quantity = left,
            Family = shop.HasChangeovers ? shop.Families.Spell(ways.Any(way => way.Family is not null) ? null : row.Product) : null,
            Lag = isFirst ? row.Job.Lag : 0,
        };
        if (job.Quantity is null && Array.Exists(ways, way => way.NeedsQuantity))
        {
            table.Fault(row.Row, Quantity, "quantity is empty, but the job's duration needs a unit time and a quantity of 0 or more.");
        }

        if (left < quantity && !Array.TrueForAll(ways, way => way.NeedsQuantity))
        {
            uncut.Add(row.Row.Number);
            double share = Question.BegunDuration.AnswerIn(table.Options) == "whole" ? left.Value / quantity.Value : 1;
            ways = Array.ConvertAll(ways, way => way.NeedsQuantity ? way : way with { Fixed = way.Fixed * share });
            job = job with { Durations = job.Durations.ToDictionary(time => time.Key, time => time.Value * share) };
        }
        else if (quantity is null && (row.Done > 0 || row.Left > 0) && !Array.TrueForAll(ways, way => way.NeedsQuantity))
        {
            table.Ask(table.Has(Left) ? Left : Done, "it has no effect on a job that has a duration and no quantity; give the duration of what is left.");
        }

        Way? idle = job.Durations.Count == 0 ? Array.Find(ways, way => !way.HasWork) : null;
        if (idle is not null && idle.Table != table)
        {
            idle.Table.Fault(idle.Row, WorkColumns.Duration, "the row has no time, and neither its tool nor its machine has one; give a duration, a unit time or a rate.");
        }
        else if (idle is not null)
        {
            Field lacking = ((Field[])[WorkColumns.Duration, WorkColumns.UnitTime, WorkColumns.Rate, Product]).FirstOrDefault(table.Has) ?? WorkColumns.Duration;
            table.Fault(idle.Row, lacking, $"{lacking.Name} is empty; give the job's processing time{(routings is null ? "" : " or a product with a routing")}, or delete the row.");
        }

        Job made = alternatives.Apply(job, ways);
        return job.Durations.Count > 0 && ways is [{ HasWork: false }] ? made with { GivenDuration = null } : made;
    }

    /// <summary>Makes each stage wait for the one before. Only the last can be late, or counts towards total completion.</summary>
    private void Chain(string name, JobRow[] rows, List<(Job Job, JobRow Row)[]> stages)
    {
        double? Last(Func<JobRow, double?> value) => rows.Select(value).LastOrDefault(each => each is not null);
        foreach ((int place, (Job Job, JobRow Row)[] stage) in stages.Index())
        {
            bool isLast = place == stages.Count - 1;
            foreach ((Job job, JobRow row) in stage)
            {
                if (table.Has(After) && (place == 0 || stages[place - 1][0].Row.Row.Number != row.Row.Number))
                {
                    followers.Add((jobs.Count, row.Row));
                }

                shop.CameFrom("job", job.Id, table, row.Row);
                jobs.Add(job with
                {
                    Order = stages.Count > 1 ? name : job.Order,
                    After = place == 0 ? job.After : [.. stages[place - 1].Select(before => before.Job.Id)],
                    Due = !isLast ? null : job.Due ?? Last(each => each.Job.Due),
                    Weight = !isLast ? 0 : row.Weight ?? Last(each => each.Weight) ?? 1,
                    LateCost = !isLast ? 0 : row.LateCost ?? Last(each => each.LateCost) ?? 0,
                });
                foreach (string called in isLast && table.Has(After) ? ((string[])[name, row.Job.Id]).Distinct() : [])
                {
                    (ends.TryGetValue(called, out List<string>? last) ? last : ends[called] = []).Add(job.Id);
                }
            }
        }
    }

    /// <summary>Reads the cells of <c>after</c>, which name jobs or whole orders.</summary>
    private void Follow(Field? idField)
    {
        HashSet<string> ids = followers.Count == 0 ? [] : [.. jobs.Select(job => job.Id)];
        IEnumerable<string> NamesOf(Row row) => table.Peek(row, idField ?? Id).Text is var id ? [id, table.Peek(row, Order).Text, $"{id}/{table.Peek(row, WorkColumns.Operation).Text}"] : [];
        HashSet<string> gone = followers.Count == 0 ? [] : [.. table.LeftOut.SelectMany(NamesOf)];
        bool IsKnown(string name) => ids.Contains(name) || ends.ContainsKey(name) || gone.Contains(name);
        foreach ((int place, Row row) in followers)
        {
            Job job = jobs[place];
            IEnumerable<string> Meant(string name)
            {
                // Within an order, the number of an operation is enough.
                string own = $"{job.Order}/{name}";
                if (!ids.Contains(own) && !ids.Contains(name) && !ends.ContainsKey(name) && (gone.Contains(name) || gone.Contains(own)))
                {
                    table.NoteOnce(After, "no job waits for a row that is left out.");
                    return [];
                }

                return ids.Contains(own) ? [own] : !ids.Contains(name) && ends.TryGetValue(name, out List<string>? last) ? last : [name];
            }

            jobs[place] = job with { After = [.. job.After.Union(table.Names(row, After, IsKnown).SelectMany(Meant))] };
        }
    }
}
