using System.Numerics;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Casts a chunk from one number type to another.</summary>
internal static class NumberCast
{
    /// <summary>The values with the source's nulls, and the rows that have no result, if any.</summary>
    public static (FixedChunk Values, Bitmap? Failed) Run(FixedChunk source, ColumnType type, CastMode mode, Allocator allocator)
    {
        FixedChunk target = FixedChunk.Allocate(type, source.Length, allocator) with { Validity = source.Validity };
        Bitmap failed = source.Storage.Visit(new From(source, target, mode, Bitmap.Allocate(source.Length, allocator))).And(source.Validity, allocator);
        if (mode == CastMode.Exact && source.Type == ColumnType.Float64 && type == ColumnType.Float32)
        {
            AcceptSameDigits(source.As<double>(), target.As<float>(), failed);
        }

        return (target, failed.NullIfNone());
    }

    // 0.1 is not 0.1f, but both are written "0.1", so nothing is lost.
    private static void AcceptSameDigits(Span<double> source, Span<float> target, Bitmap failed)
    {
        Span<byte> text = stackalloc byte[Syntax.LongestValue];
        foreach (int row in failed.SetRows())
        {
            failed[row] = !new FloatSyntax<float>().TryParse(text[..new FloatSyntax<double>().Format(source[row], text)], out target[row]);
        }
    }

    private sealed class From(FixedChunk source, FixedChunk target, CastMode mode, Bitmap failed) : IStorageVisitor<Bitmap>
    {
        Bitmap IStorageVisitor<Bitmap>.Integer<T>() => target.Storage.Visit(new To<T>(source, target, mode, failed));

        Bitmap IStorageVisitor<Bitmap>.Float<T>() => target.Storage.Visit(new To<T>(source, target, mode, failed));

        Bitmap IStorageVisitor<Bitmap>.Decimal() => target.Storage.Visit(new To<decimal>(source, target, mode, failed));
    }

    private sealed class To<TFrom>(FixedChunk source, FixedChunk target, CastMode mode, Bitmap failed) : IStorageVisitor<Bitmap>
        where TFrom : unmanaged, INumber<TFrom>
    {
        Bitmap IStorageVisitor<Bitmap>.Integer<T>() => Run<T>();

        Bitmap IStorageVisitor<Bitmap>.Float<T>() => Run<T>();

        Bitmap IStorageVisitor<Bitmap>.Decimal() => Run<decimal>();

        private Bitmap Run<TTo>()
            where TTo : unmanaged, INumber<TTo>
        {
            PartialLoop.Run(source.As<TFrom>(), source.As<TFrom>(), new Cast<TFrom, TTo>(mode), target.As<TTo>(), failed.Words);
            return failed;
        }
    }
}
