using Microsoft.OpenApi;

namespace TypedFrames.AspNetCore;

/// <summary>Describes what <see cref="Refusal"/> sends.</summary>
internal static class RefusalSchemas
{
    private const string Component = "FrameProblemDetails";

    private static readonly (string Status, string Meaning)[] Statuses =
    [
        ("400", "The body is missing, cut off or unreadable."), ("413", "The body is too large."), ("415", "The body's type is not supported."), ("422", "The table fails its checks."),
    ];

    /// <summary>What the application has said of a status itself stands.</summary>
    public static void AddTo(OpenApiResponses responses, OpenApiDocument document)
    {
        document.AddComponent<IOpenApiSchema>(Component, Problem());
        foreach ((string status, string meaning) in Statuses)
        {
            var media = new OpenApiMediaType { Schema = new OpenApiSchemaReference(Component, document) };
            responses.TryAdd(status, new OpenApiResponse { Description = meaning, Content = new Dictionary<string, OpenApiMediaType> { ["application/problem+json"] = media } });
        }
    }

    private static OpenApiSchema Problem()
    {
        const JsonSchemaType Text = JsonSchemaType.String, Count = JsonSchemaType.Integer, Null = JsonSchemaType.Null;
        OpenApiSchema example = Fields(("row", Of(Count | Null)), ("line", Of(Count | Null)), ("value", Of(Text | Null)), ("message", Of(Text)));
        OpenApiSchema check = Fields(
            ("column", Of(Text | Null)), ("check", Of(Text)), ("severity", Of(Text)), ("tolerance", Of(JsonSchemaType.Number)),
            ("passed", Of(JsonSchemaType.Boolean)), ("failures", Of(Count)), ("examples", Many(example)));
        return Fields(
            ("type", Of(Text)), ("title", Of(Text)), ("status", Of(Count)), ("detail", Of(Text)), ("code", Of(Text)),
            ("rows", Of(Count)), ("checks", Many(check)), ("notices", Many(Fields(("code", Of(Text)), ("message", Of(Text))))));
    }

    private static OpenApiSchema Of(JsonSchemaType type) => new() { Type = type, Format = type.HasFlag(JsonSchemaType.Integer) ? "int64" : null };

    private static OpenApiSchema Many(OpenApiSchema item) => new() { Type = JsonSchemaType.Array, Items = item };

    private static OpenApiSchema Fields(params (string Name, OpenApiSchema Schema)[] fields) =>
        new() { Type = JsonSchemaType.Object, Properties = fields.ToDictionary(field => field.Name, IOpenApiSchema (field) => field.Schema) };
}
