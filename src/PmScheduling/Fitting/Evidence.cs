using PmScheduling.Core.Fitting;

namespace PmScheduling.Fitting;

/// <summary>One machine's data, or a pool's, reduced to what the estimates need. The observations take every PM for perfect.</summary>
internal sealed record Evidence(string Name, Observations Observations)
{
    /// <summary>Whether these are lives from new that all ended in failure at a known age, which the goodness-of-fit tests need.</summary>
    public bool IsComplete { get; init; }

    public long Censored { get; init; }

    /// <summary>One machine's cycles, if its data are a log.</summary>
    public ServiceRecord? Record { get; init; }

    public double[] PmIntervals { get; init; } = [];

    public double[] PmTimes { get; init; } = [];

    public double[] RepairTimes { get; init; } = [];

    public long Failures => (long)ObservationsModule.failureCount(Observations);

    public static Evidence Merge(string name, IReadOnlyList<Evidence> parts) =>
        new(name, ObservationsModule.merge([.. parts.Select(part => part.Observations)]))
        {
            IsComplete = parts.All(part => part.IsComplete),
            PmIntervals = [.. parts.SelectMany(part => part.PmIntervals)],
            PmTimes = [.. parts.SelectMany(part => part.PmTimes)],
            RepairTimes = [.. parts.SelectMany(part => part.RepairTimes)],
        };

    public static Evidence OfLives(IGrouping<string, Lifetime> group)
    {
        static bool IsBracketed(Lifetime life) => life.LastSeenWorking < life.Time;

        // One order for any order of the rows, so that sums round alike.
        Lifetime[] lives = [.. group.Where(life => life.Count > 0).OrderBy(life => (!life.Failed, life.Time, life.LastSeenWorking, life.Entry, life.Count))];
        var observations = new Observations(
            [.. lives.Where(life => life.Failed && !IsBracketed(life)).Select(life => new Failure(life.Time, life.Count))],
            [.. lives.Where(IsBracketed).Select(life => new CensoredLife(life.LastSeenWorking!.Value, life.Time, life.Count))],
            [.. lives.Select(life => new Watch(life.Entry, life.LastSeenWorking ?? life.Time, life.Count))],
            []);
        return new Evidence(group.Key, observations)
        {
            Censored = lives.Where(life => !life.Failed).Sum(life => (long)life.Count),
            IsComplete = lives.All(life => life.Failed && life.Entry == 0 && !IsBracketed(life)),
        };
    }

    public double? Age(double pmEffect) => Record is not null && VirtualAge.ageNow(pmEffect, Record) is { IsSome: true } age ? age.Value : null;

    public Observations Under(double pmEffect) => Record is null ? Observations : VirtualAge.observations(pmEffect, Record);
}
