using ExcelDataReader;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>Where a sheet's table is, found by a pass over its cells. The size that a sheet declares also counts those that have only a style.</summary>
internal sealed class SheetExtent
{
    private readonly DeclaredTable? table;
    private readonly bool[] hasTypedCells;
    private int titleLeft = int.MaxValue;
    private int tableLeft = int.MaxValue;
    private int right;
    private LineTally errors;
    private LineTally notes;
    private int fullestNoteBelow;

    private SheetExtent(Workbook workbook, DeclaredTable? table, string name, FrameReadOptions options)
    {
        IExcelDataReader cells = workbook.Rewind();
        (this.table, hasTypedCells) = (table, new bool[cells.FieldCount]);

        // One cell in the far corner, or one long text that every cell refers to, makes a small file a vast table.
        long size = (long)cells.FieldCount * cells.RowCount;
        Limits.RequireExpansion(workbook.Length, size, name, options);
        for (int row = 1; cells.Read(); row++)
        {
            if (row < FirstRow || row > table?.LastRow)
            {
                AddNote(cells, row);
            }
            else
            {
                Limits.RequireExpansion(workbook.Length, size += AddRow(cells, row), name, options);
            }
        }
    }

    /// <summary>Whether the sheet itself says where its table is, whose header is then the first row.</summary>
    public bool IsDeclared => table is not null;

    /// <summary>The first row to read, from 1.</summary>
    public int FirstRow => table?.HeaderRow ?? 1;

    public int LastRow { get; private set; }

    /// <summary>The table's first column, from 0. Only titles above it are further left.</summary>
    public int Left => Math.Min(tableLeft == int.MaxValue ? titleLeft : tableLeft, right);

    public int Width => right - Left;

    public static SheetExtent Measure(Workbook workbook, string name, FrameReadOptions options)
    {
        var extent = new SheetExtent(workbook, options is { Guesses: true, HeaderLine: null } ? workbook.FindTable() : null, name, options);

        // A program may append rows without growing the declared table. Those are no notes, and must not be lost.
        return extent.IsDeclared && extent.fullestNoteBelow * 2 > extent.Width ? new SheetExtent(workbook, null, name, options) : extent;
    }

    /// <summary>Whether every cell of one of the table's columns is text or an error.</summary>
    public bool IsAllText(int column) => !hasTypedCells[Left + column];

    public void Notify(string name, Job job)
    {
        if (notes.Count > 0)
        {
            job.Notice(
                NoticeCodes.Sheet,
                $"{name}: the sheet declares a table in rows {FirstRow} to {table!.LastRow}, which leaves out {Wording.Count(notes.Count, "row")} of notes or totals. To read on to the end, set HeaderLine, or pass --header-line.");
        }

        if (errors.Count > 0)
        {
            job.Notice(NoticeCodes.Sheet, $"{name}: it has an error such as #DIV/0! in {Wording.Count(errors.Count, "cell")}, the first in row {errors.FirstLine}. Each is read as the text that it shows.");
        }
    }

    private void AddNote(IExcelDataReader cells, int row)
    {
        int count = Enumerable.Range(0, hasTypedCells.Length).Count(column => CellSpelling.ValueOf(cells, column) is not null);
        notes = notes.Add(Math.Min(count, 1), row);
        fullestNoteBelow = row > table!.LastRow + (table.HasTotals ? 1 : 0) ? Math.Max(fullestNoteBelow, count) : 0;
    }

    /// <summary>Returns the length of the row's text.</summary>
    private long AddRow(IExcelDataReader cells, int row)
    {
        (int first, int count, long length) = (int.MaxValue, 0, 0);
        for (int column = 0; column < hasTypedCells.Length; column++)
        {
            if (CellSpelling.ValueOf(cells, column) is { } value)
            {
                (first, count, right, LastRow) = (Math.Min(first, column), count + 1, Math.Max(right, column + 1), row);
                hasTypedCells[column] |= value is not (string or CellError);
                errors = value is CellError ? errors.Add(1, row) : errors;
                length += (value as string)?.Length ?? 0;
            }
        }

        bool mayBeTitle = count < 2 && tableLeft == int.MaxValue && !IsDeclared;
        (titleLeft, tableLeft) = mayBeTitle ? (Math.Min(titleLeft, first), tableLeft) : (titleLeft, Math.Min(tableLeft, first));
        return length;
    }
}
