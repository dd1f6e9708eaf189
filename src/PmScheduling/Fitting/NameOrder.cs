using System.Text.RegularExpressions;

namespace PmScheduling.Fitting;

/// <summary>Puts "press 2" before "press 10", under any culture, so that results do not depend on the order of the rows.</summary>
internal sealed partial class NameOrder : IComparer<string>
{
    public static NameOrder Instance { get; } = new();

    public int Compare(string? x, string? y) =>
        string.Compare(Padded(x), Padded(y), StringComparison.OrdinalIgnoreCase) is not 0 and var order ? order : string.CompareOrdinal(x, y);

    private static string Padded(string? name) => Digits().Replace(name ?? "", digits => digits.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
