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
                    int copied = FieldCells.Unquote(MemoryMarshal.CreateReadOnlySpan(ref start, length), cells.Quote, target[used..]);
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
}
