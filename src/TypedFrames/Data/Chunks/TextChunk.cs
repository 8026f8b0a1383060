using System.Buffers;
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

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator)
    {
        TextView view = View;
        long size = 0;
        foreach (int row in rows)
        {
            size += view.Offsets[row + 1] - view.Offsets[row];
        }

        var builder = new TextBuilder(rows.Length, size, allocator);
        foreach (int row in rows)
        {
            builder.Add(view[row]);
        }

        return builder.Build();
    }

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator)
    {
        TextChunk[] texts = [.. parts.Select(part => DictionaryChunk.Expand(part, allocator))];
        var builder = new TextBuilder(texts.Sum(part => part.Length), texts.Sum(part => (long)part.View.Whole.Length), allocator);
        foreach (TextChunk part in texts)
        {
            TextView view = part.View;
            for (int row = 0; row < view.Count; row++)
            {
                builder.Add(view[row]);
            }
        }

        return builder.Build() with { Type = Type };
    }
}
