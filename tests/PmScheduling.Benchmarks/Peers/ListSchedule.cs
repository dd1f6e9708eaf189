namespace PmScheduling.Benchmarks;

/// <summary>
/// The plain plan that a careful modeller would give CP-SAT as a hint: by release and then longest first, each job
/// goes to the machine that is free first, after a PM if it would take the machine well past its best interval.
/// </summary>
internal sealed class ListSchedule
{
    public ListSchedule(Problem problem)
    {
        Jobs = [.. problem.Jobs.OrderBy(job => job.Release).ThenByDescending(job => job.Duration)];
        Runs = [.. problem.Machines.Select(_ => new List<List<Job>> { new() })];
        double[] clocks = [.. problem.Machines.Select(machine => machine.Ready)];
        double[] ages = [.. problem.Machines.Select(machine => machine.Age)];
        foreach (Job job in Jobs)
        {
            int chosen = Enumerable.Range(0, clocks.Length).Where(index => MayRun(job, problem.Machines[index])).MinBy(index => clocks[index]);
            Machine machine = problem.Machines[chosen];
            if (ages[chosen] > 0 && ages[chosen] + (job.Duration / 2) > machine.BestInterval())
            {
                Runs[chosen].Add([]);
                clocks[chosen] += machine.PmTime!.Value;
                ages[chosen] = 0;
            }

            Runs[chosen][^1].Add(job);
            double repairs = machine.RepairsUpTo(ages[chosen] + job.Duration) - machine.RepairsUpTo(ages[chosen]);
            clocks[chosen] = Math.Max(clocks[chosen], job.Release) + job.Duration + repairs;
            ages[chosen] += job.Duration;
            Makespan = Math.Max(Makespan, clocks[chosen]);
        }
    }

    /// <summary>The jobs in the order that they were placed.</summary>
    public Job[] Jobs { get; }

    /// <summary>Each machine's runs. A PM comes before each but the first, which may be empty.</summary>
    public List<List<Job>>[] Runs { get; }

    public double Makespan { get; }

    public static bool MayRun(Job job, Machine machine) => job.AllowedMachines?.Contains(machine.Id) != false;
}
