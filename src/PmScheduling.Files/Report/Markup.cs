using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace PmScheduling.Files;

/// <summary>A piece of HTML. Every string that is put into one is escaped, so a name cannot become markup by oversight.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder? html = new(literalLength + (8 * formattedCount));

    public static Markup None => default;

    public static Markup Of(Markup markup) => markup;

    public static Markup If(bool condition, Markup markup) => condition ? markup : None;

    /// <summary>Takes text as HTML. It is for the report's own assets, never for users' text.</summary>
    public static Markup Trusted(string html)
    {
        var markup = new Markup(html.Length, 0);
        markup.AppendLiteral(html);
        return markup;
    }

    public void AppendLiteral(string literal) => html?.Append(literal);

    public void AppendFormatted(string? text) => html?.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(Markup markup) => html?.Append(markup.html);

    public void AppendFormatted(IEnumerable<Markup> pieces)
    {
        foreach (Markup piece in pieces)
        {
            AppendFormatted(piece);
        }
    }

    public override string ToString() => html?.ToString() ?? "";
}
