using System.Runtime.CompilerServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Parquet;

/// <summary>Text or bytes. A morsel keeps its codes until a page without any turns up, since a writer gives up a dictionary that grows large.</summary>
/// <param name="type">Which of the two.</param>
/// <param name="mayStayCoded">Whether a morsel may be given as codes into the dictionary, whose entries are then checked only once.</param>
/// <param name="requireRoom">Refuses to hold so many bytes at once, if they are too many.</param>
internal sealed class TextSink(IArrowType type, bool mayStayCoded, Action<long> requireRoom) : ValueSink
{
    private TextChunk entries = TextChunk.Of();
    private EntrySizes? sizes;
    private ArrayData? dictionary;
    private Allocator allocator = Allocator.Heap;
    private ByteBuffer codes, offsets, bytes;
    private int count;
    private bool isCoded;

    public override void TakeDictionary(ByteBuffer plain, int count)
    {
        (ByteBuffer ends, ByteBuffer text) = (Allocator.Heap.Allocate<int>(count <= plain.Length / sizeof(int) ? count + 1L : throw CutShort()), Allocator.Heap.Allocate<byte>((long)plain.Length + TextView.Slack));
        ends.As<int>()[0] = 0;
        Copy(plain, ends.As<int>(), text);
        (entries, dictionary) = (new TextChunk(count, ends, text), new ArrayData(type, count, 0, 0, [ArrowBuffer.Empty, new ArrowBuffer(ends.Memory), new ArrowBuffer(text.Memory)]));
        sizes = new EntrySizes(entries);
    }

    public override void Start(int rows, Arena arena)
    {
        (allocator, codes, offsets, bytes, count, isCoded) = (arena, arena.Allocate<int>(rows), arena.Allocate<int>(rows + 1L), arena.Allocate<byte>(TextView.Slack), 0, mayStayCoded);
        offsets.As<int>()[0] = 0;
    }

    public override int AddPlain(ByteBuffer plain, int count)
    {
        LayOutCodes();
        Reserve(plain.Length);
        int used = Copy(plain, offsets.As<int>().Slice(this.count, count + 1), bytes);
        this.count += count;
        return used;
    }

    public override void AddCoded(ReadOnlySpan<int> more)
    {
        if (more.ContainsAnyExceptInRange(0, entries.Length - 1) || entries.Length == 0)
        {
            throw NoEntry();
        }

        if (isCoded)
        {
            more.CopyTo(codes.As<int>()[count..]);
        }
        else
        {
            Append(Gather(more));
        }

        count += more.Length;
    }

    public override ArrayData Finish(ReadOnlySpan<int> levels, ArrowBuffer validity)
    {
        int rows = codes.As<int>().Length;
        if (isCoded && count > 0)
        {
            Spread(codes.As<int>(), count, levels);
            return new ArrayData(new DictionaryType(Int32Type.Default, type, ordered: false), rows, rows - count, 0, [validity, new ArrowBuffer(codes.Memory)], dictionary: dictionary);
        }

        // A null ends where the value before it does, and those before the first value end at zero.
        Span<int> ends = offsets.As<int>()[1..];
        Spread(ends, count, levels);
        ends[..(levels.IndexOf(1) is >= 0 and var first ? first : levels.Length)].Clear();
        return new ArrayData(type, rows, rows - count, 0, [validity, new ArrowBuffer(offsets.Memory), new ArrowBuffer(bytes.Memory)]);
    }

    private static InvalidDataException CutShort() => new("a value runs past the end of its page");

    /// <summary>Copies values that each follow their length, and gives how many bytes it read.</summary>
    /// <param name="plain">The values, with slack after them.</param>
    /// <param name="offsets">Starts with where the first goes, and takes where each ends.</param>
    /// <param name="target">Has room for all of <paramref name="plain"/> there, and slack.</param>
    [MethodImpl(Jit.Kernel)]
    private static int Copy(ByteBuffer plain, Span<int> offsets, ByteBuffer target)
    {
        ref byte from = ref plain.Start, to = ref target.Start;
        (long read, long size, int written) = (0, plain.Length, offsets[0]);
        foreach (ref int end in offsets[1..])
        {
            uint length = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref from, (nint)read));
            ref byte value = ref Unsafe.Add(ref from, (nint)read + sizeof(int));
            if ((read += sizeof(int) + (long)length) > size)
            {
                throw CutShort();
            }

            TextView.Copy(ref value, ref Unsafe.Add(ref to, written), (int)length);
            end = written += (int)length;
        }

        return (int)read;
    }

    private TextView Gather(ReadOnlySpan<int> some)
    {
        sizes?.RequireRoom(some, requireRoom);
        return ((TextChunk)entries.Gather(some, allocator)).View;
    }

    private void LayOutCodes()
    {
        if (isCoded)
        {
            (int coded, isCoded, count) = (count, false, 0);
            Append(Gather(codes.As<int>()[..coded]));
            count = coded;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Append(TextView values)
    {
        Reserve(values.Whole.Length);
        Span<int> ends = offsets.As<int>().Slice(count, values.Count + 1);
        values.Whole.CopyTo(bytes.Span[ends[0]..]);
        for (int at = 1; at < ends.Length; at++)
        {
            ends[at] = ends[0] + values.Offsets[at];
        }
    }

    private void Reserve(int size)
    {
        int used = offsets.As<int>()[count];
        requireRoom((long)used + size);
        bytes = allocator.Grow(bytes, used, (long)used + size + TextView.Slack);
    }
}
