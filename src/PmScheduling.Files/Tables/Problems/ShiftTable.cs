namespace PmScheduling.Files;

/// <summary>Puts a problem on weekly shifts, from a line of text or from a table.</summary>
public static class ShiftTable
{
    /// <summary>Reads shifts such as <c>Mon-Fri 06:00-22:00; Sat 06:00-14:00</c>.</summary>
    /// <param name="text">Days and hours. Hours without days are for the days before them, or for every day.</param>
    /// <returns>A shift for each range of hours.</returns>
    /// <exception cref="InvalidInputException">The text is no such list.</exception>
    public static IReadOnlyList<Shift> Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ShiftText.Shifts(text)?.AsReadOnly()
            ?? throw new InvalidInputException("shifts", $"{Words.Quoted(text)} is no list of shifts; write days and hours, such as \"Mon-Fri 06:00-22:00; Sat 06:00-14:00\".");
    }

    /// <summary>Puts every machine on the same shifts. Holidays, overtime and downtime stay, and crews keep their calendars.</summary>
    /// <param name="problem">A problem with a start.</param>
    /// <param name="shifts">The hours of the whole plant.</param>
    /// <returns>The problem on those shifts.</returns>
    /// <exception cref="InvalidInputException">The problem has no start, or does not fit the shifts.</exception>
    public static Problem Apply(Problem problem, IEnumerable<Shift> shifts)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(shifts);
        return new ProblemBuilder(ForAll(problem.Parts, new WorkCalendar { Id = CalendarBook.Plant, Weekly = [.. shifts] })).Build();
    }

    /// <summary>Reads a table of shifts for a problem. Its calendars replace the shifts of the problem's own of the same ids; one further calendar is the whole plant's.</summary>
    /// <param name="problem">A problem with a start.</param>
    /// <param name="file">A table with the columns <c>days</c>, <c>from</c> and <c>to</c>, and perhaps <c>calendar</c>.</param>
    /// <param name="options">What the table leaves open, or <see langword="null"/>.</param>
    /// <returns>The problem on those shifts, and notes on the reading.</returns>
    /// <exception cref="InvalidInputException">The file cannot be read, or has faults; each is listed with its row and column.</exception>
    public static Imported<Problem> Read(Problem problem, TableFile file, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(file);
        var reading = new TableReading((options ?? new TableOptions()) with { Start = problem.Start }, CalendarBook.Kind);
        var shop = new ShopDraft(reading);
        var book = new CalendarBook(shop);
        Table table = reading.OpenOnly(file, CalendarBook.Kind);
        book.ReadShifts(table);
        reading.ThrowIfAny();

        WorkCalendar? Namesake(IEnumerable<WorkCalendar> calendars, WorkCalendar calendar) => calendars.FirstOrDefault(each => each.Id.Equals(calendar.Id, StringComparison.OrdinalIgnoreCase));
        WorkCalendar[] read = book.All;
        ProblemParts parts = problem.Parts with
        {
            Calendars = [.. problem.Calendars.Select(old => Namesake(read, old) is { } newer ? old with { Weekly = newer.Weekly, Open = [.. old.Open, .. newer.Open] } : old)],
        };
        parts = read.Where(calendar => Namesake(problem.Calendars, calendar) is null).ToArray() switch
        {
            [] => parts,
            [var plant] when read.Length == 1 => ForAll(parts, plant),
            var unknown => throw new InvalidInputException(
                table.Place, $"the problem has no calendar {Words.List(unknown.Select(calendar => Words.Quoted(calendar.Id)))}; use the ids that its machines and crews name, or one calendar for the whole plant."),
        };
        return reading.Finish(shop.Build(parts, _ => null));
    }

    // Each old calendar with windows of its own gets a successor, since a crew may still need the old one.
    private static ProblemParts ForAll(ProblemParts parts, WorkCalendar plant)
    {
        List<WorkCalendar> calendars = [.. parts.Calendars.Where(calendar => parts.Crews.Any(crew => crew.Calendar == calendar.Id))];
        Dictionary<WorkCalendar, string> made = [];
        Machine Moved(Machine machine)
        {
            WorkCalendar? old = Array.Find(parts.Calendars, calendar => calendar.Id == machine.Calendar);
            WorkCalendar hours = old is null ? plant : plant with { Open = [.. plant.Open, .. old.Open], Closed = old.Closed };
            if (!made.TryGetValue(hours, out string? id))
            {
                made[hours] = id = Enumerable.Range(1, calendars.Count + 1).Select(number => number == 1 ? plant.Id : $"{plant.Id} {number}").First(name => !calendars.Exists(calendar => calendar.Id == name));
                calendars.Add(hours with { Id = id });
            }

            return machine with { Calendar = id };
        }

        Machine[] machines = Array.ConvertAll(parts.Machines, Moved);
        return parts with { Machines = machines, Calendars = [.. calendars] };
    }
}
