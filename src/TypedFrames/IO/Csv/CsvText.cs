using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

internal static class CsvText
{
    /// <summary>Copies a column's fields, without their quoting, into a chunk. An empty field is null, and so is <c>""</c> if asked.</summary>
    [MethodImpl(Jit.Kernel)]
    public static TextChunk Copy(FieldCells cells, bool quotedEmptyIsNull, Allocator allocator)
    {
        long size = TextView.Slack;
        for (int row = 0; row < cells.Count; row++)
        {
            cells.At(row, out int length);
            size += length & ~(length >> 31);
        }

        ByteBuffer bytes = allocator.Allocate<byte>(size), offsets = allocator.Allocate<int>(cells.Count + 1L);
        Bitmap validity = Bitmap.Allocate(cells.Count, allocator);
        Span<byte> target = bytes.Span;
        Span<ulong> words = validity.Words;
        int used = offsets.As<int>()[0] = 0;
        for (int first = 0; first < cells.Count; first += 64)
        {
            Span<int> ends = offsets.As<int>().Slice(first + 1, Math.Min(64, cells.Count - first));
            ulong present = 0;
            for (int i = 0; i < ends.Length; i++)
            {
                ref byte start = ref cells.At(first + i, out int length);
                if ((uint)length <= TextView.Slack && start != cells.Quote)
                {
                    // Both sides have slack, so a short value is copied with what follows it.
                    ref byte to = ref Unsafe.Add(ref MemoryMarshal.GetReference(target), used);
                    Vector128.LoadUnsafe(ref start).StoreUnsafe(ref to);
                    Vector128.LoadUnsafe(ref start, 16).StoreUnsafe(ref to, 16);
                    used += length;
                }
                else if (length > 0)
                {
                    int copied = CopyLongOrQuoted(ref start, length, cells.Quote, target[used..]);
                    length = quotedEmptyIsNull ? copied : length;
                    used += copied;
                }

                present |= (ulong)Unsafe.BitCast<bool, byte>(length > 0) << i;
                ends[i] = used;
            }

            words[first >> 6] = present;
        }

        return new TextChunk(cells.Count, offsets, bytes) { Validity = validity.NullIfAll() };
    }

    /// <summary>Gives the length without the quoting. Only a field that has quotes inside its own goes the slow way.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int CopyLongOrQuoted(ref byte start, int length, byte quote, Span<byte> target)
    {
        int around = start == quote && length >= 2 && Unsafe.Add(ref start, length - 1) == quote ? 1 : 0, inside = length - 2 * around;
        for (int at = 0; at < inside; at += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.LoadUnsafe(ref start, (uint)(around + at));
            bytes.StoreUnsafe(ref MemoryMarshal.GetReference(target), (uint)at);
            uint quotes = Vector128.Equals(bytes, Vector128.Create(quote)).ExtractMostSignificantBits();
            if (quotes != 0 && at + BitOperations.TrailingZeroCount(quotes) < inside)
            {
                return FieldCells.Unquote(MemoryMarshal.CreateReadOnlySpan(ref start, length), quote, target);
            }
        }

        return inside;
    }
}
