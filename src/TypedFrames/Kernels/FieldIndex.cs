using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Where each field of some delimited text starts.</summary>
/// <param name="Starts">Zero, then the position after each separator. Field i ends one byte before field i + 1 starts.</param>
/// <param name="LineEnds">For each carriage return or line feed outside quotes, the index in <paramref name="Starts"/> of the position after it.</param>
/// <param name="Trailing">The positions of bytes that wrongly follow a closing quote.</param>
/// <param name="HasQuotedBreaks">Whether a quoted field holds a line break.</param>
/// <param name="EndsInQuotes">Whether the last quote is never closed.</param>
internal sealed record FieldIndex(ByteBuffer Starts, ByteBuffer LineEnds, List<int> Trailing, bool HasQuotedBreaks, bool EndsInQuotes)
{
    private const int MostUncounted = 4 * 1024 * 1024;

    public static FieldIndex Of(ReadOnlySpan<byte> text, byte delimiter, byte quote, Allocator allocator, VectorWidth width = VectorWidth.Best)
    {
        // Sized for text that is nothing but separators, since pages that are not reached cost no time. They do count against a heap's limit, so long text is counted first.
        bool isCounted = text.Length > MostUncounted;
        int breaks = isCounted ? text.Count((byte)'\n') + text.Count((byte)'\r') : text.Length, separators = isCounted ? breaks + text.Count(delimiter) : text.Length;
        ByteBuffer starts = allocator.Allocate<int>(separators + 1L + Indexer.Overrun), lineEnds = allocator.Allocate<int>(breaks);
        var indexer = new Indexer(starts.As<int>(), lineEnds.As<int>());
        bool endsInQuotes = DelimitedScan.Run(text, delimiter, quote, ref indexer, width);
        return new FieldIndex(
            starts.Slice(0, indexer.Fields * sizeof(int)), lineEnds.Slice(0, indexer.Lines * sizeof(int)), indexer.Trailing, indexer.QuotedBreaks != 0, endsInQuotes);
    }

    /// <summary>The position of the last line end outside quotes, or -1.</summary>
    public static int LastLineEnd(ReadOnlySpan<byte> text, byte delimiter, byte quote)
    {
        if (!text.Contains(quote))
        {
            return text.LastIndexOfAny((byte)'\n', (byte)'\r');
        }

        var finder = new LastLineEndFinder();
        DelimitedScan.Run(text, delimiter, quote, ref finder);
        return finder.Position;
    }

    /// <summary>About how many rows there are: the runs of line ends outside quotes.</summary>
    public static int CountRows(ReadOnlySpan<byte> text, byte delimiter, byte quote)
    {
        var counter = default(RowCounter);
        DelimitedScan.Run(text, delimiter, quote, ref counter);
        return counter.Rows;
    }

    private struct RowCounter : IStructureSink
    {
        public int Rows;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int position, ulong separators, ulong rowEnds, ulong quotedBreaks, ulong trailing) => Rows += BitOperations.PopCount(rowEnds & ~(rowEnds << 1));
    }

    private struct LastLineEndFinder() : IStructureSink
    {
        public int Position = -1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int position, ulong separators, ulong rowEnds, ulong quotedBreaks, ulong trailing) =>
            Position = rowEnds == 0 ? Position : position + BitOperations.Log2(rowEnds);
    }

    private ref struct Indexer : IStructureSink
    {
        /// <summary>Positions are written eight at a time, needed or not, which spares a branch for each.</summary>
        public const int Overrun = 8;

        public readonly List<int> Trailing = [];
        public int Fields = 1;
        public int Lines;
        public ulong QuotedBreaks;
        private readonly Span<int> starts;
        private readonly Span<int> lineEnds;

        public Indexer(Span<int> starts, Span<int> lineEnds)
        {
            starts[0] = 0;
            this.starts = starts;
            this.lineEnds = lineEnds;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int position, ulong separators, ulong rowEnds, ulong quotedBreaks, ulong trailing)
        {
            int first = Fields;
            for (; rowEnds != 0; rowEnds &= rowEnds - 1)
            {
                lineEnds[Lines++] = first + BitOperations.PopCount(separators & ~rowEnds & (rowEnds - 1));
            }

            for (; trailing != 0; trailing &= trailing - 1)
            {
                Trailing.Add(position + BitOperations.TrailingZeroCount(trailing));
            }

            QuotedBreaks |= quotedBreaks;
            Fields = first + BitOperations.PopCount(separators);
            ref int target = ref Unsafe.Add(ref MemoryMarshal.GetReference(starts), first);
            position++;
            do
            {
                Unsafe.Add(ref target, 0) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 1) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 2) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 3) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 4) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 5) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 6) = position + TakeLowest(ref separators);
                Unsafe.Add(ref target, 7) = position + TakeLowest(ref separators);
                target = ref Unsafe.Add(ref target, Overrun);
            }
            while (separators != 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int TakeLowest(ref ulong bits)
        {
            int lowest = BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
            return lowest;
        }
    }
}
