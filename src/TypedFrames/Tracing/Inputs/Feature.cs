using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;

namespace TypedFrames.Tracing;

/// <summary>One input of the model, as numbers or as categories, and what is usual for it.</summary>
internal sealed class Feature
{
    // Text of which this much is numbers is a column of numbers that something has spoilt.
    private const double MostlyNumbers = 0.6;

    private readonly ColumnData written;

    /// <param name="column">The column.</param>
    /// <param name="like">The type that it should have, if that is known.</param>
    public Feature(ColumnData column, ColumnType? like)
    {
        written = column;
        ColumnData typed = column.Type.Is(TypeFamilies.Text) && (like?.Is(TypeFamilies.Number) ?? IsSpoilt(column)) ? As(column, ColumnType.Float64)
            : column.Type.Is(TypeFamilies.Text) && like?.Is(TypeFamilies.Ordered) == true ? As(column, like)
            : column.Type.Is(TypeFamilies.Ordered) && like?.Is(TypeFamilies.Text) == true ? As(column, ColumnType.String)
            : column;
        Values = new ColumnValues(typed);
        Numbers = Values.Numbers is null ? null : RealsOf(typed);
        Categories = Numbers is null && typed.Type.Is(TypeFamilies.Scalar) ? CodedColumn.Of(typed) : null;
        IsNull = [.. column.AllChunks().SelectMany(chunk => Enumerable.Range(0, chunk.Length).Select(chunk.IsNull))];
    }

    public string Name => written.Name;

    public int RowCount => IsNull.Length;

    public ColumnValues Values { get; }

    /// <summary>With NaN for what is missing, or no number.</summary>
    public double[]? Numbers { get; }

    public CodedColumn? Categories { get; }

    public bool[] IsNull { get; }

    /// <summary>Its values in the reference.</summary>
    public ColumnValues? Usual { get; private init; }

    /// <summary>Its rows there, unless that is only a profile.</summary>
    public Feature? Before { get; private init; }

    /// <summary>The reference's values, if these can be compared with them.</summary>
    public ColumnValues? Comparable => Usual is { Count: > 0, IsRedacted: false } && ColumnRoles.KindOf(Usual.Field.Type) == ColumnRoles.KindOf(Values.Field.Type) ? Usual : null;

    /// <summary>Whether its values only name their rows, so that no model generalises from them.</summary>
    public bool NamesRows => (Comparable ?? Values) is var known
        && (known.Role is ColumnRole.FreeText or ColumnRole.Other || (known.Role == ColumnRole.Identifier && known.Distinct * 2 > known.Count));

    /// <summary>Whether a value that is new or rare means anything, as it does not for identifiers and dates.</summary>
    public bool HasUsualValues => !NamesRows && Values.Count > 0 && Values.Role != ColumnRole.Date;

    /// <summary>Whether text stands where a number should.</summary>
    public bool IsUnreadable(int row) => Numbers is not null && written.Type.Is(TypeFamilies.Text) && !IsNull[row] && double.IsNaN(Numbers[row]);

    public bool IsMissing(int row) => IsNull[row] || (Numbers is not null && double.IsNaN(Numbers[row]) && !IsUnreadable(row));

    public static Feature Against(ColumnData column, Feature before) => new(column, TypeOf(before.Values)) { Before = before, Usual = before.Values };

    public static Feature Against(ColumnData column, ColumnValues usual) => new(column, TypeOf(usual)) { Usual = usual };

    public static double[] RealsOf(ColumnData column)
    {
        (double[] reals, Chunk[] chunks) = (new double[column.Layout.NumberedRows], column.AllChunks());
        for (int at = 0; at < chunks.Length; at++)
        {
            using var arena = new Arena();
            OrderedValues.Reals((FixedChunk)chunks[at], arena).As<double>()[..chunks[at].Length].CopyTo(reals.AsSpan((int)column.Layout.StartOf(at)));
        }

        return reals;
    }

    /// <summary>What does not convert becomes null.</summary>
    public static ColumnData As(ColumnData column, ColumnType type) =>
        ColumnData.Make(new Field(column.Name, type), column.Layout, at => Conversion.Convert(column.Chunks[at], new Field("", type), Allocator.Heap).Values);

    public int[] RowsWhere(Func<int, bool> test) => [.. Enumerable.Range(0, RowCount).Where(test)];

    /// <summary>A cell, as a reason starts: <c>age is 340</c>.</summary>
    public string Describe(int row) => $"{Name} is {(written.TextAt(row) is not { } text ? "null" : written.Type.Is(TypeFamilies.Text) ? Wording.Quote(text) : Wording.Printable(text, 80))}";

    private static ColumnType? TypeOf(ColumnValues usual) => usual.Count > 0 ? usual.Field.Type : null;

    // Text that is all digits, such as a postcode, was kept as text on purpose.
    private static bool IsSpoilt(ColumnData column)
    {
        long Present(ColumnData data) => data.AllChunks().Sum(chunk => (long)chunk.Length - chunk.NullCount);
        (long all, long numbers) = (Present(column), Present(As(column, ColumnType.Float64)));
        return numbers < all && numbers >= MostlyNumbers * all && !ColumnRoles.HasCodeName(column.Name) && !ColumnRoles.HasKeyName(column.Name);
    }
}
