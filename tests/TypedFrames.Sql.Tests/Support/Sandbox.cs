using System.Data.Common;
using System.Reflection;
using DuckDB.NET.Data;
using Npgsql;
using TypedFrames.Databases;
using TypedFrames.Foundation;

namespace TypedFrames.Tests.Databases;

/// <summary>An empty schema in an engine, which is dropped afterwards.</summary>
public sealed class Sandbox : IDisposable
{
    private readonly SparkDatabase spark;

    public Sandbox(string engine)
    {
        Engine = Enum.Parse<SqlEngine>(engine);
        spark = Engine == SqlEngine.Spark ? new SparkDatabase(SparkAttribute.Url) : null;
        Connection = Engine == SqlEngine.DuckDb ? new DuckDBConnection("Data Source=:memory:") : Engine == SqlEngine.PostgreSql ? Connect() : null;
        Connection?.Open();
        Database = spark ?? new FrameDatabase(Connection);
        Streaming = new FrameDatabase(Database.Session, new FrameDatabaseOptions { AllowStreaming = true });
        Execute($"CREATE SCHEMA {Schema}");

        // No result may depend on the session's zone or collation.
        Execute(Pick($"USE {Schema}; SET TimeZone = 'Pacific/Chatham'; SET default_collation = 'nocase'", "SELECT 1", $"USE {Schema}"));
    }

    public SqlEngine Engine { get; }

    public string Schema { get; } = $"test_{Guid.NewGuid():N}";

    /// <summary>Null for Spark.</summary>
    public DbConnection Connection { get; }

    public FrameDatabase Database { get; }

    public FrameDatabase Streaming { get; }

    public T Pick<T>(T duckDb, T postgreSql, T onSpark) => Engine == SqlEngine.DuckDb ? duckDb : Engine == SqlEngine.PostgreSql ? postgreSql : onSpark;

    /// <summary>Another connection to PostgreSQL's schema, which is not open yet.</summary>
    public NpgsqlConnection Connect(string settings = "") => new($"{PostgreSqlAttribute.ConnectionString};Search Path={Schema};{settings}");

    public string Quote(string name) => Engine == SqlEngine.Spark ? $"`{name.Replace("`", "``")}`" : $"\"{name.Replace("\"", "\"\"")}\"";

    public void Execute(string sql)
    {
        if (Connection is null)
        {
            Job.Run(null, async job => await spark.Session.RowsAsync(Sql.Raw(sql), job), default);
            return;
        }

        using DbCommand command = Connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    /// <summary>Each row of a query, with its values between bars.</summary>
    public string[] Rows(string sql)
    {
        if (Connection is null)
        {
            return [.. Job.Run(null, job => spark.Session.RowsAsync(Sql.Raw(sql), job), default).Select(row => string.Join('|', row.Batch.Columns.Select((_, at) => row.Text(at))))];
        }

        using DbCommand command = Connection.CreateCommand();
        command.CommandText = sql;
        using DbDataReader reader = command.ExecuteReader();
        return [.. reader.Cast<DbDataRecord>().Select(row => string.Join('|', Enumerable.Range(0, row.FieldCount).Select(at => FormattableString.Invariant($"{row[at]}"))))];
    }

    public string[] Tables() => Engine == SqlEngine.Spark
        ? [.. Rows("SHOW TABLES").Select(row => row.Split('|')[1]).Order()]
        : [.. Rows($"SELECT table_name FROM information_schema.tables WHERE table_schema = '{Schema}' OR table_type = 'LOCAL TEMPORARY' AND table_name LIKE 'typedframes%' ORDER BY 1")];

    /// <summary>Makes a table of records from literals, so that it owes nothing to our loader.</summary>
    public FrameSource Create<T>(string table, IEnumerable<T> rows)
    {
        (var literals, PropertyInfo[] columns) = (new Literals(this), typeof(T).GetProperties(BindingFlags.Instance | BindingFlags.Public));
        string values = string.Join(",\n", rows.Select(row => $"({string.Join(", ", columns.Select(column => literals.Of(column.GetValue(row))))})"));
        string typed = string.Join(", ", columns.Select((column, at) => $"{literals.Typed($"v{at}", column)} AS {Quote(column.Name)}"));
        Execute($"CREATE TABLE {table} AS SELECT {typed} FROM (VALUES {values}) AS v ({string.Join(", ", columns.Select((_, at) => $"v{at}"))})");
        return Database.Table(table);
    }

    public void Dispose()
    {
        if (Engine != SqlEngine.DuckDb)
        {
            Execute($"DROP SCHEMA {Schema} CASCADE");
        }

        Connection?.Dispose();
        spark?.Dispose();
    }
}
