using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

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

    public HashedKeys View => new(Hashes.As<ulong>(), Bytes is null ? default : Bytes.View);

    /// <summary>A column as two with no nulls, which together make a key in which null is a value like any other.</summary>
    public static Chunk[] WithNullAsValue(Chunk column, Allocator allocator)
    {
        if (column.Validity is not { } present)
        {
            return [new BoolChunk(Bitmap.Filled(column.Length, true, allocator)), column];
        }

        // What lies under a null is arbitrary, so every null is given the same blank.
        Span<int> rows = allocator.Allocate<int>(column.Length).As<int>();
        Span<ulong> words = present.Words;
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] = (int)(words[row >> 6] >> row & 1) * (row + 1);
        }

        Chunk blank = Chunk.Nulls(column.Type.Kind == TypeKind.Enum ? ColumnType.String : column.Type, 1, allocator);
        return [new BoolChunk(present), Chunk.Concat([blank with { Validity = null }, column with { Validity = null }], allocator).Gather(rows, allocator)];
    }

    [MethodImpl(Jit.Kernel)]
    public static KeyColumn Of(IReadOnlyList<Chunk> columns, Allocator allocator)
    {
        (Chunk[] parts, Bitmap? present, int width) = (new Chunk[columns.Count], null, 0);
        for (int at = 0; at < parts.Length; at++)
        {
            (parts[at], present) = (Canonical(columns[at], allocator), Bitmap.Intersect(present, columns[at].Validity, allocator));
            width += parts[at] is FixedChunk values ? values.Storage.Width : sizeof(ulong) + 1;
        }

        ByteBuffer hashes = allocator.Allocate<ulong>(columns[0].Length);
        Span<ulong> keys = hashes.As<ulong>();
        if (width <= sizeof(ulong))
        {
            if (parts is [FixedChunk whole] && width == sizeof(ulong))
            {
                whole.Values.Span.CopyTo(hashes.Span);
            }
            else
            {
                keys.Clear();
                Array.ForEach(parts, part => ((FixedChunk)part).Storage.Visit(new Packer((FixedChunk)part, hashes)));
            }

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

    /// <summary>The same keys, present only in the given rows. Null stands for all.</summary>
    public KeyColumn Only(Bitmap? rows, Allocator allocator) => rows is null ? this : this with { Present = rows.And(Present, allocator) };

    public static FixedChunk AsBytes(BoolChunk flags, Allocator allocator)
    {
        FixedChunk bytes = FixedChunk.Zeros(ColumnType.UInt8, flags.Length, allocator);
        foreach (int row in flags.Values.SetRows())
        {
            bytes.Values.Span[row] = 1;
        }

        return bytes;
    }

    /// <summary>The column as text, or as fixed-width values whose bytes are equal when they are.</summary>
    private static Chunk Canonical(Chunk column, Allocator allocator) => column switch
    {
        BoolChunk flags => AsBytes(flags, allocator),
        FixedChunk values => values.Storage.Visit(new Canonicaliser(values, allocator)),
        _ => DictionaryChunk.Expand(column, allocator),
    };

    [MethodImpl(Jit.Kernel)]
    private static TextChunk Join(Chunk[] parts, Allocator allocator)
    {
        int length = parts[0].Length;
        (ByteBuffer Bytes, ByteBuffer Offsets, int Width)[] sources =
            Array.ConvertAll(parts, part => part is FixedChunk values ? (values.Values, default, values.Storage.Width) : (((TextChunk)part).Bytes, ((TextChunk)part).Offsets, 0));
        long size = parts.Sum(part => part is FixedChunk values ? values.Values.Length : ((TextChunk)part).View.Whole.Length + (long)sizeof(int) * length);
        ByteBuffer offsets = allocator.Allocate<int>(length + 1L), bytes = allocator.Allocate<byte>(size + TextView.Slack);
        Span<int> ends = offsets.As<int>();
        ref byte target = ref bytes.Start;
        int used = ends[0] = 0;
        for (int row = 0; row < length; row++)
        {
            foreach (ref readonly (ByteBuffer Bytes, ByteBuffer Offsets, int Width) source in sources.AsSpan())
            {
                if (source.Width > 0)
                {
                    Unsafe.CopyBlockUnaligned(ref Unsafe.Add(ref target, used), ref Unsafe.Add(ref source.Bytes.Start, row * source.Width), (uint)source.Width);
                    used += source.Width;
                    continue;
                }

                // The length keeps ("ab", "c") apart from ("a", "bc").
                ref int start = ref Unsafe.Add(ref Unsafe.As<byte, int>(ref source.Offsets.Start), row);
                int count = Unsafe.Add(ref start, 1) - start;
                Unsafe.WriteUnaligned(ref Unsafe.Add(ref target, used), count);
                TextView.Copy(ref Unsafe.Add(ref source.Bytes.Start, start), ref Unsafe.Add(ref target, used + sizeof(int)), count);
                used += sizeof(int) + count;
            }

            ends[row + 1] = used;
        }

        return new TextChunk(length, offsets, bytes);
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

        [MethodImpl(Jit.Kernel)]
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
