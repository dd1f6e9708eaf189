using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;

namespace PmScheduling.Tests;

public class PlanCsvTests
{
    [Fact]
    public void Each_step_is_a_row_under_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("de-DE");

        Assert.Equal(
            "\uFEFF" + """"
            machine,step,kind,job,name,start,end,duration,expectedRepairTime,expectedFailures,startAge,endAge,release,due,tardiness
            press,1,job,a,"Cubetas, ""año""",0,120,100,20,2,50,150,0,,
            press,2,pm,,,120,125,5,0,0,150,0,,,
            press,3,job,b,,150,202.5,50,2.5,0.25,0,50,150,200,2.5
            saw,1,job,c,,0,40,40,0,0,0,40,0,,

            """".ReplaceLineEndings("\r\n"),
            Text(SamplePlans.Small()));
    }

    [Fact]
    public void A_start_adds_dates()
    {
        Dictionary<string, string> row = Rows(SamplePlans.Small(SamplePlans.Monday))[2];

        Assert.Equal(
            ["2027-03-07 12:00:00", "2027-03-09 16:30:00", "2027-03-07 12:00:00", "2027-03-09 14:00:00"],
            [row["startDate"], row["endDate"], row["releaseDate"], row["dueDate"]]);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("lid;=1+1", "lid;'=1+1")]
    [InlineData("A-1; -5 mm", "A-1; -5 mm")]
    public void A_name_never_starts_a_formula(string name, string written)
    {
        Dictionary<string, string> row = Rows(SamplePlans.AllNamed(name))[1];

        Assert.Equal([written, written, written], [row["machine"], row["job"], row["name"]]);
    }

    [Fact]
    public void A_space_before_the_sign_hides_no_formula()
    {
        Dictionary<string, string> row = Rows(SamplePlans.AllNamed(" =1"))[1];

        Assert.Equal([@"\u0020=1", "' =1"], [row["job"], row["name"]]);
    }

    [Fact]
    public void A_plan_without_jobs_is_only_the_header() => Assert.Single(Text(SamplePlans.Empty()).Split("\r\n", StringSplitOptions.RemoveEmptyEntries));

    [Fact]
    public void Plain_ASCII_needs_no_byte_order_mark() => Assert.Equal('m', Text(SamplePlans.AllNamed("lid"))[0]);

    private static string Text(Solution solution)
    {
        using var stream = new MemoryStream();
        PlanCsv.Write(stream, solution);
        Assert.True(stream.CanWrite);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    // Another parser than the writer's own library.
    private static List<Dictionary<string, string>> Rows(Solution solution)
    {
        using var parser = new TextFieldParser(new StringReader(Text(solution))) { Delimiters = [","], TrimWhiteSpace = false };
        string[] headers = parser.ReadFields()!;
        headers[0] = headers[0].TrimStart('\uFEFF');
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(headers.Zip(cells).ToDictionary());
        }

        return rows;
    }
}
