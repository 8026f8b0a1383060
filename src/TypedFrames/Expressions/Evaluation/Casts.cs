using TypedFrames.Data;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Expressions;

internal static class Casts
{
    /// <summary>Numbers are cast as in C#. Anything else converts as a column does, and faults where that would lose something.</summary>
    public static Function For(ColumnType from, ColumnType to, bool wrapping) => (x, allocator) =>
    {
        if (from.Is(TypeFamilies.Number) && to.Is(TypeFamilies.Number))
        {
            (FixedChunk values, Bitmap? failed) = NumberCast.Run((FixedChunk)x[0], to, wrapping ? CastMode.Wrapping : CastMode.Checked, allocator);
            return new Outcome(values, Fault.Of(Fault.Overflow, failed));
        }

        Converted converted = Conversion.Convert(x[0], to, allocator);
        return new Outcome(converted.Values, Fault.Of(Fault.NotConvertible, converted.Failed));
    };
}
