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

    internal override Chunk Write(ReadOnlySpan<T> values)
    {
        FixedChunk chunk = FixedChunk.Allocate(Type, values.Length, Allocator.Heap);
        values.CopyTo(chunk.As<T>());
        return chunk;
    }
}

/// <summary>A type that is held as another.</summary>
internal sealed class ConvertedMapping<T, THeld>(ColumnMapping<THeld> held, Func<THeld, T> read, Func<T, THeld> write) : ColumnMapping<T>(held.Type)
{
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

internal sealed class NullableMapping<T>(ColumnMapping<T> plain) : ColumnMapping<T?>(plain.Type)
    where T : struct
{
    internal override T? Read(Chunk chunk, int row) => chunk.IsNull(row) ? null : plain.Read(chunk, row);

    internal override Chunk Write(ReadOnlySpan<T?> values)
    {
        var filled = new T[values.Length];
        Bitmap validity = Bitmap.Filled(values.Length, true, Allocator.Heap);
        for (int row = 0; row < values.Length; row++)
        {
            (filled[row], validity[row]) = (values[row].GetValueOrDefault(), values[row].HasValue);
        }

        return plain.Write(filled) with { Validity = validity.NullIfAll() };
    }
}
