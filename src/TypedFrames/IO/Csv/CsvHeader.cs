using System.Text;
using System.Text.Unicode;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Works out from a delimited file's head how it was saved, and names its columns.</summary>
internal sealed class CsvHeader(Input input, FrameReadOptions options, SourceGuide guide, bool isSheet)
{
    private const int RowsWanted = 100;

    // Rows that are wide are worth a larger head, up to this.
    private const int LargestLook = 1024 * 1024;

    private readonly HeaderFinder finder = new(guide.Expected);
    private readonly Dictionary<(byte, byte), List<HeadRow>> splits = [];
    private byte[] head = [];
    private HeadStart start;

    /// <summary>If any, the file must be read through <see cref="FieldSpacing.Trim"/>, and its header found again.</summary>
    public SpacedFields Spaced { get; private set; }

    public async ValueTask<(byte Delimiter, byte Quote)> FindDialectAsync()
    {
        while (true)
        {
            (byte delimiter, byte quote) = Sniff();
            List<HeadRow> rows = Split(delimiter, quote);
            if (rows.Count > 0 && (input.IsAllHead || rows.Count >= RowsWanted / 10 || input.Head.Length >= Math.Min(LargestLook, options.MaxRowBytes)))
            {
                Spaced = options.Guesses && !isSheet && delimiter != ' ' && head.AsSpan().IndexOf([delimiter, (byte)' ']) >= 0 ? FieldSpacing.Of(rows, quote, options.AsText) : SpacedFields.None;
                return (delimiter, quote);
            }

            RequireMore(delimiter, quote);
            await input.GrowHeadAsync().ConfigureAwait(false);
        }
    }

    public CsvLayout Read(byte delimiter, byte quote)
    {
        List<HeadRow> rows = Split(delimiter, quote);
        (int first, bool isHeader) = options.HeaderLine is { } line ? (0, line > 0) : options.Guesses ? finder.Find(rows) : (0, true);
        HeadRow top = rows[first];
        RequireSound(top, isHeader, quote);
        string[] written = isHeader ? top.Fields : [.. Enumerable.Repeat("", Math.Max(top.Fields.Length, HeadRow.UsualWidth(rows.Skip(first))))];
        Limits.RequireColumns(written.Length, input.Name, options);
        int named = Math.Min(written.Length, rows.Skip(first).Take(isHeader ? 1 : RowsWanted).Max(row => Array.FindLastIndex(row.Fields, text => text.Length > 0)) + 1);
        Notify(delimiter, quote, first, top, isHeader);
        return new CsvLayout(
            delimiter, quote, UniqueNames.Of(written, isHeader ? named : 0, input.Name, input.Job), Math.Max(named, 1), Math.Min((isHeader ? top.Bytes.End : top.Bytes.Start).Value, input.Head.Length), isHeader ? top.NextLine : top.Line)
        {
            HeaderLine = isHeader ? top.Line : 0,
            EmptyAbove = first == 0 ? new LineTally(top.Line - start.Line, start.Line) : default,
            QuotesEveryField = !isSheet && QuotesEveryField(top.Bytes.Start.Value, delimiter, quote),
            IsSheet = isSheet,
        };
    }

    private List<HeadRow> Split(byte delimiter, byte quote) => splits.TryGetValue((delimiter, quote), out List<HeadRow>? known)
        ? known
        : splits[(delimiter, quote)] = [.. HeadRow.Split(head, start, delimiter, quote, isSheet, RowsWanted + (isSheet ? options.HeaderLine ?? 0 : 0)).SkipWhile(row => row.Line < options.HeaderLine)];

    private (byte Delimiter, byte Quote) Sniff()
    {
        // A last byte that may be half of a line break is left for when there is more.
        head = input.IsAllHead ? [.. input.Head.Span, (byte)'\n'] : input.Head.Span.TrimEnd((byte)'\r').ToArray();
        start = new HeadStart(head.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0, 1);
        splits.Clear();
        if (isSheet)
        {
            return ((byte)',', Delimiters.Quote);
        }

        byte? declared = ReadSepLine();
        while (start.Line < options.HeaderLine && SkipLine())
        {
        }

        var sniffer = new DialectSniffer(head, Split, finder);
        byte? quote = options.Quote is { } given ? given == '\0' ? Delimiters.NoQuote : (byte)given : options.Guesses ? null : Delimiters.Quote;
        byte usual = Delimiters.For(null, input.Name), delimiter = (byte?)options.Delimiter ?? declared ?? (options.Guesses ? sniffer.FindDelimiter(usual, quote ?? Delimiters.Quote) : usual);
        return delimiter == quote
            ? throw new FrameException(ErrorCodes.Usage, "The delimiter and the quote are the same character.", "Give each its own.")
            : (delimiter, quote ?? (delimiter == '\'' ? Delimiters.Quote : sniffer.FindQuote(delimiter)));
    }

