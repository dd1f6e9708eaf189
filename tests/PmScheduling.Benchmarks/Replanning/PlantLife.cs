using MathNet.Numerics.Distributions;
using Microsoft.FSharp.Core;

namespace PmScheduling.Benchmarks;

/// <summary>
/// A plant from day to day: new orders come in, and each morning's plan is followed for 24 hours under random failures.
/// The new orders, which <paramref name="arrivals"/> draws for a day, are the same under every way of planning.
/// </summary>
internal sealed class PlantLife(Problem plant, int seed, Func<Random, IEnumerable<Job>> arrivals)
{
    private const double Day = 24;
    private const double OrdersPerMachineAndWeek = 4.5;

    private readonly Random orders = new(seed);
    private readonly Random failures = new(1000 + seed);
    private readonly Core.UpkeepRates[] rates = Core.Upkeep.rates(plant.CoreShop);
    private Record record = new();

    /// <summary>A life whose new orders are drawn from the plant's first ones.</summary>
    public static PlantLife LikeItsFirstOrders(Problem plant, int seed) => new(plant, seed, random =>
        Enumerable.Range(0, Poisson.Sample(random, OrdersPerMachineAndWeek * plant.Machines.Count / 7)).Select(_ => random.OneOf([.. plant.Jobs])));

    public static int Moved(Plan old, Plan now)
    {
        static IEnumerable<(string Job, string Machine)> Places(Plan plan) =>
            plan.Machines.SelectMany(machine => machine.Steps.Where(step => step.Kind == StepKind.Job).Select(step => (step.Job!.Id, machine.Machine.Id)));

        Dictionary<string, string> homes = Places(old).ToDictionary();
        return Places(now).Count(place => homes.GetValueOrDefault(place.Job, place.Machine) != place.Machine);
    }

    /// <summary>The orders that are still open at the end count with their lateness so far, and with the mean cost of running them.</summary>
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

        double runCost = plant.Machines.Average(machine => machine.RunCost);
        return record with
        {
            Lateness = record.Lateness + today.Jobs.Sum(job => job.Weight * Math.Max(0, -job.Due ?? 0)),
            OtherCost = record.OtherCost + today.Jobs.Sum(job => (job.LateCost * Math.Max(0, -job.Due ?? 0)) + (runCost * job.Duration)),
            Upkeep = record.Upkeep + WearOf(today) - WearOf(plant),
        };
    }

    private static double WearOf(Problem shop) => Core.Upkeep.rates(shop.CoreShop).Sum(Core.Upkeep.wearAtStart);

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
                ? Maintain(machines[index], rates[index], step)
                : Work(machines[index], rates[index], today.CoreShop.Machines[index].Calendar, step, ref jobs[step.Item]);
        }

        IEnumerable<Job> ordered = arrivals(orders).Select((job, number) => job with { Id = $"D{day}-{number}" });
        return new Problem(today.Parts with { Start = today.Start?.AddHours(Day), Machines = machines, Jobs = [.. jobs.OfType<Job>(), .. ordered] }, new FaultList());
    }

    private Machine Maintain(Machine machine, Core.UpkeepRates prices, Core.TimedStep step)
    {
        record = record with { Upkeep = record.Upkeep + prices.TaskPrice };
        return machine with { Age = step.After.Age, Ready = Math.Max(0, step.End - Day) };
    }

    /// <summary>The machine after its part of a job today. A job that is cut off has its repairs spread evenly over its work.</summary>
    private Machine Work(Machine machine, Core.UpkeepRates prices, Core.Calendar calendar, Core.TimedStep step, ref Job? job)
    {
        machine = machine with { Family = job!.Family };
        record = record with { OtherCost = record.OtherCost + (machine.SetupCost * step.Setup) };
        if (step.Start >= Day)
        {
            return machine with { Ready = step.Setup > 0 ? Math.Max(0, step.SetupEnd - Day) : 0 };
        }

        double length = calendar.OpenTime(step.End) - calendar.OpenTime(step.Start);
        double share = step.End <= Day ? 1 : (calendar.OpenTime(Day) - calendar.OpenTime(step.Start)) / length;
        machine = machine with { Age = step.StartAge + (share * step.Work) };
        double expected = Core.MeterModule.hazard(prices.Task.Meter, machine.Age) - Core.MeterModule.hazard(prices.Task.Meter, step.StartAge);
        record = record with
        {
            Upkeep = record.Upkeep + (prices.FailurePrice * expected),
            LeastUpkeep = record.LeastUpkeep + (prices.Rate * share * step.Work),
            OtherCost = record.OtherCost + (machine.RunCost * share * step.Work),
        };
        if (share < 1)
        {
            job = job with { Durations = new Dictionary<string, double> { [machine.Id] = (1 - share) * step.Work }, Setup = 0, Unbroken = false };
            return machine with { Fixed = [job.Id] };
        }

        double late = Math.Max(0, (step.End - Day - job.Due) ?? 0);
        record = record with { Done = record.Done + 1, Lateness = record.Lateness + (job.Weight * late), OtherCost = record.OtherCost + (job.LateCost * late) };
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

    internal sealed record Record
    {
        public int Done { get; init; }

        public int Moved { get; init; }

        /// <summary>Weighted hours.</summary>
        public double Lateness { get; init; }

        /// <summary>The PMs, the expected failures at the ages that were really run, and the growth in wear.</summary>
        public double Upkeep { get; init; }

        /// <summary>What the same work on the same machines would take if every PM came at the best age.</summary>
        public double LeastUpkeep { get; init; }

        /// <summary>The money for lateness, set-ups and running.</summary>
        public double OtherCost { get; init; }
    }
}
