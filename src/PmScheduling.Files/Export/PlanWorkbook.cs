using ClosedXML.Excel;
using static System.FormattableString;

namespace PmScheduling.Files;

/// <summary>Writes a plan as an Excel workbook: a sheet with a row for each step, and a sheet of headline figures.</summary>
/// <remarks>Names are text cells, never formulas.</remarks>
public static class PlanWorkbook
{
    private const int MostSteps = 1_048_575;
    private const int LongestText = 32_000;
    private const int RowsMeasured = 200;
    private const string DateFormat = "yyyy-mm-dd hh:mm";

    private static readonly XLColor PmColor = XLColor.FromArgb(0xFF, 0xF6, 0xDD);

    // Excel counts a 29 February 1900, so earlier dates would be off by a day or not show at all.
    private static readonly DateTime FirstExcelDate = new(1900, 3, 1);

    /// <summary>Writes an .xlsx file, whole or not at all.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <exception cref="InvalidInputException">The file cannot be written, or the plan has more steps than a sheet has rows.</exception>
    public static void Write(string path, Solution solution) => OutputFile.Write(path, stream => Write(stream, solution));

    /// <summary>Writes an .xlsx file's content to a stream, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <exception cref="InvalidInputException">The plan has more steps than a sheet has rows.</exception>
    public static void Write(Stream stream, Solution solution) => Write(stream, solution, changes: null);

    /// <summary>The same, with the notes of a replan in the summary.</summary>
    internal static void Write(string path, Solution solution, PlanChanges? changes) => OutputFile.Write(path, stream => Write(stream, solution, changes));

    private static void Write(Stream stream, Solution solution, PlanChanges? changes)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(solution);
        int steps = solution.Plan.Machines.Sum(machine => machine.Steps.Count);
        if (steps > MostSteps)
        {
            throw new InvalidInputException("workbook", Invariant($"the plan has {steps:N0} steps, but a sheet holds {MostSteps:N0}; write a .csv file."));
        }

        using var workbook = new XLWorkbook();
        var table = new StepTable(solution.Plan);
        IXLWorksheet plan = AddSheet(workbook, "Plan", [.. table.Headers], table.Rows);
        int width = table.Headers.Count();
        plan.Range(1, 1, steps + 1, width).SetAutoFilter();
        foreach ((int row, _) in solution.Plan.Machines.SelectMany(machine => machine.Steps).Index().Where(each => each.Item.Job is null))
        {
            plan.Range(row + 2, 1, row + 2, width).Style.Fill.BackgroundColor = PmColor;
        }

        AddSheet(workbook, "Summary", ["figure", "value"], Summary(solution, changes))
            .Column(2).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;

        // ClosedXML seeks and reads back, which a network stream cannot do.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(stream);
    }

    /// <summary>Writes an .xlsx file's content to a stream without blocking on it, and leaves the stream open.</summary>
    /// <param name="stream">Where to write, such as the body of a response.</param>
    /// <param name="solution">The plan with its bound.</param>
    /// <param name="cancellationToken">Abandons the writing.</param>
    /// <returns>A task that ends when all is written.</returns>
    /// <exception cref="InvalidInputException">The plan has more steps than a sheet has rows.</exception>
    public static Task WriteAsync(Stream stream, Solution solution, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return OutputStream.WriteAsync(stream, buffer => Write(buffer, solution), cancellationToken);
    }

    private static IEnumerable<object?[]> Summary(Solution solution, PlanChanges? changes)
    {
        Plan plan = solution.Plan;
        var outlook = new Outlook(plan);
        object?[][] rows =
        [
            ["name", plan.Problem.Name],
            ["objective", plan.Objective.ToName()],
            ["method", solution.Method],
            ["status", JsonText.NameOf(solution.Status)],
            ["value", solution.Value],
            ["meanValue", outlook.Beside(plan.Objective)],
            ["lowerBound", solution.LowerBound],
            ["gapPercent", 100 * solution.Gap],
            ["makespan", plan.Makespan],
            ["meanMakespan", outlook.Beside(Objective.Makespan)],
            ["pmCount", plan.PmCount],
            ["expectedFailures", plan.ExpectedFailures],
            ["cost", plan.Cost?.Total],
            ["meanCost", plan.Cost is null ? null : outlook.Beside(Objective.TotalCost)],
            .. CostKinds.All.Select(kind => new object?[] { $"cost: {kind.Field}", plan.Cost is { } cost ? kind.Amount(cost) : null }),
            ["upkeep", plan.Upkeep.Total],
            ["upkeep: unit", plan.Upkeep.IsInHours ? "hours" : "money"],
            ["upkeep: pms", plan.Upkeep.Pms],
            ["upkeep: repairs", plan.Upkeep.Repairs],
            ["upkeep: wearLeft", plan.Upkeep.WearLeft],
            ["startDate", plan.Problem.Start],
            ["endDate", plan.Problem.DateAt(plan.Makespan)],
            .. plan.Warnings.Select(warning => new object?[] { "warning", warning }),
            .. (changes?.Notes.Concat(changes.Released) ?? []).Select(note => new object?[] { "note", note }),
        ];
        return rows.Where(row => row[1] is not null);
    }

    private static IXLWorksheet AddSheet(XLWorkbook workbook, string name, string[] headers, IEnumerable<object?[]> rows)
    {
        IXLWorksheet sheet = workbook.AddWorksheet(name);
        int[] widths = Array.ConvertAll(headers, header => header.Length + 2);
        foreach ((int row, object?[] cells) in rows.Prepend(headers).Index())
        {
            for (int column = 0; column < cells.Length; column++)
            {
                if (cells[column] is { } value)
                {
                    Fill(sheet.Cell(row + 1, column + 1), value);
                    widths[column] = row < RowsMeasured ? Math.Max(widths[column], WidthOf(value)) : widths[column];
                }
            }
        }

        // ClosedXML's own fitting needs fonts, which a server may lack.
        foreach ((int column, int width) in widths.Index())
        {
            sheet.Column(column + 1).Width = width + 2;
        }

        IXLStyle heading = sheet.Range(1, 1, 1, headers.Length).Style;
        heading.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(XLColor.FromArgb(0x1F, 0x3A, 0x5F));
        sheet.SheetView.FreezeRows(1);
        sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).FitToPages(1, 0);
        sheet.PageSetup.SetRowsToRepeatAtTop(1, 1);
        return sheet;
    }

    private static void Fill(IXLCell cell, object value)
    {
        switch (value)
        {
            case int count:
                cell.Value = count;
                break;
            case double number:
                cell.SetValue(number).Style.NumberFormat.NumberFormatId = (int)XLPredefinedFormat.Number.Precision2WithSeparator;
                break;
            case DateTime date when date >= FirstExcelDate:
                cell.SetValue(date).Style.NumberFormat.Format = DateFormat;
                break;
            case DateTime date:
                cell.Value = Invariant($"{date:yyyy-MM-dd HH:mm}");
                break;
            case string text:
                // ClosedXML takes one apostrophe off and marks the cell as text, which it then stays when edited.
                cell.Value = (text is ['\'' or '=' or '+' or '-' or '@', ..] ? "'" : "") + UserText.Fit(text, LongestText);
                break;
        }
    }

    private static int WidthOf(object value) => value switch
    {
        string text => Math.Min(text.Length, 50),
        DateTime => DateFormat.Length,
        _ => Math.Min(Invariant($"{value:N2}").Length + 2, 24),
    };
}
