namespace PmScheduling.Tests;

public class ProfileTests : TableTests
{
    private const string Export = "Order;Customer;Load;Due;Made on;Class;Status;Spare\nX;Acme;1,5;30/04/2026 06:00;2026-01-01;gold;Z1;\nY;Bolt;2;01/04/2026 06:00;2026-01-02;tin;open;\n";

    [Fact]
    public void Every_case_that_can_be_read_reads_the_same_by_its_profile_and_gives_the_same_profile()
    {
        int count = 0;
        foreach (string folder in Directory.GetDirectories(Repository.Case("faults")).Append(Repository.Case("tables")).Append(Repository.File("docs/examples/tutorial")))
        {
            TableFile? Find(params string[] names) => names.Select(name => Path.Join(folder, $"{name}.csv")).FirstOrDefault(File.Exists);
            var files = new ProblemFiles
            {
                Jobs = Find("jobs", "orders"),
                Machines = Find("machines", "machines-tuesday"),
                Routings = Find("routings"),
                Shifts = Find("shifts"),
                Tools = Find("tools"),
                Crews = Find("crews"),
                Changeovers = Find("changeovers"),
            };
            count += Directory.GetFiles(folder, "*.xls*").Select(book => new ProblemFiles { Workbook = book }).Append(files)
                .Count(each => RepeatsByProfile(options => Read(each, options), ProblemFile.ToJson));
            count += Find("log", "lives", "maintenance-log") is { } log && RepeatsByProfile(options => FailureTables.ReadTables(log, options: options), Spell) ? 1 : 0;
        }

        Assert.InRange(count, 50, 1000);
    }

    [Theory]
    [InlineData("id,Time,Unit,Due date,Due time\nX,90,min,2026-04-01,14:00\n")]
    [InlineData("id,Duration\n,min\nX,90\n")]
    [InlineData("id,A,B (min)\nX,1 h,30\n")]
    [InlineData("id,Hours,Note,Note,\nX,1,a,b,c\n")]
    [InlineData("id,Hours,Priority\nX,1,high\n")]
    [InlineData("id,Duration (h),Cycle time (s),Qty\nX,30,36,1000\nY,7,18,1000\n")]
    public void So_do_tables_whose_columns_lean_on_each_other(string jobs) => Assert.True(RepeatsByProfile(options => Read(Shop(jobs), options), ProblemFile.ToJson));

    [Theory]
    [InlineData("time,cens\n5,1\n9,0\n9,0\n9,0\n")]
    [InlineData("start,stop,event\n0,4,1\n3,8,0\n")]
    [InlineData("Unit,time\nu1,5\nu2,9\n")]
    [InlineData("Machine,Date,Time,Type\nA,2026-01-01,06:00,PM\nA,2026-01-02,08:00,Failure\n")]
    public void So_do_logs_whose_cells_decided_their_reading(string log) => Assert.True(RepeatsByProfile(options => FailureTables.ReadTables(Csv("log", log), options: options), Spell));

    [Fact]
    public void An_edited_profile_reads_the_next_export_without_a_word()
    {
        Imported<Problem> read = ReadBy(Edited(), Export.Replace("30/04", "02/04", StringComparison.Ordinal).Replace("1,5", "1,500", StringComparison.Ordinal) + "Z;Acme;1;;;tin;Z1;\n");

        Assert.Equal([("X", "Customer: Acme", 1.5, 72, 5), ("Y", "Customer: Bolt", 2, 48, 1), ("Z", "Customer: Acme", 1, null, 1)], read.Value.Jobs.Select(job => (job.Id, job.Name, job.Duration, job.Due, job.Weight)));
        Assert.Empty(read.Notes);
    }

    [Fact]
    public void Open_questions_stay_one_warning_and_an_empty_column_is_doubted_once_it_fills()
    {
        AssertNoted([Assert.Single(ReadBy(Saved(), Export).Notes)], "\"Made on\": \"ignore?\"", "\"Z1\": \"use?\"");
        AssertNoted(ReadBy(Edited(), Export.Replace("open;", "open;2026-05-01", StringComparison.Ordinal)).Warnings, "\"Spare\"", "dates");
    }

    [Theory]
    [InlineData("Made on", "Made at", "\"Made at\" is new, and \"Made on\" is missing")]
    [InlineData(";Spare", ";Spare;Qty", "\"Qty\" is new")]
    [InlineData("Z1", "Z2", "the status \"Z2\" is new")]
    [InlineData("gold", "lead", "\"lead\" has no weight")]
    [InlineData("Spare\n", "Spare\n;;min;;;;;\n", "in minutes")]
    public void A_changed_export_stops_the_reading(string old, string changed, string words) =>
        Samples.AssertFault(() => ReadBy(Edited(), Export.Replace(old, changed, StringComparison.Ordinal)), words);

