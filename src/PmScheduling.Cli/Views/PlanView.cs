namespace PmScheduling.Cli;

/// <summary>A plan as text: each machine's steps, a Gantt chart, and last the summary, where the eye rests.</summary>
internal static class PlanView
{
    private const int MostJobsListed = 500;
    private const int MostMachinesListed = 60;

    public static void Show(Terminal terminal, Solution solution)
    {
        Plan plan = solution.Plan;
        bool listsSteps = plan.Problem.Jobs.Count <= MostJobsListed;
        MachinePlan[] shown = [.. plan.Machines.Where((machine, index) => index < MostMachinesListed || (listsSteps && machine.Steps.Count > 0))];
        var times = new TimeFormat(plan);
        List<string> dropped = [];
        foreach (MachinePlan machine in shown)
        {
            terminal.Line(Heading(machine, times));
            if (listsSteps && machine.Steps.Count > 0)
            {
                dropped.AddRange(DrawSteps(terminal, plan.Problem, machine, times));
                terminal.Line();
            }
        }

        if (shown.Length < plan.Machines.Count)
        {
            terminal.Line($"... and {Format.Count(plan.Machines.Count - shown.Length, listsSteps ? "more unused machine" : "more machine")}.");
        }

        if (!listsSteps)
        {
            terminal.Line($"Steps are listed for up to {MostJobsListed} jobs; use --out or --json to get them all.");
        }

        TextTable.Mention(terminal, dropped);
        if (dropped.Count > 0 || !listsSteps || shown[^1].Steps.Count == 0)
        {
            terminal.Line();
        }

        GanttView.Show(terminal, plan, shown, times);
        SummaryView.Show(terminal, solution);
    }

    private static string Heading(MachinePlan machine, TimeFormat times)
    {
        if (machine.Steps.Count == 0)
        {
            return $"{machine.Machine.Id}: unused";
        }

        string work = $"{Format.Count(machine.Steps.Count(step => step.Kind == StepKind.Job), "job")}, {Format.Count(machine.PmCount, "PM")}";
        string?[] limits =
        [
            Reliability.BestPmInterval(machine.Machine) is { } best ? $"best PM interval {times.Time(best)}" : null,
            machine.Machine.MaxAge is { } most ? $"limit {times.Time(most)}" : null,
        ];
        string age = string.Join(", ", limits.OfType<string>()) is { Length: > 0 } beside ? $", at age {times.Time(machine.EndAge)} ({beside})" : "";
        return $"{machine.Machine.Id}: {work}, ends at {times.Time(machine.End)}{age}";
    }

    private static string StepName(PlanStep step) => step switch
    {
        { Kind: StepKind.Job, Job: { } job } => $"job {job.Id}  {job.Name}".TrimEnd(),
        { Job: { } job } => $"set-up {job.Family ?? job.Id}",
        _ => "PM",
    };

    private static IReadOnlyList<string> DrawSteps(Terminal terminal, Problem problem, MachinePlan machine, TimeFormat times)
    {
        bool dated = problem.Start is not null;
        bool due = problem.Jobs.Any(job => job.Due is not null);
        (string Header, bool Shown, Func<PlanStep, string> Cell)[] all =
        [
            ("Step", true, StepName),
            ("Start date", dated, step => times.Date(step.Start)),
            ("End date", dated, step => times.Date(step.End)),
            ("Start", true, step => times.Time(step.Start)),
            ("End", true, step => times.Time(step.End)),
            ("Age", machine.Machine.PmTime is not null, step => times.Time(step.StartAge)),
            ("Failures", machine.Machine.CanFail, step => step.Kind != StepKind.Job ? "" : Format.Rounded(step.ExpectedFailures)),
            ("Late by", due, step => step.Tardiness > 0 ? times.Time(step.Tardiness) : ""),
        ];
        var columns = all.Where(column => column.Shown).ToArray();
        var table = new TextTable(textColumns: 1, columns.Select(column => column.Header))
        {
            DropOrder = dated ? ["Start", "End", "Failures", "Age"] : ["Failures", "Age"],
        };
        foreach (PlanStep step in machine.Steps)
        {
            table.Add(columns.Select(column => column.Cell(step)));
        }

        return table.Draw(terminal);
    }
}
