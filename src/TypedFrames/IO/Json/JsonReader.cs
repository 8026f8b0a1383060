using System.Text.Json;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Reads JSON objects as rows. Any row may bring a new key, so opening it takes a pass.</summary>
internal sealed class JsonReader(Input input, FrameReadOptions options, SourceGuide guide) : TableReader
{
    private readonly JsonShape shape = new();
    private readonly Dictionary<string, int> places = [];
    private string[] names = [];
    private LineTally skipped;

    public override string Name => input.Name;

    public override string? Path => input.Path;

    public override IReadOnlyList<string> ColumnNames => names;

    public override bool IsUntyped => true;

    public override SourceDialect Dialect => new(Encoding: input.EncodingName ?? "utf-8");

    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide)
    {
        var reader = new JsonReader(input, options, guide);
        await reader.SurveyAsync().ConfigureAwait(false);
        return reader;
    }

    public override ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose) => new(Array.ConvertAll(columns, Field? (column) => options is { AsText: true, KeepsWhatIsSaid: false } || column >= shape.Members.Count
        ? WrittenField(column)
        : shape.Members.GetAt(column).Value.Describe(names[column], () => input.Job.Notice(NoticeCodes.KeptAsText, $"{Name}: {Wording.Quote(names[column])} has values that no one type can hold, which are read as text."))));

    public override Field WrittenField(int column) => new(names[column], ColumnType.String);

    public override IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose) => new JsonSplitter(input, options).CutAsync()
        .Select(RawBatch (block) => new JsonBlock(block.Rows, places, RowRules.For(purpose, options, guide).Damage, options.MaxDepth) { Fraction = block.Fraction, File = Path });

    public override void Settle(RawBatch batch, bool isFinalPass)
    {
        var block = (JsonBlock)batch;
        if (block.TooDeep is { } deep)
        {
            throw new FrameException(ErrorCodes.Limit, $"{Name}, line {deep}: the row is nested deeper than the limit of {options.MaxDepth} levels.", "If it is meant to be, raise MaxDepth, or pass --max-depth.");
        }

        foreach ((long line, string problem, string text) in block.Damaged.Where(_ => block.Handling == DamageHandling.Refuse || (block.Handling == DamageHandling.Skip && isFinalPass)))
        {
            skipped = block.Handling == DamageHandling.Refuse ? throw JsonSplitter.Broken(Name, line, problem) : skipped.Add(1, line);
            options.OnBadRow?.Invoke(new BadRow(Name, line, problem, text));
        }
    }

    public override void Finish() => BadRow.Notify(input.Job, Name, skipped.Count, skipped.FirstLine);

    public override void Dispose() => input.Dispose();

    private async ValueTask SurveyAsync()
    {
        if (guide.SampleRows is null)
        {
            await input.MakeSeekableAsync(mustStartAtZero: false).ConfigureAwait(false);
        }

        long rows = 0, longestBlock = 0;
        await foreach ((RawBatch block, JsonShape found) in MapAsync(input.Job, new ReadPurpose(guide.Expected.Length > 0, KeepsRows: false), raw => (raw, ShapeOf((JsonBlock)raw)), isFinalPass: false).ConfigureAwait(false))
        {
            if (IsSampled = block.RowCount > 0 && rows >= guide.SampleRows)
            {
                break;
            }

            (rows, longestBlock) = (rows + block.RowCount, Math.Max(longestBlock, block.RowCount));
            shape.Add(found, options.MaxColumns);
            Limits.RequireColumns(shape.Members.Count, Name, options);
        }

        // Every row has a cell for every key, so rows with keys of their own make a vast table of a small file.
        Limits.RequireRoom(input.Length ?? long.MaxValue, longestBlock * shape.Members.Values.Sum(member => member.Cells) * sizeof(long), Name, options);

        // Writers leave out keys whose values are null, so a nullable column that no row has is still there.
        string[] keys = [.. shape.Members.Keys];
        keys = [.. keys, .. guide.Expected.Where(field => field.Set is null && (field.IsNullable || rows == 0) && field.FormerNames.Prepend(field.Name).All(name => NameMatching.Find(name, keys) == NameMatching.Missing)).Select(field => field.Name)];
        foreach (string key in rows == 0 ? [] : keys.Skip(shape.Members.Count))
        {
            input.Job.Notice(NoticeCodes.ColumnAbsent, $"{Name}: no row has the key {Wording.Quote(key)}, so it is all nulls.");
        }

        names = UniqueNames.Of(keys, keys.Length, Name, input.Job);
        Array.ForEach(keys, key => places.Add(key, places.Count));
    }

    private JsonShape ShapeOf(JsonBlock block)
    {
        var found = new JsonShape();
        foreach (JsonElement row in block.Objects)
        {
            found.Add(row, options.MaxColumns);
        }

        return found;
    }
}
