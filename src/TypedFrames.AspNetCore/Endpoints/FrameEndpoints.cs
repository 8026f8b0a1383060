using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>Fits a minimal API's endpoint to take and give frames. It is among that endpoint's metadata, so that this happens once.</summary>
internal sealed class FrameEndpoints
{
    private bool isFinished;

    public FrameParameter? Parameter { get; private set; }

    public static void Start(EndpointBuilder endpoint, FrameHttpOptions? options)
    {
        if (options is not null)
        {
            endpoint.Metadata.Add(options);
        }

        // A controller's action has no method among its metadata, and has filters of its own.
        if (endpoint.Metadata.OfType<MethodInfo>().Any() && !endpoint.Metadata.OfType<FrameEndpoints>().Any())
        {
            endpoint.Metadata.Add(new FrameEndpoints());
            endpoint.FilterFactories.Insert(0, (_, next) => async call => Negotiated(call.HttpContext, await next(call).ConfigureAwait(false)));
        }
    }

    public static void Finish(EndpointBuilder endpoint)
    {
        if (endpoint.Metadata.OfType<FrameEndpoints>().FirstOrDefault() is not { isFinished: false } fitting)
        {
            return;
        }

        fitting.isFinished = true;
        FrameRequests requests = endpoint.ApplicationServices.GetService<FrameRequests>() ?? throw new FrameException(
            ErrorCodes.Usage, $"{endpoint.DisplayName}: WithFrames needs services that are not there.", "Call builder.Services.AddTypedFrames() first.");
        if (endpoint.Metadata.OfType<IParameterBindingMetadata>().FirstOrDefault(bound => FrameType.IsFrame(bound.ParameterInfo.ParameterType)) is { } taken
            && endpoint.Metadata.OfType<IAcceptsMetadata>().FirstOrDefault(accepts => FrameType.IsFrame(accepts.RequestType) && accepts.ContentTypes is [MediaTypes.Json]) is { } inferred)
        {
            // With this, routing would turn away all but JSON, and with no word of why.
            endpoint.Metadata.Remove(inferred);
            fitting.Parameter = new(taken.Name, FrameType.Require(taken.ParameterInfo.ParameterType, $"{endpoint.DisplayName}: the parameter '{taken.Name}'"), taken.IsOptional);
        }

        (RequestDelegate handler, bool givesFrame) = (endpoint.RequestDelegate!, FrameResponse.IsDeclaredBy(endpoint.Metadata.OfType<MethodInfo>().First().ReturnType));
        endpoint.RequestDelegate = givesFrame || fitting.Parameter is not null ? http => fitting.HandleAsync(http, requests, givesFrame, handler) : handler;
    }

    private static object? Negotiated(HttpContext http, object? result) => Carried(result) is not { } frame ? result
        : FrameResponse.Negotiate(http, MediaTypes.Available) is { } type ? new FrameResponse(frame, type)
        : Refusal.NotAcceptable(MediaTypes.Available);

    // Other results, such as Created, set headers of their own, and write their frame as JSON.
    private static Frame? Carried(object? result) => result switch
    {
        Frame frame => frame,
        INestedHttpResult nested => Carried(nested.Result),
        IValueHttpResult { Value: Frame frame } when result.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(Ok<>) => frame,
        _ => null,
    };

    private async Task HandleAsync(HttpContext http, FrameRequests requests, bool givesFrame, RequestDelegate handler)
    {
        Frame? frame;
        try
        {
            // A request that cannot be answered must have no effect.
            frame = givesFrame && FrameResponse.Negotiate(http, MediaTypes.Available) is null ? throw Refusal.NotAcceptable(MediaTypes.Available)
                : Parameter is null ? null
                : await requests.ReadAsync(http, Parameter).ConfigureAwait(false);
        }
        catch (Refusal refusal)
        {
            await refusal.ExecuteAsync(http).ConfigureAwait(false);
            return;
        }

        bool bindsBody = Parameter is not null && http.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true;
        await (bindsBody ? Handover.RunAsync(http, frame, handler) : handler(http)).ConfigureAwait(false);
    }
}
