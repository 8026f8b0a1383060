namespace TypedFrames.RepositoryTests;

public class QuickstartTests
{
    [Fact]
    public async Task The_quickstart_prints_the_report_that_its_contract_file_gives_and_that_the_readme_shows()
    {
        string output = await Dotnet.SucceedAsync(Repository.Root, "run", "--no-build", "-c", Dotnet.Configuration, "--project", "samples/Quickstart");
        string folder = Repository.PathOf("samples/Quickstart") + Path.DirectorySeparatorChar;
        string report = FrameContract.Load(folder + "order.contract.yaml").Validate(folder + "orders.csv").ToString().Replace(folder, "");
        string[] shown = [.. File.ReadLines(Repository.PathOf("README.md")).Where(line => line.Contains("orders.csv:") || line.StartsWith("FAILED", StringComparison.Ordinal))];

        Assert.StartsWith(report, output);
        Assert.Contains("4 rows were set aside", output);
        Assert.NotEmpty(shown);
        Assert.All(shown, line => Assert.Contains(line, output));
    }
}