    [Fact]
    public void So_does_a_table_or_a_sheet_more_or_less()
    {
        (string, string)[] sheets = [("Jobs", "id,Hours\nX,4"), ("Machines", "id\nA")];
        ProblemFiles shop = Shop("id,Hours\nX,4\n");
        ProblemFiles withTools = shop with { Tools = Csv("tools", "id\n") };

        Samples.AssertFault(() => Read(Book([.. sheets, ("Holidays", "Date\n2026-04-01")]), new TableOptions { Profile = Read(Book(sheets)).Profile }), "\"Holidays\"", "new");
        Samples.AssertFault(() => Read(shop, new TableOptions { Profile = Read(withTools).Profile }), "tools", "lacks");
        Samples.AssertFault(() => Read(withTools, new TableOptions { Profile = Read(shop).Profile }), "no table tools");
    }

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 2", "newer")]
    [InlineData("\"carry\"", "\"cary\"", "\"cary\" is no use")]
    [InlineData("\"carry\"", "\"due\"", "already read")]
    [InlineData("\"hours\"", "\"ours\"", "not a known unit")]
    [InlineData("\"use\"", "\"yes\"", "use or skip")]
    [InlineData("\"tables\"", "\"tabels\"", "did you mean")]
    [InlineData("\"gold\": 5", "\"gold\": -5", "0 or more")]
    public void A_slip_in_the_profile_is_named(string old, string changed, string words) =>
        AssertNoted(Samples.Faults(() => ReadBy(Edited().Replace(old, changed, StringComparison.Ordinal), Export)).Select(fault => fault.Message), words);

    [Fact]
    public void The_tool_saves_every_option_but_the_start_and_loses_no_profile()
    {
        string[] input = ["--jobs", Scratch.Write("jobs.csv", "Order,Load,Plant,Status\nX,600,N,go\nY,60,S,go\nZ,60,N,halt\n"), "--machines", Machines, "--start", "2027-03-01"];
        string[] options = ["--column", "duration=Load", "--time-unit", "min", "--where", "Plant=N", "--status", "use=go", "--status", "skip=halt", "--shifts", "Mon-Fri 06:00-14:00"];
        string path = Scratch.PathOf("plant.json");

        Assert.Equal(0, ToolRun.Of(["check", .. input, .. options, "--save-profile", path]).Status);
        string saved = File.ReadAllText(path);
        var run = ToolRun.Of(["solve", .. input, "--profile", path, "--json"]);

        Assert.Equal((32, ""), (run.Json.GetProperty("value").GetDouble(), run.Error));
        ToolRun.Of(["check", .. input, .. options, "--save-profile", path]).AssertRefused("never replaces");
        ToolRun.Of(["solve", .. input, "--profile", path, "--out", path]).AssertRefused("input file");
        Assert.Equal(0, ToolRun.Of(["check", .. input, "--profile", path, "--save-profile", path]).Status);
        Assert.Equal(saved, File.ReadAllText(path));
    }

    [Fact]
    public void A_profile_of_format_1_still_opens_whole()
    {
        string path = Repository.Case("format-1/profile.json");

        Assert.Equal(File.ReadAllText(path), TableProfile.Read(path).ToJson());
    }

    private static string Spell(Fitting.FailureData data) => System.Text.Json.JsonSerializer.Serialize(data);

    /// <summary>False if the tables are refused even without a profile.</summary>
    private static bool RepeatsByProfile<T>(Func<TableOptions, Imported<T>> read, Func<T, string> spell)
    {
        Imported<T> first;
        try
        {
            first = read(FromMonday);
        }
        catch (InvalidInputException)
        {
            return false;
        }

        string json = first.Profile.ToJson();
        Imported<T> again = read(FromMonday with { Profile = TableProfile.Parse(json) });
        Imported<T> confirmed = read(FromMonday with { Profile = TableProfile.Parse(json.Replace("?\"", "\"", StringComparison.Ordinal)) });

        Assert.Equal([spell(first.Value), spell(first.Value)], [spell(again.Value), spell(confirmed.Value)]);
        Assert.Equal(json, again.Profile.ToJson());
        Assert.Empty(confirmed.Notes);
        return true;
    }

    private static string Saved() => Read(Shop(Export), Reading("duration", "Load")).Profile.ToJson();

    private static string Edited() => Saved()
        .Replace("?\"", "\"", StringComparison.Ordinal)
        .Replace("\"Customer\": \"ignore\"", "\"Customer\": \"carry\"", StringComparison.Ordinal)
        .Replace("\"Class\": \"ignore\"", "\"Class\": \"priority\"", StringComparison.Ordinal)
        .Replace("\"tables\"", "\"priorities\": {\"gold\": 5, \"tin\": 1}, \"tables\"", StringComparison.Ordinal);

    private static Imported<Problem> ReadBy(string profile, string jobs) => Read(Shop(jobs), FromMonday with { Profile = TableProfile.Parse(profile) });
}
