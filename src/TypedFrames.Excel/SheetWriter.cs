using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Excel;

/// <summary>Writes a table as the one sheet of an xlsx workbook. Every cell is a value: text never becomes a formula.</summary>
internal sealed class SheetWriter : TableWriter, IDisposable
{
    private const int WidestColumn = 60;
    private readonly Field[] fields;
    private readonly HeldOutput output;
    private readonly Spreadsheet sheet;
    private readonly SheetColumn[] columns;
    private long rows;
    private long emptyRows;

    public SheetWriter(Stream stream, Field[] fields)
    {
        if (fields.Length > SheetSize.MostColumns)
        {
            throw new FrameException(ErrorCodes.Limit, $"The table has {Wording.Count(fields.Length, "column")}, and a sheet holds {Wording.Number(SheetSize.MostColumns)}.", "Drop some, or write CSV or Parquet.");
        }

        (this.fields, output) = (fields, new HeldOutput(stream));
        var options = new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true, DocumentProperties = null };
        sheet = Spreadsheet.CreateNewAsync(output, options).AsTask().GetAwaiter().GetResult();
        columns = Array.ConvertAll(fields, field => new SheetColumn(field, format => sheet.AddStyle(new Style { Format = NumberFormat.Custom(format) })));
    }

    public override ValueTask StartAsync(Job job)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        foreach ((int at, Field field) in fields.Index())
        {
            // A date in too narrow a column shows as ####.
            layout.Column(at + 1).Width = Math.Clamp(field.Name.Length + 2, field.Type.Kind is TypeKind.DateTime or TypeKind.Timestamp ? 24 : 14, WidestColumn);
        }

        Complete(sheet.StartWorksheetAsync("Sheet1", layout));
        Complete(sheet.AddRowAsync(Array.ConvertAll(columns, column => column.Header)));
        return output.PassOnAsync(job);
    }

    public override Emit Encode(Batch batch) => job =>
    {
        if (rows + batch.RowCount >= SheetSize.MostRows)
        {
            throw new FrameException(ErrorCodes.Limit, $"The table has more than the {Wording.Count(SheetSize.MostRows - 1, "row")} that a sheet holds under its header.", "Split it, or write CSV or Parquet.");
        }

        var cells = new Cell[columns.Length];
        for (int row = 0; row < batch.RowCount; row++, rows++)
        {
            bool isEmpty = true;
            for (int at = 0; at < cells.Length; at++)
            {
                cells[at] = columns[at].CellOf(batch.Columns[at], row, rows);
                isEmpty &= batch.Columns[at].IsNull(row);
            }

            // In one column, empty rows are nulls as long as a value follows them.
            emptyRows = isEmpty ? emptyRows + 1 : cells.Length == 1 ? 0 : emptyRows;
            Complete(sheet.AddRowAsync(cells));
        }

        return output.PassOnAsync(job);
    };

    public override ValueTask FinishAsync(Job job)
    {
        Complete(sheet.FinishAsync());
        sheet.Dispose();
        Array.ForEach(columns, column => column.Notify(job));
        if (emptyRows > 0)
        {
            job.Notice(NoticeCodes.EmptyRows, $"In xlsx, {Wording.Count(emptyRows, "row")} of nothing but nulls will look empty and be skipped when read. Parquet keeps them.");
        }

        return output.PassOnAsync(job);
    }

    public void Dispose()
    {
        sheet.Dispose();
        output.Dispose();
    }

    // SpreadCheetah has only asynchronous calls, but here they write to memory and have nothing to wait for.
    private static void Complete(ValueTask write) => write.AsTask().GetAwaiter().GetResult();
}
