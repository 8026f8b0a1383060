using System.Runtime.CompilerServices;
using Apache.Arrow;
using Apache.Arrow.Types;
using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

/// <typeparam name="T">Any type of the values' width.</typeparam>
/// <param name="type">What they are.</param>
internal sealed class NumberSink<T>(IArrowType type) : ValueSink
    where T : unmanaged
{
    private T[] entries = [];
    private ByteBuffer values;
    private int count;

    public override void TakeDictionary(ByteBuffer plain, int count) => entries = plain.As<T>()[..count].ToArray();

    public override void Start(int rows, Arena arena) => (values, count) = (arena.Allocate<T>(rows), 0);

    public override int AddPlain(ByteBuffer plain, int count)
    {
        plain.As<T>()[..count].CopyTo(values.As<T>()[this.count..]);
        this.count += count;
        return count * Unsafe.SizeOf<T>();
    }

    [MethodImpl(Jit.Kernel)]
    public override void AddCoded(ReadOnlySpan<int> codes)
    {
        Span<T> target = values.As<T>().Slice(count, codes.Length), known = entries;
        for (int at = 0; at < codes.Length; at++)
        {
            target[at] = (uint)codes[at] < (uint)known.Length ? known[codes[at]] : throw NoEntry();
        }

        count += codes.Length;
    }

    public override ArrayData Finish(ReadOnlySpan<int> levels, ArrowBuffer validity)
    {
        Span<T> rows = values.As<T>();
        Spread(rows, count, levels);
        return new ArrayData(type, rows.Length, rows.Length - count, 0, [validity, new ArrowBuffer(values.Memory)]);
    }
}
