using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace TypedFrames.FormatTests;

/// <summary>Damages files. The same seed does the same damage.</summary>
internal static partial class Mutants
{
    private static readonly long[] Extremes = [0, 1, -1, -4, 127, 255, 65_535, 1 << 20, 900_000_000, int.MaxValue, int.MinValue, uint.MaxValue, 1L << 40, long.MaxValue, long.MinValue];
    private static readonly string[] Words = ["", "0", "-1", "1048577", "2147483647", "99999999999999999999", "1e400", "NaN", "XFD1048576", "ZZZZZZ1", "A1:XFD1048576", "s", "e", "d", "\\ud800", "../.."];

    public static byte[] Of(byte[] file, int seed)
    {
        var random = new Random(seed);
        return file switch
        {
            // Their checksums would catch nearly all damage before any parser met it.
            [(byte)'P', (byte)'K', ..] when random.Next(4) > 0 => InsideZip(file, random),
            [(byte)'{' or (byte)'[', ..] when random.Next(2) > 0 => OfText(file, random),
            _ => OfBytes(file, random),
        };
    }

    private static byte[] OfBytes(byte[] file, Random random)
    {
        byte[] bytes = [.. file, .. new byte[10]];
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Most lengths and offsets are in a header or a footer.
            int near = random.Next(Math.Min(file.Length, 1_500)), at = random.Next(4) switch { 0 => near, 1 => file.Length - 1 - near, _ => random.Next(file.Length) };
            long extreme = Extremes[random.Next(Extremes.Length)];
            switch (random.Next(16))
            {
                case 0:
                    return bytes[..at];
                case < 4:
                    BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(at & -4), (int)extreme);
                    break;
                case < 6:
                    BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(at & -8), extreme);
                    break;
                case < 8:
                    new BinaryWriter(new MemoryStream(bytes, at, 10)).Write7BitEncodedInt64(extreme << 1);
                    break;
                case < 11:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }

        return bytes[..file.Length];
    }

    private static byte[] OfText(byte[] file, Random random)
    {
        string text = Encoding.UTF8.GetString(file);
        MatchCollection values = Value().Matches(text);
        Match chosen = values[random.Next(values.Count)];
        string other = random.Next(3) == 0 ? values[random.Next(values.Count)].Value : Words[random.Next(Words.Length)];
        return Encoding.UTF8.GetBytes(text[..chosen.Index] + other + text[(chosen.Index + chosen.Length)..]);
    }

    private static byte[] InsideZip(byte[] file, Random random)
    {
        using var stream = new MemoryStream();
        stream.Write(file);
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Update))
        {
            ZipArchiveEntry[] parts = [.. archive.Entries.Where(part => part.Length > 0 && part.FullName.StartsWith("xl/", StringComparison.Ordinal))];
            ZipArchiveEntry chosen = parts[random.Next(parts.Length)];
            using Stream content = chosen.Open();
            byte[] whole = new byte[content.Length];
            content.ReadExactly(whole);
            content.SetLength(0);
            content.Write(chosen.Name.EndsWith(".bin", StringComparison.Ordinal) || random.Next(4) == 0 ? OfBytes(whole, random) : OfText(whole, random));
        }

        return stream.ToArray();
    }

    [GeneratedRegex("""(?<=["'>:])[^"'<>=,{}\[\] ]+(?=["'<,}])|</?\w+/?>|[\[\]{}]""")]
    private static partial Regex Value();
}
