using System.Runtime.CompilerServices;
using Apache.Arrow;
using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

/// <summary>Gathers the values of one morsel from pages, side by side, and then spreads them over the rows that are not null.</summary>
internal abstract class ValueSink
{
    /// <summary>Takes the entries that codes refer to. The page does not last.</summary>
    public abstract void TakeDictionary(ByteBuffer plain, int count);

    public abstract void Start(int rows, Arena arena);

    /// <summary>Takes values as they are, and gives how many bytes that was.</summary>
    public abstract int AddPlain(ByteBuffer plain, int count);

    public abstract void AddCoded(ReadOnlySpan<int> codes);

    /// <param name="levels">For each row, 1 if it has a value; empty if all have.</param>
    /// <param name="validity">The same as bits.</param>
    public abstract ArrayData Finish(ReadOnlySpan<int> levels, ArrowBuffer validity);

    protected static InvalidDataException NoEntry() => new("an index is outside its dictionary");

    /// <summary>Moves the first few values to the rows whose level is 1. A null gets the value before it, or else keeps what it has.</summary>
    [MethodImpl(Jit.Kernel)]
    protected static void Spread<T>(Span<T> rows, int count, ReadOnlySpan<int> levels)
    {
        for (int row = levels.Length - 1; count > 0 && row >= 0; row--)
        {
            rows[row] = rows[count - 1];
            count -= levels[row];
        }
    }
}
