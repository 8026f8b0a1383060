using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Listens on loopback, and lets in only the browser that was given its address.</summary>
internal sealed class AppServer : IAsyncDisposable
{
    private const string Policy = "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    // It is in the path and not in a cookie, which a browser would send to every other port too.
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly WebApplication host;
    private readonly AppRoutes routes;

    private AppServer(FrameWorkspace workspace, int port)
    {
        // An empty builder reads no configuration, so no variable or file can make it listen elsewhere.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port);
        });
        (host, routes) = (builder.Build(), new AppRoutes(new AppFolder(workspace)));
        host.Run(HandleAsync);
    }

    public string Address => $"{host.Urls.Single()}/{token}/";

    /// <param name="workspace">The folder.</param>
    /// <param name="port">0 for any that is free.</param>
    /// <param name="cancellation">Cancels starting.</param>
    public static async Task<AppServer> StartAsync(FrameWorkspace workspace, int port, CancellationToken cancellation)
    {
        AppServer server = Directory.Exists(workspace.Folder) ? new(workspace, port) : throw new FrameException(ErrorCodes.FileNotFound, $"{workspace.Folder}: there is no such folder.", "Check the path.");
        try
        {
            await server.host.StartAsync(cancellation);
            return server;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await server.host.DisposeAsync();
            throw new FrameException(ErrorCodes.InputOutput, $"The app cannot listen on port {port}, which is taken or is not allowed.", "Give another, or leave out --port.", error, retryable: true);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // A scan that outlasts this is cancelled, and can be resumed.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(0.3));
        await host.StopAsync(patience.Token);
        await host.DisposeAsync();
    }

    private Task HandleAsync(HttpContext context)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (Policy, "nosniff", "no-store");
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"]) = ("same-origin", "same-origin");
        string[] path = (context.Request.Path.Value ?? "").Split('/', 3);
        Reply? early = Refusal(context, path.ElementAtOrDefault(1) ?? "") is { } reason ? Reply.Text(reason, StatusCodes.Status403Forbidden) : path.Length < 3 ? Reply.Redirect($"/{token}/") : null;
        return early?.SendAsync(context) ?? routes.AnswerAsync(context, path[2]);
    }

    private string? Refusal(HttpContext context, string given)
    {
        HttpRequest request = context.Request;

        // Another name for this address is a site whose DNS has been pointed here.
        return request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != context.Connection.LocalPort ? "This app answers only at the address that it printed."
            : request.Headers.Origin is [_, ..] origin && origin != $"http://{request.Host}" ? "This app takes no requests from other sites."
            : !CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token)) ? "Open the whole address that 'typedframes ui' printed. It changes each time that the app starts."
            : null;
    }
}
