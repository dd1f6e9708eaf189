using System.Text;

namespace PmScheduling.Tests;

public class TextTableTests : TableTests
{
    [Theory]
    [InlineData("jobs.csv", "machines.csv")]
    [InlineData("jobs-european-excel.csv", "machines-unicode-text.txt")]
    public void The_plastics_plant_reads_as_its_problem_file_does(string jobs, string machines)
    {
        Problem expected = Repository.Published("plastics-plant");

        Problem read = ProblemTables.Read(Repository.Case($"tables/{jobs}"), Repository.Case($"tables/{machines}")).Value;

        Assert.Equal(expected.Jobs, read.Jobs);
        Assert.Equal(expected.Machines, read.Machines);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_usual_encoding_keeps_the_accents(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        string path = Scratch.Write("jobs.txt", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("id,duration\r\nHélice,2\r\n")]);

        Assert.Equal("Hélice", ProblemTables.Read(path, Machines).Value.Jobs[0].Id);
    }

    [Fact]
    public void Accents_stored_apart_and_full_width_characters_read_as_usual()
    {
        Job job = ReadJobs("ｉｄ,duracio\u0301n\nE\u0301cran n\u0303,１２．５\n").Value.Jobs[0];

        Assert.Equal(("Écran ñ", 12.5), (job.Id, job.Duration));
    }

    [Fact]
    public void Another_code_page_must_be_named()
    {
        string path = Scratch.Write("jobs.csv", CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("id,duration\nКрышка,2\n"));

        Samples.AssertFault(() => ProblemTables.Read(path, Machines), "row 2", "TableOptions.Encoding");
        Assert.Equal("Крышка", ProblemTables.Read(path, Machines, new TableOptions { Encoding = "windows-1251" }).Value.Jobs[0].Id);
    }

    [Theory]
    [InlineData("id,duration\nA,1234.5\nB,2")]
    [InlineData("id\tduration\rA\t1234,5\rB\t2\r")]
    [InlineData("sep=;\nid;duration\nA;1.234,5\nB;2\n")]
    [InlineData("id|duration\nA|1 234,5\nB|2\n")]
    [InlineData("\"id\",\"duration\"\n\"A\",\"1,234.5\"\n\"B\",\"2\"\n")]
    [InlineData("Week 12, orders\n\n ORDER NO. ; Processing Time [hrs] ; Customer\nA ; 1'234.5 ; X\n;;\nB ; 2 ;\n")]
    [InlineData(",,\n,job_id,duration_min\n,A,74070\n,B,120\n")]
    [InlineData("id,duration\n,min\nA,74070\nB,120\n")]
    [InlineData("Order,Planned,\n,duration,release\nA,1234.5,0\nB,2,0\n")]
    [InlineData("id,Cycle time (s),Qty,Total\nA,36,123450,99\nB,7.2,1000,99\n")]
    [InlineData("id,Time (min/pc),Quantity,Length (m)\nA,0.6,123450,3\nB,0.12,1000,3\n")]
    [InlineData("id,duration,Unit\nA,1234.5,H\nB,120,MIN\n")]
    [InlineData("id,duration\nA,1234:30\nB,2:00:00\n")]
    [InlineData("id,duration (mm:ss)\nA,74070:00\nB,120:00\n")]
    [InlineData("id,duration\nA,1234h 30m\nB,120 min\n")]
    [InlineData("id,duration\nA,1234h30\nB,PT120M\n")]
    [InlineData("id,\"Duration (planned, hours)\"\n\"=\"\"A\"\"\",1234.5\nB,2\n")]
    public void A_table_as_people_save_it_reads_as_a_clean_one(string text) =>
        Assert.Equal([("A", 1234.5), ("B", 2)], ReadJobs(text).Value.Jobs.Select(job => (job.Id, Math.Round(job.Duration, 9))));

    [Theory]
    [InlineData("id,duration\nA,3\nB,4\nTotal,7\n", "row 4", "totals")]
    [InlineData("id,duration\nA,3\nB,4\n,7\n", "row 4", "totals")]
    [InlineData("name,duration\nA,3\nB,4\n,7\n", "row 4", "totals")]
    [InlineData("id,duration\nA,3:00\nB,4:00\nTotal hours,7:00\n", "row 4", "totals")]
    [InlineData("id,duration\nA,3\nSubtotal,3\nB,4\nSubtotal,4\nGrand total,7\n", "row 5", "totals")]
    [InlineData("id,duration\nA,3\nid,duration\nB,4\n", "row 3", "repeat of the header")]
    [InlineData("id,duration\nA,3\nB,4\n\nAll times are estimates\n", "row 5", "footnote")]
    [InlineData("id,duration\nA,3\nB,4\nExported on Monday,\n", "row 4", "footnote")]
    [InlineData("Orders\nid,duration\nA,3\nB,4\n", "row 1", "above the header")]
    [InlineData("id,duration,Customer,Relase\nA,3,X,1\nB,4,Y,1\n", "\"Customer\"", "did you mean release")]
    public void What_is_not_read_is_noted(string text, string place, string why)
    {
        Imported<Problem> read = ReadJobs(text);

        AssertDurations(read, 3, 4);
        AssertNoted(read.Notes, "jobs.csv", place, why);
    }

    [Fact]
    public void A_job_that_only_mentions_a_total_stays() => AssertDurations(ReadJobs("id,duration\nA,3\nTotal gearbox,3\nB,4\nSum kit,5\n"), 3, 3, 4, 5);

