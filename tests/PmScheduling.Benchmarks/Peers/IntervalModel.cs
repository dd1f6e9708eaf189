using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

/// <summary>
/// The usual CP-SAT model of a shop without wear or calendars, in whole numbers: an optional interval for each job and machine,
/// no overlap on a machine, a cumulative for each tool, and a circuit for each machine that has changeovers.
/// </summary>
internal sealed class IntervalModel
{
    private readonly Core.Problem shop;
    private readonly CpModel model = new();
    private readonly IntVar[] starts;
    private readonly IntVar[] ends;
    private readonly List<(int Job, ILiteral Runs, IntervalVar Interval)>[] options;

    private IntervalModel(Problem problem, Plan hint)
    {
        shop = problem.CoreShop;
        long horizon = (long)(problem.Objective == Objective.Makespan ? hint.Makespan : 3 * hint.Makespan);
        starts = [.. shop.Jobs.Select(job => model.NewIntVar((long)job.Release, horizon, ""))];
        ends = [.. shop.Jobs.Select(_ => model.NewIntVar(0, horizon, ""))];
        options = [.. shop.Machines.Select(_ => new List<(int, ILiteral, IntervalVar)>())];
        IntervalVar[] whole = [.. Enumerable.Range(0, shop.Jobs.Length).Select(AddJob)];
        for (int machine = 0; machine < options.Length; machine++)
        {
            model.AddNoOverlap(options[machine].Select(option => option.Interval));
            AddChangeovers(machine);
        }

        foreach ((int tool, int copies) in shop.Tools.Index())
        {
            IntervalVar[] holders = [.. whole.Where((_, job) => shop.Jobs[job].Tools.Contains(tool))];
            _ = copies == 1 ? (Constraint)model.AddNoOverlap(holders) : model.AddCumulative(copies).AddDemands(holders, holders.Select(_ => 1));
        }

        // Redundant, but it lets CP-SAT see the machines as one pool.
        model.AddCumulative(options.Length).AddDemands(whole, whole.Select(_ => 1));
        model.Minimize(problem.Objective == Objective.Makespan ? Makespan(horizon) : Tardiness(horizon));
        Hint(problem, hint);
    }

    /// <summary>CP-SAT's best value, or <see langword="null"/> if it found no plan or the model does not cover the problem.</summary>
    public static double? Solve(Problem problem, CpSatBudget budget)
    {
        if (!Covers(problem))
        {
            return null;
        }

        Plan hint = Scheduler.Solve(problem, new SolveOptions { Method = SolveMethod.Separate }).Plan;
        CpModel model = CircuitModel.Covers(problem) ? CircuitModel.Build(problem, hint) : new IntervalModel(problem, hint).model;
        using var solver = new CpSolver { StringParameters = budget.AllParameters };
        return solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? solver.ObjectiveValue : null;
    }

    private static bool Covers(Problem problem)
    {
        Core.Feature[] supported =
        [
            .. Core.FeaturesModule.idealShop, Core.Feature.Durations, Core.Feature.Precedence,
            problem.Tools.Count > 0 ? Core.Feature.Tools : Core.Feature.Changeovers,
        ];
        IEnumerable<double> numbers = problem.Jobs.SelectMany(job => job.Durations.Values.Concat([job.Duration, job.Release, job.Lag, job.Weight, job.Due ?? 0]))
            .Concat(problem.ChangeoverRules.Select(rule => rule.Time))
            .Concat(problem.ChangeoverTables.SelectMany(table => table.Times.Append(table.First ?? []).SelectMany(row => row)));
        return problem.Objective is Objective.Makespan or Objective.TotalTardiness
            && !FeatureText.Lacks(problem, supported).Any()
            && problem.Machines.All(machine => !machine.CanFail && machine.Ready == 0)
            && numbers.All(double.IsInteger);
    }

    // CP-SAT takes only a complete hint as a first plan, so a first solve fills in the other variables.
    private void Hint(Problem problem, Plan plan)
    {
        foreach ((int machine, MachinePlan own) in plan.Machines.Index())
        {
            foreach (PlanStep step in own.Steps.Where(step => step.Kind == StepKind.Job))
            {
                int job = problem.JobIndex[step.Job!.Id];
                model.AddHint(ends[job], (long)step.End);
                model.AddHint(options[machine].Single(option => option.Job == job).Runs, true);
            }
        }

        using var solver = new CpSolver { StringParameters = "fix_variables_to_their_hinted_value:true stop_after_first_solution:true" };
        if (solver.Solve(model) is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
        {
            throw new InvalidOperationException("The interval model refuses the plan of separate.");
        }

        model.ClearHints();
        model.Model.SolutionHint = new PartialVariableAssignment
        {
            Vars = { Enumerable.Range(0, solver.Response!.Solution.Count) },
            Values = { solver.Response.Solution },
        };
    }

    private IntervalVar AddJob(int job)
    {
        int[] machines = [.. Enumerable.Range(0, options.Length).Where(machine => Core.JobModule.mayRunOn(machine, shop.Jobs[job]))];
        long[] work = [.. machines.Select(machine => (long)Core.ProblemModule.work(shop, job, machine))];
        IntVar length = model.NewIntVarFromDomain(Google.OrTools.Util.Domain.FromValues(work), "");
        BoolVar[] runs = [.. machines.Select(_ => model.NewBoolVar(""))];
        model.AddExactlyOne(runs);
        model.Add(length == LinearExpr.WeightedSum(runs, work));
        foreach ((int rank, int machine) in machines.Index())
        {
            options[machine].Add((job, runs[rank], model.NewOptionalFixedSizeIntervalVar(starts[job], work[rank], runs[rank], "")));
        }

        foreach (int before in shop.Jobs[job].After)
        {
            model.Add(starts[job] >= ends[before] + (long)shop.Jobs[job].Lag);
        }

        return model.NewIntervalVar(starts[job], length, ends[job], "");
    }

    // Node 0 is the machine's start and end.
    private void AddChangeovers(int index)
    {
        Core.Machine machine = shop.Machines[index];
        if (machine.Changeovers.IsFree)
        {
            return;
        }

        CircuitConstraint circuit = model.AddCircuit();
        circuit.AddArc(0, 0, model.NewBoolVar(""));
        foreach ((int node, (int job, ILiteral runs, _)) in options[index].Index())
        {
            circuit.AddArc(node + 1, node + 1, runs.Not());
            circuit.AddArc(node + 1, 0, model.NewBoolVar(""));
            foreach ((int from, int before) in options[index].Select(option => option.Job).Prepend(-1).Index().Where(each => each.Item != job))
            {
                BoolVar follows = model.NewBoolVar("");
                long time = (long)machine.Changeovers.Time(before < 0 ? machine.Family : shop.Jobs[before].Family, shop.Jobs[job].Family);
                circuit.AddArc(from, node + 1, follows);
                model.Add(starts[job] >= (before < 0 ? LinearExpr.Constant(0) : ends[before]) + time).OnlyEnforceIf(follows);
            }
        }
    }

    private IntVar Makespan(long horizon)
    {
        IntVar makespan = model.NewIntVar(0, horizon, "");
        model.AddMaxEquality(makespan, ends);
        return makespan;
    }

    private LinearExpr Tardiness(long horizon) => LinearExpr.Sum(shop.Jobs.Index().Where(each => double.IsFinite(each.Item.Due)).Select(each =>
    {
        IntVar late = model.NewIntVar(0, horizon - Math.Min(0, (long)each.Item.Due), "");
        model.Add(late >= ends[each.Index] - (long)each.Item.Due);
        return late * (long)each.Item.Weight;
    }));
}
