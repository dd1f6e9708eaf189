using static System.FormattableString;

namespace PmScheduling;

/// <summary>The crew that a study is of, checked, with the sizes to try.</summary>
internal sealed class CrewChoice
{
    private const int MostSizes = 100;

    private const string AssumedId = "fitters";
    private const int UsualSizes = 6;

    private readonly ProblemParts parts;

    public CrewChoice(Problem problem, CrewStudyOptions options)
    {
        var faults = new FaultList();
        Check(faults, problem, options);
        faults.ThrowIfAny();

        MaintenanceCrew[] crews = problem.Crews.Count > 0 ? problem.Parts.Crews : [new() { Id = options.Crew ?? AssumedId, Repairs = true }];
        MaintenanceCrew crew = crews.Where(each => (options.Crew ?? each.Id) == each.Id).MaxBy(each => Served(problem.Machines, each.Id))!;
        Index = Array.IndexOf(crews, crew);

        // Where no machine names a crew, this one serves them all.
        bool servesAll = problem.Machines.All(machine => machine.Crew is null);
        parts = problem.Parts with
        {
            Crews = [.. crews.Select(each => each == crew ? each with { Repairs = options.Repairs ?? each.Repairs } : each)],
            Machines = [.. problem.Machines.Select(machine => servesAll && machine.PmTime is not null ? machine with { Crew = crew.Id } : machine)],
        };
        MachineCount = Served(parts.Machines, crew.Id);
        if (MachineCount == 0)
        {
            throw servesAll
                ? new InvalidInputException("machines", "none has a pmTime, so a fitter has nothing to do; give the machines their wear, or a maxAge and a pmTime.")
                : new InvalidInputException($"crew \"{crew.Id}\"", "no machine with a pmTime names it, so it has nothing to do; set crew on its machines.");
        }

        int largest = Math.Min(MachineCount, Math.Max(UsualSizes, Math.Min(crew.Size, MachineCount) + 2));
        Sizes = [.. (options.Sizes ?? Enumerable.Range(1, largest).TakeLast(UsualSizes)).Distinct().Order()];
    }

    /// <summary>The crew's place in <see cref="Problem.Crews"/>.</summary>
    public int Index { get; }

    public int MachineCount { get; }

    /// <summary>In ascending order.</summary>
    public int[] Sizes { get; }

    public Problem WithSize(int size) =>
        new(parts with { Crews = [.. parts.Crews.Select((crew, index) => index == Index ? crew with { Size = size } : crew)] }, new FaultList());

    private static int Served(IEnumerable<Machine> machines, string crew) => machines.Count(machine => machine.Crew == crew && machine.PmTime is not null);

    private static void Check(FaultList faults, Problem problem, CrewStudyOptions options)
    {
        Simulator.CheckRuns(faults, options.Runs);
        faults.RequireNonNegative("options", "wage", options.Wage);
        if (options.Wage is not null && !problem.HasCosts)
        {
            faults.Add("options", "wage", "the problem gives no cost to weigh a wage against; give it a timeCost, or the jobs a lateCost.");
        }

        if (options.Crew is { } id && problem.Crews.Count > 0 && problem.Crews.All(crew => crew.Id != id))
        {
            faults.Add("options", "crew", $"crew \"{id}\" is unknown; use one of {string.Join(", ", problem.Crews.Select(crew => crew.Id))}.");
        }

        if (options.Sizes is { Count: 0 or > MostSizes })
        {
            faults.Add("options", "sizes", Invariant($"there are {options.Sizes.Count} sizes, but there must be from 1 to {MostSizes}."));
        }
        else if (options.Sizes?.Min() is < 1 and var least)
        {
            faults.Add("options", "sizes", Invariant($"a size is {least}, but must be 1 or more."));
        }
    }
}
