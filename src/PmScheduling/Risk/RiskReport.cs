using System.Text.Json.Serialization;

namespace PmScheduling;

/// <summary>
/// When a plan really finishes under random failures, from <see cref="Simulator"/>. It is immutable and thread-safe.
/// The makespan's percentiles come from the first 1,048,576 runs, and its other figures from all.
/// </summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class RiskReport
{
    private readonly Core.Risk.Spread makespan;

    internal RiskReport(Plan plan, SimulationOptions options, Core.Risk.Simulated simulated)
    {
        makespan = simulated.Makespan;
        Plan = plan;
        Seed = options.Seed;
        Deadline = options.Deadline;
        Histogram = new ValueList<HistogramBin>(makespan.Histogram.Select(bin => new HistogramBin { From = bin.From, To = bin.To, Count = bin.Count }));
        Jobs = new ValueList<JobRisk>(plan.Problem.Jobs.Zip(simulated.Jobs, (job, outcome) => new JobRisk(job)
        {
            MeanEnd = outcome.MeanEnd,
            P50 = outcome.Ends.P50,
            P90 = outcome.Ends.P90,
            P95 = outcome.Ends.P95,
            LateChance = outcome.LateChance,
        }));
        Machines = new ValueList<MachineRisk>(plan.Problem.Machines.Zip(simulated.Machines, (machine, outcome) => new MachineRisk(machine)
        {
            MeanEnd = outcome.MeanEnd,
            MeanFailures = outcome.Failures,
            MeanDowntime = outcome.Downtime,
            LastChance = outcome.LastChance,
        }));
        Crews = new ValueList<CrewRisk>(plan.Problem.Crews.Zip(simulated.Crews, (crew, outcome) => new CrewRisk(crew)
        {
            MeanHours = outcome.Hours,
            Utilisation = outcome.Utilisation,
            MeanWait = outcome.MeanWait,
        }));
        MeanTotalTardiness = simulated.MeanTardiness;
        Cost = simulated.Cost.IsSome ? new CostRisk(simulated.Cost.Value) : null;
    }

    /// <summary>The plan that was simulated. Its <see cref="Plan.Makespan"/> is the nominal makespan.</summary>
    public Plan Plan { get; }

    /// <summary>How many times the plan was played.</summary>
    public int Runs => makespan.Trials;

    /// <summary>The seed of the failures.</summary>
    public int Seed { get; }

    /// <summary>The mean makespan: the time at which the last job ends, on average.</summary>
    public double Mean => makespan.Mean;

    /// <summary>The sampling error of <see cref="Mean"/>, as one standard deviation; 0 after a single run.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(Runs);

    /// <summary>The standard deviation of the makespan; 0 after a single run.</summary>
    public double StandardDeviation => makespan.StandardDeviation;

    /// <summary>The least makespan of any run.</summary>
    public double Minimum => makespan.Least;

    /// <summary>The time by which half of the runs finish.</summary>
    public double P50 => makespan.Percentiles.P50;

    /// <summary>The time by which 90% of the runs finish.</summary>
    public double P90 => makespan.Percentiles.P90;

    /// <summary>The time by which 95% of the runs finish.</summary>
    public double P95 => makespan.Percentiles.P95;

    /// <summary>The greatest makespan of any run.</summary>
    public double Maximum => makespan.Most;

    /// <summary>The share of runs, from 0 to 1, that finish by the plan's nominal <see cref="Plan.Makespan"/>.</summary>
    public double NominalChance => makespan.NominalChance;

    /// <summary>The deadline of the options, if any.</summary>
    public double? Deadline { get; }

    /// <summary>The share of runs, from 0 to 1, that finish by <see cref="Deadline"/>, if there is one.</summary>
    public double? DeadlineChance => Deadline is null ? null : makespan.DeadlineChance;

    /// <summary>
    /// Every run's makespan, in up to about 40 adjoining bins of one round width. The first and the last bin stretch to
    /// take in the outer thousandths, so they may be much wider.
    /// </summary>
    public IReadOnlyList<HistogramBin> Histogram { get; }

    /// <summary>Each job's figures, in the order of <see cref="Problem.Jobs"/>.</summary>
    public IReadOnlyList<JobRisk> Jobs { get; }

    /// <summary>Each machine's figures, in the order of <see cref="Problem.Machines"/>.</summary>
    public IReadOnlyList<MachineRisk> Machines { get; }

    /// <summary>Each crew's figures, in the order of <see cref="Problem.Crews"/>.</summary>
    public IReadOnlyList<CrewRisk> Crews { get; }

    /// <summary>The mean of the sum over jobs of weight × time past the due date.</summary>
    public double MeanTotalTardiness { get; }

    /// <summary>What the plan really costs, or <see langword="null"/> if the problem gives no cost.</summary>
    public CostRisk? Cost { get; }
}
