using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Uploads;

/// <summary>Sends tables of 10 MB, each ending in rows of its own, and holds each answer against what was sent.</summary>
internal sealed class Client(HttpClient http)
{
    private const int CommonRows = 256_000;

    private static readonly byte[] Common = Encoding.UTF8.GetBytes("order_id,amount,status,sku,placed\n" + string.Concat(Enumerable.Range(0, CommonRows).Select(row => Row(row, row % 1000))));

    public static int Bytes => Common.Length;

    /// <summary>Of each six uploads one is cut off and one is invalid. It gives whether the answer was right.</summary>
    public async Task<bool> SendAsync(int upload)
    {
        (int own, bool isInvalid) = (upload % 97 + 1, upload % 6 == 3);
        if (upload % 6 == 0)
        {
            return await BreakOffAsync(rows: own);
        }

        byte[] body = [.. Common, .. Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, own).Select(row => Row(CommonRows + row, isInvalid && row == own - 1 ? -upload : upload % 10_000))))];
        using var table = new ByteArrayContent(body) { Headers = { ContentType = new("text/csv") } };
        using HttpContent content = upload % 5 == 0 ? new MultipartFormDataContent { { table, "orders", "orders.csv" } } : table;
        using HttpResponseMessage response = await http.PostAsync("orders", content);
        JsonNode answer = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        return isInvalid
            ? response.StatusCode == HttpStatusCode.UnprocessableEntity && answer["checks"] is JsonArray and [{ } check] && check["examples"] is JsonArray and [{ } example]
                && (int)example["row"]! == CommonRows + own - 1 && (string?)example["value"] == FormattableString.Invariant($"{-upload}")
            : response.IsSuccessStatusCode && (int)answer["rows"]! == CommonRows + own && (double)answer["amount"]! == CommonRows * 499.5 + own * (upload % 10_000);
    }

    private static string Row(int id, int amount) => string.Create(CultureInfo.InvariantCulture, $"{id},{amount},{(id % 2 == 0 ? "Paid" : "Refunded")},SKU-{id % 1_000_000:D6},2025-03-{id % 28 + 1:D2}\n");

    // What is sent is a valid table by itself, so only its declared length shows that rows are missing.
    private async Task<bool> BreakOffAsync(int rows)
    {
        using var socket = new TcpClient();
        await socket.ConnectAsync(IPAddress.Loopback, http.BaseAddress!.Port);
        using NetworkStream stream = socket.GetStream();
        await stream.WriteAsync(Encoding.ASCII.GetBytes($"POST /orders HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/csv\r\nContent-Length: {Common.Length + rows * 40}\r\n\r\n"));
        await stream.WriteAsync(Common);
        socket.Client.Shutdown(SocketShutdown.Send);
        try
        {
            return await new StreamReader(stream).ReadLineAsync() is null or "HTTP/1.1 400 Bad Request";
        }
        catch (IOException)
        {
            return true;
        }
    }
}
