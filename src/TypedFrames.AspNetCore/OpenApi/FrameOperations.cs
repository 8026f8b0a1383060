using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace TypedFrames.AspNetCore;

/// <summary>Lists the content types in which an operation takes and gives frames, and its refusals.</summary>
internal static class FrameOperations
{
    public static async Task DescribeAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        ActionDescriptor action = context.Description.ActionDescriptor;
        FrameEndpoints? endpoint = action.EndpointMetadata.OfType<FrameEndpoints>().FirstOrDefault();
        if (endpoint is null && action is not ControllerActionDescriptor)
        {
            return;
        }

        // The framework's own schema is kept where there is one, since that is a reference to a named component.
        async Task<IOpenApiSchema> RowsAsync(IDictionary<string, OpenApiMediaType>? content, Type frame) =>
            content?.Values.Select(media => media.Schema).OfType<OpenApiSchemaReference>().FirstOrDefault() ?? (IOpenApiSchema)await context.GetOrCreateSchemaAsync(frame, null, cancellation).ConfigureAwait(false);

        operation.Responses ??= [];
        foreach (ApiResponseType given in context.Description.SupportedResponseTypes.Where(given => FrameType.IsFrame(given.Type) && (endpoint is null || given.StatusCode == StatusCodes.Status200OK)))
        {
            if (operation.Responses.GetValueOrDefault($"{given.StatusCode}") is OpenApiResponse response)
            {
                response.Content = Content(FrameControllers.Offered(action).Select(type => type.Name), await RowsAsync(response.Content, given.Type!).ConfigureAwait(false), "");
            }
        }

        if ((endpoint is null ? FrameControllers.ParameterOf(action) : endpoint.Parameter) is { } parameter)
        {
            IEnumerable<string> accepted = action.EndpointMetadata.OfType<IAcceptsMetadata>().LastOrDefault()?.ContentTypes ?? MediaTypes.Accepted;
            IOpenApiSchema rows = await RowsAsync(operation.RequestBody?.Content, parameter.Type.ClrType).ConfigureAwait(false);
            operation.RequestBody = new OpenApiRequestBody { Description = operation.RequestBody?.Description, Required = !parameter.IsOptional, Content = Content(accepted, rows, parameter.Name) };
            RefusalSchemas.AddTo(operation.Responses, context.Document!);
        }
    }

    private static Dictionary<string, OpenApiMediaType> Content(IEnumerable<string> types, IOpenApiSchema rows, string field) => types.Distinct().ToDictionary(type => type, type => new OpenApiMediaType
    {
        Schema = type switch
        {
            MediaTypes.Json => rows,
            MediaTypes.Form => new OpenApiSchema { Type = JsonSchemaType.Object, Properties = new Dictionary<string, IOpenApiSchema> { [field] = Text("binary") }, Required = new HashSet<string> { field } },
            _ => Text(MediaTypes.Find(type)?.IsText == true ? null : "binary"),
        },
    });

    private static OpenApiSchema Text(string? format) => new() { Type = JsonSchemaType.String, Format = format };
}
