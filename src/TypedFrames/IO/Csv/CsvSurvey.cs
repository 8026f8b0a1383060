using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>The passes over delimited text that come before it is read, to find its columns' types and formats.</summary>
internal sealed class CsvSurvey(CsvReader reader, Input input, CsvLayout layout, FrameReadOptions options, SourceGuide guide)
{
    private static readonly ReadPurpose UnderContract = new(UnderContract: true, KeepsRows: false);

    private readonly Field asText = new("", ColumnType.String) { NullValues = [.. options.NullValues] };

    /// <summary>What <see cref="AdoptAsync"/> found in each column.</summary>
    public FoundMarks[] Marks { get; } = new FoundMarks[layout.Names.Length];

    /// <summary>A type must hold for every row, so this reads them all, unless a sample is all that is asked for.</summary>
    public async ValueTask<(Field?[] Fields, bool IsSampled)> DescribeAsync(int[] columns, ReadPurpose purpose)
    {
        var spellings = new Spellings(options, underContract: false, layout.IsSheet);
        var evidence = new ColumnEvidence[columns.Length];
        bool infers = purpose.InfersTypes && !options.AsText, isSampled = false;
        if (infers || columns.Any(reader.IsDoubtful))
        {
            if (guide.SampleRows is null)
            {
                await reader.PrepareToRereadAsync().ConfigureAwait(false);
            }

            // Reading what is known so far races with its growth, but stale evidence only means some needless looking.
            await foreach ((RawBatch block, ColumnEvidence[] found) in reader
                .MapAsync(input.Job, purpose with { HoldsTable = false }, raw => (raw, Gather((CsvBlock)raw, columns, [.. evidence], spellings)), isFinalPass: false).ConfigureAwait(false))
            {
                if (isSampled = block.FirstRow >= guide.SampleRows)
                {
                    break;
                }

                for (int at = 0; at < evidence.Length; at++)
                {
                    evidence[at].Add(found[at]);
                }
            }
        }

        FormatChoice choice = Choice(spellings, () => evidence.Sum(column => column.Fits(Reading.Comma).CompareTo(column.Fits(Reading.Point))));
        Field?[] fields = [.. columns.Select((column, at) => !IsThere(column, evidence[at]) ? null
            : (infers ? choice.Infer(layout.Names[column], evidence[at]) : reader.WrittenField(column)) with { NullValues = asText.NullValues })];
        ExplainText(purpose, [.. columns.Where((_, at) => infers && fields[at] is { HasNoValues: false } field && field.Type == ColumnType.String && !Enum.GetValues<Reading>().Any(evidence[at].Fits))]);
        return (fields, isSampled);
    }

    /// <summary>A contract's columns as they are written. The file's head settles a clean file, and only the columns that it leaves in doubt take a pass.</summary>
    public async ValueTask<(int Column, Field Field)[]> AdoptAsync((int Column, Field Field)[] bound)
    {
        bound = options.NullValues.Count == 0 ? bound : [.. bound.Select(wanted => (wanted.Column, wanted.Field with { NullValues = [.. wanted.Field.NullValues, .. options.NullValues] }))];
        var spellings = new Spellings(options, underContract: true, layout.IsSheet);
        (int Column, Field Field)[] open = Array.FindAll(bound, wanted => SpellingVote.Applies(wanted.Field));
        SpellingVote[] Vote(CsvBlock block)
        {
            using (block)
            {
                return Array.ConvertAll(open, wanted => new SpellingVote(wanted.Field, spellings).Adding(block.Cells(wanted.Column), block.Silent(wanted.Column, wanted.Field)));
            }
        }

        SpellingVote[] votes = Vote(Head(UnderContract));
        NoteMarks(open, votes);
        if (!input.IsAllHead)
        {
            // Where anything is foreign, a column that has shown nothing yet may be so too.
            bool isForeign = layout.Delimiter == ';' || (options.Culture ?? (object?)options.DateFormat) is not null || !Array.TrueForAll(votes, vote => vote.IsInvariant);
            open = [.. open.Where((_, at) => !votes[at].IsInvariant || (isForeign && !votes[at].HasEvidence))];
            votes = Array.ConvertAll(open, wanted => new SpellingVote(wanted.Field, spellings));
            if (open.Length > 0)
            {
                await CountAsync(votes, Vote).ConfigureAwait(false);
            }
        }

        FormatChoice choice = Choice(spellings, () => LeaningOfHead(spellings));
        (int Column, Field Field)[] adopted = [.. open.Select((wanted, at) => (wanted.Column, choice.Adopt(wanted.Field, votes[at])))];
        NoteMarks(adopted, votes);
        return [.. bound, .. adopted];
    }

