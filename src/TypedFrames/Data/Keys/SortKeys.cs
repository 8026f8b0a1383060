using System.Buffers;
using System.Numerics;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>Each row of some columns as bytes that compare as the row does: column by column, nulls first, NaN last, text by code point.</summary>
internal static class SortKeys
{
    private delegate void Encoder(int row, TextBuilder key);

    public static TextChunk Of(IReadOnlyList<Chunk> columns, int length, Allocator allocator)
    {
        Encoder[] encoders = [.. columns.Select(column => column switch
        {
            FixedChunk values => values.Storage.Visit(new FixedEncoders(values)),
            BoolChunk flags => (row, key) => Put(flags.Values[row] ? (byte)1 : (byte)0, key),
            _ => TextEncoder(DictionaryChunk.Expand(column, allocator)),
        })];
        var keys = new TextBuilder(length, length * 12L * columns.Count, allocator);
        for (int row = 0; row < length; row++)
        {
            for (int at = 0; at < encoders.Length; at++)
            {
                bool isNull = columns[at].IsNull(row);
                Put(isNull ? (byte)0 : (byte)1, keys);
                if (!isNull)
                {
                    encoders[at](row, keys);
                }
            }

            keys.EndValue();
        }

        return keys.Build() with { Type = ColumnType.Binary };
    }

    // Zero ends the value, so a zero inside it is followed by a byte that no ending is.
    private static Encoder TextEncoder(TextChunk text) => (row, key) =>
    {
        ReadOnlySpan<byte> rest = text.View[row];
        for (int zero; (zero = rest.IndexOf((byte)0)) >= 0; rest = rest[(zero + 1)..])
        {
            key.Write(rest[..(zero + 1)]);
            Put(byte.MaxValue, key);
        }

        key.Write(rest);
        Put((ushort)0, key);
    };

    private static void Put<T>(T value, TextBuilder key)
        where T : IBinaryInteger<T>, IMinMaxValue<T> => key.Advance((value ^ T.MinValue).WriteBigEndian(key.GetSpan(value.GetByteCount())));

    private sealed class FixedEncoders(FixedChunk values) : IStorageVisitor<Encoder>
    {
        Encoder IStorageVisitor<Encoder>.Integer<T>() => values.Type == ColumnType.Guid
            ? (row, key) => key.Write(values.Values.Span.Slice(row * values.Storage.Width, values.Storage.Width))
            : (row, key) => Put(values.As<T>()[row], key);

        Encoder IStorageVisitor<Encoder>.Float<T>() => (row, key) =>
        {
            double value = double.CreateTruncating(values.As<T>()[row]);
            long magnitude = BitConverter.DoubleToInt64Bits(Math.Abs(value));
            Put(double.IsNaN(value) ? long.MaxValue : value < 0 ? -magnitude : magnitude, key);
        };

        Encoder IStorageVisitor<Encoder>.Decimal() => (row, key) =>
        {
            decimal value = values.As<decimal>()[row], whole = Math.Truncate(value);
            Put((Int128)whole, key);
            Put((Int128)((value - whole) * 1e28m), key);
        };
    }
}
