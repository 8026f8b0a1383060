using System.IO.Hashing;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>The bytes of a saved profile's sketches: little-endian, with counts in 7-bit groups, and a CRC-32 at the end.</summary>
internal static class SketchCodec
{
    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        writer.Write(Crc32.Hash(bytes.ToArray()));
        return bytes.ToArray();
    }

    /// <exception cref="FormatException">The bytes are not as they were written.</exception>
    public static T Decode<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        if (bytes.Length < sizeof(uint) || !bytes.AsSpan(^sizeof(uint)).SequenceEqual(Crc32.Hash(bytes.AsSpan(..^sizeof(uint)))))
        {
            throw new FormatException("A sketch does not match its checksum.");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        return read(reader);
    }

    public static void WriteAll<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static T[] ReadAll<T>(this BinaryReader reader, Func<T> read) => reader.Read7BitEncodedInt() is >= 0 and var count && count <= reader.BaseStream.Length
        ? [.. Enumerable.Range(0, count).Select(_ => read())]
        : throw new FormatException("A sketch has a list that is longer than itself.");

    public static void WriteIfAny<T>(this BinaryWriter writer, T? item, Action<T> write)
        where T : class => writer.WriteAll(item is null ? [] : (T[])[item], write);

    public static T? ReadIfAny<T>(this BinaryReader reader, Func<T> read)
        where T : class => reader.ReadAll(read).FirstOrDefault();

    public static void WriteReals(this BinaryWriter writer, long count, params double[] reals)
    {
        writer.Write7BitEncodedInt64(count);
        Array.ForEach(reals, writer.Write);
    }

    public static void WriteDistinct(this BinaryWriter writer, DistinctSample distinct)
    {
        writer.Write7BitEncodedInt64(distinct.Count);
        writer.Write(distinct.IsExact);
        writer.WriteAll(distinct.Least, hash =>
        {
            writer.Write((uint)hash);
            writer.Write((ushort)(hash >> 32));
        });
    }

    public static DistinctSample ReadDistinct(this BinaryReader reader) =>
        new(reader.Read7BitEncodedInt64(), reader.ReadBoolean(), reader.ReadAll(() => reader.ReadUInt32() | (ulong)reader.ReadUInt16() << 32));

    public static void WriteNumbers(this BinaryWriter writer, Distribution numbers)
    {
        writer.Write(numbers.IsExact);
        writer.WriteAll([.. Enumerable.Range(0, numbers.Values.Length)], at => writer.WriteReals(numbers.WeightAt(at), numbers.Values[at]));
    }

    public static Distribution ReadNumbers(this BinaryReader reader)
    {
        (bool isExact, (long Weight, double Value)[] points) = (reader.ReadBoolean(), reader.ReadAll(() => (reader.Read7BitEncodedInt64(), reader.ReadDouble())));
        return Distribution.OfWeighted(Array.ConvertAll(points, point => Distribution.WordOf(point.Value)), Array.ConvertAll(points, point => point.Weight), isExact);
    }

    public static void WriteCommon(this BinaryWriter writer, CommonValues common)
    {
        writer.Write7BitEncodedInt64(common.Slack);
        writer.WriteAll([.. common.Ranked], text =>
        {
            writer.Write(text.Key);
            writer.Write7BitEncodedInt64(text.Value);
        });
    }

    public static CommonValues ReadCommon(this BinaryReader reader)
    {
        var common = new CommonValues { Slack = reader.Read7BitEncodedInt64() };
        foreach ((string text, long count) in reader.ReadAll(() => (reader.ReadString(), reader.Read7BitEncodedInt64())))
        {
            common.Add(text, count);
        }

        return common;
    }
}