    private void NoteMarks((int Column, Field Field)[] columns, SpellingVote[] votes)
    {
        foreach (((int column, Field field), SpellingVote vote) in columns.Zip(votes).Where(pair => pair.First.Field.Type.Is(TypeFamilies.Number)))
        {
            Marks[column] = field.Spelling == NumberSpelling.Comma ? FoundMarks.Comma : vote.HasEvidence ? FoundMarks.Point : FoundMarks.None;
        }
    }

    // A sheet's numbers are invariant, whatever its text looks like.
    private FormatChoice Choice(Spellings spellings, Func<int> leaning) => new(input.Name, spellings, layout.IsSheet ? () => 0 : leaning, layout.Delimiter, input.Job);

    private void ExplainText(ReadPurpose purpose, int[] columns)
    {
        using CsvBlock? head = columns.Length == 0 ? null : Head(purpose);
        foreach (string why in columns.Select(column => NearMisses.Explain(head!, column, layout.Names[column], head!.Silent(column, asText))).OfType<string>())
        {
            input.Job.Notice(NoticeCodes.KeptAsText, $"{input.Name}: {why}.");
        }
    }

    private int LeaningOfHead(Spellings spellings)
    {
        using CsvBlock head = Head(UnderContract);
        Field number = new("", ColumnType.Float64) { NullValues = asText.NullValues };
        return Enumerable.Range(0, layout.Names.Length).Sum(column => new SpellingVote(number, spellings).Adding(head.Cells(column), head.Silent(column, number)).Leaning);
    }

    private async ValueTask CountAsync(SpellingVote[] votes, Func<CsvBlock, SpellingVote[]> vote)
    {
        await reader.PrepareToRereadAsync().ConfigureAwait(false);
        await foreach (SpellingVote[] some in reader.MapAsync(input.Job, UnderContract, raw => vote((CsvBlock)raw), isFinalPass: false).ConfigureAwait(false))
        {
            Array.ForEach([.. votes.Zip(some)], pair => pair.First.Add(pair.Second));
        }
    }

    /// <summary>The whole rows that are in the file's head.</summary>
    private CsvBlock Head(ReadPurpose purpose)
    {
        CsvBlock block = reader.NewBlock(purpose);
        block.FirstLine = layout.FirstLine;
        ReadOnlySpan<byte> text = input.Head.Span[layout.DataStart..];
        text = input.IsAllHead ? text : text[..(FieldIndex.LastLineEnd(text, layout.Delimiter, layout.Quote) + 1)];
        ByteBuffer buffer = block.Arena.Allocate<byte>(text.Length + 1L + TextView.Slack);
        text.CopyTo(buffer.Span);
        buffer.Span[text.Length] = (byte)'\n';
        return (CsvBlock)block.Holding(buffer, Footnotes.Start(buffer.Span[..(text.Length + 1)], layout, mustHaveNote: true), null).Decoded();
    }

    private ColumnEvidence[] Gather(CsvBlock block, int[] columns, ColumnEvidence[] evidence, Spellings spellings)
    {
        using (block)
        {
            for (int at = 0; at < columns.Length; at++)
            {
                evidence[at].Add(block.Cells(columns[at]), spellings, block.Silent(columns[at], asText), takesMarks: options.Guesses);
            }

            return evidence;
        }
    }

    private bool IsThere(int column, ColumnEvidence evidence)
    {
        bool isFilled = evidence.Common.HasFlag(TypeEvidence.Filled);
        if (reader.IsDoubtful(column))
        {
            input.Job.Notice(
                isFilled ? NoticeCodes.ColumnRenamed : NoticeCodes.ColumnDropped,
                $"{input.Name}: column {column + 1} has no name{(isFilled ? $", and is called {Wording.Quote(layout.Names[column])}" : " and no values, and is left out")}.");
        }

        return isFilled || !reader.IsDoubtful(column);
    }
}
