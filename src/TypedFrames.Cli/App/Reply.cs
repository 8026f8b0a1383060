using System.Text;
using Microsoft.AspNetCore.Http;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

/// <summary>An answer to a request.</summary>
internal sealed record Reply(byte[] Body, string Type, int Status = StatusCodes.Status200OK)
{
    public (string Name, string Value)[] Headers { get; init; } = [];

    public static Reply Text(string text, int status = StatusCodes.Status200OK, string type = "text/plain") => new(Encoding.UTF8.GetBytes(text), $"{type}; charset=utf-8", status);

    public static Reply Page(Markup page, int status = StatusCodes.Status200OK) => Text(page.ToString(), status, "text/html");

    public static Reply Redirect(string address) => Text("", StatusCodes.Status303SeeOther) with { Headers = [("Location", address)] };

    public Task SendAsync(HttpContext context)
    {
        (context.Response.StatusCode, context.Response.ContentType, context.Response.ContentLength) = (Status, Type, Body.Length);
        Array.ForEach(Headers, header => context.Response.Headers[header.Name] = header.Value);
        return context.Response.Body.WriteAsync(Body, context.RequestAborted).AsTask();
    }
}
