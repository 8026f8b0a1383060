using System.Text.Json.Nodes;

namespace TypedFrames.RepositoryTests;

public class PackageTests
{
    [Fact]
    public async Task A_project_that_references_only_the_package_gets_typed_columns_and_build_errors()
    {
        using var scratch = new Scratch();
        string project = Repository.PathOf("src/TypedFrames"), app = Directory.CreateDirectory(scratch.PathOf("app")).FullName;
        await Dotnet.SucceedAsync(project, "pack", "--no-build", "-c", Dotnet.Configuration, "-o", scratch.PathOf("feed"));

        // A fresh cache, or an older package of the same version would be used. The dependencies come from the machine's own.
        JsonNode assets = JsonNode.Parse(File.ReadAllText(Repository.PathOf("artifacts/obj/TypedFrames/project.assets.json")));
        IEnumerable<string> sources = assets["packageFolders"].AsObject().Select(folder => folder.Key).Prepend(scratch.PathOf("feed"));
        scratch.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>{scratch.PathOf("cache")}</RestorePackagesPath>
                <RestoreSources>{string.Join(';', sources)}</RestoreSources>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="TypedFrames" Version="{assets["project"]["version"]}" />
                <AdditionalFiles Include="order.yaml" />
              </ItemGroup>
            </Project>
            """);
        scratch.Write("app/order.yaml", "{ formatVersion: 1, columns: { order_id: { type: int64 }, amount: { type: float64 } } }");
        void Print(string expression) => scratch.Write("app/Program.cs", $"""
            using TypedFrames;
            Frame<Order> orders = Frame.From([new Order(1, 20), new Order(2, 22)]);
            System.Console.WriteLine({expression});
            [FrameSchema(Naming = ColumnNaming.SnakeCase, Lock = "order.yaml")] public partial record Order([Unique] long OrderId, double Amount);
            """);

        Print("$\"{orders.Amount.Sum()} {Order.Validate(orders).Passed} {orders[\"amount\"].Length}\"");
        Assert.Equal("42 True 2", (await Dotnet.SucceedAsync(app, "run")).Trim());

        Print("orders.Amout");
        Assert.Contains("error CS1061: 'Frame<Order>' does not contain a definition for 'Amout'", (await Dotnet.RunAsync(app, "build", "--no-restore")).Output);

        Print("orders[\"amout\"]");
        Assert.Contains("error TF0101: 'Order' has no column 'amout'. Did you mean 'amount'?", (await Dotnet.RunAsync(app, "build", "--no-restore")).Output);
    }
}
