using System.Globalization;
using PmScheduling.Files;
using Spectre.Console;

namespace PmScheduling.Cli;

/// <summary>A Gantt chart in text, one row for each machine.</summary>
internal static class GanttView
{
    private const int LongestLabel = 20;
    private const int FewestCells = 16;
    private const char Pm = 'M';
    private const char Setup = 's';
    private const char Closed = ' ';
    private const char Idle = '·';
    private const string JobShades = "█▒";

    public static void Show(Terminal terminal, Plan plan, IReadOnlyList<MachinePlan> machines, TimeFormat times)
    {
        double makespan = plan.Makespan;
        var hours = new OpenTime(plan.Problem);
        if (makespan <= 0)
        {
            return;
        }

        string[] labels = [.. machines.Select(machine => Label(machine.Machine.Id))];
        int labelWidth = labels.Max(label => label.GetCellWidth());
        int cells = Math.Max(FewestCells, Math.Min(terminal.Width, 100) - labelWidth - 4);
        foreach ((MachinePlan machine, string label) in machines.Zip(labels))
        {
            terminal.Line($"{label}{new string(' ', labelWidth - label.GetCellWidth())} │{Row(machine, hours, cells, makespan)}│");
        }

        string margin = new(' ', labelWidth + 1);
        terminal.Line($"{margin}0{times.Time(makespan).PadLeft(cells + 1)}");
        string setups = machines.Any(machine => machine.SetupTime > 0) ? $"   {Setup} set-up" : "";
        terminal.Line($"{margin}{JobShades} jobs{setups}   {Pm} maintenance   {Idle} idle{(hours.IsEverClosed ? "   blank: closed" : "")}");
        terminal.Line();
    }

    // Long ids tend to differ at their ends, so the middle is what goes.
    private static string Label(string id)
    {
        const int Head = LongestLabel / 2;
        var text = new StringInfo(Terminal.Printable(id));
        return text.LengthInTextElements <= LongestLabel
            ? text.String
            : $"{text.SubstringByTextElements(0, Head - 1)}…{text.SubstringByTextElements(text.LengthInTextElements - Head)}";
    }

    private static string Row(MachinePlan machine, OpenTime hours, int cells, double makespan)
    {
        char[] row = new char[cells];
        Array.Fill(row, Idle);
        int Cell(double time) => (int)Math.Min(cells, Math.Round(time / makespan * cells));

        // A PM is drawn even if it is shorter than a cell, unless there are so many that they would hide the jobs.
        bool marksEveryPm = machine.PmCount <= cells / 4;
        int drawn = 0;
        int shade = 0;
        foreach (PlanStep step in machine.Steps)
        {
            bool isPm = step.Kind == StepKind.Pm;
            int from = Math.Max(drawn, Cell(step.Start));
            int to = Math.Min(cells, Math.Max(Cell(step.End), isPm && marksEveryPm ? from + 1 : from));
            if (to > from)
            {
                Array.Fill(row, isPm ? Pm : step.Kind == StepKind.Setup ? Setup : JobShades[shade++ % 2], from, to - from);
                drawn = to;
            }
        }

        for (int cell = 0; cell < cells; cell++)
        {
            double open = hours.ShareOpen(machine.Machine, cell * makespan / cells, (cell + 1) * makespan / cells, forPms: row[cell] == Pm);
            row[cell] = open <= (row[cell] == Pm ? 0 : 0.3) ? Closed : row[cell];
        }

        return new string(row);
    }
}
