using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>All that a profile knows of a column, in a size that does not grow with its rows. NaN is a distinct value, and has no other part.</summary>
internal sealed record ColumnFacts(string Name, ColumnType Type, long Rows, long Nulls, DistinctSample Distinct)
{
    public const int HashesKept = 640;
    private const int PointsKept = 500, CategoriesKept = 200, ShapesKept = 8;

    /// <summary>The quantiles that a profile gives, which thinning leaves as they are. Drift's bins need the deciles.</summary>
    public static IReadOnlyList<double> Fractions { get; } = [0.01, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95, 0.99];

    /// <summary>The least value and the greatest, if it has an order and any values.</summary>
    public Chunk? Extremes { get; init; }

    public Moments Moments { get; init; }

    /// <summary>As <see cref="OrderedValues"/> gives them. Null if it has no order, or was redacted.</summary>
    public Distribution? Numbers { get; init; }

    /// <summary>Text, booleans and GUIDs, as <see cref="ShortText"/>. Null for other types, or if it was redacted.</summary>
    public CommonValues? Categories { get; init; }

    public TextFacts? Text { get; init; }

    /// <summary>Its role, if the values that showed it were redacted.</summary>
    public ColumnRole? KnownRole { get; init; }

    /// <summary>How many are neither null nor NaN.</summary>
    public long Count => Type.Is(TypeFamilies.Ordered) ? Moments.Count : Rows - Nulls;

    public ColumnRole Role => KnownRole ?? ColumnRoles.Refine(ColumnRoles.Of(Name, Type, Count, Distinct.Count, Numbers), Text, Count);

    public static Chunk? ExtremesOf(IReadOnlyList<Chunk> parts)
    {
        if (parts.Count == 0)
        {
            return null;
        }

        Chunk values = Chunk.Concat(parts, Allocator.Heap);
        ColumnData all = ColumnData.Of(values);
        Grouping whole = Grouping.Whole(all.Layout);
        return values.Gather([Folds.Extreme(whole, all, greatest: false)[0], Folds.Extreme(whole, all, greatest: true)[0]], Allocator.Heap).CopyToHeap();
    }

    /// <summary>The same column in a table that lacks it.</summary>
    public ColumnFacts Absent(long rows) => new(Name, Type, rows, rows, new DistinctSample(0, IsExact: true, []));

    /// <summary>Cuts the sketches, which must be this record's own, to the size in which they are saved.</summary>
    public ColumnFacts Reduced()
    {
        double[] Pinned(Distribution all) =>
        [
            .. Fractions.SelectMany(fraction => new[] { Math.Floor(fraction * (all.Count - 1)), Math.Ceiling(fraction * (all.Count - 1)) }).Select(place => all.At((long)place)),
            .. Histogram.Edges(all).Select(all.CountAtMost).Select(rank => all.At(Math.Max(rank - 1, 0))),
        ];

        // With more categories than are kept, the hashes need their room.
        Categories?.Keep(Distinct.Count <= CategoriesKept ? CategoriesKept : CategoriesKept / 2);
        Text?.Shapes.Keep(ShapesKept);
        return this with
        {
            Numbers = Numbers is { Values.Length: > PointsKept } ? Thinning.To(PointsKept, Numbers, Pinned(Numbers)) : Numbers,
            Extremes = Extremes?.Type.Is(TypeFamilies.Text) == true ? TextChunk.Of(ShortText.Of(Extremes.TextAt(0)!), ShortText.Of(Extremes.TextAt(1)!)) : Extremes,
        };
    }

    public ColumnFacts Redacted() => this with
    {
        KnownRole = Role,
        Distinct = Distinct with { Least = [] },
        Extremes = null,
        Numbers = null,
        Categories = null,

        // The moments of so few values would give them away.
        Moments = Distinct.Count > 3 ? Moments : new Moments(Moments.Count, double.NaN, double.NaN, double.NaN),
    };

    public ColumnFacts Merge(ColumnFacts other)
    {
        (long rows, long nulls) = (Rows + other.Rows, Nulls + other.Nulls);
        if (Nulls == Rows || other.Nulls == other.Rows)
        {
            return (other.Nulls == other.Rows ? this : other) with { Name = Name, Rows = rows, Nulls = nulls };
        }

        ColumnType type = Type.Kind == other.Type.Kind && (Type == other.Type || !Type.Is(TypeFamilies.Decimal | TypeFamilies.Text)) ? Type
            : ColumnRoles.KindOf(Type) != ColumnRoles.KindOf(other.Type) ? throw new FrameException(
                ErrorCodes.WrongType, $"Column {Wording.Quote(Name)} is {Type} in one profile and {other.Type} in the other.", "Make both profiles with a contract that gives the column its type.")
            : UnitedType.Of([Type, other.Type]) ?? (Type.Is(TypeFamilies.Number) ? ColumnType.Float64 : Type.Is(TypeFamilies.Temporal) ? ColumnType.Timestamp : ColumnType.String);
        return new ColumnFacts(Name, type, rows, nulls, Distinct.Merge(other.Distinct, HashesKept))
        {
            Extremes = ExtremesOf([.. new[] { Extremes, other.Extremes }.OfType<Chunk>().Select(ends => Widen(ends, type))]),
            Moments = Moments.Merge(other.Moments),
            Numbers = Numbers is null || other.Numbers is null ? null : Distribution.Union([Numbers, other.Numbers]),
            Categories = Categories is null || other.Categories is null ? null : new CommonValues().Add(Categories).Add(other.Categories),
            Text = Text is null || other.Text is null ? null : TextFacts.None().Add(Text).Add(other.Text),
        }.Reduced();
    }

    // An integer that no float holds exactly is still nearest to one. A saved profile has lost an enum's names and a decimal's digits.
    private static Chunk Widen(Chunk ends, ColumnType type) =>
        type.Is(TypeFamilies.Text) ? Conversion.AsText(ends, Allocator.Heap)
        : type.Is(TypeFamilies.Decimal) ? Conversion.Convert(ends, ColumnType.AnyDecimal, Allocator.Heap).Values
        : type == ColumnType.Float64 ? new FixedChunk(type, ends.Length, OrderedValues.Reals((FixedChunk)ends, Allocator.Heap))
        : type == ColumnType.Timestamp && ends.Type != type ? Conversion.Convert(ends, ColumnType.DateTime, Allocator.Heap).Values with { Type = type }
        : Conversion.Convert(ends, type, Allocator.Heap).Values;
}
