using System.Net;
using System.Net.NetworkInformation;

namespace TypedFrames.Cli.Tests;

/// <summary>What the app refuses. Its folder is inside the test's, which has files that it must not reach.</summary>
public sealed class AppGuardTests : IAsyncLifetime, IDisposable
{
    private readonly ToolFolder tool = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false });
    private AppServer app;

    private Uri Address => new(app.Address);

    public async Task InitializeAsync()
    {
        var workspace = new FrameWorkspace(Directory.CreateDirectory(tool.Scratch.PathOf("app")).FullName);
        await workspace.InitAsync([tool.Scratch.Write("app/own.csv", Sales.Csv(1))]);
        app = await AppServer.StartAsync(workspace, port: 0, CancellationToken.None);
    }

    public async Task DisposeAsync() => await app.DisposeAsync();

    public void Dispose()
    {
        http.Dispose();
        tool.Dispose();
    }

    [Fact]
    public async Task It_listens_on_loopback_only_and_a_port_that_is_taken_is_a_clear_error()
    {
        Assert.Equal([IPAddress.Loopback], IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == Address.Port).Select(listener => listener.Address));
        Assert.Contains($"cannot listen on port {Address.Port}", (await tool.RunAsync($"ui @app --port {Address.Port}")).Error);
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/app.css")]
    [InlineData("/rules")]
    [InlineData("/00000000000000000000000000000000/rules")]
    public async Task Nothing_is_answered_without_the_token(string path) => Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(HttpMethod.Get, path)).Status);

    [Theory]
    [InlineData("Origin", "http://example.com")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Host", "example.com:PORT")]
    [InlineData("Host", "127.0.0.1:1")]
    public async Task A_request_from_another_origin_or_for_another_host_is_refused_even_with_the_token(string header, string value)
    {
        const string Scan = "scan?file=own.csv&baseline=default";

        Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(HttpMethod.Post, Scan, (header, value.Replace("PORT", $"{Address.Port}")))).Status);
        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync(HttpMethod.Get, Scan)).Status);
        Assert.False(Directory.Exists(tool.Scratch.PathOf("app/.typedframes/default/runs")));
        Assert.Equal(HttpStatusCode.SeeOther, (await SendAsync(HttpMethod.Post, Scan, ("Origin", Address.GetLeftPart(UriPartial.Authority)))).Status);
    }

    [Theory]
    [InlineData("../good.csv")]
    [InlineData("a/../../good.csv")]
    [InlineData("@good.csv")]
    [InlineData("../*.csv")]
    [InlineData(".typedframes/default/profile.json")]
    public Task A_path_outside_the_folder_is_refused(string path) => AssertRefusedAsync(path[0] == '@' ? tool.Scratch.PathOf(path[1..]) : path);

    [UnixFact]
    public async Task No_link_leads_out_of_the_folder()
    {
        File.CreateSymbolicLink(tool.Scratch.PathOf("app/link.csv"), tool.Scratch.PathOf("good.csv"));
        string outside = Directory.CreateDirectory(tool.Scratch.PathOf("outside")).FullName;
        File.Copy(tool.Scratch.PathOf("good.csv"), Path.Combine(outside, "good.csv"));
        Directory.CreateSymbolicLink(tool.Scratch.PathOf("app/uploads"), outside);

        await AssertRefusedAsync("link.csv");
        await AssertRefusedAsync("uploads/good.csv");
        Assert.DoesNotMatch("link.csv|good.csv", (await SendAsync(HttpMethod.Get, "")).Body);
        Directory.CreateSymbolicLink(tool.Scratch.PathOf("app/.typedframes/default/runs"), outside);
        Assert.Equal(HttpStatusCode.Forbidden, (await SendAsync(HttpMethod.Post, "scan?file=own.csv&baseline=default")).Status);
        Assert.Single(Directory.GetFileSystemEntries(outside));
    }

    [Fact]
    public async Task Names_of_baselines_and_runs_are_no_paths()
    {
        Assert.Contains("cannot be a baseline", (await SendAsync(HttpMethod.Post, "init?file=own.csv&name=..%2F..%2Fout")).Body);
        Assert.Contains("There is no baseline", (await SendAsync(HttpMethod.Get, "rules?baseline=..%2F.typedframes%2Fdefault")).Body);
        Assert.Contains("There is no run", (await SendAsync(HttpMethod.Get, "report?id=..")).Body);
        Assert.Equal(["app"], Directory.GetDirectories(tool.Scratch.Folder).Select(Path.GetFileName));
    }

    [Fact]
    public async Task An_upload_never_replaces_a_file_and_must_be_a_table()
    {
        (string first, string second) = ((await SendAsync(HttpMethod.Post, "upload?name=a.csv.gz")).Body, (await SendAsync(HttpMethod.Post, "upload?name=a.csv.gz")).Body);

        Assert.Equal(("./?file=uploads%2Fa.csv.gz", "./?file=uploads%2Fa-2.csv.gz"), (first, second));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, (await SendAsync(HttpMethod.Post, "upload?name=run.sh")).Status);
    }

    private async Task AssertRefusedAsync(string path)
    {
        string file = Uri.EscapeDataString(path);
        foreach (string request in (string[])[$"?file={file}", $"scan?file={file}&baseline=default", $"init?file={file}&name=other", $"upload?name={file}"])
        {
            Assert.Equal((request, HttpStatusCode.Forbidden), (request, (await SendAsync(request[0] == '?' ? HttpMethod.Get : HttpMethod.Post, request)).Status));
        }
    }

    private async Task<(HttpStatusCode Status, string Body)> SendAsync(HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, new Uri(Address, path));
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using HttpResponseMessage response = await http.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
