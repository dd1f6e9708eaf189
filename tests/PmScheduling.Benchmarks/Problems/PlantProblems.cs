namespace PmScheduling.Benchmarks;

/// <summary>Plants that wear and work in shifts: production lines, a moulding shop, and a job shop with routings.</summary>
internal static class PlantProblems
{
    private const string Fitters = "fitters";

    /// <summary>Independent machines with speeds, changeovers and downtime.</summary>
    public static Problem Lines(Size size, Random random) => Products(size, random, hasMoulds: false);

    /// <summary>Lines with one mould for each family, and fitters who work days.</summary>
    public static Problem Moulding(Size size, Random random) => Products(size, random, hasMoulds: true);

    /// <summary>Orders of two to five operations through groups of machines.</summary>
    public static Problem Routings(Size size, Random random)
    {
        Machine[] machines = [.. Machines(size, random).Select(machine => machine with { Crew = Fitters })];
        int count = Math.Min(size.Machines, Math.Max(2, (int)Math.Round(size.Machines / 2.5)));
        string[][] groups = [.. machines.Index().GroupBy(each => each.Index % count, each => each.Item.Id).Select(group => group.ToArray())];
        List<Job> jobs = [];
        for (int order = 1; jobs.Count < size.Jobs; order++)
        {
            random.Shuffle(groups);
            foreach ((int step, string[] group) in groups.Take(Math.Min(random.Next(2, 6), size.Jobs - jobs.Count)).Index())
            {
                double usual = random.Between(2, 16);
                jobs.Add(new Job
                {
                    Id = $"O{order}/{10 * (step + 1)}",
                    Order = $"O{order}",
                    Durations = group.ToDictionary(id => id, _ => Math.Round(usual * random.Between(0.8, 1.3), 2)),
                    Setup = random.OneOf(0, 0.5, 1),
                    Weight = 0,
                    After = step == 0 ? [] : [jobs[^1].Id],
                    Lag = step == 0 ? 0 : random.OneOf(0, 0, 2),
                });
            }

            jobs[^1] = Promised(jobs[^1], 15, 14.0 * size.Jobs / size.Machines, random);
        }

        return RandomPlant.Build(machines, jobs, WithFitters(Shifts().TimeCost(40), size));
    }

    /// <summary>A plant that starts on a Monday at six, with a calendar of two shifts and one of three.</summary>
    public static ProblemBuilder Shifts() => new ProblemBuilder()
        .StartingAt(new DateTime(2027, 3, 1, 6, 0, 0))
        .AddCalendar("two-shifts", hours => hours.Weekdays(new TimeOnly(6, 0), new TimeOnly(22, 0)).Closed(new DateTime(2027, 3, 26), new DateTime(2027, 3, 30)))
        .AddCalendar("three-shifts", hours => hours.Weekdays(new TimeOnly(6, 0), new TimeOnly(6, 0)));

    private static ProblemBuilder WithFitters(ProblemBuilder builder, Size size) => builder
        .AddCalendar(Fitters, hours => hours.Weekdays(new TimeOnly(7, 0), new TimeOnly(15, 0)).Shift(new TimeOnly(7, 0), new TimeOnly(15, 0), DayOfWeek.Saturday))
        .AddCrew(new MaintenanceCrew { Id = Fitters, Size = 1 + (size.Machines / 10), Calendar = Fitters });

    private static Machine[] Machines(Size size, Random random) =>
    [
        .. Enumerable.Range(1, size.Machines).Select(number => new Machine
        {
            Id = $"M{number}",
            Shape = Math.Round(random.Between(1.8, 3.2), 2),
            Scale = random.Next(70, 161),
            PmTime = random.OneOf(3, 4, 6),
            RepairTime = random.Next(10, 25),
            Age = random.Next(91),
            Calendar = random.OneOf("two-shifts", "three-shifts"),
            PmCost = random.OneOf(300, 600),
            RepairCost = random.OneOf(900, 2500),
            SetupCost = 60,
            RunCost = random.Next(20, 41),
        }),
    ];

    private static Job Promised(Job job, double soonest, double horizon, Random random)
    {
        double weight = random.OneOf(1, 1, 2, 5);
        return job with { Due = Math.Round(soonest + (random.Between(0.15, 0.8) * horizon)), Weight = weight, LateCost = 10 * weight };
    }

    private static Problem Products(Size size, Random random, bool hasMoulds)
    {
        double horizon = 22.0 * size.Jobs / size.Machines;
        string[] families = [.. Enumerable.Range(1, Math.Clamp(size.Jobs / 5, 3, 200)).Select(number => $"F{number}")];
        Machine[] machines =
        [
            .. Machines(size, random).Select(machine => machine with
            {
                Speed = random.OneOf(0.8, 1, 1, 1.25),
                Family = random.OneOf(families),
                Downtime = random.NextDouble() < 0.3 && Math.Round(random.Between(0, horizon)) is var from ? [new TimeWindow(from, from + random.OneOf(8, 24))] : [],
                MaxAge = random.NextDouble() < 0.3 ? 100 : null,
                Crew = hasMoulds ? Fitters : null,
            }),
        ];
        Dictionary<string, string[]> fits = families.ToDictionary(family => family, _ => machines
            .OrderBy(_ => random.Next())
            .Take(Math.Clamp((int)Math.Round(size.Machines * random.Between(0.4, 1)), 2, 12))
            .Select(machine => machine.Id)
            .ToArray());
        Job[] jobs =
        [
            .. RandomPlant.Jobs(Enumerable.Range(0, size.Jobs).Select(_ => Math.Round(Math.Min(60, 0.5 + MathNet.Numerics.Distributions.LogNormal.Sample(random, 2.1, 0.7)), 2)))
                .Select(job => job with { Family = random.OneOf(families), Release = random.NextDouble() < 0.4 ? Math.Round(random.Between(0, horizon / 2)) : 0 })
                .Select(job => Promised(job, job.Release, horizon, random) with
                {
                    AllowedMachines = fits[job.Family!],
                    Unbroken = job.Duration < 10 && random.NextDouble() < 0.2,
                    Tools = hasMoulds ? [job.Family!] : [],
                }),
        ];
        ProblemBuilder builder = Shifts().TimeCost(40).AddChangeover(new ChangeoverTable
        {
            Families = families,
            Times = [.. families.Select(from => families.Select(to => from == to ? 0 : random.OneOf(1, 1.5, 2, 3, 5)).ToArray())],
        });
        return RandomPlant.Build(machines, jobs, hasMoulds ? families.Aggregate(WithFitters(builder, size), (each, mould) => each.AddTool(mould)) : builder);
    }
}
