using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>A chunk of numbers, dates or times as plain numbers: dates in days since 1970, and times and durations in seconds.</summary>
internal static class OrderedValues
{
    /// <summary>One for each row, with NaN for a null.</summary>
    public static ByteBuffer Reals(FixedChunk chunk, Allocator allocator)
    {
        ByteBuffer reals = chunk.Storage.Visit(new Widening(chunk, allocator.Allocate<double>(chunk.Length)));
        FillNulls(chunk, reals.As<double>(), double.NaN);
        return reals;
    }

    /// <summary>Equal values get equal hashes whatever their types, so that a column may be integers in one file and floats in the next.</summary>
    public static ByteBuffer Hashes(FixedChunk chunk, Allocator allocator)
    {
        ByteBuffer hashes = chunk.Storage.Visit(new Hashing(chunk, allocator.Allocate<ulong>(chunk.Length)));
        StableHash.Replace(hashes.As<ulong>());
        FillNulls(chunk, hashes.As<ulong>(), 0UL);
        return hashes;
    }

    /// <summary>The invariant or ISO spelling of one of <see cref="Reals"/>. Times are rounded to the millisecond, since a double holds little more.</summary>
    public static string Spell(double real, ColumnType type)
    {
        long Ticks(long unit) => (long)Math.Round(real * (unit / TimeSpan.TicksPerMillisecond)) * TimeSpan.TicksPerMillisecond;
        return (type.Kind switch
        {
            TypeKind.Date => FixedChunk.Of(type, [(int)real]),
            TypeKind.DateTime or TypeKind.Timestamp => FixedChunk.Of(type, [Math.Min(Ticks(TimeSpan.TicksPerDay), (DateTime.MaxValue - DateTime.UnixEpoch).Ticks)]),
            TypeKind.Time => FixedChunk.Of(type, [Math.Min(Ticks(TimeSpan.TicksPerSecond), TimeOnly.MaxValue.Ticks)]),
            TypeKind.Duration => FixedChunk.Of(type, [long.CreateSaturating(Math.Round(real * TimeSpan.TicksPerSecond))]),
            TypeKind.Decimal => FixedChunk.Of(type, [decimal.CreateSaturating(real)]),
            TypeKind.Float32 => FixedChunk.Of(type, [(float)real]),
            _ => type.Is(TypeFamilies.Integer) ? FixedChunk.Of(ColumnType.Int64, [(long)real]) : FixedChunk.Of(ColumnType.Float64, [real]),
        }).TextAt(0)!;
    }

    /// <summary>The rows of the least value and the greatest, among some that are neither null nor NaN.</summary>
    public static int[] ExtremeRows(FixedChunk chunk, ByteBuffer rows) => chunk.Storage.Visit(new Extremes(chunk, rows));

    [MethodImpl(Jit.Kernel)]
    public static void FillNulls<T>(Chunk chunk, Span<T> rows, T filler)
    {
        ReadOnlySpan<ulong> present = chunk.Present;
        for (int word = 0; word < present.Length; word++)
        {
            for (ulong nulls = ~present[word]; nulls != 0 && (word << 6) + BitOperations.TrailingZeroCount(nulls) is var row && row < rows.Length; nulls &= nulls - 1)
            {
                rows[row] = filler;
            }
        }
    }

    private sealed class Widening(FixedChunk chunk, ByteBuffer target) : IStorageVisitor<ByteBuffer>
    {
        ByteBuffer IStorageVisitor<ByteBuffer>.Integer<T>() => Widen<T>();

        ByteBuffer IStorageVisitor<ByteBuffer>.Float<T>() => Widen<T>();

        ByteBuffer IStorageVisitor<ByteBuffer>.Decimal() => Widen<decimal>();

