using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>A column's header, split into what it names and the unit that it gives.</summary>
internal sealed partial record Header(int Column, string Text)
{
    private const int LongestHeader = 200;

    /// <summary>The header without any remark in brackets.</summary>
    public string Key { get; private init; } = "";

    /// <summary>The key without a trailing unit, as in <c>duration_h</c>.</summary>
    public string Stem { get; private init; } = "";

    /// <summary>What stands in brackets.</summary>
    public string Remark { get; private init; } = "";

    /// <summary>The words of the remark that may be a unit, or change one.</summary>
    public string[] UnknownWords { get; private init; } = [];

    public TimeUnit? Unit { get; private init; }

    /// <summary>Whether the time is for one piece, as in <c>min/pc</c>.</summary>
    public bool IsPerPiece { get; private init; }

    public string Label => Text.Length > 0 ? Words.Quoted(Text) : $"number {Column + 1}";

    /// <summary>Whether the header says that 1:30 is a minute and a half.</summary>
    public bool IsMinutesAndSeconds => Words.Key(PerPiece().Replace(Remark, "")) is "mmss" or "mss" or "minsec" or "mins" && Remark.Contains(':', StringComparison.Ordinal);

    public static Header Parse(int column, string text)
    {
        if (text.Length > LongestHeader)
        {
            return new Header(column, text);
        }

        string name = Brackets().Replace(text, " ") is var outside && Words.Key(outside).Length > 0 ? outside : text;
        string remark = string.Join(' ', Brackets().Matches(text).Select(match => match.Groups[1].Value.Trim()));
        string[] words = Split(PerPiece().Replace(name, ""));
        (TimeUnit? inRemark, string[] unknown) = Files.Remark.Read(PerPiece().Replace(remark, ""));
        TimeUnit? trailing = words.Length > 0 ? TimeUnit.Named(words[^1]) : null;
        int stemWords = trailing is null || words.Length == 1 ? words.Length : words is [_, .., "in" or "en", _] ? words.Length - 2 : words.Length - 1;
        return new Header(column, text)
        {
            Key = Words.Key(name),
            Stem = string.Concat(words[..stemWords]),
            Remark = remark,
            UnknownWords = unknown,
            Unit = inRemark ?? UnitAmong(words) ?? trailing,
            IsPerPiece = PerPiece().IsMatch(remark) || PerPiece().IsMatch(name),
        };
    }

    /// <summary>The header as if it named this unit.</summary>
    public Header In(TimeUnit unit) => this with { Unit = unit, UnknownWords = [] };

    /// <summary>The keys of the words in a text, also where only a capital parts them.</summary>
    public static string[] Split(string text) => [.. WordBreak().Split(text).Select(Words.Key).Where(word => word.Length > 0)];

    // Short forms such as "d" or "m" are units only where they stand alone or last.
    private static TimeUnit? UnitAmong(string[] words) =>
        words.Zip(words.Skip(1), string.Concat).Concat(words).Where(word => word.Length > 3 || word is "hrs" or "mins").Select(TimeUnit.Named).FirstOrDefault(unit => unit is not null);

    [GeneratedRegex(@"[(\[（]([^)\]）]*)[)\]）]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[^\p{L}\p{N}\p{M}]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"(/|(?<!\p{L})(per|por|pro|par)[ _])\s*(unit|piece|pcs?|part|item|ea|each|u|ud|unidad|pieza|stk|stück|peça|pièce|unidade|unité)\.?\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerPiece();
}
