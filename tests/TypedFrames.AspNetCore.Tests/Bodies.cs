using System.IO.Compression;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;

namespace TypedFrames.AspNetCoreTests;

/// <summary>Bodies made without the library, and ways to send them.</summary>
internal static class Bodies
{
    public const int SmallLimit = 20_000;
    public const string ArrowStream = "application/vnd.apache.arrow.stream";
    public const string Header = "order_id,amount,status,note\n";
    public const string Csv = Header + "1,2.5,Paid,é\n2,4.0,Refunded,\n";
    public const string JsonRows = """[{"order_id":1,"amount":2.5,"status":"Paid","note":"é"},{"order_id":2,"amount":4,"status":"Refunded","note":null}]""";

    public static Totals Expected { get; } = new(2, 6.5, "é");

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static string Rows(int count, string note = "") => Header + string.Concat(Enumerable.Range(0, count).Select(row => $"{row},1,Paid,{note}\n"));

    public static HttpContent Body(string text, string type = "text/csv") => Body(Utf8(text), type);

    public static HttpContent Body(byte[] bytes, string type = "text/csv", string coding = null)
    {
        var content = new ByteArrayContent(bytes) { Headers = { ContentType = type is null ? null : MediaTypeHeaderValue.Parse(type) } };
        content.Headers.Add("Content-Encoding", coding is null ? [] : [coding]);
        return content;
    }

    // As a browser on Windows labels a CSV file.
    public static MultipartFormDataContent Form(byte[] bytes, string field = "orders") => new() { { Body(bytes, "application/vnd.ms-excel"), field, "orders.csv" } };

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Arrow(bool isFile = false, string note = "é", CompressionCodecType? codec = null)
    {
        using RecordBatch batch = new RecordBatch.Builder()
            .Append("order_id", false, column => column.Int64(values => values.AppendRange([1, 2])))
            .Append("amount", false, column => column.Double(values => values.AppendRange([2.5, 4])))
            .Append("status", false, column => column.String(values => values.AppendRange(["Paid", "Refunded"])))
            .Append("note", true, column => column.String(values => values.Append(note).AppendNull())).Build();
        using var bytes = new MemoryStream();
        var options = new IpcOptions { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() };
        using ArrowStreamWriter writer = isFile ? new ArrowFileWriter(bytes, batch.Schema, true, options) : new ArrowStreamWriter(bytes, batch.Schema, true, options);
        writer.WriteRecordBatch(batch);
        writer.WriteEnd();
        return bytes.ToArray();
    }

    public static Task<HttpResponseMessage> PostAsync(this Site site, string path, HttpContent content, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, path) { Content = content };
        Assert.All(headers, header => Assert.True(request.Headers.TryAddWithoutValidation(header.Name, header.Value)));
        return site.Client.SendAsync(request);
    }

    public static async Task<string> TextAsync(this Task<HttpResponseMessage> sending, int status = 200)
    {
        using HttpResponseMessage response = await sending;
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(status == (int)response.StatusCode, $"{response.StatusCode}: {text}");
        return text;
    }

    public static async Task<Totals> TotalsAsync(this Task<HttpResponseMessage> sending) => await Body(await sending.TextAsync(), "application/json").ReadFromJsonAsync<Totals>();

    public static async Task<JsonNode> ProblemAsync(this Task<HttpResponseMessage> sending, int status, string code)
    {
        string type = (await sending).Content.Headers.ContentType?.MediaType;
        JsonNode problem = JsonNode.Parse(await sending.TextAsync(status));
        Assert.Equal(("application/problem+json", status, code), (type, (int)problem["status"], (string)problem["code"]));
        return problem;
    }

    /// <summary>Sends some bytes of a request and no more. It gives what the server answers before it closes, if anything.</summary>
    public static async Task<string> BreakOffAsync(this Site site, string path, string headers, ReadOnlyMemory<byte> sent, bool resets = false)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, site.Client.BaseAddress.Port);
        using var stream = new NetworkStream(socket);
        await stream.WriteAsync(Utf8($"POST /{path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n\r\n"));
        await stream.WriteAsync(sent);
        if (resets)
        {
            socket.Close(timeout: 0);
            return "";
        }

        socket.Shutdown(SocketShutdown.Send);
        try
        {
            return await new StreamReader(stream).ReadToEndAsync();
        }
        catch (IOException)
        {
            return "";
        }
    }
}
