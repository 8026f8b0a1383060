using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>Reads a table as any read does, but keeps what its types would hide of how it was written.</summary>
internal static class RepairInput
{
    private const int MostCellsSeen = 200;

    /// <param name="source">The table.</param>
    /// <param name="texts">The columns that are text, whatever their values look like.</param>
    /// <param name="job">The job.</param>
    public static async ValueTask<(Frame Table, SourceMarks Marks)> LoadAsync(FrameSource source, string[] texts, Job job)
    {
        // A frame is taken as it is, and not cut up again.
        if (source.Frame is { } frame)
        {
            return (frame.Finished(), SourceMarks.None);
        }

        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        SourceDialect[] dialects = await DialectsAsync(source, reader, job).ConfigureAwait(false);
        bool isDelimited = Array.TrueForAll(dialects, dialect => dialect.Delimiter is not null);
        (Field[] fields, IAsyncEnumerable<Part> stream) = await StreamAsync(source, reader, texts, holdsTable: true, seesMarks: isDelimited, job).ConfigureAwait(false);
        List<Part> parts = await stream.ToListAsync().ConfigureAwait(false);
        SourceMarks marks = !isDelimited ? new() { HasInvariantNumbers = Array.Exists(dialects, dialect => dialect is { Delimiter: null, HeaderLine: not null }) } : new()
        {
            IsDelimited = true,
            OfCulture = source.ReadOptions.Culture is { } culture ? (culture.NumberFormat.NumberDecimalSeparator == "," ? ',' : '.') : null,
            OfNumbers = [.. fields.Select((_, at) => DecimalMarks.Commonest(parts.Select(part => part.Marks[at])))],
            OfDelimiter = Array.TrueForAll(dialects, dialect => dialect.Delimiter == ';') ? ',' : null,
        };
        if (marks is { IsDelimited: true, OfCulture: null, OfDelimiter: null } && Array.Exists(dialects, dialect => dialect.Delimiter == ';'))
        {
            job.Notice(NoticeCodes.ValueFormat, $"{reader.Name}: only some of its files have semicolons, but numbers that are held as text get one decimal mark. If the files differ in that, take them one by one.");
        }

        return (new Frame(fields, SmallBatches.Joined([.. parts.Select(part => part.Batch)])), marks);
    }

    /// <inheritdoc cref="LoadAsync"/>
    public static async IAsyncEnumerable<Frame> BatchesAsync(FrameSource source, string[] texts, Job job)
    {
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Part> parts) = await StreamAsync(source, reader, texts, holdsTable: false, seesMarks: false, job).ConfigureAwait(false);
        await foreach (Part part in parts.DefaultIfEmpty(new Part(new Batch(0, []), [])).ConfigureAwait(false))
        {
            yield return new Frame(fields, [part.Batch]);
        }
    }

    // Files that differ in anything, such as their encoding, have no dialect in common.
    private static async ValueTask<SourceDialect[]> DialectsAsync(FrameSource source, TableReader reader, Job job)
    {
        if (reader is not FileSetReader { IsUntyped: true, Dialect.Delimiter: null } || FileSet.Find(source.Path!, job.Quiet()) is not { } files)
        {
            return [reader.Dialect];
        }

        List<SourceDialect> dialects = [];
        foreach (string file in files)
        {
            using TableReader one = await FileSetReader.OpenAsync(file, source.ReadOptions, SourceGuide.None, job.Quiet()).ConfigureAwait(false);
            dialects.Add(one.Dialect);
        }

        return [.. dialects];
    }

    private static async ValueTask<(Field[] Fields, IAsyncEnumerable<Part> Parts)> StreamAsync(FrameSource source, TableReader reader, string[] texts, bool holdsTable, bool seesMarks, Job job)
    {
        var purpose = new ReadPurpose(UnderContract: false, KeepsRows: true) { HoldsTable = holdsTable };
        UntypedRead read = await UntypedRead.PlanAsync(reader, [.. Enumerable.Range(0, reader.ColumnNames.Count)], purpose).ConfigureAwait(false);
        string[] names = Array.ConvertAll(read.Fields, field => field.Name);
        Dictionary<string, int> places = reader.ColumnNames.Index().DistinctBy(column => column.Item).ToDictionary(column => column.Item, column => column.Index);
        int[] mistyped = !reader.IsUntyped ? []
            : [.. ColumnPairs.Of(texts, names).Where(pair => pair is (not null, not null)).Select(pair => pair.Second!.Value).Where(at => read.Fields[at].Type is var type && type != ColumnType.String && type.Is(TypeFamilies.Flat))];
        var asText = new Field("", ColumnType.String) { NullValues = [.. source.ReadOptions.NullValues] };
        Field[] fields = [.. read.Fields.Select((field, at) => mistyped.Contains(at) ? new Field(field.Name, ColumnType.String) : field)];
        return (fields, reader.MapAsync(job, purpose, raw =>
        {
            using (raw)
            {
                Chunk[] columns = read.Read(raw);
                Array.ForEach(mistyped, at => columns[at] = Conversion.Convert(raw.AsWritten(places[names[at]], Allocator.Heap), asText, Allocator.Heap).Values);
                return new Part(new Batch(raw.RowCount, columns), Array.ConvertAll(fields, field => seesMarks && field.Type.Is(TypeFamilies.Number) ? MarkOf(raw.AsWritten(places[field.Name], raw.Arena)) : null));
            }
        }));
    }

    private static char? MarkOf(Chunk written) =>
        DecimalMarks.Commonest(Enumerable.Range(0, Math.Min(written.Length, MostCellsSeen)).Select(row => DecimalMarks.ShownBy(DecimalMarks.DigitsOf(written.TextAt(row)))));

    /// <summary>A batch, and the decimal mark that each of its columns of numbers was written with.</summary>
    private sealed record Part(Batch Batch, char?[] Marks);
}
