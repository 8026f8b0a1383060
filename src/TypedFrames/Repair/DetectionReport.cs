using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>The cells of a table that seem to be wrong.</summary>
public sealed class DetectionReport
{
    private const int ExamplesPerColumn = 3;

    private readonly SuspectCell[] cells;

    internal DetectionReport(long rowCount, SuspectCell[] cells, IReadOnlyList<FrameNotice> notices) => (RowCount, this.cells, Cells, Notices) = (rowCount, cells, cells.AsReadOnly(), notices);

    /// <summary>The rows of the table.</summary>
    public long RowCount { get; }

    /// <summary>Each suspect cell once, by row and then by column.</summary>
    public IReadOnlyList<SuspectCell> Cells { get; }

    /// <summary>Whatever was guessed in reading the table.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>The cells as a table of <c>row</c>, <c>column</c>, <c>reason</c>, <c>suggestion</c>, <c>confidence</c> and <c>value</c>.</summary>
    public Frame ToFrame() => new(
        [
            new Field("row", ColumnType.Int64, IsNullable: false), new Field("column", ColumnType.String, IsNullable: false), new Field("reason", ColumnType.String, IsNullable: false),
            new Field("suggestion", ColumnType.String), new Field("confidence", ColumnType.Float64, IsNullable: false), new Field("value", ColumnType.String),
        ],
        cells.Chunk(ChunkLayout.MorselRows).Select(part => new Batch(
            part.Length,
            [
                FixedChunk.Of<long>(ColumnType.Int64, Array.ConvertAll(part, cell => cell.Row)), TextChunk.Of(Array.ConvertAll(part, cell => cell.Column)), TextChunk.Of(Array.ConvertAll(part, cell => cell.Reason)),
                TextChunk.Of(Array.ConvertAll(part, cell => cell.Suggestion)), FixedChunk.Of<double>(ColumnType.Float64, Array.ConvertAll(part, cell => cell.Confidence)), TextChunk.Of(Array.ConvertAll(part, cell => cell.Value)),
            ])));

    /// <summary>The report as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("detection", Notices, WriteFields);

    /// <summary>The count of suspect cells in each column, with the first few.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    internal string[] Lines() =>
    [
        $"{(cells.Length == 0 ? "NOTHING SUSPECT" : $"SUSPECT: {Wording.Count(cells.Length, "cell")}")} in {Wording.Count(RowCount, "row")}",
        .. cells.GroupBy(cell => cell.Column).OrderByDescending(column => column.Count()).SelectMany(column =>
            column.DistinctBy(cell => cell.Value).Take(ExamplesPerColumn).Select(cell => $"  {cell}").Prepend($"{column.Key}: {Wording.Count(column.Count(), "cell")}")),
    ];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("rows", RowCount);
        json.WriteNumber("suspectCells", cells.Length);
        json.WriteObjects("cells", cells, cell =>
        {
            json.WriteNumber("row", cell.Row);
            json.WriteString("column", cell.Column);
            json.WriteString("value", cell.Value);
            json.WriteString("reason", cell.Reason);
            json.WriteNumber("confidence", cell.Confidence);
            json.WriteString("suggestion", cell.Suggestion);
        });
    }
}
