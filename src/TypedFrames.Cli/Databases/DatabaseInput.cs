using System.Data.Common;
using DuckDB.NET.Data;
using Npgsql;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>The database that <c>--from</c> names, and the table or query in it.</summary>
internal sealed class DatabaseInput : IDisposable
{
    private const string DuckDb = "duckdb:";

    private readonly IDisposable link;

    public DatabaseInput(string url, string? table, string? query, bool allowsStreaming, bool writes)
    {
        var options = new FrameDatabaseOptions { AllowStreaming = allowsStreaming };
        link = url.Split(':')[0] switch
        {
            "duckdb" when url.Length >= DuckDb.Length => OpenDuckDb(url[DuckDb.Length..], writes),
            "postgresql" or "postgres" => new NpgsqlConnection(PostgreSqlUrl.ToConnectionString(url)),
            "sc" => new SparkDatabase(url, options),
            _ => throw new FrameException(ErrorCodes.Usage, "--from names no database that is known.", "Give duckdb:FILE, postgresql://USER@HOST/DATABASE or sc://HOST:PORT."),
        };
        Database = link as FrameDatabase ?? new FrameDatabase((DbConnection)link, options);
        Source = table is null ? Database.Query(query!) : Database.Table(table);
    }

    public FrameDatabase Database { get; }

    public FrameSource Source { get; }

    public void Dispose() => link.Dispose();

    // DuckDB would make a file that is not there. With no file, a query can still read Parquet or CSV.
    private static DuckDBConnection OpenDuckDb(string path, bool writes) => path switch
    {
        "" or ":memory:" => !writes ? new DuckDBConnection("Data Source=:memory:") : throw new FrameException(ErrorCodes.Usage, "Tables that are written need a DuckDB file to stay in.", "Give duckdb:FILE."),
        _ when File.Exists(path) => new DuckDBConnection(new DbConnectionStringBuilder { ["Data Source"] = Path.GetFullPath(path), ["ACCESS_MODE"] = writes ? "READ_WRITE" : "READ_ONLY" }.ConnectionString),
        _ => throw new FrameException(ErrorCodes.FileNotFound, $"{Wording.Quote(path)}: there is no such DuckDB file.", "Give its path after duckdb:, as in duckdb:data/sales.duckdb."),
    };
}
