namespace PmScheduling.Tests;

/// <summary>Plants whose times, machines and hours are spread over their tables as real ones are.</summary>
public class JoinTests : TableTests
{
    private const string Orders = "Order,Item,Qty\nX,cap,1000\nY,lid,90\n";

    [Fact]
    public void An_item_takes_its_cycle_from_its_mould()
    {
        Imported<Problem> read = Read(Book(
            ("Orders", Orders), ("Presses", "Machine\nA\nB"), ("Items", "Item,Mould\ncap,m1\nlid,m2"), ("Moulds", "Mould,Cycle time (s),Cavities,Setup (h),Allowed machines\nm1,36,8,2,B\nm2,72,4,1,")));

        AssertDurations(read, 1.25, 0.46);
        Assert.Equal([(2, "m1", "B"), (1, "m2", null)], read.Value.Jobs.Select(job => (job.Setup, job.Tools[0], job.AllowedMachines?.Single())));
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("Cycle time (s)", 1.25)]
    [InlineData("Time (s/pc)", 10)]
    public void A_moulds_cavities_divide_only_the_time_of_a_cycle(string header, double hours) =>
        AssertDurations(Read(Shop($"id,Qty,Mould,{header}\nX,1000,m1,36\n") with { Tools = Csv("tools", "Mould,Cavities\nm1,8\n") }), hours);

