using System.Data;
using System.Data.Common;
using System.Globalization;
using System.Text.RegularExpressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

internal sealed partial class PostgreSqlSession(DbConnection connection, DbTransaction? transaction) : AdoSession(connection, transaction, PostgreSqlDialect.Instance)
{
    protected override IsolationLevel Snapshot => IsolationLevel.RepeatableRead;

    protected override bool HasSavepoints => true;

    public override async ValueTask<StoredShape> DescribeAsync(Sql from, TableName? table, Job job)
    {
        // The driver's name for a type has the column's digits. Its number is what the catalog knows it by.
        (string Name, string Type)[] columns = [];
        await ReadAsync($"SELECT * FROM {from} AS s LIMIT 0", job, reader =>
        {
            columns = [.. Enumerable.Range(0, reader.FieldCount).Select(at => (reader.GetName(at), reader.GetDataTypeName(at)))];
            return default;
        }).CountAsync().ConfigureAwait(false);
        Sql[] aliases = [.. columns.Select(Sql (_, at) => $"c{at}")];
        Row numbers = await RowAsync(
            $"SELECT 0{Sql.Join("", aliases.Select(Sql (alias) => $", CAST(CAST(pg_typeof({alias}) AS oid) AS bigint)"))} FROM (SELECT 1) AS one LEFT JOIN (SELECT * FROM {from} AS s LIMIT 0) AS s ({aliases}) ON TRUE",
            job).ConfigureAwait(false);
        (var types, var known) = (new StoredType[columns.Length], new Dictionary<(long, string), StoredType>());
        for (int at = 0; at < types.Length; at++)
        {
            (long Number, string Spelt) type = (numbers.Count(at + 1), columns[at].Type);
            types[at] = known[type] = known.GetValueOrDefault(type) ?? await TypeAsync(type.Number, type.Spelt, job).ConfigureAwait(false);
        }

        string[] names = Array.ConvertAll(columns, column => column.Name);
        List<Row> key = table is null ? [] : await RowsAsync(
            $"""
            SELECT CAST(attname AS text) FROM pg_catalog.pg_constraint JOIN pg_catalog.pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
            WHERE contype = 'p' AND conrelid = {Found(table)} ORDER BY array_position(conkey, attnum)
            """,
            job).ConfigureAwait(false);
        return new StoredShape(names, types, [.. key.Select(part => Array.IndexOf(names, part.Text(0)))]);
    }

    public override async ValueTask<string[]> ResolveAsync(TableName table, Job job) => (await RowAsync($"SELECT CAST({Found(table)} AS text)", job).ConfigureAwait(false)).Text(0) is { } name ? [name] : [];

    public override async ValueTask<string?> FindDependantAsync(TableName table, Job job) => (await RowAsync(
        $"SELECT min(CAST(CAST(conrelid AS regclass) AS text)) FROM pg_catalog.pg_constraint WHERE confrelid = {Found(table)} AND conrelid <> confrelid AND confdeltype IN ('c', 'n', 'd')",
        job).ConfigureAwait(false)).Text(0);

    public override Sql Unpack(Sql json) => $"json_array_elements_text(CAST({json} AS json))";

    // The cast is to a type with no length. One with a length would cut the value short, whereas the insert refuses it.
    public override Sql Parse(Sql text, StoredType type) => type.Own.Kind switch
    {
        TypeKind.Binary => $"decode({text}, 'base64')",
        TypeKind.List => Sql.When($"{text} IS NOT NULL", Sql.Lambda(text, item => $"ARRAY(SELECT {Parse(item, type.Parts[0])} FROM (SELECT {Unpack(text)} AS {item}) AS items)")),
        TypeKind.Struct => Sql.When(
            $"{text} IS NOT NULL", $"CAST(ROW({type.Own.Children.Zip(type.Parts, (field, part) => Parse($"(CAST({text} AS json) ->> {Sql.Bound(field.Name)})", part))}) AS {Sql.Raw(type.Declared)})"),
        TypeKind.Duration => Dialect.OfMicroseconds($"CAST({text} AS bigint)", TypeKind.Duration),
        _ => Sql.Of($"CAST({text} AS {Sql.Raw(type.Declared)})"),
    };

    // Compiling so many expressions takes longer than it saves. A write leaves the caller's own transaction as it was.
    protected override async ValueTask ConfigureAsync(bool writes, bool isOurs, Job job)
    {
        if (isOurs || !writes)
        {
            await ExecuteAsync($"SET LOCAL jit = off; SET LOCAL extra_float_digits = 3{Sql.Raw(writes ? "" : "; SET TRANSACTION READ ONLY")}", job).ConfigureAwait(false);
        }

        if ((await RowAsync($"SELECT current_setting('server_encoding')", job).ConfigureAwait(false)).Text(0) is not "UTF8" and var encoding)
        {
            throw new FrameException(
                ErrorCodes.Encoding, $"The PostgreSQL database is in {encoding}, where text has other lengths and another order.", "Give the verb command.ExecuteReader() as its source, or use a database in UTF8.");
        }
    }

    [GeneratedRegex(@"\((-?[0-9]+)(?:, ?(-?[0-9]+))?\)")]
    private static partial Regex Digits();

    private Sql Found(TableName table) => $"to_regclass({Sql.Bound(Statement.Print(table.In(Dialect), Dialect))})";

    private async ValueTask<StoredType> TypeAsync(long number, string spelt, Job job)
    {
        const int Name = 0, Base = 1, BaseSpelt = 2, Item = 3, Relation = 4;
        Row type = await RowAsync(
            $"""
            SELECT format_type(oid, -1), CAST(typbasetype AS bigint), format_type(typbasetype, typtypmod), CAST(CASE WHEN typcategory = 'A' AND typlen = -1 THEN typelem END AS bigint), CAST(typrelid AS bigint)
            FROM pg_catalog.pg_type WHERE oid = CAST({Sql.Bound(number)} AS oid)
            """,
            job).ConfigureAwait(false);
        if (type.Count(Base) != 0 || type.Count(Item) != 0)
        {
            return type.Count(Base) != 0 ? await TypeAsync(type.Count(Base), type.Text(BaseSpelt)!, job).ConfigureAwait(false)
                : StoredType.ListOf(await TypeAsync(type.Count(Item), spelt, job).ConfigureAwait(false), type.Text(Name)!);
        }

        List<(string, StoredType)> fields = [];
        foreach (Row field in type.Count(Relation) == 0 ? [] : await RowsAsync(
            $"""
            SELECT CAST(attname AS text), CAST(atttypid AS bigint), format_type(atttypid, atttypmod) FROM pg_catalog.pg_attribute
            WHERE attrelid = CAST({Sql.Bound(type.Count(Relation))} AS oid) AND attnum > 0 AND NOT attisdropped ORDER BY attnum
            """,
            job).ConfigureAwait(false))
        {
            fields.Add((field.Text(0)!, await TypeAsync(field.Count(1), field.Text(2)!, job).ConfigureAwait(false)));
        }

        return fields.Count > 0 ? StoredType.StructOf([.. fields], type.Text(Name)!)
            : PostgreSqlTypes.Named(type.Text(Name)!, [.. Digits().Match(spelt).Groups.Values.Skip(1).Where(group => group.Success).Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture))]);
    }
}
