using System.Buffers;
using System.Text;
using System.Text.Unicode;
using TypedFrames.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>A type that is held as it is.</summary>
internal sealed class PlainMapping<T>(ColumnType type) : ColumnMapping<T>(type)
    where T : unmanaged
{
    internal override T Read(Chunk chunk, int row) => ((FixedChunk)chunk).As<T>()[row];

    internal override Chunk Write(ReadOnlySpan<T> values) => FixedChunk.Of(Type, values);
}

/// <summary>A type that is held as another.</summary>
internal sealed class ConvertedMapping<T, THeld>(ColumnMapping<THeld> held, Func<THeld, T> read, Func<T, THeld> write) : ColumnMapping<T>(held.Type)
{
    internal override ColumnMapping Core => held.Core;

    internal override T Read(Chunk chunk, int row) => read(held.Read(chunk, row));

    internal override Chunk Write(ReadOnlySpan<T> values)
    {
        var converted = new THeld[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            converted[row] = write(values[row]);
        }

        return held.Write(converted);
    }
}

internal sealed class BoolMapping() : ColumnMapping<bool>(ColumnType.Bool)
{
    internal override bool Read(Chunk chunk, int row) => ((BoolChunk)chunk).Values[row];

    internal override Chunk Write(ReadOnlySpan<bool> values) => BoolChunk.From(values, Allocator.Heap);
}

internal sealed class StringMapping() : ColumnMapping<string?>(ColumnType.String)
{
    internal override string? Read(Chunk chunk, int row) => chunk switch
    {
        _ when chunk.IsNull(row) => null,
        DictionaryChunk coded => Read(coded.Entries, coded.Indices.As<int>()[row]),
        _ => Encoding.UTF8.GetString(((TextChunk)chunk).View[row]),
    };

    internal override Chunk Write(ReadOnlySpan<string?> values)
    {
        long size = 0;
        foreach (string? value in values)
        {
            size += Encoding.UTF8.GetByteCount(value ?? "");
        }

        var text = new TextBuilder(values.Length, size + 1, Allocator.Heap);
        Bitmap validity = Bitmap.Filled(values.Length, true, Allocator.Heap);
        for (int row = 0; row < values.Length; row++)
        {
            validity[row] = values[row] is not null;
            if (Utf8.FromUtf16(values[row], text.GetSpan(), out _, out int written, replaceInvalidSequences: false) != OperationStatus.Done)
            {
                throw new FrameException(
                    ErrorCodes.Encoding, "A string holds half of a surrogate pair, which UTF-8 cannot hold.", "It was probably cut in the middle of a character; cut it at a whole one.");
            }

            text.Advance(written);
            text.EndValue();
        }

        return text.Build() with { Validity = validity.NullIfAll() };
    }
}

internal sealed class BinaryMapping() : ColumnMapping<byte[]>(ColumnType.Binary)
{
    internal override byte[] Read(Chunk chunk, int row) => ((TextChunk)chunk).View[row].ToArray();

    internal override Chunk Write(ReadOnlySpan<byte[]> values)
    {
        var bytes = new TextBuilder(values.Length, values.Length * 16L, Allocator.Heap);
        foreach (byte[] value in values)
        {
            bytes.Add(value);
        }

        return bytes.Build() with { Type = Type };
    }
}

/// <summary>Adds nulls to a mapping, which then never sees one.</summary>
internal sealed class NullableMapping<T, TPlain>(ColumnMapping<TPlain> plain, Func<TPlain, T> lift, Func<T, TPlain> lower) : ColumnMapping<T>(plain.Type)
{
    internal override ColumnMapping Core => plain.Core;

    internal override T Read(Chunk chunk, int row) => chunk.IsNull(row) ? default! : lift(plain.Read(chunk, row));

    internal override Chunk Write(ReadOnlySpan<T> values)
    {
        var present = new TPlain[values.Length];
        Bitmap validity = Bitmap.Filled(values.Length, false, Allocator.Heap);
        int count = 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] is not null)
            {
                (present[count++], validity[row]) = (lower(values[row]), true);
            }
        }

        return plain.Write(present.AsSpan(0, count)).Scatter(validity, Allocator.Heap);
    }
}

internal sealed class EnumMapping<T>(ColumnType type, T[] members) : ColumnMapping<T>(type)
    where T : struct, Enum
{
    // Of two names for one value, the first is written.
    private readonly Dictionary<T, int> codes = members.Index().DistinctBy(member => member.Item).ToDictionary(member => member.Item, member => member.Index);

    internal override T Read(Chunk chunk, int row) => members[((DictionaryChunk)chunk).Indices.As<int>()[row]];

    internal override Chunk Write(ReadOnlySpan<T> values)
    {
        FixedChunk indices = FixedChunk.Allocate(ColumnType.Int32, values.Length, Allocator.Heap);
        for (int row = 0; row < values.Length; row++)
        {
            indices.As<int>()[row] = codes.TryGetValue(values[row], out int code) ? code : throw EnumNames.Nameless(typeof(T).Name);
        }

        return new DictionaryChunk(indices, EnumNames.Of(Type).Entries) { Type = Type };
    }
}
