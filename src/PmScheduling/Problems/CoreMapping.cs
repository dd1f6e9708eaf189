using Microsoft.FSharp.Core;

namespace PmScheduling;

/// <summary>Translates checked input into the core's types.</summary>
internal static class CoreMapping
{
    public static FSharpValueOption<T> ToOption<T>(this T? value)
        where T : struct => value is { } present ? FSharpValueOption<T>.Some(present) : FSharpValueOption<T>.None;

    public static Core.Machine ToCore(this Machine machine) => new(
        shape: machine.Shape ?? 1,
        scale: machine.Scale ?? double.PositiveInfinity,
        pmTime: machine.PmTime ?? 0,
        repairTime: machine.RepairTime ?? 0,
        repairShape: machine.RepairShape.ToOption(),
        age: machine.Age,
        ready: machine.Ready,
        pmInterval: machine.PmInterval.ToOption());

    public static Core.Job ToCore(this Job job, Dictionary<string, int> machineIndex)
    {
        int[] allowed = job.AllowedMachines is null ? [] : [.. job.AllowedMachines.Select(id => machineIndex[id]).Distinct().Order()];
        return new Core.Job(
            duration: job.Duration,
            release: job.Release,
            due: job.Due ?? double.PositiveInfinity,
            weight: job.Weight,
            allowed: allowed.Length == machineIndex.Count ? [] : allowed);
    }

    public static Core.Problem ToCore(this Problem problem, Objective objective) =>
        new(problem.CoreMachines, problem.CoreJobs, objective switch
        {
            // Every bound on the makespan also bounds its mean.
            Objective.Makespan or Objective.MeanMakespan => Core.Objective.Makespan,
            Objective.TotalCompletion => Core.Objective.TotalCompletion,
            Objective.TotalTardiness => Core.Objective.TotalTardiness,
            _ => throw new InvalidInputException("objective", $"{objective} is unknown; use one of {ObjectiveNames.List}."),
        });
}
