using System.IO.Hashing;
using System.Runtime.InteropServices;
using TypedFrames.Repair.Detection;

namespace TypedFrames.Repair.Models;

/// <summary>Gives each row the earlier kept row that it nearly repeats, or -1 if it is kept itself. Every match is verified, but some may be missed.</summary>
internal static class NearDuplicates
{
    public static int[] ByJaccard(int rowCount, Func<int, string?[]> rowAt, double least, CancellationToken cancellationToken)
    {
        (int[] originals, var kept, var bands, var candidates) = (new int[rowCount], new WordSet[rowCount], new MinHashBands(least), new List<int>());
        (var buckets, ulong[] keys) = (new Buckets(rowCount, bands.Count + 1), new ulong[bands.Count + 1]);
        for (int row = 0; row < rowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var words = WordSet.Of(rowAt(row));
            for (int band = 0; band < keys.Length; band++)
            {
                // The last key is of the whole set, so that an equal row is found however crowded the bands are.
                keys[band] = band < bands.Count ? bands.Key(words.Words, band) : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(words.Words));
                buckets.Collect(keys[band], row, candidates);
            }

            if ((originals[row] = TakeEarliest(candidates, other => words.Resembles(kept[other], least))) < 0)
            {
                kept[row] = words;
                Array.ForEach(keys, key => buckets.Add(key, row));
            }
        }

        return originals;
    }

    /// <summary>Cuts each kept text into more pieces than the edits can touch, so that a near text holds one of them whole, near the same place.</summary>
    public static int[] ByEdits(int rowCount, Func<int, string> textAt, int mostEdits, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(mostEdits);
        (int[] originals, string[] kept, var lengths, var candidates) = (new int[rowCount], new string[rowCount], new HashSet<int>(), new List<int>());
        var buckets = new Buckets(rowCount, mostEdits + 2L);
        for (int row = 0; row < rowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            string text = textAt(row);
            ulong whole = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), -1);
            buckets.Collect(whole, row, candidates);
            for (int length = Math.Max(text.Length - mostEdits, 0); length <= text.Length + mostEdits; length++)
            {
                if (lengths.Contains(length))
                {
                    CollectPieces(text, length, row);
                }
            }

            if ((originals[row] = TakeEarliest(candidates, other => EditDistance.AtMost(text, kept[other], mostEdits) <= mostEdits)) < 0)
            {
                kept[row] = text;
                lengths.Add(text.Length);
                buckets.Add(whole, row);
                for (int piece = 0; piece <= mostEdits; piece++)
                {
                    (int start, int size) = Piece(text.Length, piece, mostEdits);
                    buckets.Add(Key(text.AsSpan(start, size), text.Length, piece), row);
                }
            }
        }

        return originals;

        void CollectPieces(string text, int length, int row)
        {
            for (int piece = 0; piece <= mostEdits; piece++)
            {
                // The edits before a piece move it, and those after it make up the rest of the difference in length.
                (int start, int size) = Piece(length, piece, mostEdits);
                for (int at = Math.Max(start - mostEdits, 0); at <= Math.Min(start + mostEdits, text.Length - size); at++)
                {
                    if (Math.Abs(at - start) + Math.Abs(text.Length - length - (at - start)) <= mostEdits)
                    {
                        buckets.Collect(Key(text.AsSpan(at, size), length, piece), row, candidates);
                    }
                }
            }
        }
    }

    // A character is left out between pieces, or one swap of neighbours could spoil two.
    private static (int Start, int Size) Piece(int length, int piece, int mostEdits)
    {
        int start = (int)((length + 1L) * piece / (mostEdits + 1)), next = (int)((length + 1L) * (piece + 1) / (mostEdits + 1));
        return (start, Math.Max(next - start - 1, 0));
    }

    private static ulong Key(ReadOnlySpan<char> text, int wholeLength, int piece) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), (long)wholeLength << 32 | (uint)piece);

    private static int TakeEarliest(List<int> candidates, Func<int, bool> matches)
    {
        int earliest = -1;
        foreach (int other in candidates)
        {
            earliest = (earliest < 0 || other < earliest) && matches(other) ? other : earliest;
        }

        candidates.Clear();
        return earliest;
    }
}
