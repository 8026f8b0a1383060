using System.Text.Json.Nodes;
using Apache.Arrow.Ipc;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace TypedFrames.AspNetCoreTests;

public class RefusalTests(Site site) : IClassFixture<Site>
{
    private static readonly Dictionary<string, (int Status, string Code, Func<HttpContent> Content)> Faults = new()
    {
        ["no body"] = (400, "no-table", () => null),
        ["no file"] = (400, "no-table", () => new MultipartFormDataContent { { new StringContent(Csv), "orders" } }),
        ["two files"] = (400, "no-table", () => new MultipartFormDataContent { { Body(Csv), "orders", "a.csv" }, { Body(Csv), "orders", "b.csv" } }),
        ["an empty file"] = (400, "empty-file", () => Form([])),
        ["a form with no boundary"] = (400, "unreadable-body", () => Body(Csv, "multipart/form-data")),
        ["a form with no end"] = (400, "cut-off", () => Body($"--b\r\nContent-Disposition: form-data; name=orders; filename=a.csv\r\n\r\n{Csv}", "multipart/form-data; boundary=b")),
        ["csv called json"] = (400, "wrong-format", () => Body(Csv, "application/json")),
        ["json called arrow"] = (400, "wrong-format", () => Body(JsonRows, ArrowStream)),
        ["json null"] = (400, "wrong-format", () => Body("null", "application/json")),
        ["an open array"] = (400, "broken-json", () => Body(JsonRows[..^1], "application/json")),
        ["arrow with no end marker"] = (400, "cut-off", () => Body(Arrow()[..^8], ArrowStream)),
        ["two arrow streams"] = (400, "cut-off", () => Body([.. Arrow(), .. Arrow()], ArrowStream)),
        ["half an arrow file"] = (400, "broken-arrow", () => Body(Arrow(isFile: true)[..^20], "application/vnd.apache.arrow.file")),
        ["gzip with no end"] = (400, "broken-archive", () => Body(Gzip(Utf8(Csv))[..^8], coding: "gzip")),
        ["binary noise"] = (400, "encoding", () => Body(new byte[100])),
        ["too many bytes"] = (413, "limit", () => Body(Rows(2000))),
        ["too large a file"] = (413, "limit", () => Form(Utf8(Rows(2000)))),
        ["gzip that expands too far"] = (413, "limit", () => Body(Gzip(Utf8(Rows(2, new string('x', SmallLimit)))), coding: "gzip")),
        ["a file that expands too far"] = (413, "limit", () => Form(Gzip(Utf8(Rows(2, new string('x', SmallLimit)))))),
        ["arrow that expands too far"] = (413, "limit", () => Body(Arrow(note: new string('x', 2 * SmallLimit), codec: CompressionCodecType.Lz4Frame), ArrowStream)),
        ["sparse keys"] = (413, "limit", () => Body(string.Concat(Enumerable.Range(0, 350).Select(row => $$"""{"order_id":{{row}},"amount":1,"status":"Paid","k{{row}}":1}""" + "\n")), "application/jsonl")),
        ["too many columns"] = (413, "limit", () => Body(Header.Trim() + string.Concat(Enumerable.Range(0, 1000).Select(column => $",c{column}")))),
        ["no type"] = (415, "unsupported-format", () => Body(Csv, null)),
        ["plain text"] = (415, "unsupported-format", () => Body(Csv, "text/plain")),
        ["xml"] = (415, "unsupported-format", () => Body("<orders/>", "application/xml")),
        ["parquet without its package"] = (415, "unsupported-format", () => Body("PAR1\0", "application/vnd.apache.parquet")),
        ["a pdf file"] = (415, "unsupported-format", () => Form(Utf8("%PDF-1.7\n"))),
        ["an unknown character set"] = (415, "encoding", () => Body(Csv, "text/csv; charset=klingon")),
        ["brotli"] = (415, "encoding", () => Body(Utf8(Csv), coding: "br")),
        ["a missing column"] = (422, "validation-failed", () => Body("order_id,status\n1,Paid\n")),
        ["half a row"] = (422, "validation-failed", () => Body(Csv + "3,1")),
    };

    public static IEnumerable<object[]> Cases => from style in new[] { "minimal", "mvc" } from fault in Faults.Keys select new object[] { style, fault };

