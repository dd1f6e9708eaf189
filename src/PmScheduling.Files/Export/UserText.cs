using System.Text;

namespace PmScheduling.Files;

internal static class UserText
{
    /// <summary>
    /// Text that XML and HTML can hold: control characters become spaces, broken ones become U+FFFD, and what lies past
    /// <paramref name="longest"/> UTF-16 units gives way to an ellipsis.
    /// </summary>
    public static string Fit(string text, int longest)
    {
        var fitted = new StringBuilder();
        foreach (Rune letter in text.EnumerateRunes())
        {
            if (fitted.Length >= longest)
            {
                return fitted.Append('…').ToString();
            }

            fitted.Append(Rune.IsControl(letter) ? new Rune(' ') : letter.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : letter);
        }

        return fitted.ToString();
    }
}
