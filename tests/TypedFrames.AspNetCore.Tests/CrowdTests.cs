using System.Text.Json.Nodes;

namespace TypedFrames.AspNetCoreTests;

public class CrowdTests
{
    private const int Clients = 32, CommonRows = 90_000;

    [Theory, MemberData(nameof(Site.Styles), MemberType = typeof(Site))]
    public Task A_body_that_stops_after_a_whole_row_is_not_a_shorter_table(string style) => new Site().RunAsync(async site =>
    {
        string part = $"--b\r\nContent-Disposition: form-data; name=orders; filename=a.csv\r\n\r\n{Csv}";
        (string Headers, string Sent)[] cuts =
        [
            ("Content-Type: text/csv\r\nContent-Length: 1000", Csv),
            ("Content-Type: text/csv\r\nTransfer-Encoding: chunked", $"{Utf8(Csv).Length:x}\r\n{Csv}\r\n"),
            ("Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 1000", part),
        ];
        foreach ((string headers, string sent) in cuts)
        {
            Assert.Matches("^$|^HTTP/1.1 400", await site.BreakOffAsync($"{style}/totals", headers, Utf8(sent)));
            await site.BreakOffAsync($"{style}/totals", headers, Utf8(sent), resets: true);
        }

        await site.StopAsync();
        Assert.Equal(0, site.Handled);
        Assert.Empty(site.Faults);
    });

    [Fact]
    public Task Each_of_32_clients_with_10_MB_gets_its_own_answer_while_a_third_are_invalid_or_cut_off() => new Site().RunAsync(async site =>
    {
        byte[] common = Utf8(Rows(CommonRows, new string('x', 100)));
        Assert.InRange(common.Length, 10_000_000, 11_000_000);

        bool[] accepted = await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => Task.Run(async () =>
        {
            // Its own number of rows, and its own total.
            string path = client % 4 < 2 ? "minimal/totals" : "mvc/totals";
            byte[] body = [.. common, .. Utf8(string.Concat(Enumerable.Range(0, client + 1).Select(row => $"{CommonRows + row},{client},Paid,\n")))];
            HttpContent Content(byte[] bytes) => client % 5 == 0 ? Form(bytes) : Body(bytes);
            if (client % 6 == 0)
            {
                Assert.Matches("^$|^HTTP/1.1 400", await site.BreakOffAsync(path, $"Content-Type: text/csv\r\nContent-Length: {body.Length}", common, resets: client % 12 == 0));
            }
            else if (client % 3 == 0)
            {
                JsonNode problem = await site.PostAsync(path, Content([.. body, .. Utf8($"-1,-{client},Paid,\n")])).ProblemAsync(422, "validation-failed");
                JsonNode example = Assert.Single(Assert.Single(problem["checks"].AsArray())["examples"].AsArray());
                Assert.Equal((CommonRows + client + 1, $"-{client}"), ((int)example["row"], (string)example["value"]));
            }
            else
            {
                Assert.Equal(new(CommonRows + client + 1, CommonRows + client * (client + 1), null), await site.PostAsync(path, Content(body)).TotalsAsync());
            }

            return client % 3 != 0;
        })));

        await site.StopAsync();
        Assert.Equal(accepted.Count(was => was), site.Handled);
        Assert.Empty(site.Faults);
        Assert.Empty(site.TemporaryFiles);
    });
}
