using System.IO.Compression;
using ClosedXML.Excel;

namespace PmScheduling.Tests;

public class WorkbookTests : TableTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Typed_cells_read_as_they_show(bool from1904)
    {
        string path = Save(sheet =>
        {
            sheet.Workbook.Use1904DateSystem = from1904;
            Fill(sheet, ["Order", "Duration", "Due"], [7, new TimeSpan(26, 30, 0), from1904 ? 46112.5 - 1462 : 46112.5], ["007b", 90]);
            sheet.Cell("A2").Style.NumberFormat.Format = "0000";
            sheet.Cell("B3").Style.NumberFormat.Format = "0 \"min\"";
            sheet.Cell("C2").Style.NumberFormat.Format = "dd/mm/yyyy";
        });

        Assert.Equal(
            [("0007", 26.5, 30), ("007b", 1.5, null)],
            ProblemTables.ReadWorkbook(path, FromMonday).Value.Jobs.Select(job => (job.Id, job.Duration, job.Due)));
    }

    [Fact]
    public void A_title_formulas_hidden_rows_and_a_total_do_no_harm()
    {
        string path = Save(sheet =>
        {
            Fill(sheet, ["Orders, week 12"], [], ["id", "duration"], ["A", 3], ["B"], ["Total"]);
            sheet.Range("A1:B1").Merge();
            sheet.Cell("B5").FormulaA1 = "B4+1";
            sheet.Cell("B6").FormulaA1 = "SUM(B4:B5)";
            sheet.Row(5).Hide();
            sheet.Workbook.AddWorksheet("Notes").Cell("A1").Value = "Ask the lab";
        });

        Imported<Problem> read = ProblemTables.ReadWorkbook(path);

        AssertDurations(read, 3, 4);
        AssertNoted(read.Notes, "row 5", "hidden");
        AssertNoted(read.Notes, "not read", "\"Notes\"");
    }

    [Fact]
    public void A_merged_due_date_holds_for_its_rows_but_a_merged_duration_does_not()
    {
        string Merged(string range) => Save(sheet =>
        {
            Fill(sheet, ["id", "duration", "due"], ["A", 3, 50], ["B", 4], ["C", 5]);
            sheet.Range(range).Merge();
        });

        Assert.Equal([50, 50, null], ProblemTables.ReadWorkbook(Merged("C2:C3")).Value.Jobs.Select(job => job.Due));
        Samples.AssertFault(() => ProblemTables.ReadWorkbook(Merged("B2:B3")), "row 3", "duration is empty");
    }

    [Theory]
    [InlineData(true, "#DIV/0!")]
    [InlineData(false, "not saved")]
    public void A_formula_without_a_value_is_a_fault(bool evaluate, string words)
    {
        string path = Save(
            sheet =>
            {
                Fill(sheet, ["id", "duration"], ["A"]);
                sheet.Cell("B2").FormulaA1 = "1/0";
            },
            evaluate);

        Samples.AssertFault(() => ProblemTables.ReadWorkbook(path), "sheet \"Week 12\", row 2, column \"duration\"", words);
    }

    [Fact]
    public void Two_likely_sheets_need_a_choice()
    {
        string path = Save(sheet =>
        {
            Fill(sheet, ["id", "duration"], ["A", 3]);
            Fill(sheet.Workbook.AddWorksheet("Week 13"), ["id", "duration"], ["A", 4]);
        });

        Samples.AssertFault(() => ProblemTables.ReadWorkbook(path), "\"Week 13\"", "TableOptions.Sheets[\"jobs\"] = NAME");
        AssertDurations(ProblemTables.ReadWorkbook(path, new TableOptions { Sheets = new Dictionary<string, string> { ["jobs"] = "week 13" } }), 4);
    }

    [Theory]
    [InlineData("xls")]
    [InlineData("xlsb")]
    public void The_binary_formats_read_as_they_show(string extension)
    {
        Problem problem = ProblemTables.ReadWorkbook(Repository.Case($"tables/typed-cells.{extension}"), FromMonday).Value;

        Assert.Equal(
            [("WO-0007", "Hélice", 26.5, 30, 6), ("B", "Lid", 1.5, 30, 0), ("C", "Cap", 1.25, null, 3)],
            problem.Jobs.Select(job => (job.Id, job.Name, job.Duration, job.Due, job.Release)));
        Assert.Equal([("M1", 2.1)], problem.Machines.Select(machine => (machine.Id, machine.Shape!.Value)));
    }

    [Theory]
    [InlineData("xls")]
    [InlineData("xlsb")]
    public void A_workbook_that_was_cut_short_is_refused(string extension)
    {
        byte[] whole = File.ReadAllBytes(Repository.Case($"tables/typed-cells.{extension}"));

        Assert.All([600, 1500, 2500], length => Assert.NotEmpty(Samples.Faults(() => ProblemTables.ReadWorkbook(Scratch.Write("cut.xls", whole[..length])))));
    }

    [Fact]
    public void Sheets_without_telling_names_are_chosen_by_what_they_hold()
    {
        string path = Save(sheet =>
        {
            Fill(sheet, ["Item", "Machine", "Cycle time (min)"], ["stool", "M1", 6]);
            Fill(sheet.Workbook.AddWorksheet("Week 13"), ["Name", "Item", "Qty", "Due (h)"], ["S1", "stool", 20, 40]);
            Fill(sheet.Workbook.AddWorksheet("Customers"), ["Name"], ["Acme"]);
        });

        Imported<Problem> read = ProblemTables.ReadWorkbook(path);

        Assert.Equal([("jobs", "Week 13"), ("machines", "Plant"), ("routings", "Week 12")], read.Tables.Select(table => (table.Name, table.Sheet)));
        AssertDurations(read, 2);
    }

    [Fact]
    public void A_sheet_that_only_bears_the_name_of_an_optional_table_is_a_warning()
    {
        string path = Save(sheet =>
        {
            Fill(sheet, ["id", "duration"], ["A", 3]);
            Fill(sheet.Workbook.AddWorksheet("Shifts"), ["Who", "Week"], ["Team 1", 12]);
        });

        AssertNoted(ProblemTables.ReadWorkbook(path).Warnings, "\"Shifts\"", "not read", "days");
        Assert.Empty(ProblemTables.ReadWorkbook(path, new TableOptions { Sheets = new Dictionary<string, string> { ["shifts"] = "" } }).Warnings);
    }

    [Fact]
    public void The_holidays_of_people_do_not_close_the_plant()
    {
        string path = Save(sheet =>
        {
            Fill(sheet, ["id", "duration"], ["A", 3]);
            Fill(sheet.Workbook.AddWorksheet("Holidays"), ["Employee", "From", "To"], ["E-7", "2026-03-31", "2026-04-03"]);
        });

        Imported<Problem> read = ProblemTables.ReadWorkbook(path, FromMonday);

        Assert.Empty(read.Value.Calendars);
        AssertNoted(read.Warnings, "TableOptions.Sheets[\"closures\"] = ");
    }

    [Fact]
    public void A_broken_old_or_overgrown_workbook_is_refused()
    {
        string path = Save(sheet => Fill(sheet, ["id", "duration"], ["A", 3]));
        Samples.AssertFault(() => ProblemTables.ReadWorkbook(Scratch.Write("cut.xlsx", File.ReadAllBytes(path)[..2000])), "cut.xlsx", "not a readable");
        Samples.AssertFault(() => ProblemTables.ReadWorkbook(Scratch.Write("old.xls", [0xD0, 0xCF, 0x11, 0xE0])), "old.xls", "save it as .xlsx");

        using (var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create))
        using (Stream part = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            byte[] megabyte = new byte[1 << 20];
            for (int count = 0; count <= 256; count++)
            {
                part.Write(megabyte);
            }
        }

        Samples.AssertFault(() => ProblemTables.ReadWorkbook(path), "unzips", "256 MB");
    }

    private static void Fill(IXLWorksheet sheet, params XLCellValue[][] rows)
    {
        foreach ((int row, XLCellValue[] cells) in rows.Index())
        {
            foreach ((int column, XLCellValue value) in cells.Index())
            {
                sheet.Cell(row + 1, column + 1).Value = value;
            }
        }
    }

    private string Save(Action<IXLWorksheet> fillJobs, bool evaluate = true)
    {
        using var workbook = new XLWorkbook();
        Fill(workbook.AddWorksheet("Plant"), ["Machine", "Shape", "Scale", "PM time", "MTTR"], ["M1", 2, 100, 5, 20]);
        fillJobs(workbook.AddWorksheet("Week 12"));
        workbook.SaveAs(Scratch.PathOf("plant.xlsx"), validate: false, evaluateFormulae: evaluate);
        return Scratch.PathOf("plant.xlsx");
    }
}
