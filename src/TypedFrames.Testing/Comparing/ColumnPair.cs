using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Testing;

/// <summary>The two sides of a column, in one type. Values that no type holds together are compared as text, so nothing is rounded into being equal.</summary>
internal sealed class ColumnPair
{
    private readonly FrameCompareOptions options;
    private readonly Bitmap?[]? unreadExpected, unreadActual;

    public ColumnPair(ColumnData expected, ColumnData actual, FrameCompareOptions options)
    {
        bool areNumbers = expected.Type.Is(TypeFamilies.Number) && actual.Type.Is(TypeFamilies.Number);
        ColumnType[] candidates = expected.Type.Is(TypeFamilies.Text) || (expected.Type.Kind != actual.Type.Kind && !areNumbers) ? []
            : [.. new[] { expected.Type, actual.Type }.OrderBy(type => type.Kind != TypeKind.Float32), .. areNumbers ? [ColumnType.Float64] : (ColumnType[])[]];

        // One bad cell makes a file's column text. Its other cells are still the values that they spell.
        ColumnType? spelt = (expected.Type == ColumnType.String ? actual.Type : actual.Type == ColumnType.String ? expected.Type : null) is { } typed && Conversion.Parses(typed) ? typed : null;
        (Expected, Actual) = spelt is not null ? (Parsed(expected, spelt, out unreadExpected), Parsed(actual, spelt, out unreadActual))
            : candidates.Select(type => (Converted(expected, type), Converted(actual, type))).FirstOrDefault(both => both is (not null, not null)) is ({ } one, { } other) ? (one, other)
            : (Converted(expected, ColumnType.String)!, Converted(actual, ColumnType.String)!);
        (this.options, Shown, IsTolerant) = (options, (expected, actual), options.IsTolerant && (HasFractions(expected.Type) || HasFractions(actual.Type)));
        AreNumbersInText = areNumbers && Expected.Type == ColumnType.String;
    }

    public ColumnData Expected { get; }

    public ColumnData Actual { get; }

    /// <summary>The two as they were given.</summary>
    public (ColumnData Expected, ColumnData Actual) Shown { get; }

    /// <summary>Whether values that differ may yet count as equal.</summary>
    public bool IsTolerant { get; }

    private bool AreNumbersInText { get; }

    /// <summary>A side as something that rows can be grouped and sorted by.</summary>
    public static ColumnData Flat(ColumnData column) => column.Type.Is(TypeFamilies.Nested) ? Converted(column, ColumnType.String)! : column;

    public bool AreEqual(int expectedRow, int actualRow)
    {
        ((int first, int i), (int second, int j)) = (Expected.Layout.Find(expectedRow), Actual.Layout.Find(actualRow));
        return unreadExpected?[first]?[i] != true && unreadActual?[second]?[j] != true && AreEqual(Expected.Chunks[first], i, Actual.Chunks[second], j);
    }

    private static bool HasFractions(ColumnType type) => type.Is(TypeFamilies.Float | TypeFamilies.Decimal) || type.Children.Any(part => HasFractions(part.Type));

    private static ColumnData Parsed(ColumnData column, ColumnType type, out Bitmap?[] unread)
    {
        Converted[] chunks = Workers.Map(column.Layout.ChunkCount, chunk => Conversion.Convert(column.Chunks[chunk], type, Allocator.Heap));
        unread = Array.ConvertAll(chunks, chunk => chunk.Failed);
        return new ColumnData(new Field(column.Name, type), column.Layout, Array.ConvertAll(chunks, chunk => chunk.Values));
    }

    /// <summary>Null if the type cannot hold every value.</summary>
    private static ColumnData? Converted(ColumnData column, ColumnType type)
    {
        Converted[] chunks = Workers.Map(column.Layout.ChunkCount, chunk =>
            type == ColumnType.String ? new Converted(Conversion.AsText(column.Chunks[chunk], Allocator.Heap)) : Conversion.Convert(column.Chunks[chunk], type, Allocator.Heap));
        return Array.Exists(chunks, chunk => chunk.Failed is not null) ? null : new ColumnData(new Field(column.Name, type), column.Layout, Array.ConvertAll(chunks, chunk => chunk.Values));
    }

    private bool AreEqual(Chunk a, int i, Chunk b, int j) => a.IsNull(i) || b.IsNull(j) ? a.IsNull(i) == b.IsNull(j) : (a, b) switch
    {
        (FixedChunk x, FixedChunk y) => x.Type.Kind switch
        {
            TypeKind.Float64 => options.AreClose(x.As<double>()[i], y.As<double>()[j]),
            TypeKind.Float32 => options.AreClose(x.As<float>()[i], y.As<float>()[j]),
            TypeKind.Decimal => AreClose(x.As<decimal>()[i], y.As<decimal>()[j]),
            _ => x.Values.Span.Slice(i * x.Storage.Width, x.Storage.Width).SequenceEqual(y.Values.Span.Slice(j * x.Storage.Width, x.Storage.Width))
                || (IsTolerant && x.Type == Expected.Type && x.Type.Is(TypeFamilies.Integer) && AreCloseAsText(x, i, y, j)),
        },
        (TextChunk x, TextChunk y) => x.View[i].SequenceEqual(y.View[j]) || (AreNumbersInText && AreCloseAsText(x, i, y, j)),
        (BoolChunk x, BoolChunk y) => x.Values[i] == y.Values[j],
        (StructChunk x, StructChunk y) => x.Fields.Zip(y.Fields).All(part => AreEqual(part.First, i, part.Second, j)),
        (ListChunk x, ListChunk y) when (x.ItemsOf(i), y.ItemsOf(j)) is var (ours, theirs) =>
            ours.Count == theirs.Count && Enumerable.Range(0, ours.Count).All(item => AreEqual(x.Items, ours.Start + item, y.Items, theirs.Start + item)),
        _ => a.TextAt(i) == b.TextAt(j),
    };

    private bool AreClose(decimal a, decimal b) => a == b || (IsTolerant && Math.Abs(a / 2 - b / 2) <= decimal.CreateSaturating(Math.Max(options.Tolerance, options.RelativeTolerance * (double)Math.Max(Math.Abs(a), Math.Abs(b)))) / 2);

    private bool AreCloseAsText(Chunk a, int i, Chunk b, int j) =>
        decimal.TryParse(a.TextAt(i), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal x) && decimal.TryParse(b.TextAt(j), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal y) && (x != 0 || IsTolerant) && AreClose(x, y);
}
