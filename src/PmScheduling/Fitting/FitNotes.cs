namespace PmScheduling.Fitting;

/// <summary>Gathers notes. One that holds for many machines is said once, with their names.</summary>
internal sealed class FitNotes
{
    private const int MostNames = 8;
    private readonly OrderedDictionary<string, List<string>> subjects = [];

    public void Add(string text) => subjects.TryAdd(text, []);

    public void Add(string subject, string text)
    {
        Add(text);
        subjects[text].Add(subject);
    }

    public IEnumerable<string> Lines() => subjects.Select(note => note.Value.Count switch
    {
        0 => note.Key,
        <= MostNames => $"{string.Join(", ", note.Value)}: {note.Key}",
        var count => $"{string.Join(", ", note.Value.Take(MostNames))} and {count - MostNames} more: {note.Key}",
    });
}
