using System.Diagnostics;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>What a debugger shows of a frame: its columns, and its first rows.</summary>
internal sealed class FrameDebugView(Frame frame)
{
    public const int MostRows = 1000;

    public FrameColumn[] Columns => [.. frame.FrameColumns];

    public Row[] Rows => [.. Enumerable.Range(0, (int)Math.Min(frame.RowCount, MostRows))
        .Select(row => new Row(Array.ConvertAll(frame.FrameColumns, column => new Cell(column.Name, column[row]))))];

    public string Table => frame.ToString();

    [DebuggerDisplay("{ToString(),nq}")]
    public sealed record Row([property: DebuggerBrowsable(DebuggerBrowsableState.RootHidden)] Cell[] Cells)
    {
        public override string ToString() => string.Join(", ", Cells.Select(cell => $"{cell.Name} = {Literal.Spell(cell.Value) ?? "null"}"));
    }

    [DebuggerDisplay("{Value}", Name = "{Name,nq}")]
    public sealed record Cell(string Name, object? Value);
}

/// <summary>What a debugger shows of a column: its first values.</summary>
internal sealed class ColumnDebugView(FrameColumn column)
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    public object?[] Values => [.. Enumerable.Range(0, (int)Math.Min(column.Length, FrameDebugView.MostRows)).Select(row => column[row])];
}
