using System.Diagnostics;
using TypedFrames;

namespace Uploads;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Order([Unique] long OrderId, [Between(0, 10_000)] double Amount, [OneOf("Paid", "Refunded")] string Status, [Matches("SKU-[0-9]{6}")] string Sku, DateOnly Placed);

internal sealed record Totals(long Rows, double Amount);

/// <summary>In megabytes. Reading it collects nothing, so it is what a server in use would have.</summary>
internal sealed record Usage(long Resident, long PeakResident, long Committed, int Handles);

/// <summary>Kestrel with the framework's usual settings. It prints its address, and stops when its input ends.</summary>
internal static class Server
{
    public static async Task RunAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddTypedFrames();
        await using WebApplication app = builder.Build();
        app.MapPost("/orders", (Frame<Order> orders) => new Totals(orders.RowCount, orders.Amount.Sum())).WithFrames();
        app.MapGet("/usage", () =>
        {
            using var self = Process.GetCurrentProcess();
            return new Usage(self.WorkingSet64 / 1_000_000, self.PeakWorkingSet64 / 1_000_000, GC.GetGCMemoryInfo().TotalCommittedBytes / 1_000_000, self.HandleCount);
        });
        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Task.Run(Console.In.ReadToEnd);
        await app.StopAsync();
    }
}
