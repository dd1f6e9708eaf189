using static System.FormattableString;

namespace PmScheduling;

internal static class Plural
{
    /// <summary>A number with its noun, such as "1 job" or "1,200 jobs".</summary>
    public static string Of(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
