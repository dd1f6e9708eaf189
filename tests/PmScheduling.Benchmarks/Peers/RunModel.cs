using Google.OrTools.Sat;

namespace PmScheduling.Benchmarks;

/// <summary>
/// Makespan for CP-SAT, with the runs between PMs as bins. A run's repair time is convex in its load, so it is the
/// upper edge of some tangents, and no job needs a position or a start time.
/// </summary>
internal sealed class RunModel
{
    private const int Tangents = 48;
    private const long SlopeUnit = 10_000;
    private readonly ListSchedule hint;
    private readonly bool hasReleases;
    private readonly double ticksPerUnit;
    private readonly long horizon;
    private readonly List<(Machine Machine, List<Run> Runs)> machines = [];

    public RunModel(Problem problem)
    {
        hint = new ListSchedule(problem);
        hasReleases = problem.Jobs.Any(job => job.Release > 0);
        bool whole = problem.Machines.All(machine => !machine.CanFail && double.IsInteger(machine.Ready))
            && problem.Jobs.All(job => double.IsInteger(job.Duration) && double.IsInteger(job.Release));
        ticksPerUnit = whole ? 1 : Math.Pow(10, 5 - Math.Floor(Math.Log10(hint.Makespan)));
        horizon = Ticks(1.5 * hint.Makespan) + 1;

        IntVar makespan = Model.NewIntVar(0, horizon, "");
        bool interchangeable = problem.Jobs.All(job => job.AllowedMachines is null);
        foreach ((int index, Machine machine) in problem.Machines.Index())
        {
            // Of machines that are alike, the k-th need not take any of the first k − 1 jobs.
            int twins = interchangeable ? problem.Machines.Take(index).Count(other => other with { Id = machine.Id } == machine) : 0;
            Job[] jobs = [.. hint.Jobs.Skip(twins).Where(job => ListSchedule.MayRun(job, machine))];
            if (jobs.Length > 0)
            {
                Model.Add(makespan >= AddMachine(machine, jobs, hint.Runs[index]));
            }
        }

        Run[] runs = [.. machines.SelectMany(machine => machine.Runs)];
        foreach (var places in runs.SelectMany(run => run.Choices).GroupBy(choice => choice.Job.Id, choice => choice.Taken))
        {
            Model.AddExactlyOne(places);
        }

        Model.Add(LinearExpr.Sum(runs.Select(run => run.Load)) == problem.Jobs.Sum(job => Ticks(job.Duration)));
        Model.Minimize(makespan);
    }

    public CpModel Model { get; } = new();

    public static bool Covers(Problem problem) =>
        problem.Objective == Objective.Makespan && problem.Jobs.Any(job => job.Duration > 0) && !problem.Machines.Any(machine => machine.Shape < 1);

    /// <summary>The plan for the values of all variables, with each run in release order.</summary>
    public IEnumerable<MachineSequence> Sequences(IList<long> values) =>
        machines.Select(each => new MachineSequence(each.Machine.Id, each.Runs.SelectMany((run, index) =>
        {
            SequenceStep[] jobs = [.. run.Choices.Where(choice => values[choice.Taken.Index] == 1).Select(choice => SequenceStep.ForJob(choice.Job.Id))];
            return index > 0 && jobs.Length > 0 ? jobs.Prepend(SequenceStep.Pm) : jobs;
        })));

    private long Ticks(double time) => (long)Math.Round(time * ticksPerUnit);

