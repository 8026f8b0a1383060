using Apache.Arrow;
using Apache.Arrow.Types;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Parquet;

/// <summary>Decodes one plain column straight from its pages, which is faster than having the native library build arrays of it.</summary>
internal sealed class FlatCursor(ParquetFile file, int group, int column, FlatChunk chunk, WatchedInput bytes, bool keepsRows) : GroupCursor(file, group, [column])
{
    private const int WidestCode = 32;

    private PageReader? pages;
    private ValueSink? sink;
    private RunReader? levels, codes;
    private ByteBuffer plain;
    private int rowsInPage;
    private bool hasPages;

    protected override DecodedRows Decode(int rows)
    {
        var arena = new Arena();
        sink ??= chunk.Type switch
        {
            FixedWidthType { BitWidth: 32 } => new NumberSink<int>(chunk.Type),
            FixedWidthType => new NumberSink<long>(chunk.Type),
            _ => new TextSink(chunk.Type, mayStayCoded: !keepsRows && chunk.Type is StringType, File.RequireRoom),
        };
        sink.Start(rows, arena);
        Span<int> present = arena.Allocate<int>(chunk.IsOptional ? rows : 0).As<int>();
        int nulls = 0;
        for (int done = 0, count; done < rows; (done, rowsInPage) = (done + count, rowsInPage - count))
        {
            while (rowsInPage == 0)
            {
                Open((pages ??= new PageReader(bytes, chunk.Place, File.RequireRoom)).Next(chunk.IsOptional), sink);
            }

            count = Math.Min(rowsInPage, rows - done);
            levels?.Read(present.Slice(done, count));
            int values = levels is null ? count : present.Slice(done, count).Count(1);
            nulls += count - values;
            Add(values, sink, arena);
        }

        Bitmap validity = Bitmap.Allocate(nulls == 0 ? 0 : rows, arena);
        present = present[..validity.Length];
        MaskLoop.Run<int, InRange<int>>(present, new(1, 1), validity.Words);
        return new DecodedRows([sink.Finish(present, new ArrowBuffer(validity.Buffer.Memory))], arena);
    }

    protected override bool HasRowsLeft() => rowsInPage > 0;

    protected override void Close()
    {
        pages?.Dispose();
        (pages, sink, levels, codes, plain) = (null, null, null, null, default);
    }

    private void Add(int values, ValueSink target, Arena arena)
    {
        if (values > 0 && codes is null)
        {
            int used = target.AddPlain(plain, values);
            plain = plain.Slice(used, plain.Length - used);
        }
        else if (values > 0)
        {
            Span<int> read = arena.Allocate<int>(values).As<int>();
            codes!.Read(read);
            target.AddCoded(read);
        }
    }

    private void Open(Page page, ValueSink target)
    {
        (bool isFirst, hasPages) = (!hasPages, true);
        if (page.IsDictionary)
        {
            target.TakeDictionary(page.Values, isFirst && page.Encoding is (PageEncoding.Plain or PageEncoding.PlainDictionary) ? page.Count : throw new InvalidDataException("a dictionary is out of place"));
            return;
        }

        // A page of nothing but nulls may lack even the width of its codes.
        (rowsInPage, plain, levels) = (page.Count, page.Values, chunk.IsOptional ? new RunReader(page.Levels, width: 1) : null);
        codes = (page.Encoding, plain.Span is [var first, ..] ? first : 0) switch
        {
            (PageEncoding.Plain, _) => null,
            (PageEncoding.PlainDictionary or PageEncoding.RunsDictionary, <= WidestCode and var width) => new RunReader(plain.Length == 0 ? plain : plain.Slice(1, plain.Length - 1), width),
            _ => throw new InvalidDataException("a page has an encoding that the footer does not name"),
        };
    }
}
