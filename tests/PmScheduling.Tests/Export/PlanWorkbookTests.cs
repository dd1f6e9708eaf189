using System.IO.Compression;
using ClosedXML.Excel;

namespace PmScheduling.Tests;

public class PlanWorkbookTests
{
    [Fact]
    public void Each_step_is_a_row_of_real_numbers_and_dates()
    {
        using XLWorkbook workbook = Reopen(SamplePlans.Small(SamplePlans.Monday));

        Assert.Equal(["job", "pm", "job", "job"], Column(workbook, "kind").Select(cell => cell.GetText()));
        Assert.Equal([false, true, false, false], Column(workbook, "kind").Select(cell => cell.Style.Fill.PatternType == XLFillPatternValues.Solid));
        Assert.Equal([120, 125, 202.5, 40], Column(workbook, "end").Select(cell => cell.Value.GetNumber()));
        Assert.Equal(SamplePlans.Monday.AddHours(202.5), Column(workbook, "endDate")[2].Value.GetDateTime(), TimeSpan.FromSeconds(1));
    }

    [Fact]
    public void The_summary_holds_the_headline_figures()
    {
        using XLWorkbook workbook = Reopen(SamplePlans.Small());
        var figures = workbook.Worksheet("Summary").RowsUsed().ToDictionary(row => row.Cell(1).GetText(), row => row.Cell(2).Value);

        Assert.Equal(("Small shop", 202.5, 2.25), (figures["name"].GetText(), figures["value"].GetNumber(), figures["expectedFailures"].GetNumber()));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("'quoted")]
    [InlineData("007")]
    [InlineData("2027-03-01")]
    [InlineData("TRUE")]
    [InlineData("a_x0041_b")]
    [InlineData("<b>&amp; 桶 🪣")]
    public void A_name_stays_the_same_text(string name)
    {
        using XLWorkbook workbook = Reopen(SamplePlans.AllNamed(name));

        Assert.All(["machine", "job", "name"], header => Assert.Equal(name, Column(workbook, header)[1].Value.GetText()));
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Fact]
    public void Text_that_a_cell_cannot_hold_is_fitted()
    {
        using XLWorkbook workbook = Reopen(SamplePlans.AllNamed("a\0b\uD800" + new string('c', 40_000)));

        Assert.Matches("^a b\uFFFDc+…$", Column(workbook, "name")[1].GetText());
    }

    [Fact]
    public void Dates_before_Excels_calendar_are_text()
    {
        using XLWorkbook workbook = Reopen(SamplePlans.Small(new DateTime(1850, 1, 1)));

        Assert.Equal("1850-01-01 00:00", Column(workbook, "startDate")[0].Value.GetText());
    }

    [Fact]
    public void A_plan_without_jobs_is_only_the_header()
    {
        using XLWorkbook workbook = Reopen(SamplePlans.Empty());

        Assert.Single(workbook.Worksheet("Plan").RowsUsed());
    }

    [Fact]
    public void The_stream_need_not_seek()
    {
        using var packed = new MemoryStream();
        using var forwardOnly = new GZipStream(packed, CompressionLevel.Fastest);

        PlanWorkbook.Write(forwardOnly, SamplePlans.Small());
        forwardOnly.Flush();

        Assert.True(packed.Length > 1000);
    }

    private static XLWorkbook Reopen(Solution solution)
    {
        var stream = new MemoryStream();
        PlanWorkbook.Write(stream, solution);
        return new XLWorkbook(stream);
    }

    private static IXLCell[] Column(XLWorkbook workbook, string header)
    {
        IXLWorksheet sheet = workbook.Worksheet("Plan");
        int column = sheet.Row(1).CellsUsed().Single(cell => cell.GetText() == header).Address.ColumnNumber;
        return [.. sheet.RowsUsed().Skip(1).Select(row => row.Cell(column))];
    }
}
