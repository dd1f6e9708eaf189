using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

/// <summary>Asks CP-SAT whether whole durations fit on identical machines by a horizon: a bin-packing question.</summary>
internal static class PackingJudge
{
    private const int MostArcs = 100_000;

    /// <summary>The answer, or <see langword="null"/> if CP-SAT had none in its time.</summary>
    public static bool? Fits(Problem problem, long horizon, CpSatBudget budget)
    {
        (long Length, int Count)[] items = [.. problem.Jobs.CountBy(job => (long)job.Duration).Select(each => (each.Key, each.Value)).OrderDescending()];
        if (items[0].Length > horizon)
        {
            return false;
        }

        int bins = problem.Machines.Count;
        return budget.Solve(Arcs(items, horizon) is { } arcs ? ArcFlow(items, arcs, bins) : Counts(items, bins, horizon)) switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => true,
            CpSolverStatus.Infeasible => false,
            _ => null,
        };
    }

    /// <summary>Every load at which each length can start when a bin is filled longest first; none if there are too many.</summary>
    private static List<(long From, long Length)>? Arcs((long Length, int Count)[] items, long horizon)
    {
        List<(long From, long Length)> arcs = [];
        HashSet<long> loads = [0];
        foreach ((long length, int count) in items)
        {
            HashSet<long> starts = [];
            foreach (long load in loads.OrderDescending())
            {
                for (long from = load; from < load + (count * length) && from + length <= horizon && starts.Add(from); from += length)
                {
                    arcs.Add((from, length));
                }
            }

            loads.UnionWith(starts.Select(from => from + length));
            if (arcs.Count > MostArcs)
            {
                return null;
            }
        }

        return arcs;
    }

    // A bin is a path of arcs from load 0. The relaxation is strong where bins hold few jobs.
    private static CpModel ArcFlow((long Length, int Count)[] items, List<(long From, long Length)> arcs, int bins)
    {
        var model = new CpModel();
        var flows = arcs.ConvertAll(arc => (arc.From, arc.Length, Flow: model.NewIntVar(0, bins, "")));
        ILookup<long, IntVar> arriving = flows.ToLookup(arc => arc.From + arc.Length, arc => arc.Flow);
        foreach (IGrouping<long, IntVar> leaving in flows.GroupBy(arc => arc.From, arc => arc.Flow))
        {
            model.Add(LinearExpr.Sum(leaving) <= (leaving.Key == 0 ? LinearExpr.Constant(bins) : LinearExpr.Sum(arriving[leaving.Key])));
        }

        ILookup<long, IntVar> ofLength = flows.ToLookup(arc => arc.Length, arc => arc.Flow);
        foreach ((long length, int count) in items)
        {
            model.Add(LinearExpr.Sum(ofLength[length]) >= count);
        }

        return model;
    }

    // How many jobs of each length each bin takes.
    private static CpModel Counts((long Length, int Count)[] items, int bins, long horizon)
    {
        var model = new CpModel();
        LinearExprBuilder[] loads = [.. Enumerable.Range(0, bins).Select(_ => LinearExpr.NewBuilder())];
        int placed = 0;
        foreach ((long length, int count) in items)
        {
            // The first k jobs need no more than the first k bins.
            placed += count;
            IntVar[] taken = [.. loads.Take(placed).Select(_ => model.NewIntVar(0, count, ""))];
            model.Add(LinearExpr.Sum(taken) == count);
            foreach ((LinearExprBuilder load, IntVar number) in loads.Zip(taken))
            {
                load.AddTerm(number, length);
            }
        }

        long leastLoad = items.Sum(item => item.Length * item.Count) - ((bins - 1) * horizon);
        Array.ForEach(loads, load => model.AddLinearConstraint(load, leastLoad, horizon));
        return model;
    }
}
