using PmScheduling.Core.Fitting;

namespace PmScheduling.Fitting;

/// <summary>Estimates machines' failure laws by maximum likelihood. It is thread-safe, and the same data always give the same result.</summary>
public static class Fitter
{
    /// <summary>
    /// Fits an event log as a power-law process, in which a failure leaves the age as it was and a PM sets it to 0,
    /// or life data as a Weibull law with right censoring.
    /// </summary>
    /// <param name="data">The event log or the life data.</param>
    /// <param name="options">How to read them, or <see langword="null"/> for the defaults.</param>
    /// <returns>A fit for each machine, and notes for the user. Too few failures is a verdict, not an exception.</returns>
    /// <exception cref="InvalidInputException">The data or the options have faults; all are listed.</exception>
    public static FitReport Fit(FailureData data, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new FitOptions();
        FitValidator.Check(data, options);
        var notes = new FitNotes();
        Evidence[] machines = data.Events.Count > 0
            ? new LogEvidence(data.Events, options, notes).Gather()
            : [.. data.Lifetimes.GroupBy(life => life.Machine).OrderBy(lives => lives.Key, NameOrder.Instance).Select(FromLives)];

        string? PoolOf(Evidence machine) => !options.Pool ? null : data.Groups.Count == 0 ? "all" : data.Groups.GetValueOrDefault(machine.Name);
        foreach (Evidence machine in machines.Where(machine => options.Pool && PoolOf(machine) is null))
        {
            notes.Add(machine.Name, "in no group, so fitted alone.");
        }

        PoolFit[] pools =
        [
            .. machines.GroupBy(machine => PoolOf(machine) is { } pool ? (Pool: pool, Alone: null) : (Pool: (string?)null, Alone: (string?)machine.Name))
                .Select(members => new PoolFit(members.Key.Pool, [.. members], options)),
        ];
        PoolFit.RunTests(pools);
        var plant = new PlantTimes(machines, options, notes);
        MachineFit[] fits = [.. pools.SelectMany(pool => pool.Describe(plant, notes)).OrderBy(fit => fit.Machine, NameOrder.Instance)];
        return new FitReport(fits, notes.Lines(), options.Confidence);
    }

    private static Evidence FromLives(IGrouping<string, Lifetime> lives)
    {
        Failure[] Ages(bool failed) =>
            [.. lives.Where(life => life.Failed == failed && life.Count > 0).OrderBy(life => life.Time).Select(life => new Failure(life.Time, life.Count))];

        long censored = lives.Where(life => !life.Failed).Sum(life => (long)life.Count);
        return new Evidence(lives.Key, SampleModule.ofLives(Ages(failed: true), Ages(failed: false))) { Censored = censored, IsComplete = censored == 0 };
    }
}
