using System.Data.Common;
using System.Diagnostics;
using DuckDB.NET.Data;
using Npgsql;
using Peers;
using TypedFrames;
using TypedFrames.TestSupport;

if (args is not [string folder])
{
    Console.Error.WriteLine("Usage: Engines FOLDER, which has orders.parquet. Under .ci/engines it measures PostgreSQL and Spark too.");
    return 2;
}

const string ByHand = """
    SELECT count_if(customer_id NOT BETWEEN 1 AND 1000000), count_if(quantity NOT BETWEEN 1 AND 1000), count_if(amount NOT BETWEEN 0 AND 10000),
      count_if(discount NOT BETWEEN 0 AND 1), count_if(score NOT BETWEEN -10 AND 10), count_if(shipped < placed),
      count_if(status NOT IN ('Pending', 'Paid', 'Shipped', 'Refunded', 'Cancelled')), count_if(length(country) <> 2),
      count_if(NOT regexp_matches(sku, '^SKU-[0-9]{6}$')), count_if(NOT regexp_matches(email, '^[a-z0-9._]+@[a-z0-9.]+\.[a-z]+$')),
      count(order_id) - count(DISTINCT order_id)
    FROM orders
    """;

string file = Path.GetFullPath(Path.Combine(folder, "orders.parquet"));
ValidationReport expected = Order.Validate(file);
const string Tenth = "SELECT * FROM orders WHERE customer_id % 10 = 0";
bool agrees = true;

using (var duckDb = new DuckDBConnection("Data Source=:memory:"))
{
    duckDb.Open();
    var database = new FrameDatabase(duckDb);
    Console.WriteLine($"DuckDB: load {Time(() => database.Load(file, "orders")):F1} s");

    // In turns, so that a busy moment costs each the same.
    Action[] ways = [() => Execute(duckDb, ByHand), () => Order.Validate(database.Table("orders")), () => Order.Validate(database.Table("orders"), new() { MaxExamples = 0 })];
    double[][] rounds = [.. Enumerable.Range(0, 8).Select(_ => Array.ConvertAll(ways, Time))];
    double[] best = [.. ways.Select((_, way) => rounds.Min(round => round[way]))];
    Console.WriteLine($"DuckDB: by hand {best[0]:F3} s; with examples {best[1]:F3} s, {best[1] / best[0]:F2} times that; with none {best[2]:F3} s, {best[2] / best[0]:F2} times");
    Measure("DuckDB", database.Table("orders"), null, null);
}

if (Environment.GetEnvironmentVariable("TYPEDFRAMES_POSTGRESQL") is { } postgreSql)
{
    using var relay = new Relay(postgreSql);
    using var connection = new NpgsqlConnection($"{Servers.ForNpgsql(postgreSql)};Port={relay.Port}");
    connection.Open();
    var database = new FrameDatabase(connection);
    Console.WriteLine($"PostgreSQL: load {Time(() => database.Load(file, "orders", TableWrite.Replace)):F1} s");
    Execute(connection, "VACUUM ANALYZE orders");
    Measure("PostgreSQL", database.Table("orders"), database.Query(Tenth), relay);
    Execute(connection, "DROP TABLE orders");
}

if (Environment.GetEnvironmentVariable("TYPEDFRAMES_SPARK") is { } spark)
{
    using var relay = new Relay(spark);
    using var database = new SparkDatabase(new UriBuilder(spark) { Port = relay.Port }.ToString());
    Measure("Spark", database.Parquet(file), database.Query(Tenth.Replace("orders", $"parquet.`{file}`", StringComparison.Ordinal)), relay);
}

return agrees ? 0 : 1;

void Measure(string engine, FrameSource whole, FrameSource? part, Relay? relay)
{
    foreach (FrameSource source in new[] { part, whole }.OfType<FrameSource>())
    {
        ValidationReport report = expected;
        string validating = Cost(() => report = Order.Validate(source), relay), profiling = Cost(() => source.Profile(), relay);
        bool isSame = report.Checks.Select(check => check.ToString()).SequenceEqual(expected.Checks.Select(check => check.ToString()));
        agrees &= isSame || source != whole;
        Console.WriteLine($"{engine}, {report.RowCount:N0} rows: validate {validating}; profile {profiling}{(source != whole ? "" : isSame ? "; the counts are memory's" : "; THE COUNTS DIFFER")}");
    }
}

static string Cost(Action work, Relay? relay)
{
    long before = relay?.Received ?? 0;
    return $"{Time(work):F1} s" + (relay is null ? "" : $", {(relay.Received - before) / 1000:N0} kB back");
}

static double Time(Action work)
{
    long start = Stopwatch.GetTimestamp();
    work();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
}

static void Execute(DbConnection connection, string sql)
{
    using DbCommand command = connection.CreateCommand();
    (command.CommandText, command.CommandTimeout) = (sql, 0);
    command.ExecuteScalar();
}
