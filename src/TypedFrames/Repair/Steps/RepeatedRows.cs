using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Profiling;

namespace TypedFrames.Repair;

/// <summary>Finds equal rows exactly. Only those that share a hash, which are usually few, are compared in full.</summary>
internal static class RepeatedRows
{
    /// <summary>The rows to drop, in ascending order.</summary>
    public static int[] Find(ChunkLayout layout, ColumnData[] keys, KeptDuplicate keep)
    {
        ulong[] hashes = GC.AllocateUninitializedArray<ulong>(layout.NumberedRows);
        Workers.For(layout.ChunkCount, at =>
        {
            using var arena = new Arena();
            RowHashes.Combine(keys.Select(key => (key.Field, RowHashes.Of(key.Borrow(at, arena), arena))), layout.LengthOf(at), arena).As<ulong>().CopyTo(hashes.AsSpan((int)layout.StartOf(at)));
        });

        int[] suspects = Sharing(hashes);
        Selection some = Selection.Of(suspects);
        Grouping groups = KeyMatching.Group(some.Layout, Array.ConvertAll(keys, some.Apply));
        (int[] kept, int[] sizes) = (keep == KeptDuplicate.Last ? groups.LastRows() : groups.FirstRows, groups.Sizes());
        bool[] stays = new bool[suspects.Length];
        for (int group = 0; group < kept.Length; group++)
        {
            stays[kept[group]] = keep != KeptDuplicate.None || sizes[group] == 1;
        }

        return [.. suspects.Where((_, at) => !stays[at])];
    }

    /// <summary>The rows whose hash another may have. Two bits for each of many buckets say whether it was hit, and hit again.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int[] Sharing(ulong[] hashes)
    {
        int[] rows = [.. Enumerable.Range(0, hashes.Length)];

        // The second round, on other bits, sifts out those that met in a bucket by chance.
        for (int round = 0; round < 2; round++)
        {
            int bits = Math.Clamp(BitOperations.Log2((uint)rows.Length) + 5, 5, 31), count = 0;
            ulong[] marks = new ulong[1 << (bits - 5)];
            foreach (int row in rows)
            {
                uint bucket = (uint)(hashes[row] << (31 * round) >> (64 - bits));
                ref ulong word = ref marks[bucket >> 5];
                word |= (1 + (word >> (int)(bucket * 2) & 1) * 2) << (int)(bucket * 2);
            }

            foreach (int row in rows)
            {
                uint bucket = (uint)(hashes[row] << (31 * round) >> (64 - bits));
                rows[count] = row;
                count += (int)(marks[bucket >> 5] >> (int)(bucket * 2) >> 1 & 1);
            }

            rows = rows[..count];
        }

        return rows;
    }
}
