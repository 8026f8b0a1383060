using System.Diagnostics;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>An immutable table in memory. It is safe to share between threads, and never needs disposing.</summary>
/// <remarks>A member here would hide a column of the same name, so verbs such as <c>Read</c> and <c>Write</c> are extension members.</remarks>
[DebuggerDisplay("{Summary,nq}"), DebuggerTypeProxy(typeof(FrameDebugView))]
public class Frame
{
    internal Frame(IReadOnlyList<Field> fields, IEnumerable<Batch> batches, IReadOnlyList<ColumnMapping>? mappings = null)
        : this(Assemble(fields, batches), mappings)
    {
    }

    internal Frame((ChunkLayout Layout, IEnumerable<ColumnData> Columns) table, IReadOnlyList<ColumnMapping>? mappings = null)
    {
        Layout = table.Layout;
        FrameColumns = [.. table.Columns.Select((column, at) => (at < mappings?.Count ? mappings[at] : ColumnMappings.Default(column.Field)).Wrap(column))];
        ColumnNames = Array.AsReadOnly(Array.ConvertAll(FrameColumns, column => column.Name));
        IsPlain = Array.TrueForAll(FrameColumns, column => column.Type is { Children: [], Groups: null, Kind: not TypeKind.Decimal });
    }

    /// <summary>The number of rows.</summary>
    public long RowCount => Layout.RowCount;

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    internal ChunkLayout Layout { get; }

    internal FrameColumn[] FrameColumns { get; }

    /// <summary>Whether no column has parts, groups or decimals, which are all that a query can leave unfinished.</summary>
    internal bool IsPlain { get; }

    /// <summary>How many of its columns, from the first, are those of a type of row.</summary>
    internal virtual int TypedColumns => 0;

    internal string Summary => $"{Wording.Count(RowCount, "row")}, {Wording.Count(ColumnNames.Count, "column")}";

    /// <summary>The column of that name, or else the only one that differs from it just in case, spaces, <c>_</c> and <c>-</c>.</summary>
    /// <exception cref="FrameException">There is no such column.</exception>
    [Shaping(ShapeEffect.Reads)]
    public FrameColumn this[[ColumnName] string name] => FrameColumns[PlaceOf(name)];

    /// <summary>An aligned table of the first and last rows, with each column's type.</summary>
    public override string ToString() => FrameText.Of(this);

    internal static Frame Of(ChunkLayout layout, IEnumerable<ColumnData> columns) => new((layout, columns));

    internal int PlaceOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return NameMatching.Find(name, ColumnNames) is >= 0 and var found
            ? found
            : throw new FrameException(ErrorCodes.UnknownColumn, $"The frame has no column {Wording.Quote(name)}.", NameMatching.Suggest(name, ColumnNames, "columns"));
    }

    /// <summary>The frame, which is to leave its query. A column of groups holds only their numbers, which mean nothing elsewhere.</summary>
    internal Frame WithoutGroups()
    {
        static bool HoldsGroups(ColumnType type) => type.Groups is not null || type.Children.Any(child => HoldsGroups(child.Type));
        return Array.Find(FrameColumns, column => HoldsGroups(column.Type)) is { } grouped
            ? throw new FrameException(ErrorCodes.UnsupportedType, $"Column {Wording.Quote(grouped.Name)} holds groups of rows.", "Select their aggregates, or make lists of them with ToList().")
            : this;
    }

    internal ColumnData[] GetColumns() => Array.ConvertAll(FrameColumns, column => column.Data);

    internal Field[] GetFields() => Array.ConvertAll(FrameColumns, column => column.Data.Field);

    internal IEnumerable<Batch> GetBatches() => Enumerable.Range(0, Layout.ChunkCount).Select(GetBatch);

    internal Batch GetBatch(int chunk) => new(Layout.LengthOf(chunk), Array.ConvertAll(FrameColumns, column => column.Data.Chunks[chunk]));

    /// <summary>A frame of the same type of row, if it has one, with other data.</summary>
    internal virtual Frame Holding(ChunkLayout layout, IEnumerable<ColumnData> columns) => Of(layout, columns);

    private static (ChunkLayout, IEnumerable<ColumnData>) Assemble(IReadOnlyList<Field> fields, IEnumerable<Batch> batches)
    {
        Batch[] filled = [.. batches.Where(batch => batch.RowCount > 0)];
        var layout = new ChunkLayout(Array.ConvertAll(filled, batch => batch.RowCount));
        return (layout, fields.Select((field, at) => new ColumnData(field, layout, Array.ConvertAll(filled, batch => batch.Columns[at]))));
    }
}

/// <summary>A frame that has the columns, types and nullability of <typeparamref name="T"/>. Any other columns come after those.</summary>
/// <typeparam name="T">The type of a row.</typeparam>
public class Frame<T> : Frame
{
    internal Frame(RowMapper<T> mapper, IReadOnlyList<Field> fields, IEnumerable<Batch> batches)
        : base(fields, batches, mapper.Mappings) => Mapper = mapper;

    internal Frame(RowMapper<T> mapper, ChunkLayout layout, IEnumerable<ColumnData> columns)
        : base((layout, columns), mapper.Mappings) => Mapper = mapper;

    /// <summary>The rows as objects, each made when it is reached.</summary>
    public IEnumerable<T> Rows => Enumerable.Range(0, Layout.ChunkCount).SelectMany(chunk =>
    {
        // Columns that the type lacks need not be gathered.
        Chunk[] used = [.. FrameColumns.Take(Mapper.Sets.Length == 0 ? TypedColumns : FrameColumns.Length).Select(column => column.Data.Chunks[chunk])];
        return Enumerable.Range(0, Layout.LengthOf(chunk)).Select(Mapper.Reading(GetFields(), used));
    });

    internal RowMapper<T> Mapper { get; }

    internal sealed override int TypedColumns => Mapper.Fields.Length;

    internal sealed override Frame<T> Holding(ChunkLayout layout, IEnumerable<ColumnData> columns) => new(Mapper, layout, columns);
}
