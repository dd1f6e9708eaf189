using System.Collections.Concurrent;
using System.Globalization;
using System.Resources;

namespace PmScheduling.Files;

/// <summary>The words that tables use, from the text files beside this one.</summary>
/// <remarks>
/// A list begins with its [name]. Each line under it has a source, a colon, and words with commas between them. Case, accents, spaces and
/// punctuation do not count. <c>@name</c> stands for another list, and <c>order*</c> also for "Order no", "ID order" and the like.
/// Earlier words outrank later ones, and the lines called "usual" outrank all others, so a word added elsewhere never displaces one of theirs.
/// </remarks>
internal static class Vocabulary
{
    private static readonly string[] IdEndings = ["id", "no", "number", "nr", "num", "code", ""];
    private static readonly string[] IdBeginnings = ["id", "n", "no", "nº", "nr", "num", "numero", "cod", "code", "codigo"];
    private static readonly string[] Links = ["", "de", "do", "da"];
    private static readonly Dictionary<string, List<(string Source, string[] Words)>> Lists = Load("jobs", "plant", "logs", "sheets", "cells");
    private static readonly ConcurrentDictionary<string, Dictionary<string, int>> Ranked = new();

    /// <summary>The keys of some words and lists, which stand with spaces between them, each with its rank from 0.</summary>
    public static IReadOnlyDictionary<string, int> Ranks(string words) => Ranked.GetOrAdd(words, _ =>
        Expand(words.Split(' '), tier: 0).OrderBy(each => each.Tier).Select(each => each.Key).Distinct().Index().ToDictionary(each => each.Item, each => each.Index));

    public static bool Has(string words, string key) => Ranks(words).ContainsKey(key);

    /// <summary>Whether a header is one of the words, with or without a unit after it.</summary>
    public static bool Has(string words, Header header) => Has(words, header.Key) || Has(words, header.Stem);

    /// <summary>What each word means, from a list for each meaning, such as <c>status-open</c>.</summary>
    public static Dictionary<string, T> Meanings<T>(string prefix)
        where T : struct, Enum =>
        Enum.GetValues<T>().SelectMany(meaning => Ranks($"@{prefix}-{JsonText.NameOf(meaning)}").Keys.Select(key => (key, meaning))).ToDictionary();

    /// <summary>The keys of a list, line by line.</summary>
    public static string[][] Lines(string name) => [.. Lists[name].Select(line => Array.ConvertAll(line.Words, Words.Key))];

    private static IEnumerable<(string Key, int Tier)> Expand(string[] words, int tier) => words.Where(word => word.Length > 0).SelectMany(word => word switch
    {
        ['@', .. var name] => Lists[name].SelectMany(line => Expand(line.Words, line.Source == "usual" ? tier : 1)),
        [.., '*'] when Words.Key(word) is var key => IdEndings.Select(ending => (key + ending, tier))
            .Concat(IdBeginnings.SelectMany(_ => Links, (beginning, link) => (beginning + link + key, 2))),
        _ => [(Words.Key(word), tier)],
    });

    private static Dictionary<string, List<(string, string[])>> Load(params string[] files)
    {
        var resources = new ResourceManager(typeof(Vocabulary));
        Dictionary<string, List<(string, string[])>> lists = [];
        List<(string, string[])> list = [];
        foreach (string line in files.SelectMany(file => Words.Parts(resources.GetString(file, CultureInfo.InvariantCulture)!, "\n")).Where(line => line[0] != '#'))
        {
            if (line is ['[', .. var name, ']'])
            {
                lists.Add(name, list = []);
            }
            else if (line.Split(':', 2) is [var source, var words])
            {
                list.Add((source, Words.Parts(words, ",")));
            }
        }

        return lists;
    }
}
