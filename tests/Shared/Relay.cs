using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace TypedFrames.TestSupport;

/// <summary>Stands on loopback before a server of the tests, to count its replies, cut a connection or add TLS.</summary>
public sealed class Relay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private long sent, received;

    public Relay(string serverUrl, X509Certificate2? certificate = null)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = PassAsync(await listener.AcceptTcpClientAsync(), new Uri(serverUrl), certificate);
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public long Sent => Interlocked.Read(ref sent);

    public long Received => Interlocked.Read(ref received);

    /// <summary>Every connection is cut once so many bytes have passed, both ways together.</summary>
    public long CutAfter { get; set; } = long.MaxValue;

    public void Dispose() => listener.Dispose();

    private async Task PassAsync(TcpClient client, Uri url, X509Certificate2? certificate)
    {
        using var server = new TcpClient(url.Host, url.Port) { NoDelay = true };
        client.NoDelay = true;
        using Stream near = certificate is null ? client.GetStream() : new SslStream(client.GetStream());
        try
        {
            await ((near as SslStream)?.AuthenticateAsServerAsync(new SslServerAuthenticationOptions { ServerCertificate = certificate, ApplicationProtocols = [SslApplicationProtocol.Http2] }) ?? Task.CompletedTask);
            await Task.WhenAny(CopyAsync(near, server.GetStream(), count => Interlocked.Add(ref sent, count)), CopyAsync(server.GetStream(), near, count => Interlocked.Add(ref received, count)));
        }
        catch (AuthenticationException)
        {
            // The client did not trust the certificate, and says so itself.
        }
    }

    private async Task CopyAsync(Stream from, Stream to, Action<int> count)
    {
        byte[] buffer = new byte[16 * 1024];
        for (int length; (length = await from.ReadAsync(buffer)) > 0 && Sent + Received < CutAfter;)
        {
            count(length);
            await to.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}
