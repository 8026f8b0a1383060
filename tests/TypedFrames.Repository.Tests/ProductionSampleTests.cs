using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedFrames.RepositoryTests;

public class ProductionSampleTests
{
    [Fact]
    public async Task The_monitoring_sample_blames_the_column_that_went_wrong_each_day()
    {
        using var scratch = new Scratch();

        string output = await Dotnet.SucceedAsync(Repository.Root, AssemblyOf("Monitoring"), scratch.Folder);

        Assert.Equal(["distance", "distance", "weight", "weight", "vehicle", "vehicle"], Regex.Matches(output, @"row \d*0: (\w+) is").Select(found => found.Groups[1].Value));
        Assert.Equal([1, 0, 0, 0], JsonNode.Parse(File.ReadAllText(scratch.PathOf("pipeline/history.json"))).AsArray().Select(day => (int)day["passed"]));
    }

    [Fact]
    public async Task The_upload_sample_sums_a_good_file_and_refuses_a_bad_one()
    {
        using Process server = Process.Start(new ProcessStartInfo("dotnet", [AssemblyOf("UploadApi"), "--urls", "http://127.0.0.1:0"]) { RedirectStandardOutput = true });
        try
        {
            using var http = new HttpClient { BaseAddress = await AddressAsync(server), DefaultRequestHeaders = { { "Accept", "text/csv" } } };
            Task<HttpResponseMessage> Send(string file) =>
                http.PostAsync("revenue", new MultipartFormDataContent { { new ByteArrayContent(File.ReadAllBytes(Repository.PathOf($"samples/UploadApi/{file}"))), "orders", file } });

            Assert.Equal("day,orders,total\n2025-03-01,2,269.5\n2025-03-02,1,7.25\n", await (await Send("orders.csv")).Content.ReadAsStringAsync());
            Assert.Equal(HttpStatusCode.UnprocessableEntity, (await Send("bad-orders.csv")).StatusCode);
        }
        finally
        {
            server.Kill();
        }
    }

    private static string AssemblyOf(string sample) => Repository.PathOf($"artifacts/bin/{sample}/{Dotnet.Configuration.ToLowerInvariant()}/{sample}.dll");

    private static async Task<Uri> AddressAsync(Process server) => Regex.Match(await server.StandardOutput.ReadLineAsync() ?? throw new IOException("The sample ended."), @"http://\S+") is { Success: true } found
        ? new Uri(found.Value)
        : await AddressAsync(server);
}
