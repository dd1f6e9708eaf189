namespace PmScheduling.Files;

/// <summary>What changed since the old plan, in the words that the terminal and the report share.</summary>
internal static class ChangeList
{
    /// <summary>A row for each kind of change that there is, with at most <paramref name="most"/> of its items, after one for each note. Without any, the old plan stands.</summary>
    public static IReadOnlyList<(string Label, string Text)> Rows(PlanChanges changes, Func<double, string> when, int most)
    {
        (string Label, IReadOnlyList<string> Items)[] rows =
        [
            ("new", changes.New),
            ("gone", changes.Gone),
            ("moved", [.. changes.Moved.Select(move => $"{move.JobId} ({move.From} to {move.To})")]),
            ("reordered", changes.Reordered),
            ("newly late", changes.NewlyLate),
            ("PMs added", [.. changes.Pms.Where(pm => pm.OldStart is null).Select(pm => $"{pm.MachineId} at {when(pm.NewStart ?? 0)}")]),
            ("PMs dropped", [.. changes.Pms.Where(pm => pm.NewStart is null).Select(pm => $"{pm.MachineId} at {when(pm.OldStart ?? 0)}")]),
            ("PMs shifted", [.. changes.Pms.Where(pm => pm is { OldStart: not null, NewStart: not null })
                .Select(pm => $"{pm.MachineId} from {when(pm.OldStart ?? 0)} to {when(pm.NewStart ?? 0)}")]),
        ];
        return
        [
            .. changes.Notes.Take(most).Select(note => ("note", Wording.Sentence(note))),
            .. changes.Notes.Skip(most).Take(1).Select(_ => ("note", $"... and {Wording.Count(changes.Notes.Count - most)} more.")),
            .. rows.Where(row => row.Items.Count > 0).Select(row => (
                row.Label,
                $"{Wording.Count(row.Items.Count)}: {string.Join(", ", row.Items.Take(most).Select(Wording.Name))}"
                + (row.Items.Count > most ? $" and {Wording.Count(row.Items.Count - most)} more" : ""))),
        ];
    }

    public static Markup Render(ReportContent content)
    {
        if (content.Changes is not { } changes)
        {
            return Markup.None;
        }

        IReadOnlyList<(string Label, string Text)> rows = Rows(changes, content.Wording.Time, most: 100);
        return $"""
            <section id="changes"><h2>What changed since the old plan</h2>
            {Markup.If(rows.Count == 0, $"""<p class="note">Nothing: the old plan stands.</p>""")}
            <dl class="changes">{rows.Select(row => Markup.Of($"<dt>{row.Label}</dt><dd>{row.Text}</dd>"))}{changes.Released.Select(note => Markup.Of($"<dt>released</dt><dd>{note}</dd>"))}</dl>
            </section>
            """;
    }
}
