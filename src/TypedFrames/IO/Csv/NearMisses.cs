using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>Explains why a column that a person would take for numbers or dates is text.</summary>
internal static class NearMisses
{
    private const int RowsLookedAt = 200;
    private const double LeastShare = 0.8;

    /// <summary>Null if the column's first values are plainly text.</summary>
    public static string? Explain(CsvBlock head, int column, string name, Bitmap? skipped)
    {
        FieldCells cells = head.Cells(column);
        List<(int Row, CellLook Look)> values = [];
        for (int row = 0, rows = Math.Min(cells.Count, RowsLookedAt), texts = 0; row < rows; row++)
        {
            CellLook look = skipped?[row] == true ? CellLook.Null : CellLooks.Of(Encoding.UTF8.GetString(cells.Bare(row)));
            values.AddRange(look == CellLook.Null ? [] : [(row, look)]);
            if (look == CellLook.Text && ++texts > rows * (1 - LeastShare) + 1)
            {
                return null;
            }
        }

        (CellLook usual, int count) = values.CountBy(value => value.Look).DefaultIfEmpty().MaxBy(look => look.Value);
        string kind = usual == CellLook.Date ? "date" : "number";
        return usual is not (CellLook.Number or CellLook.Date) || count < values.Count * LeastShare ? null
            : values.FindIndex(value => value.Look != usual) is >= 0 and var odd
                ? $"{Wording.Quote(name)} stays text, since its value on line {head.LineOf(values[odd].Row)} is not a {kind}. If that value means null, set NullValues, or pass --null-value"
                : $"{Wording.Quote(name)} stays text, since some value {(usual == CellLook.Number ? "has leading zeros or too many digits, " : "")}is spelt unlike the rest, or is not a {kind}. A contract can give it a type";
    }
}
