using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Streams a table's rows to the client, for the verbs and the checks that need them there.</summary>
internal sealed class RelationReader(Session session, Relation relation, Job job) : TableReader
{
    private UnitOfWork? snapshot;

    public override string Name => relation.Name;

    public override IReadOnlyList<string> ColumnNames => relation.Names;

    /// <summary>The columns to fetch, or null for all. The others are null.</summary>
    public IReadOnlySet<int>? Wanted { get; set; }

    /// <summary>The columns by which rows are known, if not by their numbers.</summary>
    public int[]? Key { get; init; }

    /// <summary>The most rows to fetch.</summary>
    public long? Limit { get; init; }

    public override ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers)
    {
        Wanted ??= readsOthers ? null : bound.Select(read => read.Column).Concat(Key ?? []).ToHashSet();
        return ValueTask.CompletedTask;
    }

    public override async ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose) =>
        await session.WithinAsync(writes: false, job, () => relation.OwnFieldsAsync(columns, session, job)).ConfigureAwait(false);

    /// <summary>What may be beyond .NET is kept as text, so that an invalid row loses nothing.</summary>
    public override Field WrittenField(int column) => new(relation.Names[column], IsSpelt(relation.Types[column].Own) ? ColumnType.String : relation.Types[column].Own);

    public override Field DeclaredField(int column) => new(relation.Names[column], relation.Types[column].Own);

    public override async ValueTask PrepareToRereadAsync() => snapshot ??= await session.BeginAsync(writes: false, job).ConfigureAwait(false);

    public override void Dispose()
    {
        snapshot?.Abandon();
        snapshot = null;
    }

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        if (Limit == 0)
        {
            yield break;
        }

        Query query = relation.Select();
        int[] places = [.. relation.Names.Select((_, column) => Wanted?.Contains(column) == false ? -1 : query.Add(Fetched(column)))];
        query.AddAll(places.Max() < 0 ? [Sql.True] : []);
        query.Limit = Limit;
        UnitOfWork unit = await session.BeginAsync(writes: false, job).ConfigureAwait(false);
        await using (unit.ConfigureAwait(false))
        {
            await foreach (Batch batch in session.ReadAsync(query.Build(), job).ConfigureAwait(false))
            {
                yield return new Rows(relation, Key, batch, places);
            }
        }
    }

    private static bool IsSpelt(ColumnType type) => !type.Is(TypeFamilies.Bool | TypeFamilies.Integer | TypeFamilies.Float | TypeFamilies.Guid | TypeFamilies.Binary);

    private Sql Fetched(int column) => relation.Types[column].Own switch
    {
        { Kind: TypeKind.Bool } => relation.Columns[column],
        var type when type.Is(TypeFamilies.Float) => relation.Dialect.AsDouble(relation.Columns[column]),
        var type when type.Is(TypeFamilies.Integer) && type != ColumnType.UInt64 => $"CAST({relation.Columns[column]} AS BIGINT)",
        _ => relation.Spelt(column),
    };

    private sealed class Rows(Relation relation, int[]? key, Batch batch, int[] places) : RawBatch
    {
        public override int RowCount => batch.RowCount;

        public override long NumberOf(int row) => key is null ? base.NumberOf(row) : -1;

        public override IReadOnlyDictionary<string, string?>?[]? KeysOf(int[] rows) =>
            key is null ? null : Array.ConvertAll(rows, row => Examples.KeyOf(relation, key, Array.ConvertAll(key, column => AsWritten(column, Arena).TextAt(row))));

        public override Chunk AsWritten(int column, Allocator allocator) => IsSpelt(relation.Types[column].Own) ? Fetched(column, allocator) : Own(column, allocator).Values;

        public override Converted ReadOwn(int column, Field field, Allocator allocator) => Read(column, field, allocator);

        public override Converted Read(int column, Field field, Allocator allocator)
        {
            (Chunk own, Bitmap? unheld) = Own(column, allocator);

            // Databases hold an enum by its number as often as by its name.
            own = field.Type.Kind == TypeKind.Enum ? EnumNames.Of(field.Type).NameNumbers(Conversion.AsText(FieldSettings.WithoutNullValues(own, field, allocator), allocator)) : own;
            (Chunk values, Bitmap? failed) = Conversion.Convert(own, field, allocator);
            return new Converted(values.NullAt(unheld, allocator), Bitmap.Union(unheld, failed, allocator));
        }

        private Chunk Fetched(int column, Allocator allocator) => places[column] < 0 ? Chunk.Nulls(ColumnType.String, RowCount, allocator) : batch.Columns[places[column]];

        private Converted Own(int column, Allocator allocator) => relation.Types[column].Own is { HasLooseDecimal: false } type
            ? Conversion.Convert(Fetched(column, allocator), type, allocator)
            : new Converted(Fetched(column, allocator));
    }
}
