using System.Buffers;
using System.Text;
using ExcelDataReader;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>A sheet as UTF-8 CSV with invariant values, and one row for each of the sheet's.</summary>
internal sealed class SheetText(Workbook workbook, SheetExtent extent) : ReadOnlyStream
{
    private readonly ArrayBufferWriter<byte> line = new();
    private readonly CellSpelling spelling = new();
    private IExcelDataReader? cells;
    private ReadOnlyMemory<byte> waiting;
    private int rowsRead;

    public override int Read(Span<byte> buffer)
    {
        if (waiting.IsEmpty && rowsRead < extent.LastRow)
        {
            waiting = workbook.Guarded(ReadRow);
        }

        return Drain(ref waiting, buffer);
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    private ReadOnlyMemory<byte> ReadRow()
    {
        rowsRead += (cells ??= workbook.Rewind()).Read() ? 1 : throw new InvalidDataException("it changed while it was being read");
        line.ResetWrittenCount();

        // A title to the left of the table is alone in its row, and moves into the first column.
        for (int column = 0; column < extent.Left + extent.Width && rowsRead >= extent.FirstRow; column++)
        {
            line.Write(column > extent.Left ? ","u8 : []);
            if (CellSpelling.ValueOf(cells, column) is { } value)
            {
                Encoding.UTF8.GetBytes(value is string text ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : spelling.Of(value, cells, column), line);
            }
        }

        line.Write("\n"u8);
        return line.WrittenMemory;
    }
}
