using System.Text;
using System.Text.Unicode;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Reads delimited text, a block at a time.</summary>
internal sealed class CsvReader : TableReader
{
    private readonly Input input;
    private readonly CsvLayout layout;
    private readonly FrameReadOptions options;
    private readonly SourceGuide guide;
    private readonly CsvSurvey survey;
    private readonly Dictionary<int, Field> found = [];
    private Tallies tallies;
    private bool hasUtf8;
    private long? legacyLine;
    private long? likelyRows;

    private CsvReader(Input input, CsvLayout layout, FrameReadOptions options, SourceGuide guide)
    {
        (this.input, this.layout, this.options, this.guide) = (input, layout, options, guide);
        survey = new CsvSurvey(this, input, layout, options, guide);
        ReadOnlySpan<byte> header = input.Head.Span[..layout.DataStart];
        (hasUtf8, legacyLine) = Utf8.IsValid(header) ? (!Ascii.IsValid(header), null) : (false, input.EncodingName is null ? LineOfFirstLegacyByte(header) : (long?)null);
    }

    public override string Name => input.Name;

    public override string? Path => input.Path;

    public override IReadOnlyList<string> ColumnNames => layout.Names;

    public override long LikelyRows => likelyRows ??= input.Head.Span[layout.DataStart..] is { IsEmpty: false } head && input.Length is { } length
        ? (long)Math.Min(MostRowsOnTrust, FieldIndex.CountRows(head, layout.Delimiter, layout.Quote) * ((double)(length - layout.DataStart) / head.Length))
        : 0;

    public override bool IsUntyped => true;

    public override SourceDialect Dialect => layout.IsSheet
        ? new(HeaderLine: layout.HeaderLine)
        : new((char)layout.Delimiter, input.EncodingName ?? (legacyLine is null ? Encoding.UTF8 : TextDecoding.Windows1252).WebName, layout.HeaderLine);

    /// <param name="input">Text that <see cref="TextDecoding"/> has been through.</param>
    /// <param name="options">Its options.</param>
    /// <param name="guide">What is expected of it.</param>
    /// <param name="isSheet">Whether it is a sheet's cells as UTF-8, with commas, double quotes and invariant values, and a row for each of the sheet's.</param>
    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide, bool isSheet = false)
    {
        var header = new CsvHeader(input, options, guide, isSheet);
        (byte delimiter, byte quote) = await header.FindDialectAsync().ConfigureAwait(false);
        if (header.Spaced is not SpacedFields.None and var spaced)
        {
            input.Job.Notice(NoticeCodes.Dialect, $"{input.Name}: the spaces before its {(spaced == SpacedFields.Quoted ? "quoted " : "")}fields are skipped.");
            int mark = input.Head.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
            input = await input.ThroughAsync(text => new FilterStream(text, FieldSpacing.Trim(spaced, delimiter, quote)), from: mark).ConfigureAwait(false);
            header = new CsvHeader(input, options, guide, isSheet);
            (delimiter, quote) = await header.FindDialectAsync().ConfigureAwait(false);
        }

        return new CsvReader(input, header.Read(delimiter, quote), options, guide);
    }

    public override async ValueTask PrepareToRereadAsync() => await input.MakeSeekableAsync(mustStartAtZero: false).ConfigureAwait(false);

    public override bool IsDoubtful(int column) => column >= layout.NamedCount;

    public override Field WrittenField(int column) => new(layout.Names[column], ColumnType.String);

    public override ValueTask<FoundMarks[]> FindMarksAsync() => new(survey.Marks);

    public override async ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers)
    {
        foreach ((int column, Field field) in await survey.AdoptAsync(bound).ConfigureAwait(false))
        {
            found[column] = field;
        }
    }

    public override async ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        (Field?[] fields, IsSampled) = await survey.DescribeAsync(columns, purpose).ConfigureAwait(false);
        return fields;
    }

    public override void Dispose() => input.Dispose();

    public CsvBlock NewBlock(ReadPurpose purpose) => new(new CsvPass(layout, options, RowRules.For(purpose, options, guide), found)
    {
        HasNoNulls = options is { AsText: true, KeepsWhatIsSaid: false } && !purpose.UnderContract,
        MayBeLegacy = input.EncodingName is null,
    });

    public override IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        tallies = new Tallies { NextLine = layout.FirstLine, Empty = layout.EmptyAbove };
        return new CsvSplitter(input, layout, options, purpose.HoldsTable, () => NewBlock(purpose)).CutAsync();
    }

    public override void Settle(RawBatch batch, bool isFinalPass)
    {
        var block = (CsvBlock)batch;
        long line = block.FirstLine = tallies.NextLine;
        (hasUtf8, legacyLine) = (hasUtf8 || block.HasUtf8, legacyLine ?? line + block.LegacyLine);
        CsvRows rows = block.Refusal is { } refuse ? throw refuse(Name, line) : hasUtf8 && legacyLine is { } odd ? throw CsvErrors.MixedEncodings(Name, odd) : block.Rows!;
        tallies.Empty = tallies.Empty.Add(rows.EmptyRows.Count, line + rows.EmptyRows.FirstLine);
        tallies.Short = tallies.Short.Add(rows.ShortRows.Count, line + rows.ShortRows.FirstLine);
        tallies.Notes = tallies.Notes.Add(rows.Notes.Count, line + rows.Notes.FirstLine);
        tallies.NextLine += rows.LineCount;
        foreach ((int within, string problem, string text) in isFinalPass ? block.Skipped : [])
        {
            tallies.Bad = tallies.Bad.Add(1, line + within);
            options.OnBadRow?.Invoke(new BadRow(Name, line + within, problem, text));
        }
    }

    public override void Finish()
    {
        void Say(LineTally rows, string code, string verb, string noun, string how = "")
        {
            if (rows.Count > 0)
            {
                input.Job.Notice(code, $"{Name}: {verb} {Wording.Count(rows.Count, noun)}{how}, the first on line {rows.FirstLine}.");
            }
        }

        Say(tallies.Empty, NoticeCodes.EmptyRows, "skipped", "empty row");
        Say(tallies.Short, NoticeCodes.ShortRows, "filled", "short row", " with nulls");
        Say(tallies.Notes, NoticeCodes.Footnote, "skipped", "line", " of footnotes");
        BadRow.Notify(input.Job, Name, tallies.Bad.Count, tallies.Bad.FirstLine);
        if (legacyLine is { } line)
        {
            input.Job.Notice(NoticeCodes.Encoding, $"{Name}: read as Windows-1252, since line {line} is not UTF-8. If its letters come out wrong, set Encoding, or pass --encoding.");
        }
    }

    private static long LineOfFirstLegacyByte(ReadOnlySpan<byte> text)
    {
        Utf8.ToUtf16(text, new char[text.Length], out int sound, out _, replaceInvalidSequences: false);
        return 1 + LineBreaks.Count(text[..sound]);
    }

    private record struct Tallies(long NextLine, LineTally Empty, LineTally Short, LineTally Notes, LineTally Bad);
}
