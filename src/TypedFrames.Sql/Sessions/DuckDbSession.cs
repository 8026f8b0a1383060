using System.Data;
using System.Data.Common;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

internal sealed class DuckDbSession(DbConnection connection, DbTransaction? transaction) : AdoSession(connection, transaction, DuckDbDialect.Instance)
{
    // It has one level, and that is a snapshot.
    protected override IsolationLevel Snapshot => IsolationLevel.Unspecified;

    protected override bool HasSavepoints => false;

    public override async ValueTask<StoredShape> DescribeAsync(Sql from, TableName? table, Job job)
    {
        const int Name = 0, Type = 1, Key = 3;
        List<Row> columns = await RowsAsync($"DESCRIBE SELECT * FROM {from}", job).ConfigureAwait(false);
        return new StoredShape(
            [.. columns.Select(column => column.Text(Name)!)],
            [.. columns.Select(column => DuckDbTypes.Parse(column.Text(Type)!))],
            [.. Enumerable.Range(0, table is null ? 0 : columns.Count).Where(at => columns[at].Text(Key) == "PRI")]);
    }

    public override async ValueTask<string[]> ResolveAsync(TableName table, Job job)
    {
        Sql Is(Sql column, Index part) => $"lower({column}) = lower({Sql.Bound(table.Parts[part])})";
        Sql place = table.Parts.Length switch
        {
            1 => $"in_search_path(table_catalog, table_schema)",
            2 => $"({Is($"table_schema", 0)} AND table_catalog IN (current_database(), 'temp') OR {Is($"table_catalog", 0)} AND table_schema = 'main')",
            _ => Sql.And(Is($"table_catalog", 0), Is($"table_schema", 1)),
        };
        Sql found = $"SELECT concat_ws('.', table_catalog, table_schema, table_name) FROM information_schema.tables WHERE {Is($"table_name", ^1)} AND {place}";
        return [.. (await RowsAsync(found, job).ConfigureAwait(false)).Select(row => row.Text(0)!)];
    }

    public override Sql Unpack(Sql json) => $"unnest(json_transform_strict({json}, '[\"VARCHAR\"]'))";

    public override Sql Parse(Sql text, StoredType type) => type.Own.Kind switch
    {
        TypeKind.Binary => $"from_base64({text})",
        TypeKind.List when type.Declared.StartsWith("MAP(", StringComparison.Ordinal) && !type.Declared.EndsWith(']') => $"map_from_entries({Items(text, type)})",
        TypeKind.List => Items(text, type),
        TypeKind.Struct => Sql.When($"{text} IS NOT NULL", $"struct_pack({type.Own.Children.Zip(type.Parts, Sql (field, part) =>
            $"{Dialect.Quote(field.Name)} := {Parse($"json_extract_string({text}, {Sql.Bound("/" + field.Name.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal))})", part)}")})"),
        TypeKind.Duration => $"to_microseconds(CAST({text} AS BIGINT))",
        _ => Sql.Of($"CAST({text} AS {Sql.Raw(type.Declared)})"),
    };

    // ADO.NET has no way to ask for a transaction that only reads.
    protected override ValueTask ConfigureAsync(bool writes, bool isOurs, Job job) =>
        isOurs && !writes ? ExecuteAsync($"ROLLBACK; BEGIN TRANSACTION READ ONLY", job) : ValueTask.CompletedTask;

    // The driver would otherwise hold a whole result in native memory.
    protected override void Configure(DbCommand command) => command.GetType().GetProperty("UseStreamingMode")?.SetValue(command, true);

    // A streamed result that fails on the way may just end. The failure has then spoilt the transaction.
    protected override ValueTask RequireCompleteAsync(Job job) => ExecuteAsync($"SELECT 1", job);

    private Sql Items(Sql text, StoredType list) => Sql.Lambda(text, item => $"list_transform(json_transform_strict({text}, '[\"VARCHAR\"]'), lambda {item}: {Parse(item, list.Parts[0])})");
}
