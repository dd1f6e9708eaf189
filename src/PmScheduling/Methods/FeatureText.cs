using static System.FormattableString;

namespace PmScheduling;

/// <summary>Says, in a user's terms, what a problem has that a method does not support.</summary>
internal static class FeatureText
{
    /// <summary>Each feature that is not among those <paramref name="supported"/>, the objective apart.</summary>
    public static IEnumerable<(string Field, string Lack)> Lacks(Problem problem, IEnumerable<Core.Feature> supported) =>
        Core.FeaturesModule.ofProblem(problem.CoreShop).Except(supported).Select(feature => Describe(problem, feature)).OfType<(string, string)>();

    // The switch has no default, so that a new feature does not compile without its words.
#pragma warning disable CS8524
    private static (string Field, string Lack)? Describe(Problem problem, Core.Feature feature)
    {
        Core.Holder found = Core.FeaturesModule.find(problem.CoreShop, feature).Value;
        Job? job = found is Core.Holder.Job { job: var jobIndex } ? problem.Jobs[jobIndex] : null;
        Machine? machine = found is Core.Holder.Machine { machine: var index } ? problem.Machines[index] : null;
        string holder = job is null ? $"machine \"{machine?.Id}\"" : $"job \"{job.Id}\"";
        return feature switch
        {
            Core.Feature.SeveralMachines => ("machines", Invariant($"it plans one machine, but the problem has {problem.Machines.Count:N0} machines")),
            Core.Feature.Releases => ("release", Invariant($"it has no release dates, but {holder} is released at {job?.Release}")),
            Core.Feature.AllowedMachines => ("machines", $"it lets any machine run any job, but {holder} has a list of allowed machines"),
            Core.Feature.Speeds => ("speed", Invariant($"it has no speeds, but {holder} has speed {machine?.Speed}")),
            Core.Feature.Durations => ("durations", $"it gives a job one duration, but {holder} has durations by machine"),
            Core.Feature.Setups => ("setup", $"it has no set-ups, but {holder} needs one"),
            Core.Feature.Changeovers => ("changeovers", $"it has no changeovers, but {holder} has some"),
            Core.Feature.Calendars => ("calendar", $"it has no calendars or downtime, but {holder} has closed time"),
            Core.Feature.CrewCalendars => ("crew", $"it has no hours for crews, but the crew of {holder} has a calendar"),
            Core.Feature.Unbroken => ("unbroken", $"it has no unbroken jobs, but {holder} is one"),
            Core.Feature.MaxAge => ("maxAge", Invariant($"it has no limit on age, but {holder} has maxAge {machine?.MaxAge}")),
            Core.Feature.ImperfectPm => ("pmEffect", Invariant($"its PMs make a machine new, but {holder} has pmEffect {machine?.PmEffect}")),
            Core.Feature.Fixed => ("fixed", $"it has no fixed steps, but {holder} has some"),
            Core.Feature.Precedence => ("after", $"it has no routings, but {holder} comes after another"),
            Core.Feature.Tools => ("tools", $"it has no shared tools, but {holder} needs one"),
            Core.Feature.Crews => ("crew", $"it has no crews, but {holder} shares one"),
            Core.Feature.PhaseCrews => ("crew", $"it has no setters or operators, but {holder} needs them"),
            Core.Feature.FurtherTasks => ("maintenance", "it has one PM for each machine, but the problem has more tasks"),

            // The objective has words of its own, and a calendar that ends is refused as a calendar.
            Core.Feature.Makespan or Core.Feature.TotalCompletion or Core.Feature.TotalTardiness or Core.Feature.TotalCost or Core.Feature.LimitedRoom => null,
        };
    }
#pragma warning restore CS8524
}
