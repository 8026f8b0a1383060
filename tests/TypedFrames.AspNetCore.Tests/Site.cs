using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace TypedFrames.AspNetCoreTests;

/// <summary>Kestrel on loopback, with the same endpoints as minimal APIs under <c>/minimal</c> and as a controller under <c>/mvc</c>.</summary>
public sealed class Site : IAsyncLifetime, IDisposable
{
    private readonly Scratch scratch = new();
    private WebApplication app;

    public static TheoryData<string> Styles { get; } = ["minimal", "mvc"];

    public Action<WebApplicationBuilder> Build { get; init; }

    public Action<WebApplication> Use { get; init; }

    public HttpClient Client { get; private set; }

    /// <summary>How often a handler has been given a table.</summary>
    public int Handled => app.Services.GetRequiredService<Till>().Count;

    /// <summary>Exceptions that came out of an endpoint.</summary>
    public List<Exception> Faults { get; } = [];

    public string[] TemporaryFiles => Directory.GetFiles(scratch.Folder);

    public async Task InitializeAsync()
    {
        // In development the framework throws at what it would otherwise only log.
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = "Development" });
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddSingleton<Till>().AddOpenApi().AddTypedFrames(new() { Validation = new() { TemporaryFolder = scratch.Folder } });
        builder.Services.AddControllers().AddApplicationPart(typeof(Site).Assembly);
        Build?.Invoke(builder);
        app = builder.Build();
        app.Use(WatchAsync);
        Use?.Invoke(app);
        app.MapOpenApi();
        app.MapControllers();
        Map(app.MapGroup("/minimal").WithFrames());
        app.MapPost("/unfitted", (Frame<Order> orders) => orders);
        await app.StartAsync();
        Client = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = TimeSpan.FromMinutes(10) }) { BaseAddress = new Uri(app.Urls.Single()), Timeout = TimeSpan.FromMinutes(10) };

        // A client that is still sending when it is refused may see a broken pipe in place of the answer.
        Client.DefaultRequestHeaders.ExpectContinue = true;
    }

    /// <summary>Waits for the requests that are under way.</summary>
    public Task StopAsync() => app.StopAsync();

    public async Task DisposeAsync()
    {
        Client?.Dispose();
        await app.DisposeAsync();
    }

    public void Dispose() => scratch.Dispose();

    public async Task RunAsync(Func<Site, Task> test)
    {
        using (this)
        {
            try
            {
                await InitializeAsync();
                await test(this);
            }
            finally
            {
                await DisposeAsync();
            }
        }
    }

    private static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/totals", (Frame<Order> orders, Till till) => till.Ring(orders));
        api.MapPost("/small", [RequestSizeLimit(SmallLimit)] (Frame<Order> orders, Till till) => till.Ring(orders));
        api.MapPost("/optional", (Frame<Order>? orders) => orders?.RowCount ?? -1);
        api.MapPost("/echo", (Frame<Order> orders, Till till) => till.Ring(orders) is not null ? Task.FromResult(orders) : null);
        api.MapPost("/ok", Results<Ok<Frame<Order>>, NotFound> (Frame<Order> orders) => TypedResults.Ok(orders));
        api.MapPost("/created", (Frame<Order> orders) => TypedResults.Created("/orders/1", orders));
        api.MapPost("/envelope", (Envelope envelope) => envelope);
        api.MapPost("/journeys", (Frame<Journey> journeys) => journeys.RowCount);
        api.MapPost("/open", (Frame<Order> orders) => orders.RowCount).DisableAntiforgery();
        api.MapPost("/doubled", (Frame<Order> orders) => orders.Select(order => new { Twice = order.Amount * 2 }));
        api.MapPost("/gathered/{shop}", ([AsParameters] Gathered given, HttpRequest request) => $"{given.Shop} {given.Orders.RowCount} {request.ContentType}");
        api.MapPost("/german", ([FromBody] Frame<Order> orders) => orders.Amount.Sum()).WithFrames(new() { MaxBytes = 100, Read = new() { Culture = new("de-DE") } });
        api.MapPost("/filtered", (Frame<Order> orders) => 0L).AddEndpointFilter((call, _) => ValueTask.FromResult<object>(call.GetArgument<Frame<Order>>(0).Take(1)));
    }

    private async Task WatchAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception error) when (error is not (OperationCanceledException or BadHttpRequestException))
        {
            lock (Faults)
            {
                Faults.Add(error);
            }

            throw;
        }
    }
}

public sealed class Till
{
    private int count;

    public int Count => count;

    public Totals Ring(Frame<Order> orders)
    {
        Interlocked.Increment(ref count);
        return Totals.Of(orders);
    }
}
