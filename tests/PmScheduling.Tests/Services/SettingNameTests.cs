using System.Text.RegularExpressions;
using PmScheduling.Fitting;

namespace PmScheduling.Tests;

/// <summary>The library's messages name properties, and the tool's name flags.</summary>
public partial class SettingNameTests
{
    [Fact]
    public void A_fault_names_the_flag_in_the_tool_and_the_property_before_and_after()
    {
        using var scratch = new Scratch();
        string jobs = scratch.Write("jobs.csv", "id,duration,due\na,3,2026-04-01\n");
        string machines = scratch.Write("machines.csv", "id\npress\n");

        Samples.AssertFault(() => ProblemTables.Read(jobs, machines), "give TableOptions.Start.");
        ToolRun.Of("solve", "--jobs", jobs, "--machines", machines).AssertRefused("give --start DATE, such as --start 2026-03-30T06:00.");
        Samples.AssertFault(() => ProblemTables.Read(jobs, machines), "give TableOptions.Start.");
    }

    [Fact]
    public void Notes_and_warnings_do_the_same_and_leave_the_users_text_alone()
    {
        using var scratch = new Scratch();
        string jobs = scratch.Write("jobs.csv", "id,duration,priority,--pool,TableOptions.Encoding\na,3,1,x,y\n");
        string machines = scratch.Write("machines.csv", "id\npress\n");

        string library = string.Join('\n', ProblemTables.Read(jobs, machines).Notes);
        string tool = ToolRun.Of("solve", "--jobs", jobs, "--machines", machines).Error;

        Assert.Contains("give TableOptions.Columns[\"priority\"] = \"priority\";", library, StringComparison.Ordinal);
        Assert.Contains("give --column priority=\"priority\";", tool, StringComparison.Ordinal);
        Assert.All([library, tool], text => Assert.All(["\"--pool\"", "\"TableOptions.Encoding\""], header => Assert.Contains(header, text, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_fit_names_its_options()
    {
        var options = new FitOptions { From = new DateTime(2026, 1, 1), Until = new DateTime(2025, 1, 1) };

        Assert.Equal(
            "FitOptions.Until must be later than FitOptions.Start and FitOptions.From.", Samples.Faults(() => Fitter.Fit(ServiceSamples.Log, options))[0].Message);
    }

    [Theory]
    [InlineData("src/PmScheduling")]
    [InlineData("src/PmScheduling.Files")]
    public void No_message_spells_a_flag_itself(string project) => Assert.Empty(
        from file in Directory.GetFiles(Repository.File(project), "*.cs", SearchOption.AllDirectories)
        where Path.GetFileName(file) is not ("FitSetting.cs" or "TableSetting.cs")
        from line in File.ReadLines(file)
        where !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && Flag().IsMatch(line)
        select $"{Path.GetFileName(file)}: {line.Trim()}");

    [GeneratedRegex("\"(.* )?--[a-z]")]
    private static partial Regex Flag();
}
