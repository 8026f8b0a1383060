using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Puts computed values into the exact type of their column.</summary>
internal static class Fitting
{
    private const int LargestScale = 28;

    /// <summary>Converts without loss, and faults where that cannot be done.</summary>
    public static Node Convert(Node value, ColumnType type) => Nodes.Call(
        (x, allocator) =>
        {
            (Chunk values, Bitmap? failed) = Conversion.Convert(x[0], type, allocator);
            failed = Bitmap.Union(failed, NestedConversion.WithInnerNulls(values, allocator), allocator);
            return new Outcome(values, Fault.Of($"its value is not one that {type} holds exactly", failed));
        },
        type,
        value) with
    {
        // Words for null turn into nulls when text is read as another type.
        IsNullable = value.IsNullable || (value.Type == ColumnType.String && Conversion.Parses(type)),
    };

    /// <summary>Rounds a decimal to a column's scale, half to even, and faults where it has too many digits before the point.</summary>
    public static Node Round(Node value, ColumnType type)
    {
        int whole = type.Precision - type.Scale;
        decimal? limit = whole > LargestScale ? null : Enumerable.Repeat(10m, whole).Aggregate(1m, decimal.Multiply);
        return Nodes.Call(
            (x, allocator) =>
            {
                FixedChunk result = FixedChunk.Allocate(type, x[0].Length, allocator);
                Bitmap tooLarge = Bitmap.Allocate(result.Length, allocator);
                ReadOnlySpan<decimal> values = ((FixedChunk)x[0]).As<decimal>();
                PartialLoop.Run(values, values, new Rounding(Math.Min(type.Scale, LargestScale), limit), result.As<decimal>(), tooLarge.Words);
                return new Outcome(result, Fault.Of($"its value has more digits before the point than {type} holds", tooLarge));
            },
            type,
            value);
    }

    /// <summary>The frame as it may leave its query, with no groups and with digits for every decimal.</summary>
    public static Frame Finished(this Frame frame) => !frame.IsPlain && Array.Exists(frame.WithoutGroups().FrameColumns, column => column.Type.HasLooseDecimal)
        ? frame.Holding(frame.Layout, Array.ConvertAll(frame.GetColumns(), Rounded))
        : frame;

    /// <summary>The column, with each decimal that still has every digit rounded as a final select would.</summary>
    public static ColumnData Rounded(ColumnData column)
    {
        ColumnData rounded = column;
        if (column.Type == ColumnType.AnyDecimal && new RowScope(column.Layout, () => column.Name) is var scope)
        {
            rounded = scope.Compute(Round(scope.Read(column), scope.Digits));
        }
        else if (column.Type is { Kind: TypeKind.Struct, HasLooseDecimal: true } && StructColumns.Split(column) is var (parts, presence))
        {
            rounded = StructColumns.Pack(column.Layout, Array.ConvertAll(parts, Rounded), presence);
        }

        return rounded with { Field = column.Field with { Type = rounded.Type, Digits = null } };
    }

    private readonly struct Rounding(int scale, decimal? limit) : IPartial<decimal, decimal>
    {
        public bool TryApply(decimal a, decimal b, out decimal result) => !(Math.Abs(result = Math.Round(a, scale, MidpointRounding.ToEven)) >= limit);
    }
}