    [Theory]
    [InlineData("id;duration\nA;1,234\n", "row 2, column \"duration\"", "TableOptions.DecimalMark")]
    [InlineData("id;duration\nA;1.234\n", "row 2, column \"duration\"", "TableOptions.DecimalMark")]
    [InlineData("id,duration\nA,1,5\n", "row 2", "quotation marks")]
    [InlineData("id,duration\nA,3\nB,\n", "row 3", "duration is empty")]
    [InlineData("id,duration\nA,3\nB,-1\n", "row 3, column \"duration\"", "-1")]
    [InlineData("id,duration\nA,NaN\n", "row 2", "must be a number")]
    [InlineData("id,duration\nA,3\nA,4\n", "row 3", "row 2")]
    [InlineData("id,duration\nA,3\nB,4\nTotal,9\n", "row 4", "not the sum")]
    [InlineData("id,duration\n\"A,3\nB,4\n", "row 2", "not closed")]
    [InlineData("id,duration,Duration\nA,3,4\n", "row 1", "columns 2 and 3")]
    [InlineData("id,Load\nA,3\n", "\"Load\"", "TableOptions.Columns[\"duration\"] = HEADER")]
    [InlineData("id,duration (shifts)\nA,3\n", "row 2", "cannot be converted")]
    [InlineData("id,duration (ticks)\nA,3\n", "\"ticks\"", "TableOptions.TimeUnit")]
    [InlineData("id,duration (thousand hours)\nA,3\n", "row 2", "not a known unit")]
    [InlineData("id,duration (pcs/h)\nA,3\n", "row 2", "not a known unit")]
    [InlineData("id,unit time,Qty (1000 pcs)\nA,3,2\n", "row 2", "single units")]
    [InlineData("id,duration,unit\nA,3,h\nB,3,ticks\n", "row 3", "\"ticks\"")]
    [InlineData("id,duration (min),release\nA,3,60\n", "column \"release\"", "TableOptions.TimeUnit")]
    [InlineData("id,duration,machines\nA,3,M9\n", "column \"machines\"", "\"M9\"")]
    [InlineData("", "empty", "headers")]
    public void A_fault_names_the_file_the_place_and_the_fix(string text, string place, string fix) =>
        Samples.AssertFault(() => ReadJobs(text), "jobs.csv", place, fix);

    [Fact]
    public void Other_numbers_or_an_option_settle_an_ambiguous_one()
    {
        AssertDurations(ReadJobs("id;duration\nA;1,234\nB;2,5\n"), 1.234, 2.5);
        AssertDurations(ReadJobs("id;duration\nA;1,234\nB;2.5\n"), 1234, 2.5);
        AssertDurations(ReadJobs("id;duration\nA;1,234\n", new TableOptions { DecimalMark = DecimalMark.Comma }), 1.234);
        AssertDurations(ReadJobs("id;duration\nA;1,234\n", new TableOptions { DecimalMark = DecimalMark.Point }), 1234);
    }

    [Fact]
    public void The_faults_of_both_tables_come_together_in_the_order_of_their_rows()
    {
        string jobs = Scratch.Write("j.csv", "id,duration,release\nA,x,0\nB,1,5,0\nC,1,soon\nD,-2,0\n");
        string machines = Scratch.Write("m.csv", "id,shape,scale,pmTime,repairTime\nM,0,100,1,1\n");

        Assert.Equal(
            ["j.csv, row 2, column \"duration\"", "j.csv, row 3", "j.csv, row 4, column \"release\"", "j.csv, row 5, column \"duration\"", "m.csv, row 2, column \"shape\""],
            Samples.Faults(() => ProblemTables.Read(jobs, machines)).Select(fault => Path.GetFileName(fault.Item)));
        Assert.Equal(2, Samples.Faults(() => ProblemTables.Read(Scratch.PathOf("none.csv"), Scratch.Write("empty.csv", ""))).Count);
    }

    [Fact]
    public void Ids_stay_text_and_machine_lists_split_at_any_separator()
    {
        Problem problem = ReadJobs("id,duration,machines\n007,1,m1; M 2\n7,1,\"M1, M 2\"\n1.10,1,M 2\n1.1,1,any\n").Value;

        Assert.Equal(["007", "7", "1.10", "1.1"], problem.Jobs.Select(job => job.Id));
        Assert.Equal(["M1|M 2", "M1|M 2", "M 2", ""], problem.Jobs.Select(job => string.Join('|', job.AllowedMachines ?? [])));
    }

    [Fact]
    public void A_footnote_does_not_become_a_machine_that_never_fails()
    {
        string machines = Scratch.Write("m.csv", "Machine,Beta,Scale (η),PM time,MTTR\nPress 1,2,100,5,20\nBench 1\n\nChecked in March\n");

        Assert.Equal(["Press 1", "Bench 1"], ProblemTables.Read(Scratch.Write("j.csv", "id,duration\nA,1\n"), machines).Value.Machines.Select(machine => machine.Id));
    }

    [Fact]
    public void The_limits_hold()
    {
        string machines = Scratch.Write("many.csv", "id\n" + string.Join('\n', Enumerable.Range(0, Limits.MaxMachines + 1)));
        using (FileStream huge = File.Create(Scratch.PathOf("huge.csv")))
        {
            huge.SetLength(Limits.MaxFileBytes + 1);
        }

        Samples.AssertFault(() => ProblemTables.Read(Scratch.Write("j.csv", "id,duration\nA,1\n"), machines), "many.csv", "10,000");
        Samples.AssertFault(() => ProblemTables.Read(Scratch.PathOf("huge.csv"), Machines), "huge.csv", "256 MB");
        Samples.AssertFault(() => ReadJobs("duration\n" + string.Concat(Enumerable.Repeat("1\n", Limits.MaxJobs + 2000))), "jobs.csv", "1,000,000");
        Samples.AssertFault(() => ReadJobs("id,duration\n" + new string(',', 2_000_000)), "row 2", "million characters");
    }
}