    /// <summary>Spreadsheets take a first line such as <c>sep=;</c> for the delimiter, and pad it when they save it again.</summary>
    private byte? ReadSepLine()
    {
        ReadOnlySpan<byte> line = head.AsSpan(start.Position).TrimStart(Delimiters.Quote);
        line = line[..Math.Max(line.IndexOfAny(LineBreaks.Bytes), 0)];
        return line is [_, _, _, (byte)'=', var mark, .. var rest] && Ascii.EqualsIgnoreCase(line[..3], "sep"u8) && Delimiters.IsUsable((char)mark) && !rest.ContainsAnyExcept(mark, Delimiters.Quote) && SkipLine() ? mark : null;
    }

    private bool SkipLine()
    {
        int end = head.AsSpan(start.Position).IndexOfAny(LineBreaks.Bytes);
        start = end < 0 ? start : new HeadStart(LineBreaks.After(head, start.Position + end), start.Line + 1);
        return end >= 0;
    }

    private void RequireMore(byte delimiter, byte quote)
    {
        FieldIndex index = FieldIndex.Of(head.AsSpan(start.Position), delimiter, quote, Allocator.Heap);
        if (input.IsAllHead || input.Head.Length - start.Position > options.MaxRowBytes)
        {
            throw !input.IsAllHead ? Limits.RowTooLong(input.Name, start.Line, options)
                : index.EndsInQuotes ? CsvErrors.Malformed(input.Name, start.Line + LineBreaks.Count(head.AsSpan(start.Position, index.Starts.As<int>()[^1])), RowDamage.UnclosedQuote)
                : input.StartsAtItsEnd ? new FrameException(ErrorCodes.EmptyFile, "The stream is at its end.", "Set its Position to where the table starts.")
                : options.HeaderLine > 1 ? new FrameException(ErrorCodes.EmptyFile, $"{input.Name}: it is empty from line {options.HeaderLine} on.", "Check HeaderLine, or --header-line.")
                : new FrameException(ErrorCodes.EmptyFile, $"{input.Name}: the {(isSheet ? "sheet" : "file")} is empty.", "A table needs at least a header; check the step that wrote it.");
        }

        Limits.RequireColumns(index.LineEnds.Length == 0 ? index.Starts.As<int>().Length : 0, input.Name, options);
    }

    private void RequireSound(HeadRow top, bool isHeader, byte quote)
    {
        if (input.EncodingName is not null && !Utf8.IsValid(head.AsSpan(top.Bytes)))
        {
            throw CsvErrors.NotUtf8(input.Name, top.Line);
        }

        // With the wrong delimiter a table reads as one column, which would be a silent misreading.
        foreach (char other in options.Guesses || options.Delimiter is not null || isSheet ? "" : Delimiters.Usual)
        {
            if (FieldIndex.Of(head.AsSpan(top.Bytes), (byte)other, quote, Allocator.Heap).Starts.As<int>().Length - (head.AsSpan(top.Bytes).EndsWith(LineBreaks.Bytes) ? 2 : 1) > top.Fields.Length)
            {
                throw new FrameException(
                    ErrorCodes.Delimiter,
                    $"{input.Name}, line {top.Line}: the header seems to be separated by {Delimiters.NameOf(other)}.",
                    $"Set Delimiter, or pass --delimiter {(other == '\t' ? "tab" : $"'{other}'")}; if it is not, name the one that it has.");
            }
        }

        if (isHeader && top is { HasTextAfterQuote: true, Fields.Length: > 1 })
        {
            throw CsvErrors.Malformed(input.Name, top.Line, RowDamage.TextAfterQuote);
        }
    }

    private void Notify(byte delimiter, byte quote, int titles, HeadRow top, bool isHeader)
    {
        void Say(bool holds, string code, string message)
        {
            if (holds)
            {
                input.Job.Notice(code, $"{input.Name}: {message}.");
            }
        }

        Say(!isSheet && options.Delimiter is null && delimiter != Delimiters.For(null, input.Name) && top.Fields.Length > 1, NoticeCodes.Dialect, $"its fields are separated by {Delimiters.NameOf((char)delimiter)}");
        Say(options.Quote is null && quote != Delimiters.Quote, NoticeCodes.Dialect, "its fields are enclosed in single quotes");
        Say(titles > 0, NoticeCodes.TitleRows, $"the table starts on line {top.Line}, so {Wording.Count(titles, "row")} of titles above it {(titles == 1 ? "is" : "are")} skipped. If not, set HeaderLine, or pass --header-line");
        Say(!isHeader && options.HeaderLine is null, NoticeCodes.NoHeader, "it seems to have no header, so its columns are called column_1 and so on. If it has one, set HeaderLine, or pass --header-line");
    }

    private bool QuotesEveryField(int from, byte delimiter, byte quote)
    {
        using var arena = new Arena();
        ReadOnlySpan<byte> text = head.AsSpan(from);
        ReadOnlySpan<int> starts = text[0] == quote ? FieldIndex.Of(text, delimiter, quote, arena).Starts.As<int>() : [0, 0];
        foreach (int at in starts[..^1])
        {
            if (text[at] != quote && !(at > 0 && LineBreaks.Bytes.Contains(text[at]) && LineBreaks.Bytes.Contains(text[at - 1])))
            {
                return false;
            }
        }

        return true;
    }
}
