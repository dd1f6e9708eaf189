using static System.FormattableString;

namespace PmScheduling.Tests;

/// <summary>A whole plant, written out as tables, is the plant of its problem file.</summary>
public class PlantTableTests : TableTests
{
    [Theory]
    [InlineData("lines-60-total-cost")]
    [InlineData("moulding-60-total-cost")]
    [InlineData("routings-60-total-cost")]
    public void The_tables_of_a_plant_read_as_its_problem_file_does(string name)
    {
        Problem plant = ProblemFile.Read(Repository.Case($"plants/{name}.json"));
        ChangeoverTable? matrix = plant.ChangeoverTables.SingleOrDefault();
        var files = new ProblemFiles
        {
            Jobs = Table("id,order,duration,durations,machines,release,due,weight,lateCost,setup,family,tools,unbroken,after,lag", plant.Jobs.Select(Cells)),
            Machines = Table("id,shape,scale,pmTime,repairTime,age,calendar,pmCost,repairCost,setupCost,runCost,speed,family,maxAge,crew,pmEffect", plant.Machines.Select(Cells)),
            Shifts = Table("calendar,days,from,to", plant.Calendars.SelectMany(calendar => calendar.Weekly!, (calendar, shift) => new object?[] { calendar.Id, string.Join(' ', shift.Days), shift.From, shift.To })),
            Closures = Table("from,to,calendar,machine", [
                .. plant.Calendars.SelectMany(calendar => calendar.Closed, (calendar, window) => new object?[] { window.From, window.To, calendar.Id, null }),
                .. plant.Machines.SelectMany(machine => machine.Downtime, (machine, window) => new object?[] { window.From, window.To, null, machine.Id })]),
            Changeovers = matrix is null ? null : Table($",{string.Join(',', matrix.Families)}", matrix.Families.Zip(matrix.Times, (family, times) => (object?[])[family, .. times])),
            Crews = Table("id,size,calendar", plant.Crews.Select(crew => new object?[] { crew.Id, crew.Size, crew.Calendar })),
            Tools = Table("id,count", plant.Tools.Select(tool => new object?[] { tool.Id, tool.Count })),
        };

        Imported<Problem> read = Read(files, new TableOptions { Start = plant.Start });

        Assert.Empty(read.Warnings);
        Assert.Equal(plant.Jobs, read.Value.Jobs);
        Assert.Equal(plant.Machines, read.Value.Machines);
        Assert.Equal(plant.Calendars, read.Value.Calendars);
        Assert.Equal(plant.ChangeoverTables, read.Value.ChangeoverTables);
        Assert.Equal(plant.Crews, read.Value.Crews);
        Assert.Equal(plant.Tools, read.Value.Tools);
    }

    private static TableFile Table(string headers, IEnumerable<object?[]> rows) =>
        Csv("table", string.Join('\n', rows.Select(row => string.Join(',', row.Select(cell => Invariant($"{cell}")))).Prepend(headers)));

    private static object?[] Cells(Job job) =>
    [
        job.Id, job.Order, job.Durations.Count > 0 ? null : job.Duration, string.Join(';', job.Durations.Select(each => Invariant($"{each.Key}={each.Value}"))),
        string.Join(';', job.AllowedMachines ?? []), job.Release, job.Due, job.Weight, job.LateCost, job.Setup, job.Family, string.Join(';', job.Tools), job.Unbroken,
        string.Join(';', job.After), job.Lag,
    ];

    private static object?[] Cells(Machine machine) =>
    [
        machine.Id, machine.Shape, machine.Scale, machine.PmTime, machine.RepairTime, machine.Age, machine.Calendar, machine.PmCost, machine.RepairCost,
        machine.SetupCost, machine.RunCost, machine.Speed, machine.Family, machine.MaxAge, machine.Crew, machine.PmEffect,
    ];
}
