using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>How often each value of a column occurs, as numbers if it has an order and otherwise as text: exactly, or as far as a profile knows.</summary>
internal sealed class ColumnValues
{
    private readonly Lazy<Dictionary<string, long>> categories;
    private readonly Moments? moments;

    public ColumnValues(ColumnData column)
    {
        (Field, Rows, Nulls) = (column.Field, column.Layout.RowCount, column.AllChunks().Sum(chunk => (long)chunk.NullCount));
        Numbers = column.Type.Is(TypeFamilies.Ordered) ? Sort(column) : null;
        Grouping? groups = Numbers is null && column.Type.Is(TypeFamilies.Scalar) ? KeyMatching.Group(column.Layout, [column]) : null;
        Count = Numbers?.Count ?? Rows - Nulls;
        Distinct = Numbers?.Values.Length ?? (groups?.Count - Math.Min(Missing, 1)) ?? 0;
        Role = ColumnRoles.Of(Field.Name, Field.Type, Count, Distinct, Numbers);
        categories = new(() => groups is null ? [] : groups.FirstRows.Zip(groups.Sizes(), (row, size) => (Text: column.TextAt(row), Size: (long)size))
            .Where(group => group.Text is not null).ToDictionary(group => group.Text!, group => group.Size));
    }

    public ColumnValues(ColumnFacts column)
    {
        (Field, Rows, Nulls, Count, Distinct, Numbers) = (new Field(column.Name, column.Type), column.Rows, column.Nulls, column.Count, column.Distinct.Count, column.Numbers);
        (IsFromProfile, IsRedacted, Slack) = (true, column.KnownRole is not null, column.Categories?.Slack ?? 0);
        Role = column.KnownRole == ColumnRole.Identifier ? ColumnRole.Identifier : ColumnRoles.Of(Field.Name, Field.Type, Count, Distinct, Numbers);
        (categories, moments) = (new(column.Categories?.Counts ?? []), column.Moments);
    }

    public Field Field { get; }

    public long Rows { get; }

    public long Nulls { get; }

    /// <summary>How many are neither null nor NaN.</summary>
    public long Count { get; }

    public long Missing => Rows - Count;

    /// <summary>As <see cref="OrderedValues"/> gives them.</summary>
    public Distribution? Numbers { get; }

    /// <summary>Of <see cref="Numbers"/>. A profile has them exactly, though it has thinned the numbers.</summary>
    public (double Mean, double Deviation) Spread => moments is { } known ? (known.Mean, known.Deviation) : Numbers!.Moments();

    public long Distinct { get; }

    /// <summary>Of text, booleans and GUIDs. From a profile, they are the commonest ones, as <see cref="ShortText"/>.</summary>
    public Dictionary<string, long> Categories => categories.Value;

    /// <summary>How often a category that is not listed may occur.</summary>
    public long Slack { get; }

    public ColumnRole Role { get; }

    public bool IsFromProfile { get; }

    public bool IsRedacted { get; }

    /// <summary>One of <see cref="Numbers"/> as a person would say it.</summary>
    public string Spell(double value) => Field.Type.Is(TypeFamilies.Temporal)
        ? Literal.Spell(DateOnly.FromDayNumber((int)Math.Clamp(Math.Floor(value) + DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber, 0, DateOnly.MaxValue.DayNumber)))!
        : Wording.Rounded(value) + (Field.Type.Is(TypeFamilies.Clock) ? " s" : "");

    public static Distribution Sort(ColumnData column)
    {
        ulong[] words = GC.AllocateUninitializedArray<ulong>(column.Layout.NumberedRows);
        return Distribution.OfWords(words, FillWords(column, words));
    }

    /// <summary>Some quantiles of a column, in less time than sorting takes. Null if it has no values.</summary>
    public static double[]? Quantiles(ColumnData column, params double[] fractions)
    {
        using var arena = new Arena();
        Span<ulong> words = arena.Allocate<ulong>(column.Layout.NumberedRows).As<ulong>();
        return FillWords(column, words) is > 0 and var count ? OrderStatistics.Quantiles(words[..count], fractions) : null;
    }

    private static int FillWords(ColumnData column, Span<ulong> words)
    {
        int count = 0;
        foreach (FixedChunk chunk in column.Chunks.Cast<FixedChunk>())
        {
            using var arena = new Arena();
            count += AddWords(OrderedValues.Reals(chunk, arena).As<double>(), words[count..]);
        }

        return count;
    }

    [MethodImpl(Jit.Kernel)]
    private static int AddWords(ReadOnlySpan<double> values, Span<ulong> words)
    {
        int count = 0;
        foreach (double value in values)
        {
            words[count] = Distribution.WordOf(value);
            count += double.IsNaN(value) ? 0 : 1;
        }

        return count;
    }
}
