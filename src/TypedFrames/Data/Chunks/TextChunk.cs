using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>Valid UTF-8 values, or any bytes if its type is binary, laid out as <see cref="TextView"/> describes.</summary>
internal sealed record TextChunk(int Length, ByteBuffer Offsets, ByteBuffer Bytes) : Chunk(ColumnType.String, Length)
{
    public TextView View => new(Offsets.As<int>(), Bytes.Span);

    public static TextChunk Repeat(ReadOnlySpan<byte> value, int length, Allocator allocator)
    {
        var builder = new TextBuilder(length, (long)value.Length * length, allocator);
        for (int row = 0; row < length; row++)
        {
            builder.Add(value);
        }

        return builder.Build();
    }

    /// <exception cref="FrameException">A string is not valid UTF-16.</exception>
    public static TextChunk Of(params ReadOnlySpan<string?> values) => (TextChunk)new StringMapping().Write(values);

    /// <summary>Any chunk's values as text.</summary>
    public static TextChunk Of(Chunk chunk, Allocator allocator)
    {
        var builder = new TextBuilder(chunk.Length, chunk.Length * 12L, allocator);
        for (int row = 0; row < chunk.Length; row++)
        {
            if (!chunk.IsNull(row))
            {
                chunk.Format(row, builder);
            }

            builder.EndValue();
        }

        return builder.Build() with { Validity = chunk.Validity };
    }

    public override void Format(int row, IBufferWriter<byte> target) => target.Write(Type.Kind == TypeKind.Binary ? Encoding.ASCII.GetBytes(Spell(row)) : View[row]);

    protected override string Spell(int row) => Type.Kind == TypeKind.Binary ? Convert.ToBase64String(View[row]) : Encoding.UTF8.GetString(View[row]);

    protected override Chunk SliceValues(int start, int length) => new TextChunk(length, Offsets.Slice(start * sizeof(int), (length + 1) * sizeof(int)), Bytes);

    [MethodImpl(Jit.Kernel)]
    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator)
    {
        ReadOnlySpan<int> starts = View.Offsets;
        ByteBuffer offsets = allocator.Allocate<int>(rows.Length + 1L);
        Span<int> ends = offsets.As<int>();
        long size = ends[0] = 0;
        for (int at = 0; at < rows.Length; at++)
        {
            ends[at + 1] = (int)(size += starts[rows[at] + 1] - starts[rows[at]]);
        }

        ByteBuffer bytes = allocator.Allocate<byte>(size + TextView.Slack);
        ref byte from = ref Bytes.Start, to = ref bytes.Start;
        for (int at = 0; at < rows.Length; at++)
        {
            TextView.Copy(ref Unsafe.Add(ref from, starts[rows[at]]), ref Unsafe.Add(ref to, ends[at]), ends[at + 1] - ends[at]);
        }

        return new TextChunk(rows.Length, offsets, bytes);
    }

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator)
    {
        TextChunk[] texts = [.. parts.Select(part => DictionaryChunk.Expand(part, allocator))];
        int length = texts.Sum(part => part.Length), row = 0;
        ByteBuffer offsets = allocator.Allocate<int>(length + 1L), bytes = allocator.Allocate<byte>(texts.Sum(part => (long)part.View.Whole.Length) + TextView.Slack);
        Span<int> ends = offsets.As<int>();
        ends[0] = 0;
        foreach (TextChunk part in texts)
        {
            TextView view = part.View;
            int shift = ends[row] - view.Offsets[0];
            view.Whole.CopyTo(bytes.Span[ends[row]..]);
            foreach (int end in view.Offsets[1..])
            {
                ends[++row] = end + shift;
            }
        }

        return new TextChunk(length, offsets, bytes) { Type = Type };
    }
}