        [MethodImpl(Jit.Kernel)]
        private ByteBuffer Widen<T>()
            where T : unmanaged, INumber<T>
        {
            Span<T> values = chunk.As<T>();
            Span<double> reals = target.As<double>()[..values.Length];
            for (int row = Doubles.FromWholeVectors<T>(values, reals); row < values.Length; row++)
            {
                reals[row] = double.CreateTruncating(values[row]);
            }

            double unit = chunk.Type.Is(TypeFamilies.Temporal) ? TimeSpan.TicksPerDay : TimeSpan.TicksPerSecond;
            foreach (ref double ticks in chunk.Type.Is(TypeFamilies.Number) || chunk.Type == ColumnType.Date ? [] : reals)
            {
                ticks /= unit;
            }

            return target;
        }
    }

    // The word to hash is made of the nearest double, and of whatever that leaves out.
    private sealed class Hashing(FixedChunk chunk, ByteBuffer target) : IStorageVisitor<ByteBuffer>
    {
        [MethodImpl(Jit.Kernel)]
        ByteBuffer IStorageVisitor<ByteBuffer>.Integer<T>()
        {
            Span<T> values = chunk.As<T>();
            Span<ulong> hashes = target.As<ulong>()[..values.Length];

            // Any date is a double exactly, even in ticks.
            long scale = chunk.Type == ColumnType.Date ? TimeSpan.TicksPerDay : 1;
            for (int row = Doubles.ExactlyFromWholeVectors<T>(values, scale, target.As<double>()); row < values.Length; row++)
            {
                long value = long.CreateTruncating(values[row]) * scale;
                double real = typeof(T) == typeof(ulong) ? (ulong)value : (double)value;
                hashes[row] = Of(real, Unsafe.SizeOf<T>() < sizeof(long) || Math.Abs(real) < 1L << 53 ? 0 : value - (typeof(T) == typeof(ulong) ? (long)(ulong)real : (long)real));
            }

            return target;
        }

        [MethodImpl(Jit.Kernel)]
        ByteBuffer IStorageVisitor<ByteBuffer>.Float<T>()
        {
            Span<T> values = chunk.As<T>();
            Span<ulong> hashes = target.As<ulong>()[..values.Length];
            for (int row = Doubles.ExactlyFromWholeVectors<T>(values, 1, target.As<double>()); row < values.Length; row++)
            {
                hashes[row] = Of(T.IsNaN(values[row]) ? double.NaN : double.CreateTruncating(values[row]) + 0.0, 0);
            }

            return target;
        }

        ByteBuffer IStorageVisitor<ByteBuffer>.Decimal()
        {
            Span<decimal> values = chunk.As<decimal>();
            for (int row = 0; row < values.Length; row++)
            {
                // Without the zeros at its end, 1.10 converts just as 1.1 does.
                decimal value = values[row] / 1.0000000000000000000000000000m;
                double real = (double)value + 0.0;
                target.As<ulong>()[row] = Of(real, Math.Abs(real) < 1e28 && (decimal)real == value ? 0 : (long)StableHash.Of(MemoryMarshal.AsBytes(new ReadOnlySpan<decimal>(in value))));
            }

            return target;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong Of(double real, long rest) => BitConverter.DoubleToUInt64Bits(real) + (ulong)rest * 0x9E3779B97F4A7C15;
    }

    private sealed class Extremes(FixedChunk chunk, ByteBuffer rows) : IStorageVisitor<int[]>
    {
        int[] IStorageVisitor<int[]>.Integer<T>() => Find<T>();

        int[] IStorageVisitor<int[]>.Float<T>() => Find<T>();

        int[] IStorageVisitor<int[]>.Decimal() => Find<decimal>();

        [MethodImpl(Jit.Kernel)]
        private int[] Find<T>()
            where T : unmanaged, INumber<T>
        {
            Span<T> values = chunk.As<T>();
            int[] found = [rows.As<int>()[0], rows.As<int>()[0]];
            (T least, T greatest) = (values[found[0]], values[found[0]]);
            foreach (int row in rows.As<int>())
            {
                if (values[row] < least)
                {
                    (least, found[0]) = (values[row], row);
                }
                else if (values[row] > greatest)
                {
                    (greatest, found[1]) = (values[row], row);
                }
            }

            return found;
        }
    }
}
