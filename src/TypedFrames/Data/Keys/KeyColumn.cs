using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>
/// One or more columns as a key for each row, hashed and ready for a set. As in .NET's own equality,
/// NaN equals NaN and the two zeros are the same.
/// </summary>
/// <param name="Hashes">Each row's hash. For keys of up to 64 bits, equal hashes mean equal keys.</param>
/// <param name="Bytes">The keys themselves, if they are longer.</param>
/// <param name="Present">The rows with no null in the key; null for all.</param>
internal sealed record KeyColumn(ByteBuffer Hashes, TextChunk? Bytes, Bitmap? Present)
{
    public int Length => Hashes.Length / sizeof(ulong);

    public static KeyColumn Of(IReadOnlyList<Chunk> columns, Allocator allocator)
    {
        Chunk[] parts = [.. columns.Select(column => Canonical(column, allocator))];
        Bitmap? present = columns.Aggregate((Bitmap?)null, (all, column) => Bitmap.Intersect(all, column.Validity, allocator));
        ByteBuffer hashes = allocator.Allocate<ulong>(columns[0].Length);
        Span<ulong> keys = hashes.As<ulong>();
        if (parts.Sum(part => part is FixedChunk values ? values.Storage.Width : sizeof(ulong) + 1) <= sizeof(ulong))
        {
            keys.Clear();
            Array.ForEach(parts, part => ((FixedChunk)part).Storage.Visit(new Packer((FixedChunk)part, hashes)));
            KeyHashing.Scramble(keys);
            return new KeyColumn(hashes, null, present);
        }

        TextChunk bytes = parts is [TextChunk only] ? only : Join(parts, allocator);
        TextView view = bytes.View;
        for (int row = 0; row < keys.Length; row++)
        {
            keys[row] = KeyHashing.Hash(view[row]);
        }

        return new KeyColumn(hashes, bytes, present);
    }

    /// <summary>The column as text, or as fixed-width values whose bytes are equal when they are.</summary>
    private static Chunk Canonical(Chunk column, Allocator allocator)
    {
        if (column is not BoolChunk flags)
        {
            return column is FixedChunk values ? values.Storage.Visit(new Canonicaliser(values, allocator)) : DictionaryChunk.Expand(column, allocator);
        }

        FixedChunk bytes = FixedChunk.Zeros(ColumnType.UInt8, column.Length, allocator);
        foreach (int row in flags.Values.SetRows())
        {
            bytes.Values.Span[row] = 1;
        }

        return bytes;
    }

    private static TextChunk Join(Chunk[] parts, Allocator allocator)
    {
        var joined = new TextBuilder(parts[0].Length, parts[0].Length * 16L * parts.Length, allocator);
        for (int row = 0; row < parts[0].Length; row++)
        {
            foreach (Chunk part in parts)
            {
                if (part is FixedChunk values)
                {
                    joined.Write(values.Values.Span.Slice(row * values.Storage.Width, values.Storage.Width));
                    continue;
                }

                // The length keeps ("ab", "c") apart from ("a", "bc").
                ReadOnlySpan<byte> text = ((TextChunk)part).View[row];
                BinaryPrimitives.WriteInt32LittleEndian(joined.GetSpan(sizeof(int)), text.Length);
                joined.Advance(sizeof(int));
                joined.Write(text);
            }

            joined.EndValue();
        }

        return joined.Build();
    }

    private sealed class Canonicaliser(FixedChunk values, Allocator allocator) : IStorageVisitor<FixedChunk>
    {
        FixedChunk IStorageVisitor<FixedChunk>.Integer<T>() => values;

        FixedChunk IStorageVisitor<FixedChunk>.Float<T>() => Map<T>(value => T.IsNaN(value) ? T.NaN : T.IsZero(value) ? T.Zero : value);

        // Dividing by one with every place filled strips the zeros at the end.
        FixedChunk IStorageVisitor<FixedChunk>.Decimal() => Map<decimal>(value => value == 0 ? 0m : value / 1.0000000000000000000000000000m);

        private FixedChunk Map<T>(Func<T, T> canonical)
            where T : unmanaged
        {
            FixedChunk result = FixedChunk.Allocate(values.Type, values.Length, allocator);
            Span<T> from = values.As<T>(), to = result.As<T>();
            for (int row = 0; row < from.Length; row++)
            {
                to[row] = canonical(from[row]);
            }

            return result;
        }
    }

    /// <summary>Shifts one more column's bits into each key.</summary>
    private sealed class Packer(FixedChunk values, ByteBuffer keys) : IStorageVisitor<bool>
    {
        bool IStorageVisitor<bool>.Integer<T>() => Pack<T>();

        bool IStorageVisitor<bool>.Float<T>() => typeof(T) == typeof(float) ? Pack<uint>() : Pack<ulong>();

        bool IStorageVisitor<bool>.Decimal() => false;

        private bool Pack<T>()
            where T : unmanaged, IBinaryInteger<T>
        {
            Span<T> from = values.As<T>();
            Span<ulong> to = keys.As<ulong>()[..from.Length];
            int bits = values.Storage.Width * 8;
            ulong mask = ulong.MaxValue >> (64 - bits);
            for (int row = 0; row < from.Length; row++)
            {
                to[row] = to[row] << bits | ulong.CreateTruncating(from[row]) & mask;
            }

            return true;
        }
    }
}
