namespace PmScheduling.Benchmarks;

/// <summary>Prints each row as it comes, so that a long run shows its progress and an interrupted one keeps its rows.</summary>
internal sealed class MarkdownTable
{
    private readonly TextWriter output = Console.Out;

    public MarkdownTable(params string[] headers)
    {
        output.WriteLine();
        Row(headers);
        output.WriteLine($"|---|{string.Concat(Enumerable.Repeat("---:|", headers.Length - 1))}");
    }

    public void Row(params IEnumerable<string> cells) => output.WriteLine($"| {string.Join(" | ", cells)} |");
}
