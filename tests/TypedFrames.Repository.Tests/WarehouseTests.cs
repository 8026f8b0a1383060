namespace TypedFrames.RepositoryTests;

public class WarehouseTests
{
    [Theory, DuckDb, PostgreSql]
    public async Task The_warehouse_sample_is_safe_to_run_twice(string shop)
    {
        using var scratch = new Scratch();
        string[] server = shop == "DuckDb" ? [] : ["-e", $"SHOP_DATABASE={PostgreSqlAttribute.ConnectionString}"];
        Task<string> RunAsync() => Dotnet.SucceedAsync(Repository.Root, ["run", "--no-build", "-c", Dotnet.Configuration, .. server, "--project", "samples/Warehouse", "--", scratch.PathOf("w.duckdb")]);

        (string first, string second) = (await RunAsync(), await RunAsync());

        Assert.Equal(first, second);
        Assert.Contains("4 orders worth 1174.65", first);
        Assert.Contains("status oneOf; ShipsAfterPlacing", first);
    }
}
