namespace PmScheduling.Tests;

/// <summary>A column or a sheet that is not read, and a field that changes nothing.</summary>
public class UnreadTests : TableTests
{
    private static readonly (string Cells, string? Seems)[] Kinds =
    [
        ("2026-04-01|asap|2026-04-03", "dates"), ("06:00|14:00|22:00", "times"), ("x||x", "yes and no"), ("12|7.5|300", "numbers"), ("85%|90%|", "numbers"),
        ("12 kg|3 kg|9 kg", "numbers"), ("Obsolete|Active|Active", "status words"), ("Mon-Fri|Sat|Mon-Fri", "working days"), ("B|A|A", "names machines"),
        ("|J1|J2", "names of orders"), ("|die-1|die-1", "names of tools"), ("lid|cap|", "names of products"),
        ("call first|new colour|", null), ("||", null), ("0|0|0", null), ("-|n/a|", null), ("4|5|6", null),
    ];

    [Fact]
    public void Under_any_header_and_in_any_place_only_harmless_columns_pass_without_a_warning()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var extra = random.GetItems(Kinds, 4).Select((kind, place) => (Header: $"Zq{random.Next(1000)}{(char)('a' + place)}", kind.Cells, kind.Seems)).ToArray();
            string[][] columns = [.. extra.Select(each => $"{each.Header}|{each.Cells}").Concat(["id|J1|J2|J3", "Hours|4|5|6", "Tool|die-1||", "Product|cap|lid|cap"]).Select(column => column.Split('|'))];
            random.Shuffle(columns);

            Imported<Problem> read = Read(Shop(string.Join('\n', Enumerable.Range(0, 4).Select(row => string.Join(',', columns.Select(column => column[row]))))));

            AssertDurations(read, 4, 5, 6);
            Assert.All(extra, each => Assert.Equal(
                each.Seems is null ? [] : [true],
                read.Warnings.Where(warning => warning.Contains(each.Header, StringComparison.Ordinal)).Select(warning => warning.Contains(each.Seems ?? "", StringComparison.Ordinal))));
        }
    }

    [Fact]
    public void A_column_that_fills_only_far_down_is_seen() =>
        AssertNoted(Read(Shop($"id,Hours,Held until\n{string.Concat(Enumerable.Range(1, 3000).Select(row => $"J{row},1,\n"))}last,1,2026-05-01\n")).Warnings, "\"Held until\"", "dates");

    [Theory]
    [InlineData(",id,Hours\n0,X,4\n1,Y,5\n")]
    [InlineData("id,Hours,Customer no\nX,4,4711\nY,5,4712\n")]
    [InlineData("id,Hours,Status,Shipped on\nX,4,open,\nY,5,done,2026-03-01\n")]
    public void Numbers_that_only_label_rows_and_cells_of_rows_left_out_are_harmless(string jobs) => Assert.Empty(Read(Shop(jobs)).Warnings);

    [Fact]
    public void The_other_of_two_quantities_is_asked_about_until_one_is_named()
    {
        ProblemFiles files = Shop("id,Qty,Lot size,Hours per unit\nX,100,10,1\n");

        AssertNoted(Read(files).Warnings, "\"Lot size\"", "quantity is read from \"Qty\"");
        Assert.Empty(Read(files, Reading("quantity", "Qty")).Warnings);
    }

    [Fact]
    public void A_sheet_that_is_not_read_says_what_it_holds()
    {
        ProblemFiles book = Book(("Jobs", "id,Product,Hours\nX,cap,4"), ("Machines", "id\nA\nB"), ("Stock", "What,Kg\nresin,40"), ("Lines", "Item,Line\ncap,B"), ("Read me", "Ask the lab\nor the stores"));

        Assert.Collection(Read(book).Warnings, stock => AssertNoted([stock], "\"Stock\"", "numbers"), lines => AssertNoted([lines], "names of machines", "[\"eligibility\"] = \"Lines\""));
    }

    [Theory]
    [InlineData("id,Hours,Setup group\nX,4,red\n", "id\nA\n", "\"Setup group\"", "changeovers")]
    [InlineData("id,Hours,Lag\nX,4,2\n", "id\nA\n", "\"Lag\"", "no effect")]
    [InlineData("id,Hours,Penalty\nX,4,20\n", "id\nA\n", "\"Penalty\"", "due date")]
    [InlineData("id,Hours,Cavities\nX,4,8\n", "id\nA\n", "\"Cavities\"", "no effect")]
    [InlineData("id,Length\nX,4\n", "id\nA\n", "\"Length\"", "product's length")]
    [InlineData("id,Hours\n", "id\nA\n", "no jobs", "row 1")]
    [InlineData("id,Hours\nX,4\n", "id,Hours since last PM\nA,90\n", "\"Hours since last PM\"", "no machine gets a PM")]
    [InlineData("id,Hours\nX,4\n", "id,Cost per failure\nA,90\n", "\"Cost per failure\"", "no machine fails")]
    [InlineData("id,Hours\nX,4\n", "id,PM time (h),PM limit\nA,4,30 days\n", "\"PM limit\"", "not by the calendar")]
    [InlineData("id,Hours\nX,4\n", "id,PM time,PM limit,MTTR\nA,4,300,8\n", "\"MTTR\"", "never fails")]
    [InlineData("id,Hours\nX,4\n", "id,Beta,Eta,PM time,MTTR,Service interval\nA,2,100,4,8,50\n", "not kept", "[\"maxAge\"]")]
    [InlineData("id,durations\nX,A=4\n", "id,Speed\nA,2\n", "\"Speed\"", "no effect")]
    [InlineData("id,Hours\nX,4\n", "id,Shift start,Shift end\nA,06:00,14:00\n", "no effect", "Start")]
    public void A_field_that_does_not_do_what_it_seems_to_gets_a_warning(string jobs, string machines, string column, string words) =>
        AssertNoted(Read(Shop(jobs, machines)).Warnings, column, words);

    [Fact]
    public void A_log_accounts_for_its_columns_too() =>
        AssertNoted(FailureTables.ReadTables(Csv("log", "machine,time,event,Planned\nA,10,failure,no\nA,20,pm,yes\n")).Warnings, "\"Planned\"", "yes and no");
}
