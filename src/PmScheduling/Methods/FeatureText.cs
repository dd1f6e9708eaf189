using static System.FormattableString;

namespace PmScheduling;

/// <summary>Says, in a user's terms, what a problem has that a method does not support.</summary>
internal static class FeatureText
{
    /// <summary>Each feature that is not among those <paramref name="supported"/>, the objective apart.</summary>
    public static IEnumerable<(string Field, string Lack)> Lacks(Problem problem, IEnumerable<Core.Feature> supported) =>
        Core.FeaturesModule.ofProblem(problem.CoreShop).Except(supported).Where(feature => !feature.IsMinimises).Select(feature => Describe(problem, feature));

    private static (string Field, string Lack) Describe(Problem problem, Core.Feature feature)
    {
        Job? job = Core.FeaturesModule.jobWith(problem.CoreShop, feature) is { } jobIndex ? problem.Jobs[jobIndex.Value] : null;
        Machine? machine = Core.FeaturesModule.machineWith(problem.CoreShop, feature) is { } index ? problem.Machines[index.Value] : null;
        string holder = job is null ? $"machine \"{machine?.Id}\"" : $"job \"{job.Id}\"";
        return feature switch
        {
            { IsSeveralMachines: true } => ("machines", Invariant($"it plans one machine, but the problem has {problem.Machines.Count:N0} machines")),
            { IsReleases: true } => ("release", Invariant($"it has no release dates, but {holder} is released at {job?.Release}")),
            { IsAllowedMachines: true } => ("machines", $"it lets any machine run any job, but {holder} has a list of allowed machines"),
            { IsSpeeds: true } => ("speed", Invariant($"it has no speeds, but {holder} has speed {machine?.Speed}")),
            { IsDurations: true } => ("durations", $"it gives a job one duration, but {holder} has durations by machine"),
            { IsSetups: true } => ("setup", $"it has no set-ups, but {holder} needs one"),
            { IsChangeovers: true } => ("changeovers", $"it has no changeovers, but {holder} has some"),
            { IsCalendars: true } => ("calendar", $"it has no calendars or downtime, but {holder} has closed time"),
            { IsCrewCalendars: true } => ("crew", $"it has no hours for crews, but the crew of {holder} has a calendar"),
            { IsUnbroken: true } => ("unbroken", $"it has no unbroken jobs, but {holder} is one"),
            { IsMaxAge: true } => ("maxAge", Invariant($"it has no limit on age, but {holder} has maxAge {machine?.MaxAge}")),
            { IsImperfectPm: true } => ("pmEffect", Invariant($"its PMs make a machine new, but {holder} has pmEffect {machine?.PmEffect}")),
            { IsFixed: true } => ("fixed", $"it has no fixed steps, but {holder} has some"),
            { IsPrecedence: true } => ("after", $"it has no routings, but {holder} comes after another"),
            { IsTools: true } => ("tools", $"it has no shared tools, but {holder} needs one"),
            { IsCrews: true } => ("crew", $"it has no crews, but {holder} shares one"),
            _ => ("problem", "the problem has a feature that it does not support"),
        };
    }
}
