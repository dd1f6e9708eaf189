using MathNet.Numerics.Distributions;
using Microsoft.FSharp.Core;

namespace PmScheduling.Benchmarks;

/// <summary>
/// A plant from day to day: new orders come in, and each morning's plan is followed for 24 hours under random failures.
/// New orders are drawn from the plant's first ones, and are the same under every way of planning.
/// </summary>
internal sealed class PlantLife(Problem plant, int seed)
{
    private const double Day = 24;
    private const double OrdersPerMachineAndWeek = 4.5;

    private readonly Random orders = new(seed);
    private readonly Random failures = new(1000 + seed);
    private Record record = new(0, 0, 0, 0, 0);

    public static int Moved(Plan old, Plan now)
    {
        static IEnumerable<(string Job, string Machine)> Places(Plan plan) =>
            plan.Machines.SelectMany(machine => machine.Steps.Where(step => step.Kind == StepKind.Job).Select(step => (step.Job!.Id, machine.Machine.Id)));

        Dictionary<string, string> homes = Places(old).ToDictionary();
        return Places(now).Count(place => homes.GetValueOrDefault(place.Job, place.Machine) != place.Machine);
    }

    /// <summary>Lateness includes that of the orders which are still open at the end.</summary>
    public Record Play(int days, Func<Problem, Plan?, Plan> policy)
    {
        Problem today = plant;
        Plan? old = null;
        for (int day = 0; day < days; day++)
        {
            Plan plan = policy(today, old);
            record = record with { Moved = record.Moved + (old is null ? 0 : Moved(old, plan)) };
            (today, old) = (Tomorrow(today, plan, day), plan);
        }

        return record with { Lateness = record.Lateness + today.Jobs.Sum(job => job.Weight * Math.Max(0, -job.Due ?? 0)) };
    }

    private static Moment Earlier(Moment moment) => moment.Hours is { } hours ? hours - Day : moment;

    private Problem Tomorrow(Problem today, Plan plan, int day)
    {
        Machine[] machines =
        [
            .. today.Machines.Select(machine => machine with
            {
                Ready = Math.Max(0, machine.Ready - Day),
                Downtime = [.. machine.Downtime.Select(window => new TimeWindow(Earlier(window.From), Earlier(window.To)))],
                Fixed = [],
            }),
        ];
        Job?[] jobs = [.. today.Jobs.Select(job => job with { Release = Math.Max(0, job.Release - Day), Due = job.Due - Day })];
        foreach ((int index, Core.TimedStep step) in Follow(plan).Where(each => each.Step.Taken < Day))
        {
            machines[index] = step.Item == Core.Item.Pm
                ? machines[index] with { Age = step.After.Age, Ready = Math.Max(0, step.End - Day) }
                : Work(machines[index], today.CoreShop.Machines[index].Calendar, step, ref jobs[step.Item]);
        }

        IEnumerable<Job> arrivals = Enumerable.Range(0, Poisson.Sample(orders, OrdersPerMachineAndWeek * machines.Length / 7))
            .Select(number => orders.OneOf([.. plant.Jobs]) with { Id = $"D{day}-{number}" });
        return new Problem(today.Parts with { Start = today.Start?.AddHours(Day), Machines = machines, Jobs = [.. jobs.OfType<Job>(), .. arrivals] }, new FaultList());
    }

    /// <summary>The machine after its part of a job today. A job that is cut off has its repairs spread evenly over its work.</summary>
    private Machine Work(Machine machine, Core.Calendar calendar, Core.TimedStep step, ref Job? job)
    {
        machine = machine with { Family = job!.Family };
        if (step.Start >= Day)
        {
            return machine with { Ready = step.Setup > 0 ? Math.Max(0, step.SetupEnd - Day) : 0 };
        }

        double length = calendar.OpenTime(step.End) - calendar.OpenTime(step.Start);
        double share = step.End <= Day ? 1 : (calendar.OpenTime(Day) - calendar.OpenTime(step.Start)) / length;
        record = record with { BreakdownHours = record.BreakdownHours + (share * (length - step.Work)) };
        machine = machine with { Age = step.StartAge + (share * step.Work) };
        if (share < 1)
        {
            job = job with { Durations = new Dictionary<string, double> { [machine.Id] = (1 - share) * step.Work }, Setup = 0, Unbroken = false };
            return machine with { Fixed = [job.Id] };
        }

        double late = Math.Max(0, (step.End - Day - job.Due) ?? 0);
        record = record with { Done = record.Done + 1, Late = record.Late + (late > 0 ? 1 : 0), Lateness = record.Lateness + (job.Weight * late) };
        job = null;
        return machine;
    }

    private IEnumerable<(int Machine, Core.TimedStep Step)> Follow(Plan plan)
    {
        Core.Problem shop = plan.Problem.CoreShop;
        var state = new Core.ShopState(Core.ShopModule.create(shop));
        foreach ((Core.Turn turn, int item) in Core.PlanModule.toTurns(plan.CorePlan))
        {
            Core.Machine machine = shop.Machines[turn.Asset];
            Core.TimedStep step = item == Core.Item.Pm ? state.Try(turn, item, state.State(turn.Asset)) : Core.Step.jobWith(
                FuncConvert.FromFunc((double age) => Core.Wear.hazard(machine, age)),
                FuncConvert.FromFunc((double expected) => expected > 0 ? machine.RepairTime * Poisson.Sample(failures, expected) : 0),
                machine,
                shop.Jobs,
                item,
                Core.ProblemModule.work(shop, item, turn.Asset),
                state.Free(Core.ShopModule.demands(state.Shop, turn.Asset, item), turn.Places, Core.Phase.Throughout),
                state.InputsReady(item),
                state.State(turn.Asset));
            state.Commit(turn.Asset, turn.Places, step);
            yield return (turn.Asset, step);
        }
    }

    internal sealed record Record(int Done, int Late, double Lateness, double BreakdownHours, int Moved);
}
