using PmScheduling.Fitting;

namespace PmScheduling.Files;

/// <summary>The <see cref="TableOptions"/> and the files that messages name.</summary>
internal static class TableSetting
{
    public static readonly Setting Start = Of("--start", nameof(TableOptions.Start));
    public static readonly Setting Columns = Of("--column", nameof(TableOptions.Columns));
    public static readonly Setting Sheets = Of("--sheet", nameof(TableOptions.Sheets));
    public static readonly Setting Filters = Of("--where", nameof(TableOptions.Filters));
    public static readonly Setting DecimalMark = Of("--decimal", nameof(TableOptions.DecimalMark));
    public static readonly Setting DateOrder = Of("--date-order", nameof(TableOptions.DateOrder));
    public static readonly Setting TimeUnit = Of("--time-unit", nameof(TableOptions.TimeUnit));
    public static readonly Setting Encoding = Of("--encoding", nameof(TableOptions.Encoding));
    public static readonly Setting Assumptions = Of("--assume", nameof(TableOptions.Assumptions));
    public static readonly Setting Profile = Of("--profile", nameof(TableOptions.Profile));

    public static readonly Setting Jobs = new("--jobs", $"{nameof(ProblemFiles)}.{nameof(ProblemFiles.Jobs)}");
    public static readonly Setting Machines = new("--machines", $"{nameof(ProblemFiles)}.{nameof(ProblemFiles.Machines)}");
    public static readonly Setting Shifts = new("--shifts", $"{nameof(ProblemFiles)}.{nameof(ProblemFiles.Shifts)}");
    public static readonly Setting Tools = new("--tools", $"{nameof(ProblemFiles)}.{nameof(ProblemFiles.Tools)}");
    public static readonly Setting Crews = new("--crews", $"{nameof(ProblemFiles)}.{nameof(ProblemFiles.Crews)}");
    public static readonly Setting Failures = new("--failures", $"{nameof(FailureFiles)}.{nameof(FailureFiles.Failures)}");
    public static readonly Setting Pms = new("--pms", $"{nameof(FailureFiles)}.{nameof(FailureFiles.Pms)}");

    public static string SavingProfile => Setting.Choose("pmsched check --save-profile FILE writes one", $"edit this reading's Profile, and give it as {Profile}");

    public static string StartWithExample => Start.Taking("DATE, such as --start 2026-03-30T06:00");

    public static string Column(string field, string header) => Columns.At(field, header);

    public static string Sheet(string table, string name) => Sheets.At(table, name);

    public static string Status(string word, bool counts) =>
        Setting.Choose($"--status {(counts ? "use" : "skip")}={word}", $"TableOptions.StatusWords[{word}] = {(counts ? "true" : "false")}");

    /// <param name="meaning">What the tool calls the kind.</param>
    /// <param name="kind">What the word stands for.</param>
    /// <param name="word">The log's own word.</param>
    public static string Event(string meaning, EventKind kind, string word) =>
        Setting.Choose($"--event {meaning}={word}", $"TableOptions.EventWords[{Key(word)}] = EventKind.{kind}");

    public static string Filter(RowFilter filter) =>
        $"{Setting.Choose("--where", "the RowFilter")} {filter.Header}{(filter.Excludes ? "!=" : "=")}{string.Join(',', filter.Values)}";

    private static string Key(string word) => word.All(char.IsAsciiDigit) ? $"\"{word}\"" : word;

    private static Setting Of(string flag, string property) => new(flag, $"{nameof(TableOptions)}.{property}");
}
