using ExcelDataReader;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>Where a sheet's values are. The size that a sheet declares also counts cells that have only a style.</summary>
/// <param name="Left">The table's first column, from 0. Only titles above the table are further left.</param>
/// <param name="Width">The number of columns from there to the last value.</param>
/// <param name="Rows">The number of rows down to the last value.</param>
/// <param name="IsAllText">For each of those columns, whether all its cells are text.</param>
internal sealed record SheetExtent(int Left, int Width, int Rows, bool[] IsAllText)
{
    public static SheetExtent Measure(Workbook workbook, string name, FrameReadOptions options)
    {
        IExcelDataReader cells = workbook.Rewind();

        // One cell in the far corner, or one long text that every cell refers to, makes a small file a vast table.
        long size = (long)cells.FieldCount * cells.RowCount;
        Limits.RequireExpansion(workbook.Length, size, name, options);
        bool[] isAllText = [.. Enumerable.Repeat(true, cells.FieldCount)];
        (int titleLeft, int tableLeft, int right, int rows) = (int.MaxValue, int.MaxValue, 0, 0);
        for (int row = 1; cells.Read(); row++)
        {
            (int first, int count) = (int.MaxValue, 0);
            for (int column = 0; column < isAllText.Length; column++)
            {
                if (cells.GetValue(column) is { } value)
                {
                    (first, count, right, rows) = (Math.Min(first, column), count + 1, Math.Max(right, column + 1), row);
                    isAllText[column] &= value is string;
                    size += (value as string)?.Length ?? 0;
                }
            }

            bool mayBeTitle = count < 2 && tableLeft == int.MaxValue;
            (titleLeft, tableLeft) = mayBeTitle ? (Math.Min(titleLeft, first), tableLeft) : (titleLeft, Math.Min(tableLeft, first));
            Limits.RequireExpansion(workbook.Length, size, name, options);
        }

        int left = Math.Min(tableLeft == int.MaxValue ? titleLeft : tableLeft, right);
        return new SheetExtent(left, right - left, rows, isAllText[left..right]);
    }
}
