namespace PmScheduling.Files;

/// <summary>What a profile may say of a column, besides the names of fields.</summary>
internal static class ColumnUse
{
    public const string Ignore = "ignore";

    /// <summary>Unread because it held nothing. It is in doubt again once it does.</summary>
    public const string Empty = "empty";

    /// <summary>Shown beside the job's name.</summary>
    public const string Carry = "carry";

    public const string Filter = "filter";

    /// <summary>Its header names a machine, and its cells hold for that one.</summary>
    public const string ByMachine = "by machine";

    public static string UnitOf(Field field) => $"unit of {field.Name}";

    public static string TimeOfDayOf(Field field) => $"time of day of {field.Name}";

    /// <summary>The fields among some uses, of which a column may have several.</summary>
    public static IEnumerable<Field> Fields(string uses, TableKind kind) =>
        Words.Parts(uses, ",").SelectMany(use => kind.Fields.Where(field => field.IsCalled(use)));

    /// <summary>What is wrong with a column's uses in this kind of table; null if nothing is.</summary>
    public static string? FaultIn(string uses, TableKind kind)
    {
        bool IsKnown(string use) => use is Ignore or Empty or Filter or ByMachine || (use == Carry && kind == JobFields.Kind)
            || kind.Fields.Any(field => field.IsCalled(use) || use == UnitOf(field) || use == TimeOfDayOf(field));
        return Words.Parts(uses, ",").DefaultIfEmpty("").FirstOrDefault(use => !IsKnown(use)) is { } unknown
            ? $"{Words.Quoted(unknown)} is no use for a column of this table; write {Ignore}, {(kind == JobFields.Kind ? $"{Carry}, " : "")}or one of {string.Join(", ", kind.Fields.Select(field => field.Name))}."
            : null;
    }
}
