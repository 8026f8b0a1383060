using System.Buffers;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.Data;

internal sealed record BoolChunk(Bitmap Values) : Chunk(ColumnType.Bool, Values.Length)
{
    public static BoolChunk From(ReadOnlySpan<bool> values, Allocator allocator)
    {
        Bitmap bits = Bitmap.Allocate(values.Length, allocator);
        MaskLoop.Run(MemoryMarshal.AsBytes(values), new InRange<byte>(1, byte.MaxValue), bits.Words);
        return new BoolChunk(bits);
    }

    /// <summary>The rows that are true, and not null.</summary>
    public Bitmap True(Allocator allocator) => Values.And(Validity, allocator);

    /// <summary>The rows that are false, and not null.</summary>
    public Bitmap False(Allocator allocator) => Validity?.Except(Values, allocator) ?? Values.Not(allocator);

    public override void Format(int row, IBufferWriter<byte> target) =>
        target.Advance(new BoolSyntax().Format(Values[row], target.GetSpan(Syntax.LongestValue)));

    protected override Chunk SliceValues(int start, int length) => new BoolChunk(Values.Slice(start, length));

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator) => new BoolChunk(Values.Gather(rows, allocator));

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator) =>
        new BoolChunk(ConcatBits(parts, part => ((BoolChunk)part).Values, allocator));
}
