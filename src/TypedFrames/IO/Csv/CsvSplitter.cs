using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Cuts delimited text into blocks of whole rows. Where it cuts depends on the bytes alone.</summary>
internal sealed class CsvSplitter(Input input, CsvLayout layout, FrameReadOptions options, bool holdsTable, Func<CsvBlock> newBlock)
{
    // A passing block should stay in cache with its index, and keep its columns off the large object heap, which is seldom collected.
    // One that is kept should make few, large chunks.
    private const int PassingBlock = 192 * 1024;
    private const int KeptBlock = 2 * 1024 * 1024;
    private const int BytesPerColumn = 2 * 1024;
    private const int LargestBlock = 8 * 1024 * 1024;

    public async IAsyncEnumerable<RawBatch> CutAsync()
    {
        long suited = Math.Clamp((long)layout.Names.Length * BytesPerColumn, holdsTable ? KeptBlock : PassingBlock, LargestBlock);
        int usual = options.BlockBytes ?? (int)Math.Min(suited, options.MaxRowBytes);
        long? total = input.Length - layout.DataStart;
        ReplayStream stream = input.ReadFrom(layout.DataStart);
        byte[] carried = [];
        long done = 0;
        for (int fresh = usual; ;)
        {
            CsvBlock block = newBlock();
            ByteBuffer buffer = block.Arena.Allocate<byte>((long)carried.Length + fresh + 1 + TextView.Slack);
            carried.CopyTo(buffer.Span);
            int read = await input.Job.FillAsync(stream, buffer.Memory.Slice(carried.Length, fresh)).ConfigureAwait(false);
            int length = carried.Length + read;
            bool atEnd = read < fresh;
            if (atEnd)
            {
                // The last row may lack its line break, and empty lines after it are not rows.
                length = buffer.Span[..length].TrimEnd(LineBreaks.Bytes).Length;
                if (length == 0)
                {
                    block.Dispose();
                    yield break;
                }

                buffer.Span[length++] = (byte)'\n';
            }

            int cut = FindCut(buffer.Span[..length], atEnd);

            // Notes make a block of their own. Until the end is seen, whatever might be one is kept back.
            int notes = length <= options.MaxRowBytes && (!atEnd || cut == length) ? Footnotes.Start(buffer.Span[..cut], layout, mustHaveNote: atEnd) : cut;
            block.IsFootnote = atEnd && notes == 0 && cut > 0;
            cut = block.IsFootnote ? cut : notes;
            carried = buffer.Span[cut..length].ToArray();
            fresh = cut > 0 ? usual : Math.Max(usual, Math.Min(length, options.MaxRowBytes + 2 - length));
            if (cut == 0 && length <= options.MaxRowBytes + 1)
            {
                block.Dispose();
                continue;
            }

            done += cut;
            yield return block.Holding(buffer, cut, total is null ? null : Math.Min(1, (double)done / total.Value));
            if (cut == 0)
            {
                yield break;
            }
        }
    }

    /// <summary>Where the block ends, or zero if more must be read first.</summary>
    private int FindCut(ReadOnlySpan<byte> text, bool atEnd)
    {
        // The last byte is left out, since it may be the first half of a line break.
        int last = FieldIndex.LastLineEnd(atEnd ? text : text[..^1], layout.Delimiter, layout.Quote);

        // Empty lines go with the row after them, which shows that they lie between values.
        int content = text[..(last + 1)].TrimEnd(LineBreaks.Bytes).Length;
        if (content > 0)
        {
            return LineBreaks.After(text, content);
        }

        if (!atEnd)
        {
            // Past the limit, empty lines alone may make a block. A row is never cut: what follows might be the inside of a field.
            return text.Length <= options.MaxRowBytes + 1 || last < 0 ? 0 : LineBreaks.After(text, last);
        }

        // A quote that is never closed spoils its own line, and not the rest of the file.
        int opening = FieldIndex.Of(text, layout.Delimiter, layout.Quote, Allocator.Heap).Starts.As<int>()[^1];
        return LineBreaks.After(text, opening + text[opening..].IndexOfAny(LineBreaks.Bytes));
    }
}
