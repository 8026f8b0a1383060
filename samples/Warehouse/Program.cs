using System.Data.Common;
using DuckDB.NET.Data;
using Npgsql;
using TypedFrames;
using Warehouse;

string file = Path.GetFullPath(args is [string given] ? given : Path.Combine(AppContext.BaseDirectory, "warehouse.duckdb"));

// With SHOP_DATABASE set to an Npgsql connection string, the orders come from PostgreSQL.
using DbConnection shopConnection = Environment.GetEnvironmentVariable("SHOP_DATABASE") is { } server ? new NpgsqlConnection(server) : new DuckDBConnection("Data Source=:memory:");
await shopConnection.OpenAsync();
var shop = new FrameDatabase(shopConnection);

// A real shop has its orders already. These go into a table that ends with the connection.
using (DbCommand create = shopConnection.CreateCommand())
{
    create.CommandText = "CREATE TEMPORARY TABLE shop_orders (order_id bigint, amount decimal(12, 2), status text, placed date, shipped date)";
    await create.ExecuteNonQueryAsync();
    await shop.LoadAsync(Path.Combine(AppContext.BaseDirectory, "shop_orders.csv"), "shop_orders");
}

// One transaction replaces every table, so a run that fails changes nothing and a second one repeats nothing.
using var connection = new DuckDBConnection(new DbConnectionStringBuilder { ["Data Source"] = file }.ConnectionString);
await connection.OpenAsync();
using (DbTransaction transaction = await connection.BeginTransactionAsync())
{
    var loading = new FrameDatabase(connection, new FrameDatabaseOptions { Transaction = transaction });
    await loading.LoadAsync(shop.Table("shop_orders"), "extracted", TableWrite.Replace);
    TableSplitResult split = await loading.SplitAsync(FrameContract.Of<Order>(), loading.Table("extracted"), "orders", "quarantine", TableWrite.Replace);
    await transaction.CommitAsync();
    Console.WriteLine(split.Report);
}

var warehouse = new FrameDatabase(connection);
Frame<Order> orders = await Frame.ReadAsync<Order>(warehouse.Table("orders"));
Console.WriteLine(await Frame.ReadAsync(warehouse.Query("SELECT order_id, _checks FROM quarantine ORDER BY order_id")));
Console.WriteLine(FormattableString.Invariant($"{orders.RowCount} orders worth {orders.Amount.Sum()} are in {file}"));
