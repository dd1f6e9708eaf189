namespace PmScheduling.Tests;

/// <summary>Plans with fixed sequences, so that what is written does not depend on the solver.</summary>
internal static class SamplePlans
{
    public static DateTime Monday { get; } = new(2027, 3, 1, 6, 0, 0);

    /// <summary>
    /// With H(a) = (a / 100)² and repairs of 10, the press runs job a from 0 to 120 (ages 50 to 150, 2 failures), a PM to 125,
    /// idles to 150, and runs job b to 202.5, which is 2.5 late. The saw never fails and runs job c from 0 to 40.
    /// </summary>
    public static Solution Small(DateTime? start = null) => Given(
        new ProblemBuilder()
            .Named("Small shop")
            .StartingAt(start)
            .AddMachine(new Machine { Id = "press", Shape = 2, Scale = 100, PmTime = 5, RepairTime = 10, Age = 50 })
            .AddMachine(new Machine { Id = "saw" })
            .AddJob(new Job { Id = "a", Name = "Cubetas, \"año\"", Duration = 100 })
            .AddJob(new Job { Id = "b", Duration = 50, Release = 150, Due = 200 })
            .AddJob(new Job { Id = "c", Duration = 40 })
            .Build(),
        new MachineSequence("press", ["a", SequenceStep.Pm, "b"]),
        new MachineSequence("saw", ["c"]));

    /// <summary>One text as the name of the problem, its machine and its job, and as the job's id.</summary>
    public static Solution AllNamed(string text) => Given(
        new ProblemBuilder()
            .Named(text)
            .AddMachine(new Machine { Id = text, Shape = 2, Scale = 100, PmTime = 5, RepairTime = 10 })
            .AddJob(new Job { Id = text, Name = text, Duration = 100 })
            .Build(),
        new MachineSequence(text, [SequenceStep.Pm, text]));

    /// <summary>Jobs J0, J1, ... dealt in turn to machines M0, M1, ..., with a PM before every tenth job of a machine.</summary>
    public static Solution Large(int jobs, int machines)
    {
        var builder = new ProblemBuilder();
        var steps = new List<SequenceStep>[machines];
        for (int machine = 0; machine < machines; machine++)
        {
            builder.AddMachine(new Machine { Id = $"M{machine}", Shape = 2, Scale = 500, PmTime = 8, RepairTime = 30 });
            steps[machine] = [];
        }

        for (int job = 0; job < jobs; job++)
        {
            builder.AddJob(new Job { Id = $"J{job}", Duration = 10 + (job * 7 % 31) });
            steps[job % machines].AddRange(job / machines % 10 == 9 ? [SequenceStep.Pm, $"J{job}"] : [$"J{job}"]);
        }

        return Given(builder.Build(), [.. steps.Select((sequence, machine) => new MachineSequence($"M{machine}", sequence))]);
    }

    public static Solution Empty() => Given(new ProblemBuilder().AddMachine(new Machine { Id = "saw" }).Build());

    public static Solution Given(Problem problem, params MachineSequence[] sequences) => Scheduler.Assess(Scheduler.Evaluate(problem, sequences));
}
