using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Excel;

/// <summary>Reads a sheet by way of the CSV reader, which finds its header and types, and adds what only a sheet knows: which cells are text.</summary>
internal sealed class SheetReader(Input input, Workbook workbook, SheetExtent extent, TableReader text) : TableReader
{
    public override string Name => input.Name;

    public override string? Path => input.Path;

    public override IReadOnlyList<string> ColumnNames => text.ColumnNames;

    public override SourceDialect Dialect => text.Dialect;

    public override bool IsUntyped => true;

    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide)
    {
        var bytes = new WatchedInput(await input.MakeSeekableAsync(mustStartAtZero: true).ConfigureAwait(false), input.Name, input.Job.Cancellation);
        var workbook = new Workbook(bytes, input.Name, options);
        Input? rows = null;
        try
        {
            workbook.Choose(options.Sheet, input.Job);
            SheetExtent extent = workbook.Guarded(() => SheetExtent.Measure(workbook, input.Name, options));
            extent.Notify(input.Name, input.Job);
            options = extent.IsDeclared ? options with { HeaderLine = extent.FirstRow } : options;
            rows = new Input(input.Name, new SheetText(workbook, extent), isFile: false, input.Job) { EncodingName = "utf-8" };
            await rows.GrowHeadAsync().ConfigureAwait(false);
            return new SheetReader(input, workbook, extent, await CsvReader.OpenAsync(rows, options, guide, isSheet: true).ConfigureAwait(false));
        }
        catch
        {
            rows?.Dispose();
            workbook.Dispose();
            throw;
        }
    }

    public override ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers) => text.BindAsync(bound, readsOthers);

    public override bool IsDoubtful(int column) => text.IsDoubtful(column);

    public override async ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        Field?[] fields = await text.DescribeAsync(columns, purpose).ConfigureAwait(false);
        IsSampled = text.IsSampled;
        return [.. fields.Zip(columns, KeepText)];
    }

    public override ValueTask PrepareToRereadAsync() => text.PrepareToRereadAsync();

    public override Field WrittenField(int column) => text.WrittenField(column);

    public override IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose) => text.CutAsync(purpose);

    public override void Settle(RawBatch batch, bool isFinalPass) => text.Settle(batch, isFinalPass);

    public override void Finish() => text.Finish();

    public override void Dispose()
    {
        text.Dispose();
        workbook.Dispose();
        input.Dispose();
    }

    // Codes such as 1.10 and 2E5 are stored as text so that they are not taken for numbers.
    private Field? KeepText(Field? inferred, int column)
    {
        if (inferred is null || !extent.IsAllText(column) || !(inferred.Type.Is(TypeFamilies.Number) || inferred.Type == ColumnType.Bool))
        {
            return inferred;
        }

        input.Job.Notice(NoticeCodes.KeptAsText, $"{Name}: {Wording.Quote(inferred.Name)} stays text, as its cells are. To read it as {inferred.Type}, name it in a contract.");
        return WrittenField(column) with { NullValues = inferred.NullValues };
    }
}
