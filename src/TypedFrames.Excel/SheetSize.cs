using TypedFrames.Foundation;

namespace TypedFrames.Excel;

/// <summary>What a sheet can hold.</summary>
internal static class SheetSize
{
    public const int MostRows = 1_048_576;
    public const int MostColumns = 16_384;

    public static void Require(int rows, int columns, string file, string sheet)
    {
        if ((uint)rows > MostRows || (uint)columns > MostColumns)
        {
            throw new FrameException(
                ErrorCodes.Limit,
                $"{file}: the sheet {Wording.Quote(sheet)} goes beyond the limit of {Wording.Count(MostRows, "row")} and {Wording.Count(MostColumns, "column")} that a sheet has.",
                "Copy it again from its source, or have it written as CSV or Parquet.");
        }
    }
}
