using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.AspNetCore;

/// <summary>An answer in problem details to a request that is at fault. It is thrown only within this package.</summary>
internal sealed class Refusal(int status, string code, string detail) : Exception(detail), IResult
{
    private const int LongestValue = 200;
    private const string CutOff = "cut-off";

    private ValidationReport? Report { get; init; }

    private (string Name, string Value)? Header { get; init; }

    public static Refusal Unreadable(string detail) => new(StatusCodes.Status400BadRequest, "unreadable-body", detail);

    public static Refusal Incomplete(string detail) => new(StatusCodes.Status400BadRequest, CutOff, detail);

    public static Refusal Missing(string detail) => new(StatusCodes.Status400BadRequest, "no-table", detail);

    public static Refusal TooLarge(long limit) =>
        new(StatusCodes.Status413PayloadTooLarge, ErrorCodes.Limit, $"The body is larger than the limit of {Wording.Count(limit, "byte")}. Send fewer rows at a time.");

    public static Refusal UnknownType(string problem) =>
        new(StatusCodes.Status415UnsupportedMediaType, ErrorCodes.UnsupportedFormat, $"{problem} Set Content-Type to one of {string.Join(", ", MediaTypes.Accepted)}.")
        {
            Header = ("Accept", string.Join(", ", MediaTypes.Accepted)),
        };

    public static Refusal UnknownCoding(string detail) => new(StatusCodes.Status415UnsupportedMediaType, ErrorCodes.Encoding, detail) { Header = ("Accept-Encoding", "gzip") };

    public static Refusal NotAcceptable(IEnumerable<TableType> offered) => new(
        StatusCodes.Status406NotAcceptable, "not-acceptable", $"The table cannot be sent in any type that Accept allows. Ask for one of {string.Join(", ", offered.Select(type => type.Name))}.");

    /// <summary>For what the server throws while a body arrives.</summary>
    public static Refusal OfTransfer(IOException error, long limit) => (error as BadHttpRequestException)?.StatusCode switch
    {
        StatusCodes.Status413PayloadTooLarge => TooLarge(limit),
        StatusCodes.Status408RequestTimeout => new(StatusCodes.Status408RequestTimeout, CutOff, "The body arrived too slowly, so none of it was used. Send it again."),
        _ => Incomplete("The body is cut off or damaged, so none of it was used. Send it again."),
    };

    /// <summary>Null if the fault is the server's. Hints are left out, since they name options that a client cannot set.</summary>
    public static Refusal? For(FrameException error) => error.Code switch
    {
        ErrorCodes.ValidationFailed => new(StatusCodes.Status422UnprocessableEntity, error.Code, error.Problem) { Report = (error as FrameValidationException)?.Report },
        ErrorCodes.Limit => new(StatusCodes.Status413PayloadTooLarge, error.Code, $"{Sentence(error)} Send a smaller table."),
        ErrorCodes.UnsupportedFormat => new(StatusCodes.Status415UnsupportedMediaType, error.Code, $"{Sentence(error)} Send CSV, JSON or Arrow."),
        Upload.WrongFormat => new(StatusCodes.Status400BadRequest, error.Code, $"{Sentence(error)} {error.Hint}"),
        ErrorCodes.AmbiguousFormat => new(StatusCodes.Status400BadRequest, error.Code, $"{Sentence(error)} Write dates as 2024-01-31, and numbers as 1234.5."),
        ErrorCodes.EmptyFile or ErrorCodes.Encoding or ErrorCodes.Delimiter or ErrorCodes.UnsupportedType or ErrorCodes.DuplicateColumn or ErrorCodes.WrongType or ErrorCodes.BrokenCsv
            or ErrorCodes.BrokenJson or ErrorCodes.BrokenArrow or ErrorCodes.BrokenArchive or ErrorCodes.BrokenParquet or ErrorCodes.BrokenWorkbook =>
            new(StatusCodes.Status400BadRequest, error.Code, $"{Sentence(error)} Correct it, and send it again."),
        _ => null,
    };

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var problem = new ProblemDetails { Status = status, Detail = Message, Extensions = { ["code"] = code } };
        if (Report is { } report)
        {
            // The report's own JSON is used, so that clients see what the tool prints.
            JsonNode json = JsonNode.Parse(report.ToJson())!;
            problem.Extensions["rows"] = ElementOf(json["rows"]!);
            problem.Extensions["checks"] = ElementOf(Failing(json["checks"]!.AsArray()));
            problem.Extensions["notices"] = ElementOf(json["notices"]!);
        }

        if (Header is var (name, value))
        {
            httpContext.Response.Headers[name] = value;
        }

        // The server will not read the rest of such a body, and hangs up. A client that is not told would send its next request into that.
        if (status == StatusCodes.Status413PayloadTooLarge && HttpProtocol.IsHttp11(httpContext.Request.Protocol))
        {
            httpContext.Response.Headers.Connection = "close";
        }

        return TypedResults.Problem(problem).ExecuteAsync(httpContext);
    }

    private static JsonElement ElementOf(JsonNode node) => JsonElement.Parse(node.ToJsonString());

    private static JsonArray Failing(JsonArray checks)
    {
        checks.RemoveAll(check => (long)check!["failures"]! == 0);
        foreach (JsonObject example in checks.SelectMany(check => check!["examples"]!.AsArray()).OfType<JsonObject>())
        {
            example.Remove("file");
            if ((string?)example["value"] is { Length: > LongestValue } value)
            {
                example["value"] = Wording.Printable(value, LongestValue);
            }
        }

        return checks;
    }

    private static string Sentence(FrameException error) => char.ToUpperInvariant(error.Problem[0]) + error.Problem[1..];
}
