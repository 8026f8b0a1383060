using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>Gives digits to decimals that nothing declares.</summary>
internal static class DecimalDigits
{
    public const int Most = 38;

    /// <summary>The type with the usual digits for each such decimal in it, or more if some value needs them.</summary>
    /// <param name="type">The type of the values.</param>
    /// <param name="values">All of them.</param>
    /// <param name="column">What errors call them.</param>
    public static ColumnType Fit(ColumnType type, IEnumerable<Chunk> values, string column)
    {
        if (type != ColumnType.AnyDecimal)
        {
            return !type.HasLooseDecimal ? type : type.WithParts((part, at) => Fit(part, values.Select(chunk => (chunk as ListChunk)?.Items ?? ((StructChunk)chunk).Fields[at]), column));
        }

        ColumnType usual = ColumnType.Decimal();
        (decimal largest, int scale) = (0, usual.Scale);
        foreach (FixedChunk chunk in values.Cast<FixedChunk>())
        {
            for (int row = 0; row < chunk.Length; row++)
            {
                decimal value = chunk.IsNull(row) ? 0 : chunk.As<decimal>()[row];
                largest = Math.Max(largest, Math.Abs(value));
                while (value.Scale > scale && Math.Round(value, scale) != value)
                {
                    scale++;
                }
            }
        }

        int whole = Literal.Spell(Math.Truncate(largest))!.Length;
        return whole + scale <= Most ? ColumnType.Decimal(Math.Min(Math.Max(whole, usual.Precision - usual.Scale) + scale, Most), scale) : throw new FrameException(
            ErrorCodes.WrongType,
            $"Column {Wording.Quote(column)} needs {whole} digits before the point and {scale} after it, and a decimal column holds {Most} in all.",
            $"Round its values to {Most - whole} places or fewer first.");
    }
}
