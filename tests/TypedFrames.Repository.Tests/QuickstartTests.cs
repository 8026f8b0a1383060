namespace TypedFrames.RepositoryTests;

public class QuickstartTests
{
    [Fact]
    public async Task The_quickstart_prints_the_report_that_its_contract_file_gives()
    {
        string output = await Dotnet.SucceedAsync(Repository.Root, "run", "--no-build", "-c", Dotnet.Configuration, "--project", "samples/Quickstart");
        string folder = Repository.PathOf("samples/Quickstart") + Path.DirectorySeparatorChar;
        string report = FrameContract.Load(folder + "order.contract.yaml").Validate(folder + "orders.csv").ToString().Replace(folder, "");

        Assert.StartsWith(report, output);
        Assert.Contains("4 rows were set aside", output);
    }
}
