using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Operations;

/// <summary>
/// Spells each value of a column as 64-bit words that compare as .NET compares the values: NaN below all
/// numbers, and the two zeros equal. Text goes by code point. A null is all zeros.
/// </summary>
internal abstract class OrderKey
{
    private interface IWords
    {
        ulong At(int chunk, int row, int depth);

        static virtual bool HasMore(ulong word, int depth) => false;
    }

    public static OrderKey OfValues(ColumnData column)
    {
        Chunk[] chunks = column.AllChunks();
        return column.Type.Kind switch
        {
            _ when column.Type.Is(TypeFamilies.Nested) || column.Type.Groups is not null => throw new FrameException(
                ErrorCodes.WrongType, "A list, a struct or a group has no order.", "Order by a single value, and then by the next."),
            TypeKind.Bool => new Key<Bits>(column.Layout, chunks, new(Array.ConvertAll(chunks, Bitmap? (chunk) => ((BoolChunk)chunk).Values))),
            TypeKind.String or TypeKind.Enum or TypeKind.Binary =>
                new Key<Bytes>(column.Layout, chunks, new(Workers.Map(chunks.Length, chunk => DictionaryChunk.Expand(chunks[chunk], Allocator.Heap)))),
            _ => FixedValues.Of(column.Type).Visit(new FixedKeys(column.Layout, chunks)),
        };
    }

    /// <summary>Puts the nulls before the values.</summary>
    public static OrderKey OfNulls(ColumnData column) => new Key<Bits>(column.Layout, column.AllChunks(), new(new Bitmap?[column.Layout.ChunkCount]));

    /// <summary>Gives one word of each of some rows.</summary>
    public abstract void Fill(ReadOnlySpan<int> rows, int depth, Span<ulong> words);

    /// <summary>Whether values that are alike up to this word may still differ in the next.</summary>
    public abstract bool HasMore(ulong word, int depth);

    public int Compare(int row, int other)
    {
        Span<ulong> words = stackalloc ulong[2];
        int depth = 0;
        do
        {
            Fill([row, other], depth, words);
        }
        while (words[0] == words[1] && HasMore(words[0], depth++));
        return words[0].CompareTo(words[1]);
    }

    private readonly struct Bits(Bitmap?[] chunks) : IWords
    {
        public ulong At(int chunk, int row, int depth) => chunks[chunk]?[row] == false ? 0UL : 1;
    }

    private readonly struct Integers<T>(ByteBuffer[] chunks) : IWords
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        public ulong At(int chunk, int row, int depth) => ulong.CreateTruncating(chunks[chunk].As<T>()[row]) - ulong.CreateTruncating(T.MinValue);
    }

    private readonly struct Floats<T>(ByteBuffer[] chunks) : IWords
        where T : unmanaged, IBinaryFloatingPointIeee754<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong At(int chunk, int row, int depth)
        {
            double value = double.CreateTruncating(chunks[chunk].As<T>()[row]);
            return double.IsNaN(value) ? 0 : Distribution.WordOf(value);
        }
    }

    private readonly struct Guids(ByteBuffer[] chunks) : IWords
    {
        public static bool HasMore(ulong word, int depth) => depth == 0;

        public ulong At(int chunk, int row, int depth) => BinaryPrimitives.ReverseEndianness(chunks[chunk].As<ulong>()[row * 2 + depth]);
    }

    /// <summary>The whole part and the fraction, each in two words.</summary>
    private readonly struct Decimals(ByteBuffer[] chunks) : IWords
    {
        public static bool HasMore(ulong word, int depth) => depth < 3;

        public ulong At(int chunk, int row, int depth)
        {
            decimal value = chunks[chunk].As<decimal>()[row], whole = Math.Truncate(value);
            Int128 part = (Int128)(depth < 2 ? whole : (value - whole) * 1e28m) + (Int128.One << 100);
            return (ulong)(depth % 2 == 0 ? part >> 64 : part);
        }
    }

    /// <summary>Seven bytes, and then how many there are from those on, up to eight.</summary>
    private readonly struct Bytes(TextChunk[] chunks) : IWords
    {
        private const int PerWord = 7;

        public static bool HasMore(ulong word, int depth) => (byte)word > PerWord;

        public ulong At(int chunk, int row, int depth)
        {
            ReadOnlySpan<int> offsets = chunks[chunk].Offsets.As<int>();
            int start = (int)Math.Min(offsets[row] + (long)depth * PerWord, offsets[row + 1]), left = Math.Min(offsets[row + 1] - start, PerWord + 1);
            ulong bytes = BinaryPrimitives.ReadUInt64BigEndian(chunks[chunk].Bytes.Span[start..]);
            return bytes & ~(ulong.MaxValue >> (8 * Math.Min(left, PerWord))) | (uint)left;
        }
    }

    private sealed class Key<TWords>(ChunkLayout layout, Chunk[] chunks, TWords values) : OrderKey
        where TWords : struct, IWords
    {
        private readonly Bitmap?[] validity = Array.ConvertAll(chunks, chunk => chunk.Validity);

        [MethodImpl(Jit.Kernel)]
        public override void Fill(ReadOnlySpan<int> rows, int depth, Span<ulong> words)
        {
            for (int at = 0; at < rows.Length; at++)
            {
                (int chunk, int row) = layout.Find(rows[at]);
                words[at] = validity[chunk]?[row] == false ? 0 : values.At(chunk, row, depth);
            }
        }

        public override bool HasMore(ulong word, int depth) => TWords.HasMore(word, depth);
    }

    private sealed class FixedKeys(ChunkLayout layout, Chunk[] chunks) : IStorageVisitor<OrderKey>
    {
        private readonly ByteBuffer[] values = Array.ConvertAll(chunks, chunk => ((FixedChunk)chunk).Values);

        OrderKey IStorageVisitor<OrderKey>.Integer<T>() => typeof(T) == typeof(UInt128) ? new Key<Guids>(layout, chunks, new(values)) : new Key<Integers<T>>(layout, chunks, new(values));

        OrderKey IStorageVisitor<OrderKey>.Float<T>() => new Key<Floats<T>>(layout, chunks, new(values));

        OrderKey IStorageVisitor<OrderKey>.Decimal() => new Key<Decimals>(layout, chunks, new(values));
    }
}
