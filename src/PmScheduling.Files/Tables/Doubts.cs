namespace PmScheduling.Files;

/// <summary>The warnings about a table that an answer or a profile can settle.</summary>
internal static class Doubts
{
    /// <summary>Warns that a column may mean something else, unless a profile says what it means.</summary>
    public static void Ask(this Table table, Field field, string text) => table.Ask(table.Layout.Columns[field], text);

    public static void Ask(this Table table, Header header, string text)
    {
        if (table.Layout.SavedUse(header) is null or ColumnUse.Empty)
        {
            table.Reading.Ask(table.Layout, [header], text);
        }
    }

    /// <summary>The user's answer to a question, or else the <paramref name="guess"/>, with a warning if there is a <paramref name="doubt"/> about it.</summary>
    public static string Decide(this Table table, Question question, string guess, Field? field = null, string? doubt = null)
    {
        if (question.AnswerIn(table.Options) is { } answer)
        {
            return answer;
        }

        table.Reading.Draft.Assumptions[question.Name] = new Choice(guess, IsOpen: doubt is not null);
        if (doubt is not null)
        {
            table.Reading.Ask(field is null ? table.Place : $"{table.Place}, column {table.Layout.Columns[field].Label}", doubt);
        }

        return guess;
    }
}
