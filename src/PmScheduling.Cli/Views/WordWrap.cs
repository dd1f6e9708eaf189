using System.Globalization;
using System.Text.RegularExpressions;
using Spectre.Console;

namespace PmScheduling.Cli;

/// <summary>Breaks text between words. A date stays with its time of day.</summary>
internal static partial class WordWrap
{
    /// <summary>Lines of at most <paramref name="width"/> cells. Only a word that is longer than a line is cut.</summary>
    public static List<string> Lines(string text, int width, int indent = 0)
    {
        if (text.GetCellWidth() <= width)
        {
            return [text];
        }

        List<string> lines = [""];
        foreach (Match word in Word().Matches(text))
        {
            bool isTooLong = word.Groups["word"].Value.GetCellWidth() > width - indent;
            foreach (string piece in isTooLong ? Letters(word.Value) : [word.Value])
            {
                if (lines[^1].Length > 0 && lines[^1].GetCellWidth() + piece.GetCellWidth() > width)
                {
                    lines.Add(new string(' ', indent) + piece.TrimStart());
                }
                else
                {
                    lines[^1] += piece;
                }
            }
        }

        return lines;
    }

    public static int LongestWord(string text) => Word().Matches(text).Select(word => word.Groups["word"].Value.GetCellWidth()).DefaultIfEmpty().Max();

    private static IEnumerable<string> Letters(string text)
    {
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext();)
        {
            yield return letters.GetTextElement();
        }
    }

    [GeneratedRegex(@"\G *(?<word>[^ ]+(?:(?<=\d{4}-\d\d-\d\d) \d\d:[^ ]+)?)")]
    private static partial Regex Word();
}
