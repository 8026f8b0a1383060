using System.Text;
using System.Text.Json.Nodes;
using Apache.Arrow.Ipc;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace TypedFrames.AspNetCoreTests;

public class ParameterTests(Site site) : IClassFixture<Site>
{
    private static readonly Dictionary<string, Func<HttpContent>> Ways = new()
    {
        ["csv"] = () => Body(Csv),
        ["csv in Latin-1"] = () => Body(Encoding.Latin1.GetBytes(Csv), "text/csv; charset=\"iso-8859-1\""),
        ["csv with a mark"] = () => Body("\uFEFF" + Csv, "TEXT/CSV; charset=utf-8"),
        ["csv with semicolons"] = () => Body(Csv.Replace(',', ';')),
        ["tsv"] = () => Body(Csv.Replace(',', '\t'), "text/tab-separated-values"),
        ["json"] = () => Body(JsonRows, "application/json"),
        ["json of a vendor"] = () => Body(JsonRows, "application/vnd.shop+json"),
        ["json lines"] = () => Body(JsonRows[1..^1].Replace("},{", "}\n{"), "application/x-ndjson"),
        ["arrow stream"] = () => Body(Arrow(), ArrowStream),
        ["arrow stream in zstd"] = () => Body(Arrow(codec: CompressionCodecType.Zstd), ArrowStream),
        ["arrow file"] = () => Body(Arrow(isFile: true), "application/vnd.apache.arrow.file"),
        ["bytes"] = () => Body(Arrow(isFile: true), "application/octet-stream"),
        ["gzip"] = () => Body(Gzip(Utf8(JsonRows)), "application/json", "gzip"),
        ["file"] = () => Form(Utf8(Csv)),
        ["file of another name"] = () => Form(Utf8(JsonRows), "upload"),
        ["file in gzip"] = () => Form(Gzip(Utf8(Csv))),
        ["file among others"] = () => new MultipartFormDataContent { { Body("a"), "logo", "logo.png" }, { Body(Arrow()), "orders", "o.arrows" }, { new StringContent("hi"), "comment" } },
    };

    public static IEnumerable<object[]> Formats => from style in new[] { "minimal", "mvc" } from way in Ways.Keys select new object[] { style, way };

    [Theory, MemberData(nameof(Formats))]
    public async Task Every_format_gives_the_same_table(string style, string way) => Assert.Equal(Expected, await site.PostAsync($"{style}/totals", Ways[way]()).TotalsAsync());

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_large_body_of_unknown_length_is_read_whole_and_leaves_no_file(string style)
    {
        Assert.Equal(new(100_000, 100_000, null), await site.PostAsync($"{style}/totals", Body(Rows(100_000)), ("Transfer-Encoding", "chunked")).TotalsAsync());
        Assert.Empty(site.TemporaryFiles);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_table_may_have_no_rows(string style)
    {
        Assert.Equal(new(0, 0, ""), await site.PostAsync($"{style}/totals", Body("[]", "application/json")).TotalsAsync());
        Assert.Equal(new(0, 0, ""), await site.PostAsync($"{style}/totals", Body(Header)).TotalsAsync());
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_nullable_parameter_needs_no_table_but_checks_one(string style)
    {
        Assert.Equal("-1", await site.PostAsync($"{style}/optional", null).TextAsync());
        Assert.Equal("-1", await site.PostAsync($"{style}/optional", Body(""), ("Transfer-Encoding", "chunked")).TextAsync());
        Assert.Equal("-1", await site.PostAsync($"{style}/optional", new MultipartFormDataContent { { new StringContent("hi"), "comment" } }).TextAsync());
        Assert.Equal("2", await site.PostAsync($"{style}/optional", Body(Csv)).TextAsync());
        await site.PostAsync($"{style}/optional", Body(Csv.Replace("Paid", "Lost"))).ProblemAsync(422, "validation-failed");
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_frame_inside_a_json_object_is_checked_too(string style)
    {
        string sent = $$"""{"sender":"me","orders":{{JsonRows}}}""";

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(sent), JsonNode.Parse(await site.PostAsync($"{style}/envelope", Body(sent, "application/json")).TextAsync())));
        Assert.Contains("status oneOf fails", await site.PostAsync($"{style}/envelope", Body(sent.Replace("Paid", "Lost"), "application/json")).TextAsync(400));
    }

    [Fact]
    public async Task An_endpoint_without_WithFrames_takes_only_json_and_still_checks_it()
    {
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(JsonRows), JsonNode.Parse(await site.PostAsync("unfitted", Body(JsonRows, "application/json")).TextAsync())));
        await site.PostAsync("unfitted", Body(JsonRows.Replace("Paid", "Lost"), "application/json")).TextAsync(400);
        await site.PostAsync("unfitted", Body(Csv)).TextAsync(415);
    }

    [Fact]
    public async Task A_handler_sees_its_other_parameters_and_the_request_as_it_was_sent() =>
        Assert.Equal("7 2 text/csv", await site.PostAsync("minimal/gathered/7", Body(Csv)).TextAsync());

    [Fact]
    public async Task An_endpoints_filters_see_the_frame_and_may_give_one() =>
        Assert.Equal(Header + "1,2.5,Paid,é\n", await site.PostAsync("minimal/filtered", Body(Csv), ("Accept", "text/csv")).TextAsync());

    [Fact]
    public async Task An_endpoints_options_replace_its_groups()
    {
        Assert.Equal("1.25", await site.PostAsync("minimal/german", Body(Header + "1,\"1,250\",Paid,\n")).TextAsync());
        await site.PostAsync("minimal/german", Body(Rows(20))).ProblemAsync(413, "limit");
    }

    [Theory, InlineData(false, "AddTypedFrames()"), InlineData(true, "[FrameSchema]")]
    public async Task A_mistake_in_the_setup_is_named_when_the_endpoints_are_built(bool addsServices, string advice)
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder();
        _ = addsServices ? builder.Services.AddTypedFrames() : null;
        await using WebApplication app = builder.Build();
        app.MapPost("/", (Frame table) => table.RowCount).WithFrames();

        Assert.Contains(advice, Assert.Throws<FrameException>(() => ((IEndpointRouteBuilder)app).DataSources.Single().Endpoints).Hint);
    }
}
