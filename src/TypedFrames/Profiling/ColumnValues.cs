using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>What a column appears to be for.</summary>
internal enum ColumnRole
{
    Measure,
    Category,
    Identifier,
    FreeText,
    Date,
    Other,
}

/// <summary>How often each value of a column occurs, as numbers if it has an order and otherwise as text.</summary>
internal sealed partial class ColumnValues
{
    // Among fewer values, being all different shows nothing.
    private const int ManyValues = 20;

    private readonly ColumnData column;
    private readonly Grouping? groups;

    public ColumnValues(ColumnData column)
    {
        this.column = column;
        Numbers = column.Type.Is(TypeFamilies.Ordered) ? Sort(column) : null;
        groups = Numbers is null && column.Type.Is(TypeFamilies.Scalar) ? KeyMatching.Group(column.Layout, [column]) : null;
        Nulls = column.AllChunks().Sum(chunk => (long)chunk.NullCount);
    }

    public Field Field => column.Field;

    public long Rows => column.Layout.RowCount;

    public long Nulls { get; }

    /// <summary>How many are neither null nor NaN.</summary>
    public long Count => Numbers?.Count ?? Rows - Nulls;

    public long Missing => Rows - Count;

    /// <summary>Dates are in days since 1970, and times and durations in seconds.</summary>
    public Distribution? Numbers { get; }

    public long Distinct => Numbers?.Values.Length ?? (groups?.Count - Math.Min(Missing, 1)) ?? 0;

    /// <summary>Of text, booleans and GUIDs, in the order in which they turn up.</summary>
    public Dictionary<string, long> Categories => field ??= groups is null ? [] : groups.FirstRows.Zip(groups.Sizes(), (row, size) => (Text: TextAt(row), Size: (long)size))
        .Where(group => group.Text is not null).ToDictionary(group => group.Text!, group => group.Size);

    public ColumnRole Role => Field.Type switch
    {
        var type when type.Is(TypeFamilies.Temporal) => ColumnRole.Date,
        var type when !type.Is(TypeFamilies.Scalar) => ColumnRole.Other,
        var type when type.Is(TypeFamilies.Guid) || (type.Is(TypeFamilies.Integer | TypeFamilies.Text) && Distinct > ManyValues && (HasKeyName || CountsRows)) => ColumnRole.Identifier,
        _ when Numbers is not null => ColumnRole.Measure,
        _ => Distinct > ManyValues && Distinct * 2 > Count ? ColumnRole.FreeText : ColumnRole.Category,
    };

    private bool HasKeyName => KeyName().IsMatch(Field.Name);

    // Measures that are packed so densely would repeat.
    private bool CountsRows => Numbers is { Values: [var least, .., var greatest] } && Distinct == Count && greatest - least < Count * Math.Max(2, Count / ManyValues);

    /// <summary>One of <see cref="Numbers"/> as a person would say it.</summary>
    public string Spell(double value) => Field.Type.Is(TypeFamilies.Temporal)
        ? Literal.Spell(DateOnly.FromDayNumber((int)Math.Clamp(Math.Floor(value) + DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber, 0, DateOnly.MaxValue.DayNumber)))!
        : Wording.Rounded(value) + (Field.Type.Is(TypeFamilies.Clock) ? " s" : "");

    [GeneratedRegex(@"(?i:(^|[^a-z])(id|key|uuid|guid|index))$|[a-z](Id|ID|Key)$", RegexOptions.CultureInvariant)]
    private static partial Regex KeyName();

    private static Distribution Sort(ColumnData column)
    {
        ChunkLayout.RequireNumberable(column.Layout.RowCount);
        ulong[] words = GC.AllocateUninitializedArray<ulong>((int)column.Layout.RowCount);
        var toReal = column.Type.Is(TypeFamilies.Number) ? Compiler.Compile(Nodes.Cast(Nodes.Column(0, column.Field), ColumnType.Float64)) : null;
        double unit = column.Type.Is(TypeFamilies.Temporal) ? TimeSpan.TicksPerDay : TimeSpan.TicksPerSecond;
        int count = 0;
        foreach (FixedChunk chunk in column.Chunks.Cast<FixedChunk>())
        {
            using var arena = new Arena();
            ReadOnlySpan<double> values = toReal is not null ? ((FixedChunk)toReal(new Batch(chunk.Length, [chunk]), arena).Values).As<double>()
                : chunk.Type == ColumnType.Date ? Array.ConvertAll(chunk.As<int>().ToArray(), days => (double)days)
                : Array.ConvertAll(chunk.As<long>().ToArray(), ticks => ticks / unit);
            count += AddWords(values, chunk.Present, words.AsSpan(count));
        }

        return Distribution.OfWords(words, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddWords(ReadOnlySpan<double> values, ReadOnlySpan<ulong> present, Span<ulong> words)
    {
        int count = 0;
        for (int row = 0; row < values.Length; row++)
        {
            words[count] = Distribution.WordOf(values[row]);
            count += !double.IsNaN(values[row]) && (present.IsEmpty || (present[row >> 6] >> row & 1) != 0) ? 1 : 0;
        }

        return count;
    }

    private string? TextAt(int row) => column.Layout.Locate(row) is var (chunk, within) ? column.Chunks[chunk].TextAt(within) : null;
}