    [Fact]
    public void An_order_without_times_runs_at_each_allowed_machines_rate()
    {
        Imported<Problem> read = Read(Shop(Orders, "Machine,Output (pcs/h),Can make\nA,100,cap|lid\nB,250,cap\nC,,\n"));

        Assert.Equal([("A", 10), ("B", 4)], read.Value.Jobs[0].Durations.Select(time => (time.Key, time.Value)));
        Assert.Equal((0.9, "A"), (read.Value.Jobs[1].Duration, read.Value.Jobs[1].AllowedMachines!.Single()));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_product_whose_tool_has_no_time_either_is_refused() => Samples.AssertFault(
        () => Read(Shop("Order,Item,Qty\nX,cap,10\n") with { Routings = Csv("items", "Item,Mould\ncap,m1\n"), Tools = Csv("tools", "Mould,Cycle time (s)\nm1,\n") }), "items.csv, row 2", "no time");

    [Fact]
    public void Routings_need_times_of_their_own_if_no_other_table_has_any() =>
        Samples.AssertFault(() => Read(Shop(Orders) with { Routings = Csv("items", "Item,Mould,Zeit\ncap,m1,4\n") }), "no column for the duration", "\"Zeit\"");

    [Fact]
    public void Routings_that_no_order_needs_get_a_warning() =>
        AssertNoted(Read(Shop("Order,Item,Hours\nX,cap,4\n") with { Routings = Csv("items", "Item,Hours per unit\ncap,4\n") }).Warnings, "items.csv", "no effect");

    [Fact]
    public void A_list_and_a_matrix_allow_just_the_pairs_that_they_give()
    {
        var random = new Random(1);
        string[] machines = ["M1", "M2", "M3", "M4"];
        for (int trial = 0; trial < 30; trial++)
        {
            string[][] allowed = [.. Enumerable.Range(0, 5).Select(_ => random.GetItems(machines, 3).Distinct().Order().ToArray())];
            ProblemFiles shop = Shop("id,Product,Hours\n" + string.Concat(allowed.Select((_, job) => $"J{job},P{job},1\n")), $"id\n{string.Join('\n', machines)}");
            string list = "Item,Resource\n" + string.Concat(allowed.SelectMany((ids, job) => ids.Select(id => $"P{job},{id}\n")));
            string matrix = $"Item,{string.Join(',', machines)}\n" + string.Concat(allowed.Select((ids, job) => $"P{job},{string.Join(',', machines.Select(id => ids.Contains(id) ? "x" : ""))}\n"));

            Assert.All([list, matrix], text => Assert.Equal(allowed, Read(shop with { Eligibility = Csv("links", text) }).Value.Jobs.Select(job => job.AllowedMachines!.ToArray())));
        }
    }

    [Fact]
    public void What_the_rules_leave_out_or_leave_no_machine_is_reported()
    {
        ProblemFiles shop = Shop("id,Product,Hours,Machines\nX,cap,1,\nY,lid,1,\nZ,pot,1,A\n");

        AssertNoted(Read(shop with { Eligibility = Csv("links", "Product,Machine\ncap,B\n") }).Warnings, "\"lid\"", "on any");
        AssertNoted(Read(shop with { Eligibility = Csv("links", "Product,Machine\ncap,B\ncap.,A\n") }).Warnings, "\"cap.\"", "read as two");
        Samples.AssertFault(() => Read(shop with { Eligibility = Csv("links", "Product,Machine\npot,B\n") }), "row 4", "links.csv, row 2", "no machine");
        Samples.AssertFault(() => Read(shop with { Eligibility = Csv("links", "Product,Machine,Active\ncap,B,no\n") }), "\"X\"", "no machine");
    }

    [Fact]
    public void A_row_with_a_count_is_that_many_machines()
    {
        Problem problem = Read(Shop("id,Hours,Machine\nX,1,saw\nY,1,saw#1\nZ,1,saw#3\n", "Work centre,Number of machines\nsaw,3\nold,0\nmill,\n")).Value;

        Assert.Equal(["saw", "saw#2", "saw#3", "mill"], problem.Machines.Select(machine => machine.Id));
        Assert.Equal(["saw saw#2 saw#3", "saw", "saw#3"], problem.Jobs.Select(job => string.Join(' ', job.AllowedMachines!)));
        Samples.AssertFault(() => Read(Shop("id,Hours\nX,1\n", "id,Qty\nA,2000000\n")), "limit");
    }

    [Theory]
    [InlineData("Hours per day,Days per week\nA,8,5", 170)]
    [InlineData("Shift start,Hours/day,Working days\nA,22:00,8,Mon-Sat", 138)]
    [InlineData("Schichtbeginn,Schichtende,Arbeitstage\nA,6,22,Mo-Fr", 58)]
    [InlineData("Heure de début,Heure de fin,Jours\nA,06:00,14:00,lun-ven", 170)]
    public void A_machines_hours_may_stand_in_its_row(string columns, double makespan) =>
        Assert.Equal(makespan, Scheduler.Solve(Read(Shop("id,Hours\nX,42\n", $"id,{columns}\n"), FromMonday).Value, Samples.FirstPlan).Value);

    [Fact]
    public void Hours_without_days_are_asked_about()
    {
        ProblemFiles files = Shop("id,Hours\nX,42\n", "id,Hours per day\nA,8\n");

        AssertNoted(Read(files, FromMonday).Warnings, "all seven", "working-days");
        Assert.Equal(5, Read(files, Assuming("working-days", "mon-fri")).Value.Calendars[0].Weekly![0].Days.Count);
    }

    [Fact]
    public void Rows_of_any_table_of_rules_can_be_switched_off()
    {
        Problem problem = Read(
            Shop("id,Hours\nX,1\n") with { Shifts = Csv("shifts", "Days,From,To,Active\nMon-Fri,6,14,yes\nSat,6,14,no\n"), Closures = Csv("closures", "Date,Status\n2026-04-01,Cancelled\n") }, FromMonday).Value;

        Assert.Equal((1, 0), (problem.Calendars[0].Weekly!.Count, problem.Calendars[0].Closed.Count));
    }

    [Fact]
    public void Priorities_become_weights_as_words_and_once_named_as_ranks()
    {
        static IEnumerable<double> Weights(string cells, TableOptions? options = null) =>
            Read(Shop("id,Hours,Priority\n" + string.Concat(cells.Split(',').Select((cell, job) => $"J{job},1,{cell}\n"))), options).Value.Jobs.Select(job => job.Weight);

        Assert.Equal([4, 2, 1, 0.5], Weights("Rush,hoch,,basse"));
        Assert.Equal([1, 1, 1, 1], Weights("10,1,5,1"));
        Assert.Equal([1, 3, 2, 3], Weights("10,1,5 - Medium,1", Reading("priority", "Priority")));
        Samples.AssertFault(() => _ = Weights("gold", Reading("priority", "Priority")), "\"gold\"", "profile");
    }

    [Fact]
    public void A_duration_is_cut_to_what_is_left_only_on_the_users_word()
    {
        ProblemFiles files = Shop("id,Hours,Qty,Qty done\nX,8,100,75\nY,3,10,10\n");

        AssertDurations(Read(files), 8);
        AssertNoted(Read(files).Warnings, "partly made", "begun-duration");
        AssertDurations(Read(files, Assuming("begun-duration", "whole")), 2);
    }

    [Fact]
    public void A_quantity_that_the_user_names_is_not_cut_again() =>
        AssertDurations(Read(Shop("id,Qty,Qty done,Open qty,Hours per unit\nX,100,75,25,1\n"), Reading("quantity", "Open qty")), 25);

    [Fact]
    public void A_base_quantity_is_no_whole_cycle() =>
        AssertDurations(Read(Shop("id,Qty,Cycle time (h),Base quantity\nX,150,2,100\n"), Reading("cavities", "Base quantity")), 3);

    [Fact]
    public void A_large_speed_stays_a_factor_until_the_user_says_otherwise()
    {
        ProblemFiles files = Shop("id,Hours\nX,1\n", "id,Speed factor\nA,80\n");

        AssertNoted(Read(files).Warnings, "80 times as fast");
        Assert.Equal([80, 0.8], ((TableOptions?[])[null, Assuming("speed", "percent")]).Select(options => Read(files, options).Value.Machines[0].Speed));
        Samples.AssertFault(() => Read(files, Assuming("speed", "fast")), "factor, percent");
        Samples.AssertFault(() => Read(files, Assuming("sped", "factor")), "no such question");
    }

    [Theory]
    [InlineData("Order,Material Number,Operation Quantity (MEINH),Confirmed yield (MEINH),Work center,Cycle time (min),Basic finish date,System Status\nX,cap,70,10,A,1,2026-04-01 06:00,REL PRT")]
    [InlineData("Reference,Product,Quantity To Produce,Work Center,Expected Duration (min),Deadline,State\nX,cap,60,A,60,2026-04-01 06:00,Draft")]
    [InlineData("ID,Item To Manufacture,Qty To Manufacture,Manufactured Qty,Workstation,Cycle time (min),Expected Delivery Date,Status\nX,cap,70,10,A,1,2026-04-01 06:00,In Process")]
    [InlineData("Fertigungsauftrag,Materialnummer,Auftragsmenge,Arbeitsplatz,Zykluszeit (Sekunden),Lieferdatum,Status\nX,cap,60,A,60,2026-04-01 06:00,EROF")]
    [InlineData("Nº de orden,Código de producto,Cantidad,Centro de trabajo,Tiempo de ciclo (minutos),Fecha entrega,Estado\nX,cap,60,A,1,2026-04-01 06:00,Liberada")]
    [InlineData("Ordem de produção,Produto,Qtde,Equipamento,Duração (horas),Prazo,Situação\nX,cap,60,A,1,2026-04-01 06:00,Aberta")]
    [InlineData("N° OF,Produit,Qté,Poste de charge,Temps par pièce (min),Date de livraison,Statut\nX,cap,60,A,1,2026-04-01 06:00,Lancé")]
    public void Stock_headers_and_other_languages_need_no_option(string jobs)
    {
        Imported<Problem> read = Read(Shop(jobs), FromMonday);

        Assert.Equal([("X", 60, 1, 48, "A")], read.Value.Jobs.Select(job => (job.Id, job.Quantity, Math.Round(job.Duration, 9), job.Due, job.AllowedMachines!.Single())));
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_header_that_stock_exports_give_in_minutes_needs_its_unit() => Samples.AssertFault(() => Read(Shop("id,Expected Duration\nX,90\n")), "minutes", "TimeUnit");
}
