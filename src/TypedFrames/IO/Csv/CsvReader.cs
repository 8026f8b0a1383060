using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Reads delimited UTF-8 text, a block at a time.</summary>
internal sealed class CsvReader(Input input, CsvLayout layout, FrameReadOptions options) : TableReader
{
    private long nextLine;
    private LineTally emptyRows;
    private LineTally shortRows;

    public override string Name => input.Name;

    public override string? Path => input.Path;

    public override IReadOnlyList<string> ColumnNames => layout.Names;

    public override bool IsUntyped => true;

    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options) =>
        new CsvReader(input, await CsvHeader.ReadAsync(input, options).ConfigureAwait(false), options);

    public override async ValueTask PrepareToRereadAsync() => await input.MakeSeekableAsync(mustStartAtZero: false).ConfigureAwait(false);

    public override bool IsDoubtful(int column) => column >= layout.NamedCount;

    public override Field WrittenField(int column) => new(layout.Names[column], ColumnType.String);

    /// <summary>A type must hold for every row, and not just for a sample, so this reads them all.</summary>
    public override async ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        var evidence = new TypeEvidence[columns.Length];
        bool infers = purpose.InfersTypes && !options.AsText;
        if (infers || columns.Any(IsDoubtful))
        {
            await PrepareToRereadAsync().ConfigureAwait(false);
            await foreach (TypeEvidence[] found in MapAsync(input.Job, purpose with { HoldsTable = false }, raw => Gather((CsvBlock)raw, columns, evidence), isFinalPass: false).ConfigureAwait(false))
            {
                for (int at = 0; at < evidence.Length; at++)
                {
                    evidence[at] |= found[at];
                }
            }
        }

        return [.. columns.Select((column, at) => Describe(column, evidence[at], infers))];
    }

    public override void Dispose() => input.Dispose();

    protected override IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        (nextLine, emptyRows, shortRows) = (layout.FirstLine, new LineTally(layout.LinesAbove, 1), default);
        return new CsvSplitter(input, layout, options, purpose).CutAsync();
    }

    protected override void Settle(RawBatch batch)
    {
        var block = (CsvBlock)batch;
        CsvRows rows = block.Refusal is { } refuse ? throw refuse(Name, nextLine) : block.Rows!;
        block.FirstLine = nextLine;
        emptyRows = emptyRows.Add(rows.EmptyRows.Count, nextLine + rows.EmptyRows.FirstLine);
        shortRows = shortRows.Add(rows.ShortRows.Count, nextLine + rows.ShortRows.FirstLine);
        nextLine += rows.LineCount;
    }

    protected override void Finish()
    {
        if (emptyRows.Count > 0)
        {
            input.Job.Notice(NoticeCodes.EmptyRows, $"{Name}: skipped {Wording.Count(emptyRows.Count, "empty row")}, the first on line {emptyRows.FirstLine}.");
        }

        if (shortRows.Count > 0)
        {
            input.Job.Notice(NoticeCodes.ShortRows, $"{Name}: filled {Wording.Count(shortRows.Count, "short row")} with nulls, the first on line {shortRows.FirstLine}.");
        }
    }

    // Reading what is known so far races with its growth, but stale evidence only means some needless looking.
    private static TypeEvidence[] Gather(CsvBlock block, int[] columns, TypeEvidence[] known)
    {
        using (block)
        {
            Func<int, bool>? skips = block.Malformed is { } malformed ? row => malformed[row] : null;
            return [.. columns.Select((column, at) => TypeInference.Gather(block.Cells(column), known[at], skips))];
        }
    }

    private Field? Describe(int column, TypeEvidence evidence, bool infers)
    {
        string name = layout.Names[column];
        if (IsDoubtful(column))
        {
            if (!evidence.HasFlag(TypeEvidence.Filled))
            {
                input.Job.Notice(NoticeCodes.ColumnDropped, $"{Name}: column {column + 1} has no name and no values, and is left out.");
                return null;
            }

            input.Job.Notice(NoticeCodes.ColumnRenamed, $"{Name}: column {column + 1} has no name, and is called {Wording.Quote(name)}.");
        }

        return infers ? TypeInference.Decide(name, evidence) : WrittenField(column);
    }
}
