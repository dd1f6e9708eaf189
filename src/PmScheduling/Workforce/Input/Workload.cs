using static System.FormattableString;

namespace PmScheduling.Workforce;

/// <summary>What a production plan asks of the workforce, period by period. It is immutable and thread-safe.</summary>
public sealed class Workload
{
    private Workload(double periodLength, int periods, MachineWorkload[] machines)
    {
        PeriodLength = periodLength;
        Periods = periods;
        Machines = Array.AsReadOnly(machines);
    }

    /// <summary>How long each period is, in the plan's unit of time.</summary>
    public double PeriodLength { get; }

    /// <summary>How many periods it takes, from time 0, to reach the end of the plan; 1 or more.</summary>
    public int Periods { get; }

    /// <summary>Every machine's workload, in the order of <see cref="Plan.Machines"/>.</summary>
    public IReadOnlyList<MachineWorkload> Machines { get; }

    /// <summary>Cuts a plan into periods. A PM or a job that crosses a boundary is split there.</summary>
    /// <param name="plan">The production plan.</param>
    /// <param name="periodLength">Above 0, and long enough for the plan to end within 1,000 periods.</param>
    /// <returns>Each machine's PM time and expected failures in each period.</returns>
    /// <exception cref="InvalidInputException">The period length is out of range.</exception>
    public static Workload Of(Plan plan, double periodLength)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var faults = new FaultList();
        faults.RequirePositive("workload", "periodLength", periodLength);
        faults.ThrowIfAny();
        double finish = plan.Machines.Max(machine => machine.Steps is [.., var last] ? last.End : 0);
        Core.TimedStep[][] timed = Core.Timeline.ofPlan(plan.Problem.CoreShop, plan.CorePlan);
        double periods = Core.Workforce.WorkloadModule.periodCount(periodLength, finish);
        if (periods > WorkforceValidator.MostPeriods)
        {
            faults.Add("workload", "periodLength", Invariant(
                $"periodLength is {periodLength}, which cuts a plan of {finish:0.##} into more than {WorkforceValidator.MostPeriods:N0} periods; choose a longer one."));
            faults.ThrowIfAny();
        }

        MachineWorkload Cut(Machine machine, int index)
        {
            var core = Core.Workforce.WorkloadModule.ofSteps(plan.Problem.CoreShop.Machines[index], timed[index], periodLength, (int)periods);
            return new MachineWorkload
            {
                Machine = machine,
                AvailableTime = new ValueList<double>(core.Available),
                PmTime = new ValueList<double>(core.PmTime),
                ExpectedFailures = new ValueList<double>(core.Failures),
            };
        }

        return new Workload(periodLength, (int)periods, [.. plan.Problem.Machines.Select(Cut)]);
    }
}
