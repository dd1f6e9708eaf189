using System.Text.Json.Serialization;
using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>A staffing, and all that it achieves. It is immutable and thread-safe.</summary>
[JsonConverter(typeof(FileFormatConverter))]
public sealed class WorkforceSolution
{
    internal WorkforceSolution(WorkforceProblem problem, Model.Department department, Model.Answer answer, string method, RunControl run)
    {
        var results = new WorkforceResults(problem, department, answer.Assessment);
        Problem = problem;
        Satisfaction = answer.Assessment.Standing.Merit;
        Cost = answer.Assessment.Standing.Cost;
        Goals = new ValueList<GoalResult>(results.Goals());
        Staffing = new ValueList<Assignment>(results.Staffing());
        Machines = new ValueList<MachinePeriod>(results.Machines());
        Constraints = new ValueList<ConstraintResult>(results.Constraints());
        IsFeasible = Constraints.All(constraint => constraint.IsMet);
        People = new ValueList<GroupPeriod>(results.People());
        HeadCount = People.GroupBy(row => row.Period).Select(rows => rows.Sum(row => row.HeadCount)).DefaultIfEmpty().Max();
        Utilisation = results.Utilisation(Enumerable.Range(0, problem.Workers.Count));
        Warnings = new ValueList<string>(WorkforceWarnings.Of(this, results));
        Method = method;
        StopReason = run.ReasonFor(answer.Interrupted);
        SolveTime = run.Elapsed;
    }

    /// <summary>The department that this staffing is for.</summary>
    public WorkforceProblem Problem { get; }

    /// <summary>Whether the staffing meets every one of <see cref="Constraints"/>.</summary>
    public bool IsFeasible { get; }

    /// <summary>The weighted sum of the goals' memberships: from 0 to 4 with the default weights. More is better, but only among feasible staffings.</summary>
    public double Satisfaction { get; }

    /// <summary>What the workers cost over all periods.</summary>
    public double Cost { get; }

    /// <summary>The people employed in the period that has most.</summary>
    public int HeadCount { get; }

    /// <summary>The hours worked over all periods, as a share of all that the people could give; 0 with nobody.</summary>
    public double Utilisation { get; }

    /// <summary>Head count, hours and cost by period and worker group, wherever somebody is employed.</summary>
    public IReadOnlyList<GroupPeriod> People { get; }

    /// <summary>What to know before acting on the staffing, such as that its people are mostly idle.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The mean number of failures over all machines and periods.</summary>
    public double ExpectedFailures => Machines.Sum(machine => machine.ExpectedFailures);

    /// <summary>The four goals, in the order of <see cref="WorkforceGoal"/>.</summary>
    public IReadOnlyList<GoalResult> Goals { get; }

    /// <summary>Head counts and hours by machine, period and worker group, wherever somebody works. With shared crews the same people appear in many rows.</summary>
    public IReadOnlyList<Assignment> Staffing { get; }

    /// <summary>Every machine in every period, by machine and then by period.</summary>
    public IReadOnlyList<MachinePeriod> Machines { get; }

    /// <summary>Every constraint that applies, in every place where it does.</summary>
    public IReadOnlyList<ConstraintResult> Constraints { get; }

    /// <summary><c>auto</c>, <c>sa</c> or <c>de</c>, or <c>given</c> for the user's own staffing.</summary>
    public string Method { get; }

    /// <summary>Why the method stopped. No method proves a staffing optimal.</summary>
    public StopReason StopReason { get; }

    /// <summary>How long the call took.</summary>
    public TimeSpan SolveTime { get; }
}
