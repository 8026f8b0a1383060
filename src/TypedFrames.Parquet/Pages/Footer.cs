using System.Buffers.Binary;
using TypedFrames.IO;

namespace TypedFrames.Parquet;

/// <summary>Reads a file's footer before the native library does, which follows the schema by recursion to any depth.</summary>
internal static class Footer
{
    // A list or a map is stored as two groups, one inside the other.
    private const int GroupsPerLevel = 2;

    public static byte[] Read(WatchedInput file, string name, FrameReadOptions options)
    {
        Span<byte> tail = stackalloc byte[8];
        file.ReadAt(file.Length - tail.Length, tail);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        byte[] footer = new byte[length <= file.Length - tail.Length ? length : throw new InvalidDataException("it is longer than the file")];
        file.ReadAt(file.Length - tail.Length - footer.Length, footer);

        // The schema lists a tree from its root down, and each group says how many children it has.
        Stack<long> childrenLeft = [];
        foreach (int start in new ThriftReader(footer).FindItems(field: 2))
        {
            while (childrenLeft.TryPop(out long left))
            {
                if (left > 0)
                {
                    childrenLeft.Push(left - 1);
                    break;
                }
            }

            childrenLeft.Push(childrenLeft.Count <= options.MaxDepth * GroupsPerLevel
                ? new ThriftReader(footer) { Position = start }.ReadStruct()[5] as long? ?? 0
                : throw Limits.ColumnsTooDeep(name, options));
        }

        return footer;
    }
}
