namespace PmScheduling.Fitting;

/// <summary>Estimates machines' failure laws by maximum likelihood. It is thread-safe, and the same data always give the same result.</summary>
public static class Fitter
{
    /// <summary>
    /// Fits an event log as a power-law process, in which a failure leaves the age as it was and a PM sets it to 0 (or, with
    /// <see cref="FitOptions.ImperfectPm"/>, lowers it), or life data as a Weibull law with censoring and late entry.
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
        return Telemetry.Observe("fit", problem: null, () => FitChecked(data, options))();
    }

    private static FitReport FitChecked(FailureData data, FitOptions options)
    {
        var notes = new FitNotes();
        Evidence[] machines = data.Events.Count > 0
            ? new LogEvidence(data.Events, options, notes).Gather()
            : [.. data.Lifetimes.GroupBy(life => life.Machine).OrderBy(lives => lives.Key, NameOrder.Instance).Select(Evidence.OfLives)];

        string? PoolOf(Evidence machine) => !options.Pool ? null : data.Groups.Count == 0 ? "all" : data.Groups.GetValueOrDefault(machine.Name);
        foreach (Evidence machine in machines.Where(machine => options.Pool && PoolOf(machine) is null))
        {
            notes.Add(machine.Name, "in no group, so fitted alone.");
        }

        List<PoolFit> pools = [];
        var progress = new FitProgress { Total = machines.Length };
        foreach (var members in machines.GroupBy(machine => PoolOf(machine) is { } pool ? (Pool: pool, Alone: null) : (Pool: (string?)null, Alone: (string?)machine.Name)))
        {
            pools.Add(new PoolFit(members.Key.Pool, [.. members], options));
            progress = progress with { Done = progress.Done + members.Count() };
            options.Progress?.Report(progress);
        }

        PoolFit.RunTests(pools);
        var plant = new PlantTimes(machines, options, notes);
        MachineFit[] fits = [.. pools.SelectMany(pool => pool.Describe(plant, notes)).OrderBy(fit => fit.Machine, NameOrder.Instance)];
        PoolFit.NoteImperfectPm(pools, notes);
        return new FitReport(fits, notes.Lines(), options.Confidence);
    }
}
