using System.Collections.ObjectModel;
using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>Settles what a table leaves open. Most tables need none of it.</summary>
public sealed record TableOptions
{
    /// <summary>The date and time at time 0, from which releases, due dates and ready dates count in hours.</summary>
    public DateTime? Start { get; init; }

    /// <summary>
    /// The header of a field's column, by field: <c>duration</c>, or <c>jobs.id</c> for one table only.
    /// An empty header leaves the field unread.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The name of a table's sheet in a workbook, by table: such as <c>jobs</c>, <c>routings</c> or <c>log</c>. An empty name leaves an optional table unread.</summary>
    public IReadOnlyDictionary<string, string> Sheets { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The meaning of a log's own event words, by word. <see langword="null"/> passes those rows over.</summary>
    public IReadOnlyDictionary<string, EventKind?> EventWords { get; init; } = ReadOnlyDictionary<string, EventKind?>.Empty;

    /// <summary>
    /// Whether the rows with a status count, by the plant's own word for it: <see langword="true"/> reads them, and <see langword="false"/> leaves them out.
    /// Usual words such as Cancelled or Down need no entry.
    /// </summary>
    public IReadOnlyDictionary<string, bool> StatusWords { get; init; } = ReadOnlyDictionary<string, bool>.Empty;

    /// <summary>Conditions that a row must all meet to be read.</summary>
    public IReadOnlyList<RowFilter> Filters { get; init; } = [];

    /// <summary>How to read a number such as 1,234.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>How to read a date such as 03/04/2026.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The unit of times whose header names none, such as one minute. They are converted to hours.</summary>
    public TimeSpan? TimeUnit { get; init; }

    /// <summary>The encoding of text files that are not Unicode, such as <c>windows-1251</c>; <c>windows-1252</c> by default.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Answers to what the cells leave open, by question: such as <c>steps</c> for <c>routing-rows</c>, or <c>end-of-day</c> for <c>due</c>.
    /// The warning or note that raises a question names it and its answers.
    /// </summary>
    public IReadOnlyDictionary<string, string> Assumptions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>
    /// An earlier reading to repeat. No column is then guessed at, there are no notes but the warnings, and tables whose layout has changed are refused.
    /// The other options come before it.
    /// </summary>
    public TableProfile? Profile { get; init; }

    /// <summary>Reads a date, with or without a time, in any spelling that a table may use.</summary>
    /// <param name="text">Such as <c>2026-03-30 06:00</c> or <c>30 Mar 2026</c>.</param>
    /// <returns>The date and time as written, without any zone.</returns>
    /// <exception cref="InvalidInputException">The text is no date, or needs a <see cref="DateOrder"/>.</exception>
    public DateTime ParseDate(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        DateText? date = DateText.Parse(text.Trim());
        return date is { IsAmbiguous: true } && DateOrder is null
            ? throw new InvalidInputException("date", DateText.Ambiguity(text))
            : date?.Resolve(DateOrder) ?? throw new InvalidInputException("date", $"\"{text}\" is not a date; write it as 2026-03-30 or 2026-03-30T06:00.");
    }
}