    /// <returns>The machine's end.</returns>
    private LinearExpr AddMachine(Machine machine, Job[] jobs, List<List<Job>> hinted)
    {
        double interval = machine.BestInterval();
        double cycle = interval + machine.RepairsUpTo(interval) + (machine.PmTime ?? 0);
        int count = double.IsFinite(interval) ? Math.Max(hinted.Count, (int)Math.Min(jobs.Length + 1, Math.Ceiling(hint.Makespan / cycle) + 2)) : 1;

        // A longer run splits into two of at least the best interval each, and that always pays.
        double mostLoad = Math.Min(horizon / ticksPerUnit, (2 * interval) + jobs.Max(job => job.Duration));

        // Without releases, runs that start at age 0 may come in any order, so the fullest goes first.
        int firstFree = hasReleases ? count : machine.Age > 0 ? 1 : 0;
        hinted = [.. hinted.Take(firstFree), .. hinted.Skip(firstFree).OrderByDescending(run => run.Sum(job => Ticks(job.Duration)))];

        List<Run> runs = [];
        LinearExpr end = LinearExpr.Constant(0);
        for (int index = 0; index < count; index++)
        {
            Run run = AddRun(machine, index == 0 ? machine.Age : 0, mostLoad, jobs, hinted.ElementAtOrDefault(index));
            end += (Ticks(index == 0 ? machine.Ready : machine.PmTime!.Value) * run.Open) + run.Load + run.Repairs;
            end = hasReleases ? AfterReleases(end, run) : end;
            if (index > 0)
            {
                Model.AddImplication(run.Open, runs[^1].Open);
            }

            if (index > firstFree)
            {
                Model.Add(run.Load <= runs[^1].Load);
            }

            runs.Add(run);
        }

        machines.Add((machine, runs));
        return end;
    }

    private Run AddRun(Machine machine, double age, double mostLoad, Job[] jobs, List<Job>? hinted)
    {
        long capacity = Ticks(mostLoad) + jobs.Length;
        var run = new Run(
            Model.NewBoolVar(""), Model.NewIntVar(0, capacity, ""), Model.NewIntVar(0, machine.CanFail ? horizon : 0, ""), [.. jobs.Select(job => (job, Model.NewBoolVar("")))]);
        Model.Add(run.Load == LoadOf(run.Choices));
        Model.Add(run.Load <= capacity * run.Open);
        Model.AddHint(run.Open, hinted is null ? 0 : 1);
        foreach ((Job job, BoolVar taken) in run.Choices)
        {
            Model.AddHint(taken, hinted?.Contains(job) == true ? 1 : 0);
        }

        for (int point = 1; point <= Tangents && machine.CanFail; point++)
        {
            double load = mostLoad * point / Tangents;
            double repairs = machine.RepairsUpTo(age + load) - machine.RepairsUpTo(age);
            long slope = (long)Math.Min(1e9, SlopeUnit * machine.Shape!.Value * machine.RepairsUpTo(age + load) / (age + load));
            long atZero = (SlopeUnit * Ticks(Math.Min(repairs, 10 * hint.Makespan))) - (slope * Ticks(load));

            // The intercept goes with the run's literal: this perspective form makes the relaxation pay for its PMs.
            Model.Add(SlopeUnit * run.Repairs >= (slope * run.Load) + (Math.Min(0, atZero) * run.Open));
        }

        return run;
    }

    // A run ends no sooner than any of its releases plus the work released from then on. All its repairs are counted
    // after that release, which is exact unless a job waits in the middle of a run, and is too much otherwise.
    private IntVar AfterReleases(LinearExpr earliest, Run run)
    {
        IntVar end = Model.NewIntVar(0, horizon, "");
        Model.Add(end >= earliest);
        LinearExpr later = LinearExpr.Constant(0);
        foreach (var released in run.Choices.Where(choice => choice.Job.Release > 0).GroupBy(choice => Ticks(choice.Job.Release)).Reverse())
        {
            IntVar work = Model.NewIntVar(0, horizon, "");
            Model.Add(work == later + LoadOf(released));
            foreach ((_, BoolVar taken) in released)
            {
                Model.Add(end >= (released.Key * taken) + work + run.Repairs);
            }

            later = work;
        }

        return end;
    }

    private LinearExpr LoadOf(IEnumerable<(Job Job, BoolVar Taken)> choices) =>
        LinearExpr.Sum(choices.Select(choice => Ticks(choice.Job.Duration) * choice.Taken));

    /// <summary>An open run has paid for its PM or, if it is the first, has waited for the machine to be ready.</summary>
    private sealed record Run(BoolVar Open, IntVar Load, IntVar Repairs, (Job Job, BoolVar Taken)[] Choices);
}
