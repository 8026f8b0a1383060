using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>An immutable table in memory. It is safe to share between threads, and never needs disposing.</summary>
/// <remarks>A member here would hide a column of the same name, so verbs such as <c>Read</c> and <c>Write</c> are extension members.</remarks>
public class Frame
{
    internal Frame(IReadOnlyList<Field> fields, IEnumerable<Batch> batches, IReadOnlyList<ColumnMapping>? mappings = null)
    {
        Batch[] filled = [.. batches.Where(batch => batch.RowCount > 0)];
        Layout = new ChunkLayout(Array.ConvertAll(filled, batch => batch.RowCount));
        FrameColumns = [.. fields.Select((field, at) =>
            (at < mappings?.Count ? mappings[at] : ColumnMappings.Default(field))
                .Wrap(new ColumnData(field, Layout, Array.ConvertAll(filled, batch => batch.Columns[at]))))];
        ColumnNames = Array.AsReadOnly(fields.Select(field => field.Name).ToArray());
    }

    /// <summary>The number of rows.</summary>
    public long RowCount => Layout.RowCount;

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    internal ChunkLayout Layout { get; }

    internal FrameColumn[] FrameColumns { get; }

    /// <summary>The column of that name, or else the only one that differs from it just in case, spaces, <c>_</c> and <c>-</c>.</summary>
    /// <exception cref="FrameException">There is no such column.</exception>
    public FrameColumn this[[ColumnName] string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            int found = NameMatching.Find(name, ColumnNames);
            return found >= 0
                ? FrameColumns[found]
                : throw new FrameException(ErrorCodes.UnknownColumn, $"The frame has no column {Wording.Quote(name)}.", NameMatching.Suggest(name, ColumnNames, "columns"));
        }
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Wording.Count(RowCount, "row")} of {Wording.Printable(string.Join(", ", ColumnNames), 200)}";

    internal static Frame Of(ChunkLayout layout, ColumnData[] columns) => new(Array.ConvertAll(columns, column => column.Field), BatchesOf(layout, columns));

    internal Field[] GetFields() => Array.ConvertAll(FrameColumns, column => column.Data.Field);

    internal IEnumerable<Batch> GetBatches() => BatchesOf(Layout, Array.ConvertAll(FrameColumns, column => column.Data));

    private static IEnumerable<Batch> BatchesOf(ChunkLayout layout, ColumnData[] columns) =>
        Enumerable.Range(0, layout.ChunkCount).Select(chunk => new Batch(layout.LengthOf(chunk), Array.ConvertAll(columns, column => column.Chunks[chunk])));
}

/// <summary>A frame that has the columns, types and nullability of <typeparamref name="T"/>. Any other columns come after those.</summary>
/// <typeparam name="T">The type of a row.</typeparam>
public sealed class Frame<T> : Frame
{
    internal Frame(RowMapper<T> mapper, IReadOnlyList<Field> fields, IEnumerable<Batch> batches)
        : base(fields, batches, mapper.Mappings) => Mapper = mapper;

    /// <summary>The rows as objects, each made when it is reached.</summary>
    public IEnumerable<T> Rows => GetBatches().SelectMany(batch => Enumerable.Range(0, batch.RowCount).Select(Mapper.Reading(GetFields(), batch.Columns)));

    internal RowMapper<T> Mapper { get; }
}
