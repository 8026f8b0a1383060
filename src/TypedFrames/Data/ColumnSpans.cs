using System.Numerics;
using TypedFrames.Data;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>Gives a column's own memory, for code that works on spans.</summary>
public static class ColumnSpanExtensions
{
    /// <summary>The values, a chunk at a time and with no copy: <c>foreach (ReadOnlySpan&lt;double&gt; span in column.Spans())</c>. The spans stay valid.</summary>
    /// <remarks>A nullable column has none, since what lies under a null is arbitrary. Fill or drop its nulls, and then ask for it with <c>Get&lt;double&gt;</c>.</remarks>
    public static ColumnSpans<T> Spans<T>(this Column<T> column)
        where T : unmanaged, INumber<T> => new(Given(column).Data.Chunks);
}

/// <summary>A column's values, as one span for each chunk.</summary>
/// <typeparam name="T">The type of the values.</typeparam>
public sealed class ColumnSpans<T>
    where T : unmanaged
{
    private readonly IReadOnlyList<Chunk> chunks;

    internal ColumnSpans(IReadOnlyList<Chunk> chunks) => this.chunks = chunks;

    /// <summary>The number of spans. None is empty.</summary>
    public int Count => chunks.Count;

    /// <summary>One span.</summary>
    public ReadOnlySpan<T> this[int index] => ((FixedChunk)chunks[index]).As<T>();

    /// <summary>For <c>foreach</c>.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Steps through the spans.</summary>
    public struct Enumerator
    {
        private readonly ColumnSpans<T> spans;
        private int index = -1;

        internal Enumerator(ColumnSpans<T> spans) => this.spans = spans;

        /// <summary>The span that has been reached.</summary>
        public readonly ReadOnlySpan<T> Current => spans[index];

        /// <summary>Goes to the next span, if there is one.</summary>
        public bool MoveNext() => ++index < spans.Count;
    }
}
