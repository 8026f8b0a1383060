using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using DuckDB.NET.Data;
using Quickstart;

namespace TypedFrames.RepositoryTests.Manual;

/// <summary>The files that the manual speaks of.</summary>
public sealed class ManualFiles : IDisposable
{
    private readonly Scratch files = new();

    public ManualFiles()
    {
        string orders = files.PathOf("orders.csv"), contract = File.ReadAllText(Repository.PathOf("samples/Quickstart/order.contract.yaml"));
        File.Copy(Repository.PathOf("samples/Quickstart/orders.csv"), orders);
        File.Copy(orders, files.PathOf("huge.csv"));
        Array.ForEach(["order.contract.yaml", "orders.contract.yaml", "order.yaml"], name => files.Write(name, contract));
        Array.ForEach(["orders.parquet", "orders.xlsx", "march/1.parquet"], name => Given.orders.Write(Place(name)));
        NameSheet(Place("orders.xlsx"), "March");
        Array.ForEach(["last-month.json", "orders.profile.json"], name => Given.profile.Save(Place(name)));
        Given.revenue.Write(Place("expected.csv"));
        OpenShop(Place("shop.duckdb")).Dispose();

        files.Write("schema.yaml", FrameInterchange.Export(FrameContract.Of<Order>(), SchemaFormat.Pandera).Text);
        files.Write("datapackage.json", """{ "resources": [{ "name": "orders", "schema": { "fields": [{ "name": "order_id", "type": "integer" }] } }] }""");
        files.Write("result.json", Given.validation.ToJson());
        files.Write("old.csv", "status,total\nPaid,1.5\nRefunded,3\nLost,12\n");
        files.Write("new.csv", "status,total\nPaid,1.6\nRefunded,3\n");
        files.Write("parcels.csv", "id,weight\n0,4 kg\n" + string.Concat(Enumerable.Range(1, 40).Select(id => $"{id},{id % 9 + 1}{(id % 8 == 0 ? " kg" : "")}\n")));
        foreach ((int seed, string name) in ((string[])["january.csv", "february.csv", "march.csv", "export.csv", "sales.csv", "sales/2024-01.csv", "sales/2024-01.csv.gz"]).Index())
        {
            Sales(new Random(seed)).Write(Place(name));
        }

        Homes(new Random(1)).Write(Place("training.csv"));
        Homes(new Random(2)).Write(Place("scored.csv"));
    }

    public static DuckDBConnection OpenShop(string file)
    {
        var connection = new DuckDBConnection($"Data Source={file}");
        connection.Open();
        var shop = new FrameDatabase(connection);
        shop.Load(Repository.PathOf("samples/Quickstart/orders.csv"), "incoming");
        using DuckDBCommand command = new("""
            CREATE TABLE orders AS SELECT * FROM incoming WHERE order_id < 1003;
            CREATE SCHEMA sales;
            CREATE TABLE sales.orders AS SELECT * FROM orders;
            CREATE TABLE revenue AS SELECT status, sum(amount) AS total FROM orders GROUP BY status
            """, connection);
        command.ExecuteNonQuery();
        return connection;
    }

    /// <summary>Does some work with a copy of them as the current folder.</summary>
    public async Task AmongAsync(Func<Task> work)
    {
        using var copy = new Scratch();
        copy.CopyFrom(files.Folder);
        (string folder, CultureInfo.CurrentCulture) = (Environment.CurrentDirectory, CultureInfo.InvariantCulture);
        Environment.CurrentDirectory = copy.Folder;
        try
        {
            await work();
        }
        finally
        {
            Environment.CurrentDirectory = folder;
        }
    }

    public void Dispose() => files.Dispose();

    private static void NameSheet(string workbook, string name)
    {
        using ZipArchive zip = ZipFile.Open(workbook, ZipArchiveMode.Update);
        using Stream part = zip.GetEntry("xl/workbook.xml").Open();
        XDocument book = XDocument.Load(part);
        book.Descendants().Single(element => element.Name.LocalName == "sheet").SetAttributeValue("name", name);
        part.SetLength(0);
        book.Save(part);
    }

    internal static Frame Sales(Random random) => Frame.From(Enumerable.Range(0, 300).Select(row => new
    {
        amount = Math.Round(20 + 80 * random.NextDouble(), 2),
        status = random.Next(5) == 0 ? "Refunded" : "Paid",
        email = row % 10 == 0 ? null : $"buyer{random.Next()}@example.com",
        zip = random.Next(10_000, 99_999),
        placed = new DateOnly(2025, 1, 1 + row % 20),
        shipped = new DateOnly(2025, 1, 3 + row % 20),
        churned = random.Next(4) == 0,
        remarks = $"call {random.Next(100)}",
    }));

    internal static Frame Homes(Random random) => Frame.From(Enumerable.Range(0, 200).Select(_ => 40 + 100 * random.NextDouble()).Select(area => new
    {
        area,
        age = random.Next(60),
        region = random.Next(2) == 0 ? "North" : "South",
        price = 3 * area + random.Next(20),
        guess = 3 * area + 10,
    }));

    private string Place(string name) => Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(files.PathOf(name))).FullName, Path.GetFileName(name));
}
