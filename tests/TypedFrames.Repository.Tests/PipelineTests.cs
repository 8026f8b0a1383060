namespace TypedFrames.RepositoryTests;

public class PipelineTests
{
    [Fact]
    public async Task The_pipeline_sample_writes_each_months_revenue()
    {
        using var scratch = new Scratch();
        string file = scratch.PathOf("revenue.csv");

        string output = await Dotnet.SucceedAsync(Repository.Root, "run", "--no-build", "-c", Dotnet.Configuration, "--project", "samples/Pipeline", "--", file);

        Assert.StartsWith("Of 10 sales, 2 failed a check and 1 had no product.", output);
        Assert.Equal(["month,category,sales,total", "2025-01-01,Coffee,2,33.32", "2025-01-01,Tea,2,25.25", "2025-02-01,Tea,2,54.49", "2025-02-01,Kitchen,1,24.00"], File.ReadLines(file));
    }
}
