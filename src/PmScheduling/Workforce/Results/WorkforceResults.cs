using Model = PmScheduling.Core.Workforce;

namespace PmScheduling.Workforce;

/// <summary>Gives the core's numbered results their names.</summary>
internal sealed class WorkforceResults(WorkforceProblem problem, Model.Department department, Model.Assessment assessment)
{
    public IEnumerable<GoalResult> Goals() => Enum.GetValues<WorkforceGoal>().Select((goal, index) => new GoalResult
    {
        Goal = goal,
        Value = Model.Goals.value(assessment.Figures.Goals, index),
        Membership = assessment.Memberships[index],
        Worst = assessment.Limits[index].Worst,
        Target = assessment.Limits[index].Target,
        Weight = problem.Goals[goal].Weight,
    });

    public IEnumerable<Assignment> Staffing() =>
        from cell in Enumerable.Range(0, department.Cells.Length)
        from kind in Enumerable.Range(0, problem.Workers.Count)
        let preventive = Model.DepartmentModule.slot(department, cell, kind, Model.Duty.Preventive)
        let breakdown = Model.DepartmentModule.slot(department, cell, kind, Model.Duty.Breakdown)
        let heads = assessment.Staffing.Heads
        where heads[preventive] + heads[breakdown] > 0
        select new Assignment
        {
            Machine = MachineOf(cell),
            Period = PeriodOf(cell),
            Section = problem.Workers[kind].Section,
            Category = problem.Workers[kind].Category,
            PreventiveWorkers = heads[preventive],
            PreventiveHoursEach = heads[preventive] > 0 ? assessment.Staffing.Hours[preventive] : null,
            BreakdownWorkers = heads[breakdown],
            BreakdownHoursEach = heads[breakdown] > 0 ? assessment.Staffing.Hours[breakdown] : null,
        };

    public IEnumerable<Model.GroupFigures> GroupsOf(int kind) => Enumerable.Range(0, problem.Periods).Select(period => GroupOf(period, kind));

    /// <summary>The hours that these kinds of worker give, as a share of all that they could; 0 with nobody.</summary>
    public double Utilisation(IEnumerable<int> kinds)
    {
        double capacity = kinds.Sum(kind => GroupsOf(kind).Sum(own => own.Heads * department.Kinds[kind].MaxHours));
        return capacity > 0 ? kinds.SelectMany(GroupsOf).Sum(own => own.Labour) / capacity : 0;
    }

    public IEnumerable<GroupPeriod> People() =>
        from period in Enumerable.Range(0, problem.Periods)
        from kind in Enumerable.Range(0, problem.Workers.Count)
        let own = GroupOf(period, kind)
        where own.Heads > 0
        select new GroupPeriod
        {
            Period = period + 1,
            Section = problem.Workers[kind].Section,
            Category = problem.Workers[kind].Category,
            HeadCount = own.Heads,
            Hours = own.Labour,
            Utilisation = own.Labour / (own.Heads * department.Kinds[kind].MaxHours),
            Cost = own.Cost,
        };

    public IEnumerable<MachinePeriod> Machines() => assessment.Figures.Cells.Select((own, cell) => new MachinePeriod
    {
        Machine = MachineOf(cell),
        Period = PeriodOf(cell),
        PreventiveWorkers = own.PreventiveHeads,
        BreakdownWorkers = own.BreakdownHeads,
        PreventiveHours = own.PreventiveLabour.Sum(),
        BreakdownHours = own.BreakdownLabour.Sum(),
        PreventiveDowntime = own.PreventiveTime,
        BreakdownDowntime = own.BreakdownTime,
        ProductionTime = own.ProductionTime,
        ExpectedFailures = own.Failures,
        Improvement = assessment.Figures.Improvements[Model.DepartmentModule.machineOf(department, cell)],
        Cost = own.Cost,
    });

    public IEnumerable<ConstraintResult> Constraints() => assessment.Checks.Select(check => new ConstraintResult
    {
        Kind = (ConstraintKind)check.Rule,
        Machine = problem.Machines.ElementAtOrDefault(check.Place.Machine)?.Id,
        Period = check.Place.Period < 0 ? null : check.Place.Period + 1,
        Section = problem.Sections.ElementAtOrDefault(check.Place.Section),
        Category = problem.Workers.ElementAtOrDefault(check.Place.Kind)?.Category,
        Duty = check.Place.Duty < 0 ? null : (MaintenanceDuty)check.Place.Duty,
        Goal = check.Place.Goal < 0 ? null : (WorkforceGoal)check.Place.Goal,
        Value = check.Value,
        Limit = check.Limit,
        Slack = check.Slack,
        IsMet = Model.Constraints.holds(check),
    });

    private Model.GroupFigures GroupOf(int period, int kind) => assessment.Figures.Groups[Model.DepartmentModule.group(department, period, kind)];

    private string MachineOf(int cell) => problem.Machines[Model.DepartmentModule.machineOf(department, cell)].Id;

    private int PeriodOf(int cell) => Model.DepartmentModule.periodOf(department, cell) + 1;
}