    [Theory, MemberData(nameof(Cases))]
    public async Task A_faulty_request_is_told_why_and_never_reaches_the_handler(string style, string fault)
    {
        (int status, string code, Func<HttpContent> content) = Faults[fault];
        int handled = site.Handled;

        JsonNode problem = await site.PostAsync($"{style}/small", content()).ProblemAsync(status, code);

        Assert.DoesNotContain("--", (string)problem["detail"]);
        Assert.Equal(handled, site.Handled);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task Invalid_data_is_listed_by_check_and_row(string style)
    {
        string sent = Header + $"1,2,Paid,\n1,-3,Paid,\n2,lots,<b>{new string('x', 5000)},\n3,10001,Paid,\n";

        JsonNode problem = await site.PostAsync($"{style}/totals", Body(sent)).ProblemAsync(422, "validation-failed");

        Assert.Equal(4, (int)problem["rows"]);
        Assert.Equal(
            ["order_id unique 1: 1@3=1", "amount type 1: 2@4=lots", "amount between 2: 1@3=-3 3@5=10001", $"status oneOf 1: 2@4=<b>{new string('x', 197)}..."],
            problem["checks"].AsArray().Select(check =>
                $"{check["column"]} {check["check"]} {check["failures"]}: {string.Join(' ', check["examples"].AsArray().Select(example => $"{example["row"]}@{example["line"]}={example["value"]}"))}"));
        Assert.StartsWith("The body does not fit Order", (string)problem["detail"]);
        Assert.DoesNotContain("lots", (string)problem["detail"]);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task The_limit_is_exact_as_sent_and_as_expanded(string style)
    {
        byte[] Sized(int bytes) => Utf8(Rows(1, new string('x', bytes - Rows(1).Length)));

        await site.PostAsync($"{style}/small", Body(Sized(SmallLimit))).TextAsync();
        await site.PostAsync($"{style}/small", Body(Sized(SmallLimit + 1))).ProblemAsync(413, "limit");
        await site.PostAsync($"{style}/small", Body(Gzip(Sized(SmallLimit)), coding: "gzip")).TextAsync();
        await site.PostAsync($"{style}/small", Body(Gzip(Sized(SmallLimit + 1)), coding: "gzip")).ProblemAsync(413, "limit");
        await site.PostAsync($"{style}/small", Body(Sized(SmallLimit + 1)), ("Transfer-Encoding", "chunked")).ProblemAsync(413, "limit");
        await site.PostAsync($"{style}/small", Form(Sized(SmallLimit + 1)), ("Transfer-Encoding", "chunked")).ProblemAsync(413, "limit");
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public Task The_servers_own_limit_holds_for_what_a_body_expands_to(string style) =>
        new Site { Build = builder => builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = 1000) }.RunAsync(async small =>
            Assert.Contains("1,000 bytes", (string)(await small.PostAsync($"{style}/totals", Body(Gzip(Utf8(Rows(1, new string('x', 1000)))), coding: "gzip")).ProblemAsync(413, "limit"))["detail"]));

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_form_from_another_site_is_refused_unless_the_endpoint_allows_it(string style)
    {
        Task<HttpResponseMessage> Post(string action, params (string, string)[] headers) => site.PostAsync($"{style}/{action}", Form(Utf8(Csv)), headers);

        await Post("totals", ("Sec-Fetch-Site", "cross-site")).ProblemAsync(403, "cross-site");
        await Post("totals", ("Origin", "http://elsewhere.example")).ProblemAsync(403, "cross-site");
        await Post("totals", ("Origin", "null")).ProblemAsync(403, "cross-site");
        await Post("totals", ("Sec-Fetch-Site", "same-origin")).TextAsync();
        await Post("totals", ("Origin", site.Client.BaseAddress.GetLeftPart(UriPartial.Authority))).TextAsync();
        Assert.Equal("2", await Post("open", ("Sec-Fetch-Site", "cross-site")).TextAsync());
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public Task The_applications_own_problem_details_are_applied(string style) =>
        new Site { Build = builder => builder.Services.AddProblemDetails(options => options.CustomizeProblemDetails = context => context.ProblemDetails.Instance = "here") }.RunAsync(async own =>
        {
            JsonNode problem = await own.PostAsync($"{style}/totals", Body(Csv + "3,1")).ProblemAsync(422, "validation-failed");
            Assert.Equal(("here", "fields"), ((string)problem["instance"], (string)problem["checks"][0]["check"]));
        });

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public Task The_frameworks_decompression_cannot_hide_a_cut(string style) =>
        new Site { Build = builder => builder.Services.AddRequestDecompression(), Use = app => app.UseRequestDecompression() }.RunAsync(async own =>
        {
            Assert.Equal(Expected, await own.PostAsync($"{style}/totals", Body(Gzip(Utf8(Csv)), coding: "gzip")).TotalsAsync());
            await own.PostAsync($"{style}/totals", Body(Gzip(Utf8(Csv))[..^8], coding: "gzip")).ProblemAsync(400, "broken-archive");
            await own.PostAsync($"{style}/small", Body(Gzip(Utf8(Rows(2, new string('x', SmallLimit)))), coding: "gzip")).ProblemAsync(413, "limit");
        });

    [Theory, InlineData("gzip"), InlineData("stream"), InlineData("file"), InlineData("json")]
    public async Task No_part_of_a_body_that_marks_its_end_is_accepted(string kind)
    {
        byte[] whole = kind switch { "gzip" => Gzip(Utf8(Csv)), "json" => Utf8(JsonRows), _ => Arrow(isFile: kind == "file") };
        for (int length = 0; length < whole.Length; length++)
        {
            using HttpResponseMessage response = await site.PostAsync("minimal/small", Body(whole[..length], "application/octet-stream"));
            Assert.True((int)response.StatusCode is 400 or 413 or 422, $"{length} bytes gave {response.StatusCode}");
        }
    }

    [Fact]
    public async Task Damaged_arrow_is_never_the_servers_fault()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] bytes = Arrow(isFile: trial % 2 == 0, codec: trial % 3 == 0 ? CompressionCodecType.Zstd : null);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            using HttpResponseMessage response = await site.PostAsync("minimal/small", Body(bytes, "application/octet-stream"));
            Assert.True((int)response.StatusCode < 500, $"Trial {trial}: {site.Faults.LastOrDefault()}");
        }
    }
}
