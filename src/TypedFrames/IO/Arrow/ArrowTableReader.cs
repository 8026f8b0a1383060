using Apache.Arrow;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>A source whose columns come as Arrow arrays.</summary>
internal abstract class ArrowTableReader : TableReader
{
    private readonly Schema schema;
    private readonly string damageCode;
    private readonly Job job;
    private readonly ArrowImport[] imports;
    private readonly Field?[] fields;

    protected ArrowTableReader(string name, Schema schema, string damageCode, Job job, Action<long>? requireRoom = null)
    {
        (Name, this.schema, this.damageCode, this.job) = (name, schema, damageCode, job);
        ColumnNames = UniqueNames.Of([.. schema.FieldsList.Select(field => field.Name ?? "")], schema.FieldsList.Count, name, job);
        fields = [.. schema.FieldsList.Select((field, at) => ArrowTypes.ToField(field) is { } known ? known with { Name = ColumnNames[at] } : null)];
        imports = [.. ColumnNames.Select(_ => new ArrowImport(requireRoom))];
    }

    public sealed override string Name { get; }

    public sealed override IReadOnlyList<string> ColumnNames { get; }

    public override ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose) => new(System.Array.ConvertAll(columns, Field? (column) => WrittenField(column)));

    public override bool CanRead(int column) => fields[column] is not null;

    public override Field WrittenField(int column) => fields[column] ?? throw new FrameException(
        ErrorCodes.UnsupportedType,
        $"{Name}: column {Wording.Quote(ColumnNames[column])} has the Arrow type {schema.FieldsList[column].DataType.Name}, which a frame cannot hold.",
        "Cast it where the data is made, or leave it out with a contract whose extra columns are dropped.");

    public override void Finish()
    {
        foreach (string name in ColumnNames.Where((_, column) => imports[column].CutTimes))
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{Name}: times in {Wording.Quote(name)} were cut to the 100 ns that .NET can hold.");
        }

        foreach (string name in ColumnNames.Where((_, column) => imports[column].LostValues))
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{Name}: {Wording.Quote(name)} has values beyond what .NET can hold. Invalid rows have null in their place; look them up by _row.");
        }
    }

    protected static FrameException Damaged(string code, string problem, Exception cause) => new(code, problem, "Write or copy it again from its source.", cause);

    /// <summary>Copies some rows of a column's array.</summary>
    protected Converted Import(ArrayData data, int column, int start, int length, Allocator allocator)
    {
        ColumnType expected = WrittenField(column).Type;
        try
        {
            return imports[column].Read(data, expected, start, length, allocator);
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            string why = error is InvalidDataException ? error.Message : "its buffers are shorter than it says";
            throw Damaged(damageCode, $"{Name}: column {Wording.Quote(ColumnNames[column])} cannot be read: {why}.", error);
        }
    }

    /// <summary>Rows whose columns have types of their own, and are converted from those.</summary>
    protected abstract class TypedBatch : RawBatch
    {
        public sealed override Converted Read(int column, Field field, Allocator allocator)
        {
            (Chunk held, Bitmap? unheld) = Import(column, allocator);
            (Chunk values, Bitmap? failed) = Conversion.Convert(held, field, allocator);
            return new Converted(values.NullAt(unheld, allocator), Bitmap.Union(unheld, failed, allocator));
        }

        public sealed override Converted ReadOwn(int column, Field field, Allocator allocator) => Import(column, allocator);

        public sealed override Chunk AsWritten(int column, Allocator allocator) => Import(column, allocator).Values;

        /// <summary>The column in its own type, with the values that .NET cannot hold as failed.</summary>
        protected abstract Converted Import(int column, Allocator allocator);
    }
}
