using TypedFrames;
using UploadApi;

// Takes a table of orders in any format, and answers with each day's revenue. From this folder:
//   dotnet run
//   curl localhost:5000/revenue -F orders=@orders.csv -H 'Accept: text/csv'
//   curl localhost:5000/revenue --data-binary @bad-orders.csv -H 'Content-Type: text/csv'
//   curl localhost:5000/openapi/v1.json
WebApplicationBuilder builder = WebApplication.CreateBuilder(args);
builder.Services.AddOpenApi();
builder.Services.AddTypedFrames(new FrameHttpOptions { MaxBytes = 20_000_000 });

WebApplication app = builder.Build();
app.MapOpenApi();

// The handler runs only for a whole table that has passed every check.
app.MapPost("/revenue", (Frame<Order> orders) => orders
        .Where(order => order.Status == "Paid")
        .GroupBy(order => order.Placed)
        .Select(day => new Revenue(day.Key, day.Count(), day.Sum(order => order.Amount))))
    .WithFrames();

app.Run();
