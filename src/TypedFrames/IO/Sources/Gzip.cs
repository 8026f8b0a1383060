using System.Buffers;
using System.IO.Compression;

namespace TypedFrames.IO;

/// <summary>Expands gzip. The framework ends quietly where a file is cut short, so one more member is put after the file's own, and must come out at the end.</summary>
internal static class Gzip
{
    private static readonly byte[] Proof = [.. "\0the end of the archive\0"u8];
    private static readonly byte[] CompressedProof = Compress(Proof);

    public static Stream Expand(Stream source, string name, FrameReadOptions options)
    {
        (long compressed, long expanded, byte[] held) = (0, 0, []);
        var members = new FilterStream(source, (bytes, output) =>
        {
            compressed += bytes.Length;
            output.Write(bytes.IsEmpty ? CompressedProof : bytes);
        });
        return new FilterStream(new GZipStream(members, CompressionMode.Decompress), (bytes, output) =>
        {
            if (bytes.IsEmpty && !held.AsSpan().SequenceEqual(Proof))
            {
                throw new InvalidDataException();
            }

            int free = Math.Max(held.Length + bytes.Length - Proof.Length, 0), fromHeld = Math.Min(free, held.Length);
            Limits.RequireExpansion(compressed, expanded += free, name, options);
            output.Write(held.AsSpan(0, fromHeld));
            output.Write(bytes[..(free - fromHeld)]);
            held = [.. held.AsSpan(fromHeld), .. bytes[(free - fromHeld)..]];
        });
    }

    private static byte[] Compress(byte[] bytes)
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(bytes);
        }

        return member.ToArray();
    }
}
