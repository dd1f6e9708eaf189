using System.CommandLine;
using PmScheduling.Files;

namespace PmScheduling.Cli;

/// <summary>The options that settle what a table leaves open.</summary>
internal sealed class TableInput
{
    private readonly Option<string[]> columns = new("--column") { Description = "Read a field from the column with this header; with none, leave it unread. May be repeated.", HelpName = "FIELD=HEADER" };
    private readonly Option<string[]> sheets = new("--sheet") { Description = "Read a table from this sheet of a workbook. May be repeated.", HelpName = "TABLE=NAME" };
    private readonly Option<string[]> filters = new("--where") { Description = "Read only the rows with one of these values; with !=, only the others. May be repeated.", HelpName = "HEADER=VALUE,..." };
    private readonly Option<string[]> statuses = new("--status") { Description = "Read, or leave out, the rows with the plant's own status words. May be repeated.", HelpName = "use|skip=WORD,..." };
    private readonly Option<string> decimalMark = new("--decimal") { Description = "The decimal mark in numbers such as 1,234.", HelpName = "point|comma" };
    private readonly Option<string> dateOrder = new("--date-order") { Description = "Day or month first in dates such as 03/04/2026.", HelpName = "dmy|mdy" };
    private readonly Option<string> timeUnit = new("--time-unit") { Description = "The unit of times whose header names none.", HelpName = "s|min|h|days|weeks" };
    private readonly Option<string> encoding = new("--encoding") { Description = "The encoding of text that is not Unicode (default windows-1252).", HelpName = "NAME" };
    private readonly Option<string[]> assumptions = new("--assume") { Description = "Answer a question that a warning or a note raises, such as due=end-of-day. May be repeated.", HelpName = "QUESTION=ANSWER" };
    private readonly Option<string> profile = new("--profile") { Description = "Read the tables as this file from check --save-profile says, and stop if their layout has changed.", HelpName = "FILE" };

    public TableInput(Command command)
    {
        foreach (Option option in (Option[])[columns, sheets, filters, statuses, decimalMark, dateOrder, timeUnit, encoding, assumptions, profile])
        {
            command.Add(option);
        }
    }

    public static Option<string> Date(string name, string description) => new(name) { Description = description, HelpName = "DATE" };

    public static DateTime? ReadDate(ParseResult parsed, Option<string> option, TableOptions options)
    {
        try
        {
            return parsed.GetValue(option) is { } text ? options.ParseDate(text) : null;
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Faults.Select(fault => fault with { Item = option.Name }));
        }
    }

    public static IEnumerable<(string Left, string Right)> Pairs(ParseResult parsed, Option<string[]> option) =>
        (parsed.GetValue(option) ?? []).Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } left, var right]
            ? (left, right)
            : throw new InvalidInputException(option.Name, $"\"{text}\" must have the form {option.HelpName}."));

    public static T Announce<T>(Imported<T> imported, Terminal terminal)
    {
        foreach (string note in imported.Notes.Except(imported.Warnings))
        {
            terminal.Warn(note);
        }

        foreach (string warning in imported.Warnings)
        {
            terminal.Tell($"warning: {warning}");
        }

        return imported.Value;
    }

    /// <summary>An option that was given and can only apply to a table, if there is one.</summary>
    public string? FirstGiven(ParseResult parsed) =>
        ((Option[])[columns, sheets, filters, statuses, decimalMark, timeUnit, encoding, assumptions, profile]).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false })?.Name;

    public string? ProfilePath(ParseResult parsed) => parsed.GetValue(profile);

    public TableOptions Read(ParseResult parsed) => new()
    {
        Columns = Map(parsed, columns),
        Sheets = Map(parsed, sheets),
        Assumptions = Map(parsed, assumptions),
        Profile = ProfilePath(parsed) is { } path ? TableProfile.Read(path) : null,
        Filters = [.. Pairs(parsed, filters).GroupBy(pair => pair.Left, pair => pair.Right, ToFilter, StringComparer.OrdinalIgnoreCase)],
        StatusWords = ReadStatuses(parsed),
        Encoding = parsed.GetValue(encoding),
        DecimalMark = Choose(parsed, decimalMark, ("point . dot", DecimalMark.Point), ("comma ,", DecimalMark.Comma)),
        DateOrder = Choose(parsed, dateOrder, ("dmy day-first", DateOrder.DayFirst), ("mdy month-first", DateOrder.MonthFirst)),
        TimeUnit = Choose(
            parsed,
            timeUnit,
            ("s seconds", TimeSpan.FromSeconds(1)),
            ("min minutes", TimeSpan.FromMinutes(1)),
            ("h hours", TimeSpan.FromHours(1)),
            ("d days", TimeSpan.FromDays(1)),
            ("w weeks", TimeSpan.FromDays(7))),
    };

    // A value that holds a comma is quoted, as in a CSV file.
    private static IEnumerable<string> Values(string list) =>
        list is ['"', .. var inner, '"'] && !inner.Contains('"', StringComparison.Ordinal) ? [inner] : list.Split(',', StringSplitOptions.TrimEntries).Select(value => value.Trim('"'));

    private static RowFilter ToFilter(string header, IEnumerable<string> lists) =>
        new() { Header = header.TrimEnd('!', ' '), Values = [.. lists.SelectMany(Values)], Excludes = header.EndsWith('!') };

    private static Dictionary<string, string> Map(ParseResult parsed, Option<string[]> option) =>
        Pairs(parsed, option).Distinct().GroupBy(pair => pair.Left, StringComparer.OrdinalIgnoreCase).ToDictionary(
            same => same.Key,
            same => same.Count() == 1
                ? same.First().Right
                : throw new InvalidInputException(option.Name, $"{same.Key} is given twice; give it once{(option.Name == "--column" ? ", or once for each table, as in --column jobs.id=HEADER" : "")}."));

    private static T? Choose<T>(ParseResult parsed, Option<string> option, params (string Words, T Value)[] choices)
        where T : struct => parsed.GetValue(option) is not { } word
            ? null
            : choices.Where(choice => choice.Words.Split(' ').Contains(word, StringComparer.OrdinalIgnoreCase)).Select(choice => (T?)choice.Value).FirstOrDefault()
                ?? throw new InvalidInputException(option.Name, $"\"{word}\" is unknown; use one of {option.HelpName!.Replace("|", ", ", StringComparison.Ordinal)}.");

    private Dictionary<string, bool> ReadStatuses(ParseResult parsed)
    {
        Dictionary<string, bool> words = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string meaning, string list) in Pairs(parsed, statuses))
        {
            bool counts = meaning.ToUpperInvariant() switch
            {
                "USE" => true,
                "SKIP" => false,
                _ => throw new InvalidInputException($"{statuses.Name} {meaning}={list}", $"\"{meaning}\" is unknown; write use=WORD or skip=WORD."),
            };
            if (Values(list).FirstOrDefault(word => !words.TryAdd(word, counts) && words[word] != counts) is { } twice)
            {
                throw new InvalidInputException(statuses.Name, $"\"{twice}\" is given two meanings; keep one.");
            }
        }

        return words;
    }
}
