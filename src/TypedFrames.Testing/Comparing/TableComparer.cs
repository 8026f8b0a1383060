using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Testing;

/// <summary>Compares two tables cell by cell.</summary>
internal sealed class TableComparer
{
    private readonly FrameCompareOptions options;
    private readonly ColumnPairing shape;
    private readonly ColumnPair[] columns, key;
    private readonly int[] partners;
    private readonly int actualRows;

    private TableComparer(Frame expected, Frame actual, FrameCompareOptions options)
    {
        (ColumnData[] ours, ColumnData[] theirs, actualRows) = (expected.GetColumns(), actual.GetColumns(), actual.Layout.NumberedRows);
        (string, ColumnType?) Described(ColumnData column) => (column.Name, options.ExactShape || column.AllChunks().Any(chunk => chunk.NullCount < chunk.Length) ? column.Type : null);
        (this.options, shape) = (options, new ColumnPairing(Array.ConvertAll(ours, Described), Array.ConvertAll(theirs, Described), options));
        columns = Array.ConvertAll(shape.Pairs, pair => new ColumnPair(ours[pair.Expected], theirs[pair.Actual], options));
        string[] names = Array.ConvertAll(columns, column => column.Expected.Name);
        key = [.. options.Key.Select(name => NameMatching.Find(name, names) is >= 0 and var at
            ? columns[at]
            : throw new FrameException(ErrorCodes.UnknownColumn, $"The key {Wording.Quote(name)} is not a column of both tables.", NameMatching.Suggest(name, names, "columns")))];
        partners = expected.RowCount == 0 || actualRows == 0 || columns.Length == 0 || (key.Length == 0 && !options.AnyOrder) ? RowPairing.InOrder(expected.Layout.NumberedRows, actualRows)
            : key.Length > 0 ? RowPairing.ByKey(key, columns)
            : RowPairing.InAnyOrder(columns);
    }

    public static async ValueTask<FrameComparison> CompareAsync(FrameSource expected, FrameSource actual, FrameCompareOptions options, Job job)
    {
        Workers.KeepTo(job);
        options = options with { AnyOrder = options.AnyOrder || (Arguments.Given(expected).Engine ?? Arguments.Given(actual).Engine) is not null };
        (Frame ours, Frame theirs) = (await LoadAsync(expected, job).ConfigureAwait(false), await LoadAsync(actual, job).ConfigureAwait(false));
        return new FrameComparison(ours.RowCount, theirs.RowCount, [.. new TableComparer(ours, theirs, options).Differences(job.Cancellation)], [.. job.Notices]);
    }

    public static ValueTask<Frame> LoadAsync(FrameSource source, Job job) => Arguments.Given(source).Frame is { } frame ? new(frame) : UntypedRead.LoadAsync(source, job);

    private static string Spelt(ColumnData column, int row) => column.TextAt(row) is not { } text ? "null" : column.Type.Is(TypeFamilies.Text) ? $"'{text}'" : text;

    private static string RowText(ColumnPair[] some, int row, bool isExpected) =>
        string.Join(", ", some.Select(column => $"{column.Expected.Name}={Spelt(isExpected ? column.Shown.Expected : column.Shown.Actual, row)}"));

    /// <summary>Long values that differ late are shown from just before where they part.</summary>
    private static string Contrasted(string expected, string actual)
    {
        const int Shown = 80, Before = 20;
        int start = Math.Max(expected.Length, actual.Length) > Shown ? Math.Max(expected.AsSpan().CommonPrefixLength(actual) - Before, 0) : 0;
        start -= start > 0 && char.IsLowSurrogate(expected[start]) ? 1 : 0;
        string Part(string text) => (start > 0 ? "…" : "") + Wording.Printable(text[start..], Shown);
        return $"expected {Part(expected)}, found {Part(actual)}";
    }

    private IEnumerable<FrameDifference> Differences(CancellationToken cancellation)
    {
        bool[] isPaired = new bool[actualRows];
        Array.ForEach(Array.FindAll(partners, partner => partner != RowPairing.None), partner => isPaired[partner] = true);
        FrameDifference?[] found =
        [
            Unpaired([.. Enumerable.Range(0, partners.Length).Where(row => partners[row] == RowPairing.None)], isExpected: true),
            Unpaired([.. Enumerable.Range(0, actualRows).Where(row => !isPaired[row])], isExpected: false),
            .. Workers.Map(columns.Length, at => Changed(columns[at], cancellation)),
        ];
        return shape.Differences.Concat(found.OfType<FrameDifference>());
    }

    private string? KeyOf(int row, bool isExpected) => key.Length == 0 ? null : RowText(key, row, isExpected);

    private FrameDifference? Unpaired(int[] rows, bool isExpected) => rows.Length == 0 ? null : new(
        isExpected ? DifferenceKind.MissingRows : DifferenceKind.UnexpectedRows,
        null,
        rows.Length,
        $"{Wording.Count(rows.Length, "row")} {(rows.Length == 1 ? "is" : "are")} {(isExpected ? "missing" : "unexpected")}",
        [
            .. from row in rows.Take(options.MaxExamples)
               let text = RowText([.. columns.Except(key)], row, isExpected)
               select new DifferenceExample(row, KeyOf(row, isExpected), isExpected ? text : null, isExpected ? null : text, text),
        ]);

    private FrameDifference? Changed(ColumnPair column, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (ColumnData expected, ColumnData actual) = column.Shown;
        int[] rows = [.. Enumerable.Range(0, partners.Length).Where(row => partners[row] != RowPairing.None && !column.AreEqual(row, partners[row]))];
        return rows.Length == 0 ? null : new(
            DifferenceKind.Values,
            expected.Name,
            rows.Length,
            $"{expected.Name}: {Wording.Count(rows.Length, "value")} {(rows.Length == 1 ? "differs" : "differ")}",
            [.. rows.Take(options.MaxExamples).Select(row => new DifferenceExample(
                row, KeyOf(row, isExpected: true), expected.TextAt(row), actual.TextAt(partners[row]), Contrasted(Spelt(expected, row), Spelt(actual, partners[row]))))]);
    }
}
