using System.Text.RegularExpressions;

namespace PmScheduling.Files;

/// <summary>The columns that say how long a row of work takes, in the order list or in a routing.</summary>
internal static partial class WorkColumns
{
    public static readonly Field Duration = new("duration", FieldKind.Span, "@work-duration")
    {
        AddsUp = true,

        // "Total hours" is a time, but "Total" may be a price, and "Length (m)" is the product's.
        Accepts = header => !header.IsPerPiece && header.Stem switch
        {
            "total" or "production" or "run" or "planned" or "estimated" => header.Unit is not null,
            "length" => header.UnknownWords.Length == 0 && Words.Key(header.Remark) != "m",
            _ => true,
        },

        // "Time" may as well be when the order was taken.
        Prefers = (_, sample) => sample.Cells is not [{ IsDate: true }, ..],
    };

    public static readonly Field UnitTime = new("unitTime", FieldKind.Span, "@work-unit-time")
    {
        Accepts = header => header.IsPerPiece || Vocabulary.Has("@cycle-time", header.Stem) || (header.Stem == "cycle" && header.Unit is not null),
    };

    public static readonly Field Rate = new("rate", FieldKind.Number, "@work-rate")
    {
        IsSecondary = true,
        Accepts = header => !Money().IsMatch(header.Text),
        IsNamedBy = header => RateUnit(header) is not null,
    };

    public static readonly Field Cavities = new("cavities", FieldKind.Number, "@work-cavities")
    {
        IsSecondary = true,
    };

    public static readonly Field Operation = new("operation", FieldKind.Text, "@work-operation")
    {
        IsSecondary = true,
        Prefers = (_, sample) => sample.AreNumbers,
    };

    public static readonly Field Setup = new("setup", FieldKind.Span, "@work-setup") { IsSecondary = true, AddsUp = true, Fits = ShopCells.HasAmounts };
    public static readonly Field Lag = new("lag", FieldKind.Span, "@work-lag") { IsSecondary = true, Fits = ShopCells.HasAmounts };
    public static readonly Field Family = new("family", FieldKind.Text, "@work-family") { IsSecondary = true };
    public static readonly Field Tools = new("tools", FieldKind.Text, "@work-tools") { IsSecondary = true };
    public static readonly Field Unbroken = new("unbroken", FieldKind.Text, "@work-unbroken") { IsSecondary = true };

    /// <summary>Beside a width or a height, a bare "Length" or "Weight" is the product's, and gives none of these fields.</summary>
    public static void DropMeasures(Layout layout, params Field[] fields)
    {
        foreach (Field field in layout.Headers.Any(header => Vocabulary.Has("@dimensions", header.Key)) ? fields.Except(layout.Chosen.Keys) : [])
        {
            if (layout.Columns.GetValueOrDefault(field) is { Key: "length" or "weight", Unit: null })
            {
                layout.Columns.Remove(field);
            }
        }
    }

    /// <summary>Whether the header says that the duration is all of the work, and not a part of it.</summary>
    public static bool IsTotal(Header header) => Words.Key(header.Text).Contains("total", StringComparison.Ordinal);

    public static bool IsFixed(Header header) => Vocabulary.Has("@fixed-time", header.Stem) || Words.Key(header.Text).Contains("fixed", StringComparison.Ordinal);

    /// <summary>The time to which a rate refers, as in <c>pcs/min</c> or <c>Pieces per hour</c>.</summary>
    public static TimeUnit? RateUnit(Header header) =>
        header.Key is "uph" or "pph" ? TimeUnit.Named("h") : header.Key.Length > 0 && PerTime().Match(header.Text) is { Success: true } match ? TimeUnit.Named(match.Groups["unit"].Value) : null;

    /// <summary>Whether a rate counts the machine's cycles, each of which makes a piece in every cavity.</summary>
    public static bool CountsCycles(Header header) => Header.Split(header.Text).Any(word => word is "shots" or "cycles" or "strokes");

    [GeneratedRegex(
        @"(?<!\p{L})(pcs?|pieces|parts|units|items|output|rate|speed|qty|shots|cycles|strokes|kg|stk|uds?|piezas|unidades|stück|peças|pièces)\.?[\s_(\[]*(/|per|por|pro|par)[\s_]*(?<unit>\p{L}+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex PerTime();

    [GeneratedRegex(@"\p{Sc}|cost|price|labou?r|\b(eur|usd|gbp)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Money();
}
