using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Ipc;

namespace TypedFrames.AspNetCoreTests;

public class ResultTests(Site site) : IClassFixture<Site>
{
    private static readonly (string Accept, string Given)[] Choices =
    [
        ("*/*", "application/json"),
        ("text/csv", "text/csv"),
        ("text/*", "text/csv"),
        ("text/*, text/csv;q=0", "text/tab-separated-values"),
        ("*/*, text/csv", "text/csv"),
        ("text/csv;q=0.4, application/x-ndjson;q=0.5, */*;q=0.1", "application/x-ndjson"),
        ("text/csv, application/json", "text/csv"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "application/json"),
        ("nonsense", "application/json"),
    ];

    public static IEnumerable<object[]> Negotiations =>
        from path in new[] { "minimal/echo", "minimal/ok", "mvc/echo", "mvc/ok" } from choice in Choices select new object[] { path, choice.Accept, choice.Given };

    [Theory, MemberData(nameof(Negotiations))]
    public async Task The_type_that_is_rated_highest_is_given(string path, string accept, string given)
    {
        using HttpResponseMessage response = await site.PostAsync(path, Body(Csv), ("Accept", accept));

        Assert.Equal(given, response.Content.Headers.ContentType.MediaType);
        Assert.Equal(["Accept"], response.Headers.Vary);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task Text_results_hold_the_table(string style)
    {
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(JsonRows), JsonNode.Parse(await site.PostAsync($"{style}/echo", Body(Csv)).TextAsync())));
        Assert.Equal(Csv, await site.PostAsync($"{style}/echo", Body(JsonRows, "application/json"), ("Accept", "text/csv")).TextAsync());
        Assert.Equal(Csv.Replace(',', '\t'), await site.PostAsync($"{style}/echo", Body(Csv), ("Accept", "text/tab-separated-values")).TextAsync());
    }

    // Kestrel throws at any blocking write, so this also shows that there is none.
    [Theory, InlineData("minimal", false), InlineData("minimal", true), InlineData("mvc", false), InlineData("mvc", true)]
    public async Task Arrows_own_reader_reads_a_large_result(string style, bool isFile)
    {
        using HttpResponseMessage response = await site.PostAsync($"{style}/echo", Body(Rows(50_000)), ("Accept", isFile ? "application/vnd.apache.arrow.file" : ArrowStream));
        var bytes = new MemoryStream(await response.Content.ReadAsByteArrayAsync());
        using ArrowStreamReader reader = isFile ? new ArrowFileReader(bytes) : new ArrowStreamReader(bytes);
        List<long?> ids = [];
        while (await reader.ReadNextRecordBatchAsync() is { } batch)
        {
            using (batch)
            {
                ids.AddRange((Int64Array)batch.Column("order_id"));
            }
        }

        Assert.Equal(Enumerable.Range(0, 50_000).Select(id => (long?)id), ids);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task An_add_ons_format_goes_out_and_in(string style)
    {
        const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
        using HttpResponseMessage response = await site.PostAsync($"{style}/echo", Body(Csv), ("Accept", Workbook));
        using HttpResponseMessage large = await site.PostAsync($"{style}/echo", Body(Rows(400)), ("Accept", Workbook));
        byte[] packed = await large.Content.ReadAsByteArrayAsync();

        Assert.Equal(Expected, await site.PostAsync($"{style}/totals", Body(await response.Content.ReadAsByteArrayAsync(), Workbook)).TotalsAsync());
        Assert.InRange(packed.Length, 1, SmallLimit - 1000);
        await site.PostAsync($"{style}/small", Form(packed)).ProblemAsync(413, "limit");
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task A_request_that_can_take_no_answer_has_no_effect(string style)
    {
        int handled = site.Handled;

        await site.PostAsync($"{style}/echo", Body(Csv), ("Accept", "application/xml")).ProblemAsync(406, "not-acceptable");

        Assert.Equal(handled, site.Handled);
    }

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public async Task Created_keeps_its_status_and_location(string style)
    {
        Task<HttpResponseMessage> sending = site.PostAsync($"{style}/created", Body(Csv));

        Assert.Equal("/orders/1", (await sending).Headers.Location.OriginalString);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(JsonRows), JsonNode.Parse(await sending.TextAsync(201))));
    }

    [Fact]
    public async Task Produces_narrows_what_an_action_gives()
    {
        Assert.Equal(Csv, await site.PostAsync("mvc/onlycsv", Body(Csv)).TextAsync());
        await site.PostAsync("mvc/onlycsv", Body(Csv), ("Accept", "application/json")).ProblemAsync(406, "not-acceptable");
    }

    [Fact]
    public async Task The_frame_of_a_query_is_a_result_too() => Assert.Equal("Twice\n5.0\n8.0\n", await site.PostAsync("minimal/doubled", Body(Csv), ("Accept", "text/csv")).TextAsync());
}
