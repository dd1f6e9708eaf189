using Spectre.Console;

namespace PmScheduling.Cli;

/// <summary>A table whose cells are plain text, never markup. Its first columns are text, and the rest are numbers.</summary>
internal sealed class TextTable
{
    private readonly Table table = new Table().Border(TableBorder.Square);

    public TextTable(int textColumns, params IEnumerable<string> headers)
    {
        foreach ((int index, string header) in headers.Index())
        {
            var column = new TableColumn(new Text(header));
            table.AddColumn(index < textColumns ? column : column.RightAligned());
        }
    }

    public void Add(params IEnumerable<string> cells) => table.AddRow(cells.Select(cell => new Text(Terminal.Printable(cell))));

    public void Show(Terminal terminal) => terminal.Write(table);
}
