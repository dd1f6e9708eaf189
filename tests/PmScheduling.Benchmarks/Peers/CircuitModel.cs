using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

/// <summary>
/// The CP-SAT model of the makespan where no job waits: a circuit for each machine, whose work and changeovers are at most the
/// makespan. It has no start times, which makes it far stronger than the interval model.
/// </summary>
internal static class CircuitModel
{
    public static bool Covers(Problem problem) =>
        problem.Objective == Objective.Makespan
        && problem.Tools.Count == 0
        && problem.Jobs.All(job => job.Release == 0 && job.After.Count == 0)
        && problem.CoreShop.Machines.Any(machine => !machine.Changeovers.IsFree);

    public static CpModel Build(Problem problem, Plan hint)
    {
        var model = new CpModel();
        IntVar makespan = model.NewIntVar(0, (long)hint.Makespan, "");
        model.AddHint(makespan, (long)hint.Makespan);
        List<ILiteral>[] homes = [.. problem.Jobs.Select(_ => new List<ILiteral>())];
        foreach ((int machine, MachinePlan own) in hint.Machines.Index())
        {
            int[] order = [.. own.Steps.Where(step => step.Kind == StepKind.Job).Select(step => problem.JobIndex[step.Job!.Id])];
            model.Add(AddMachine(model, problem.CoreShop, machine, order, homes) <= makespan);
        }

        Array.ForEach(homes, runs => model.AddExactlyOne(runs));
        model.Minimize(makespan);
        return model;
    }

    // Job -1 is the machine's start and end. Returns the machine's load.
    private static LinearExprBuilder AddMachine(CpModel model, Core.Problem shop, int index, int[] order, List<ILiteral>[] homes)
    {
        Core.Machine machine = shop.Machines[index];
        int[] nodes = [-1, .. Enumerable.Range(0, shop.Jobs.Length).Where(job => Core.JobModule.mayRunOn(index, shop.Jobs[job]))];
        HashSet<(int, int)> hinted = [.. order.Prepend(-1).Zip(order.Append(-1))];
        CircuitConstraint circuit = model.AddCircuit();
        LinearExprBuilder load = LinearExpr.NewBuilder();
        foreach ((int from, int before) in nodes.Index())
        {
            foreach ((int to, int job) in nodes.Index())
            {
                BoolVar chosen = model.NewBoolVar("");
                bool isJobItself = job >= 0 && job == before;
                model.AddHint(chosen, isJobItself ? order.Contains(job) : hinted.Contains((before, job)));
                circuit.AddArc(from, to, isJobItself ? chosen.Not() : chosen);
                if (isJobItself)
                {
                    homes[job].Add(chosen);
                    load.AddTerm(chosen, (long)Core.ProblemModule.work(shop, job, index));
                }
                else if (job >= 0)
                {
                    load.AddTerm(chosen, (long)machine.Changeovers.Time(before < 0 ? machine.Family : shop.Jobs[before].Family, shop.Jobs[job].Family));
                }
            }
        }

        return load;
    }
}
