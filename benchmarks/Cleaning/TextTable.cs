using System.Text;
using TypedFrames;

namespace Cleaning;

/// <summary>A table's cells as written, column by column. A missing value is empty.</summary>
internal sealed record TextTable(string[] Names, string[][] Columns)
{
    public int RowCount => Columns[0].Length;

    public static TextTable Read(string path)
    {
        Frame frame = Frame.Read(FrameSource.From(path, new FrameReadOptions { AsText = true }));
        return new([.. frame.ColumnNames], [.. frame.ColumnNames.Select(name => Enumerable.Range(0, (int)frame.RowCount).Select(row => (string?)frame[name][row] ?? "").ToArray())]);
    }

    public TextTable Copy() => this with { Columns = Array.ConvertAll(Columns, column => column.ToArray()) };

    public FrameSource AsCsv()
    {
        static string Line(IEnumerable<string> cells) => string.Join(',', cells.Select(cell => cell.Length == 0 ? "" : $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")) + "\n";
        string text = Line(Names) + string.Concat(Enumerable.Range(0, RowCount).Select(row => Line(Columns.Select(column => column[row]))));
        return FrameSource.From(new MemoryStream(Encoding.UTF8.GetBytes(text)), new FrameReadOptions { Delimiter = ',', HeaderLine = 1 });
    }
}
