using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>The rows of one batch, or the items or fields inside one of its columns, with the cells that no further check should see.</summary>
internal sealed class ScopeRows
{
    private readonly Field[] fields;
    private readonly Bitmap?[] unconverted;
    private readonly Bitmap?[] absent;
    private readonly ScopeRows? parent;
    private readonly ListChunk? list;
    private ScopeRows?[]? inside;

    /// <param name="fields">The columns.</param>
    /// <param name="columns">Their values; null for one that is missing.</param>
    /// <param name="length">The number of rows.</param>
    /// <param name="outside">The rows that are not there: malformed, or under a null.</param>
    /// <param name="arena">The batch's memory.</param>
    /// <param name="parent">The rows that these are inside.</param>
    /// <param name="list">The lists that these are the items of.</param>
    public ScopeRows(Field[] fields, Converted[] columns, int length, Bitmap? outside, Arena arena, ScopeRows? parent = null, ListChunk? list = null)
    {
        (this.fields, Outside, Arena, this.parent, this.list) = (fields, outside, arena, parent, list);
        var chunks = new Chunk[columns.Length];
        (Values, IsSound) = (new Batch(length, chunks), outside is null);
        (unconverted, absent) = (new Bitmap?[columns.Length], new Bitmap?[columns.Length]);
        for (int at = 0; at < columns.Length; at++)
        {
            (Chunk? values, Bitmap? failed) = columns[at];
            chunks[at] = values;
            if (failed is not null || (!fields[at].IsNullable && values?.Validity is not null))
            {
                unconverted[at] = failed?.Except(outside, arena).NullIfNone();
                absent[at] = fields[at].IsNullable ? null : values?.Validity?.Not(arena).Except(failed, arena).Except(outside, arena).NullIfNone();
                IsSound &= unconverted[at] is null && absent[at] is null;
            }
        }
    }

    /// <summary>Whether every row is there, every cell converts, and none is null that may not be.</summary>
    public bool IsSound { get; }

    public Batch Values { get; }

    public Bitmap? Outside { get; }

    public Arena Arena { get; }

    public int Length => Values.RowCount;

    public Bitmap? FailingType(int column) => unconverted[column];

    public Bitmap? FailingNotNull(int column) => absent[column];

    /// <summary>The rows that a check on these columns passes over.</summary>
    /// <param name="columns">The columns that it needs.</param>
    /// <param name="makesObjects">Whether it turns values into objects, for which what is inside them must be whole too.</param>
    public Bitmap? Skipped(int[] columns, bool makesObjects = false)
    {
        Bitmap? skipped = Outside;
        foreach (int column in IsSound && !makesObjects ? [] : columns)
        {
            skipped = Bitmap.Union(Bitmap.Union(skipped, unconverted[column], Arena), absent[column], Arena);
            skipped = makesObjects ? Bitmap.Union(skipped, NestedConversion.WithInnerNulls(Values.Columns[column], Arena), Arena) : skipped;
        }

        return skipped;
    }

    /// <summary>The rows that are not skipped; null for all.</summary>
    public Bitmap? Checked(int[] columns) => Skipped(columns)?.Not(Arena);

    public Chunk[] Columns(int[] columns) => Array.ConvertAll(columns, column => Values.Columns[column]);

    public ScopeRows At(Scope scope)
    {
        ScopeRows rows = this;
        foreach (int column in scope.Path)
        {
            rows = (rows.inside ??= new ScopeRows?[rows.fields.Length])[column] ??= rows.Open(column);
        }

        return rows;
    }

    /// <summary>The batch's rows that have any of these.</summary>
    public Bitmap? Lift(Bitmap? rows) => parent is null ? rows : parent.Lift(list is null ? rows : list.RowsWith(rows, Arena));

    /// <summary>The first of these that lies in one of the batch's rows or after it.</summary>
    public int FirstIn(int row) => parent is null ? row : list is null ? parent.FirstIn(row) : list.Offsets.As<int>()[parent.FirstIn(row)];

    private ScopeRows Open(int column)
    {
        Chunk owner = Values.Columns[column];
        Bitmap? outside = Bitmap.Union(Outside, owner.Validity?.Not(Arena), Arena);
        return owner is ListChunk lists
            ? new ScopeRows(fields[column].Type.Children, [new(lists.Items)], lists.Items.Length, outside?.Gather(lists.Owners(Arena).As<int>(), Arena), Arena, this, lists)
            : new ScopeRows(fields[column].Type.Children, Array.ConvertAll(((StructChunk)owner).Fields, field => new Converted(field)), Length, outside, Arena, this);
    }
}
